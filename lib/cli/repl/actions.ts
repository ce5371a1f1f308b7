import { fieldRows } from "../../dataclass/operations/field_rows.ts";
import { toJsonText } from "../../json/write.ts";
import { comparerOf } from "../../records/diff/mod.ts";
import { Stats } from "../../records/stats.ts";
import { printable, quote } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import { readTokens } from "../arguments.ts";
import { asConfig } from "../commands/env.ts";
import { schemaText } from "../commands/schema.ts";
import { differencesAsText } from "../diff/text.ts";
import { CliError } from "../exits.ts";
import { isConfig } from "../model_file.ts";
import { statsAsText } from "../output/stats_text.ts";
import { stdout } from "../output/streams.ts";
import { formatTable } from "../../text/columns.ts";
import { showLine, showNextBad } from "./browse.ts";
import { homeFolder } from "./history.ts";
import { say } from "./print.ts";
import { save } from "./save.ts";
import type { Session } from "./session.ts";

type Act = (session: Session, argument: string, signal: AbortSignal) => void | Promise<void>;

/** Of two that start with what was typed, the earlier is meant. */
export const ACTIONS: Record<string, [operand: string, summary: string, act: Act]> = {
  ":load": [
    "FILE",
    "Cast a file. Flags such as --locale de-DE may follow",
    (session, argument, signal) => {
      const { flags, words } = readTokens(splitWords(argument));
      if (words.length === 0) throw new CliError(":load needs a file, as in :load data.csv");
      session.open(pathIn(words), flags);
      return session.castFile(signal);
    },
  ],
  ":bad": ["[FIELD]", "Show the next rejected record", showNextBad],
  ":reload": [
    "",
    "Read the model and cast the file again. It takes flags too",
    async (session, argument, signal) => {
      const { flags, words } = readTokens(splitWords(argument));
      if (words.length > 0) {
        throw new CliError(
          ":reload takes only flags; for another file, use :load",
        );
      }
      session.open(undefined, flags);
      await session.reloadModels();
      if (session.args.modelFile) say(`Reloaded ${printable(session.args.modelFile)}`);
      stdout.flush();
      await session.castFile(signal);
    },
  ],
  ":fields": ["", "List the fields of the model", ({ model }) => {
    stdout.write(formatTable(fieldRows(model.tag), stdout.columns));
  }],
  ":schema": [
    "",
    "Show the JSON Schema of the model",
    ({ model }) => stdout.writeData(schemaText(model)),
  ],
  ":show": ["LINE", "Show the record on that line of the file", showLine],
  ":stats": ["", "Sum up each field of the loaded records", ({ model, loadedFile }) => {
    const stats = new Stats(model.tag);
    for (const record of loadedFile.records) stats.add(record, loadedFile.table);
    stdout.write(statsAsText(stats, stdout.columns));
  }],
  ":save": [
    "FILE",
    "Save the last list shown, or records. A .ts name saves the model",
    (session, argument) => save(session, pathIn(splitWords(argument))),
  ],
  ":models": ["", "List the models of the model file", ({ modelName, modelNames }) => {
    for (const name of modelNames) stdout.write(`${name === modelName ? "*" : " "} ${name}\n`);
  }],
  ":use": ["MODEL", "Switch model", (session, name, signal) => {
    if (name === "") throw new CliError(`:use needs a model: ${session.modelNames.join(", ")}`);
    session.use(name);
    return session.castFile(signal);
  }],
  ":diff": ["", "Compare the last two instances", ({ model, recent }) => {
    if (recent.length < 2) throw new CliError(":diff needs two instances; cast another");
    const differences = comparerOf(model.tag, { align: true })(recent[0], recent[1]);
    stdout.write(differencesAsText(differences) || "No difference\n");
  }],
  ":json": ["", "Show the last instance as JSON", ({ model: { tag, model }, recent }) => {
    if (recent.length === 0) throw new CliError("There is no instance yet; type a record first");
    const replacer = model?.definition.options.jsonEncoder;
    stdout.writeData(
      `${toJsonText(tag, recent.at(-1), { indent: 2, replacer, maskSecrets: true })}\n`,
    );
  }],
  ":env": ["", "Show the last config as variables, or the template", ({ model, recent }) => {
    if (!isConfig(model)) throw new CliError(`:env needs a PowerConfig; ${model.tag.name} is none`);
    const [Config, last] = [asConfig(model), recent.at(-1)];
    stdout.writeData(last ? Config.prototype.asEnv.call(last) : Config.envTemplate());
  }],
  ":help": ["", "Show this list", () => {
    const rows = Object.entries(ACTIONS).map((
      [name, [operand, summary]],
    ) => [`${name} ${operand}`, summary]);
    stdout.write(formatTable([
      ["{id: 2, …}", "Cast a record: JSON or a JavaScript literal"],
      ["= CODE", "Run JavaScript, with records, _ and the models. A const lasts"],
      ...rows,
    ], stdout.columns));
  }],
  ":quit": ["", "Leave, as Ctrl-D does", (session) => {
    session.isOver = true;
  }],
};

export async function act(session: Session, line: string, signal: AbortSignal): Promise<void> {
  const [, name, argument] = /^\s*(\S+)\s*(.*?)\s*$/s.exec(line)!;
  const match = Object.keys(ACTIONS).find((known) =>
    known.startsWith(name === ":exit" ? ":quit" : name)
  );
  if (match) return await ACTIONS[match][2](session, argument, signal);
  throw new CliError(
    `Unknown command ${quote(name)}${didYouMean(name, Object.keys(ACTIONS)) || "; see :help"}`,
  );
}

function pathIn(words: readonly string[]): string {
  return words.join(" ").replace(/^~(?=\/)/, (tilde) => homeFolder() ?? tilde);
}

/** As a shell would, so that a hint's flags can be pasted. */
function splitWords(text: string): string[] {
  const words = text.match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
}
