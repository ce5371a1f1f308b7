import { deno } from "./invocation.ts";

const run = (grants = "") => deno ? `deno run ${grants}cli.ts` : "powerdataclass";
const RUNTIME_NOTE = deno
  ? "A models.ts beside cli.ts needs no permission; any other file needs -R."
  : "Where Node runs no TypeScript, write the model as models.mjs.";

export const HELP = `Cast loose JSON or CSV to the types of a model, and see what does not fit.

Usage: ${run()} [command] <models.ts> [files…] [options]

Commands
  cast     Write each record, cast, as a line of JSON (the default)
  diff     Compare each record with the one before, or an old file with a new
  env      Turn records into variables; with none, print the blank template
  check    Load a config from .env files and the environment, and explain it
  schema   Print the model's JSON Schema
  infer    Print a model that fits sample records (takes no model file)
  repl     Cast what you type (also what cast does at a terminal)

Examples
  ${run()} infer < data.jsonl > models.ts
  ${run()} models.ts < data.jsonl
  ${run("-R ")} diff models.ts old.jsonl new.jsonl --key id
  ${run("-R ")} env config.ts > .env.example
  ${run("-R -E ")} check config.ts .env

Casting
  --model NAME           The exported class to use
  --unknown-keys MODE    ignore or keep the keys that no field reads
  --lossless             Refuse a cast that drops something, as 2.9 to 2
  --exact                Also one that could change a meaning, as "007" to 7
  --null NA,NULL         Read these words as null, wherever null is allowed
  --locale de-DE         Read numbers and dates as that locale writes them

Input
  --input LAYOUT         jsonl, array, concat, csv or tsv (default: as it looks)
  --delimiter CHAR       Between CSV cells (default: , ; | or tab, as it looks)
  --header N, --no-header, --skip-rows N, --skip-footer N, --comment TEXT,
  --quoting MODE, --ragged, --out-delimiter CHAR, --bom
  --at data.items        Take the records from the list at this path
  --encoding LABEL       Such as windows-1252 (default: UTF-8 or UTF-16)
  --max-record-bytes N   The largest record to read (default: 64 MiB)

Bad records
  --fail-fast            Stop at the first
  --rejects FILE         Keep them there, verbatim
  --errors FORMAT        text, json, or summary: a row for each field and cause

Output
  --format FORMAT        cast: json, csv, tsv, repr    diff: text, json
                         env: dotenv, shell, docker, systemd, markdown
  --no-formula-guard     cast: put no ' before CSV text that starts with = + - @
  --key shop,meta.id     diff: pair records by these fields
  --ignore at,items.etag diff: leave these fields out
  --align                diff: compare lists as diff(1) does lines
  --show-secrets         env: write secret values too
  --expand               check: read \${NAME} in .env files
  --name NAME            infer: the name of the class
  --import SPECIFIER     infer: where the model imports this library from
  -h, --help, --version

${RUNTIME_NOTE}
Exit codes: 0 done, 1 bad records, 2 wrong usage, model or file.
For diff: 0 same, 1 different, 2 trouble.
`;
