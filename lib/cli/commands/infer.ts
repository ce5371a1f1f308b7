import { pathToFileURL } from "node:url";
import { Parser } from "../../notation/json.ts";
import { commaList } from "../arguments.ts";
import { Trouble } from "../exits.ts";
import { writeModel } from "../infer/model_writer.ts";
import { pascalCase, singular } from "../infer/names.ts";
import { Shape } from "../infer/shape.ts";
import { type Consumer, readRecords } from "../input/records.ts";
import type { Command } from "../main.ts";
import type { Entry } from "../model_file.ts";
import { Report } from "../output/report.ts";
import { stdout } from "../output/streams.ts";
import { isTerminal, STDIN } from "../system.ts";

export const run: Command = (args, entry) => {
  const { flags, files } = args;
  if (files.length === 0 && isTerminal(STDIN)) {
    throw new Trouble("infer needs sample records: name a file, or pipe them in");
  }
  const report = new Report(args);
  const castOptions = { locale: flags.locale, nullWords: commaList(flags.null) };
  const root = new Shape();
  const consumer: Consumer = {
    parse: (text) => new Parser(text, { makesMaps: true }).parse(),
    take({ value }) {
      if (value instanceof Map) return root.add(value, undefined, castOptions);
      return [{
        path: [],
        code: "type",
        message: "expected an object, whose keys name the fields",
      }];
    },
  };
  return report.run(() => {
    for (const path of report.inputs) readRecords(path, flags, report, consumer);
    if (root.count === 0 && !report.hasFaults) throw new Trouble("infer found no records");
    if (root.count === 0) return;
    const name = flags.name ?? nameAfter(files[0]);
    const specifier = flags.import ?? librarySpecifier(entry);
    stdout.write(writeModel(root, { name, specifier, castOptions }));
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
