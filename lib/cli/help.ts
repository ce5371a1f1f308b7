import { deno } from "./permissions.ts";

const run = (grants = "") => deno ? `deno run ${grants}cli.ts` : "powerdataclass";
const RUNTIME_NOTE = deno
  ? "A models.ts beside cli.ts needs no permission; any other file needs -R."
  : "Where Node runs no TypeScript, write the model as models.mjs.";

export const HELP = `Cast loose JSON to the types of a model, and see exactly what does not fit.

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
  --input LAYOUT         jsonl, array or concat (default: as the input starts)
  --encoding LABEL       Such as windows-1252 (default: UTF-8 or UTF-16)
  --max-record-bytes N   The largest record to read (default: 64 MiB)

Bad records
  --fail-fast            Stop at the first
  --rejects FILE         Keep them there, verbatim
  --errors json          Report each as a JSON object

Output
  --format FORMAT        cast: json, repr    diff: text, json
                         env: dotenv, shell, markdown
  --key FIELD            diff: pair records by this field
  --show-secrets         env: write secret values too
  --name NAME            infer: the name of the class
  --import SPECIFIER     infer: where the model imports this library from
  -h, --help, --version

${RUNTIME_NOTE}
Exit codes: 0 done, 1 bad records, 2 wrong usage, model or file.
For diff: 0 same, 1 different, 2 trouble.
`;
