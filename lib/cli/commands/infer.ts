import { pathToFileURL } from "node:url";
import { FORM, type Form, type FormStyle } from "../../core/forms.ts";
import { parseJson } from "../../notation/json.ts";
import { commaList } from "../arguments.ts";
import { CliError } from "../exits.ts";
import { writeModel } from "../../infer/model_writer.ts";
import { pascalCase, singular } from "../../infer/names.ts";
import { rowNester } from "../../infer/rows.ts";
import { Shape } from "../../infer/shape.ts";
import { adviceOn, type Envelope, findEnvelope } from "../../records/json/envelopes.ts";
import { type Consumer, readRecords } from "../input/records.ts";
import type { Command } from "../main.ts";
import type { Entry } from "../model_file.ts";
import { Report } from "../output/report.ts";
import { stderr, stdout } from "../output/streams.ts";
import { isTerminal, STDIN } from "../system.ts";

/** The keys under which APIs return their records. */
const ENVELOPE_KEY =
  /(?:^|\.)(?:data|results?|records|features|rows|value|hits|entries|edges)(?:\.\w+)?$/i;

export const run: Command = (args, entry) => {
  const { flags, files } = args;
  if (files.length === 0 && isTerminal(STDIN)) {
    throw new CliError("infer needs sample records: name a file, or pipe them in");
  }
  const report = new Report(args);
  const castOptions = { locale: flags.locale, nullWords: commaList(flags.null) };
  const root = new Shape();
  const nesters = new Map<FormStyle, (row: Form) => unknown>();
  let envelope: Envelope | undefined;
  const consumer: Consumer = {
    parse: (text) => parseJson(text, { makesMaps: true }),
    take({ value }) {
      const style = (value as Form | null)?.[FORM];
      if (style && !nesters.has(style)) nesters.set(style, rowNester(Object.keys(value as Form)));
      if (style) value = nesters.get(style)!(value as Form);
      // What has an id is a record itself, whatever it holds.
      else if (root.count === 0 && !flags.at && !(value as Map<string, unknown>)?.has?.("id")) {
        envelope = findEnvelope(value);
      }
      if (value instanceof Map) return root.add(value, undefined, castOptions);
      return [{
        path: [],
        code: "type",
        message: "expected an object, whose keys name the fields",
      }];
    },
  };
  return report.run(async () => {
    for (const path of report.inputs) await readRecords(path, flags, report, consumer);
    if (root.count === 0 && !report.hasErrors) throw new CliError("infer found no records");
    if (root.count === 0) return;
    const name = flags.name ?? nameAfter(files[0]);
    const specifier = flags.import ?? librarySpecifier(entry);
    stdout.write(writeModel(root, { name, specifier, castOptions, isCsv: nesters.size > 0 }));
    if (
      !envelope ||
      !ENVELOPE_KEY.test(envelope.path) && (root.count > 1 || envelope.items.length < 2)
    ) return;
    const advice = `This model is of the whole document; ${adviceOn(envelope.path)}\n`;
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
