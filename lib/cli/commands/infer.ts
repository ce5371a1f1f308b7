import { pathToFileURL } from "node:url";
import { Parser } from "../../json/parse.ts";
import { Trouble } from "../exits.ts";
import { writeModel } from "../infer/model_writer.ts";
import { pascalCase } from "../infer/names.ts";
import { Shape } from "../infer/shape.ts";
import { needsLocale, textClassifier } from "../infer/text_kinds.ts";
import { type Consumer, readRecords } from "../input/records.ts";
import type { Command } from "../main.ts";
import type { Entry } from "../model_file.ts";
import { Report } from "../output/report.ts";
import { stdout } from "../output/streams.ts";
import { isTerminal, STDIN } from "../system.ts";

const LOCALE_NOTE =
  '\n// To cast text such as "1,200" or "03/04/2024", infer again with --locale.\n';

export const run: Command = (args, entry) => {
  const { flags, files } = args;
  if (files.length === 0 && isTerminal(STDIN)) {
    throw new Trouble("infer needs sample records: name a file, or pipe them in");
  }
  const report = new Report(args);
  const classify = textClassifier(flags.locale);
  let wantsLocale = false;
  const root = new Shape((text) => {
    wantsLocale ||= !flags.locale && needsLocale(text);
    return classify(text);
  }, true);
  const consumer: Consumer = {
    parse: (text) => new Parser(text, { makesMaps: true }).parse(),
    take(record) {
      if (record instanceof Map) return root.add(record);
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
    stdout.write(writeModel(root, { name, specifier, locale: flags.locale }));
    if (wantsLocale) stdout.write(LOCALE_NOTE);
  });
};

function nameAfter(path = ""): string {
  const name = pascalCase(/([^/\\.]*)[^/\\]*$/.exec(path)![1].replace(/(?<=[^sui])s$/, ""));
  return /^[A-Z]/.test(name) && !(name in globalThis) ? name : "Row";
}

/** How a file in the current folder reaches this copy of the library. */
function librarySpecifier(entry: Entry): string {
  if (entry.url.includes("/node_modules/")) return "powerdataclass";
  const library = new URL("./mod.ts", entry.url).href;
  return library === pathToFileURL("mod.ts").href ? "./mod.ts" : library;
}
