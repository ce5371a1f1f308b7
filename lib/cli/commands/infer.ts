import { pathToFileURL } from "node:url";
import { createForm } from "../../core/forms.ts";
import { writeModel } from "../../infer/model_writer.ts";
import { pascalCase, singular } from "../../infer/names.ts";
import { rowNester } from "../../infer/rows.ts";
import { Shape } from "../../infer/shape.ts";
import { parseJson } from "../../notation/json.ts";
import type { RecordParser } from "../../records/events.ts";
import { type Envelope, findEnvelope, suggestPath } from "../../records/json/envelopes.ts";
import { formatChoices, suggestFlag } from "../advice.ts";
import { CliError } from "../exits.ts";
import type { Command } from "../main.ts";
import type { Entry } from "../model_file.ts";
import { stderr, stdout } from "../output/streams.ts";
import { Run } from "../run.ts";
import { isTerminal, STDIN } from "../system.ts";

/** The keys under which APIs return their records. */
const ENVELOPE_KEY =
  /(?:^|\.)(?:data|results?|records|features|rows|value|hits|entries|edges)(?:\.\w+)?$/i;

export const command: Command = (args, entry) => {
  const { flags, files } = args;
  if (files.length === 0 && isTerminal(STDIN)) {
    throw new CliError("infer needs sample records: name a file, or pipe them in");
  }
  const run = new Run(args);
  const castOptions = { locale: flags.locale, nullWords: flags.null };
  const root = new Shape();
  let isCsv = false;
  let envelope: Envelope | undefined;
  const parser: RecordParser = {
    parseJson: (text) => parseJson(text, { makesMaps: true }),
    parseRows({ names }) {
      const nest = rowNester([...new Set(names)]);
      isCsv = true;
      return (cells) => ({
        value: nest(createForm(names.map((name, n) => [name, cells[n] ?? ""]), { isLoose: true })),
      });
    },
  };
  function onRecord(value: unknown) {
    if (!(value instanceof Map)) {
      return [
        {
          path: [],
          code: "type",
          message: "expected an object, whose keys name the fields",
        } as const,
      ];
    }
    // What has an id is a record itself, whatever it holds.
    if (root.count === 0 && !isCsv && !flags.at && !value.has("id")) envelope = findEnvelope(value);
    root.add(value, undefined, castOptions);
  }
  return run.finish(async () => {
    for (const path of run.inputs) await run.read(path, parser, { onRecord });
    if (root.count === 0 && !run.hasErrors) throw new CliError("infer found no records");
    if (root.count === 0) return;
    const name = flags.name ?? nameAfter(files[0]);
    const specifier = flags.import ?? librarySpecifier(entry);
    stdout.write(
      writeModel(root, { name, specifier, castOptions, isCsv, formatOption: formatChoices }),
    );
    if (
      !envelope ||
      !ENVELOPE_KEY.test(envelope.path) && (root.count > 1 || envelope.items.length < 2)
    ) return;
    const advice = `This model is of the whole document; ${
      suggestFlag(suggestPath(envelope.path))
    }\n`;
    stdout.write(`\n// ${advice}`);
    stderr.write(advice);
  });
};

function nameAfter(path = ""): string {
  const name = pascalCase(singular(/([^/\\.]*)[^/\\]*$/.exec(path)![1]));
  return /^[A-Z]/.test(name) && !(name in globalThis) ? name : "Row";
}

/** How a file in the current folder reaches this copy of the library. */
function librarySpecifier(entry: Entry): string {
  if (entry.url.includes("/node_modules/")) return "powerdataclass";
  const library = new URL("./mod.ts", entry.url).href;
  return library === pathToFileURL("mod.ts").href ? "./mod.ts" : library;
}
