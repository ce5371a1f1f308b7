import { findDifferences } from "../../core/differences.ts";
import { containsSecret, fieldsOf, tagsWithin } from "../../core/tag.ts";
import type { ResolvedField } from "../../dataclass/define/resolved_field.ts";
import { toJsonText } from "../../json/write.ts";
import { aligner } from "../../records/diff/align.ts";
import { show, startWalk } from "../../tags/start.ts";
import { MASK, printable, quote } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import { asConfig } from "../commands/env.ts";
import { schemaText } from "../commands/schema.ts";
import { differencesAsText } from "../diff/text.ts";
import { CliError } from "../exits.ts";
import { chooseModel, isConfig, nameOf } from "../model_file.ts";
import { stdout } from "../output/streams.ts";
import { formatTable } from "../output/table.ts";
import type { Session } from "./session.ts";

type Action = [summary: string, act: (session: Session, argument: string) => void | Promise<void>];

const ACTIONS: Record<string, Action> = {
  ":help": ["Show this list", () => {
    stdout.write("Type or paste JSON, on one line or several, to cast it. Tab completes.\n");
    stdout.write(formatTable(Object.entries(ACTIONS).map(([name, [text]]) => [`  ${name}`, text])));
  }],
  ":models": ["List the models of the file", (session) => {
    for (const name of modelNames(session)) {
      stdout.write(`${name === session.modelName ? "*" : " "} ${name}\n`);
    }
  }],
  ":use": ["Switch model, as in :use Order", (session, name) => {
    if (name === "") throw new CliError(`:use needs a model: ${modelNames(session).join(", ")}`);
    session.use(chooseModel(session.exports, name));
  }],
  ":fields": ["List the fields of the model", ({ model }) => {
    stdout.write(formatTable((fieldsOf(model.tag) as ResolvedField[]).map(describeField)));
  }],
  ":diff": ["Compare the last two instances", ({ model, recent }) => {
    if (recent.length < 2) throw new CliError(":diff needs two instances; cast another");
    const differences = findDifferences(startWalk(), model.tag, recent[0], recent[1], {
      byValue: true,
      pairItems: aligner(),
    });
    stdout.write(differencesAsText(differences) || "No difference\n");
  }],
  ":json": ["Show the last instance as JSON", (session) => {
    const { tag, model } = session.model;
    const replacer = model?.definition.options.jsonEncoder;
    stdout.writeData(`${toJsonText(tag, lastOf(session), { indent: 2, replacer })}\n`);
  }],
  ":env": ["Show the last config as variables, or the template", ({ model, recent }) => {
    if (!isConfig(model)) throw new CliError(`:env needs a PowerConfig; ${model.tag.name} is none`);
    const [Config, last] = [asConfig(model), recent.at(-1)];
    stdout.writeData(last ? Config.prototype.asEnv.call(last) : Config.envTemplate());
  }],
  ":schema": ["Show the JSON Schema of the model", ({ model }) => {
    stdout.writeData(schemaText(model));
  }],
  ":reload": ["Read the model file again", async (session) => {
    await session.reload();
    stdout.write(`Reloaded ${printable(session.args.modelFile)}\n`);
  }],
  ":quit": ["Leave, as Ctrl-D does", (session) => {
    session.isOver = true;
  }],
};

export async function act(session: Session, line: string): Promise<void> {
  const [name, ...rest] = line.trim().split(/\s+/);
  const [match, rival] = Object.keys(ACTIONS).filter((known) => known.startsWith(name));
  if (match && !rival) return await ACTIONS[match][1](session, rest.join(" "));
  const suggestion = didYouMean(name, Object.keys(ACTIONS)) || "; see :help";
  throw new CliError(`Unknown command ${quote(name)}${suggestion}`);
}

/** The completions of the end of `line`, and that end: a command, a model, or a key. */
export function complete(session: Session, line: string): [string[], string] {
  const matching = (
    choices: Iterable<string>,
    typed: string,
  ): [string[], string] => [[...choices].filter((choice) => choice.startsWith(typed)), typed];
  if (/^:use\s/.test(line)) return matching(modelNames(session), line.slice(4).trimStart());
  if (line.startsWith(":")) return matching(Object.keys(ACTIONS), line);
  const fields = [...tagsWithin(session.model.tag)].flatMap(({ fields }) => fields ?? []);
  const keys = new Set(fields.map(({ jsonKey }) => `${quote(jsonKey)}: `));
  const typed = /(?:^|[{,])\s*((?:"[^"]*)?)$/.exec(line)?.[1];
  return typed === undefined ? [[], line] : matching(keys, typed);
}

function modelNames({ exports }: Session): string[] {
  return [...new Set(exports.values())].map((model) => nameOf(model, exports));
}

function lastOf({ recent }: Session): unknown {
  if (recent.length === 0) throw new CliError("There is no instance yet; type a record first");
  return recent.at(-1)!;
}

function describeField({ jsonKey, tag, info, isRequired, secret }: ResolvedField): string[] {
  const shown = secret || containsSecret(tag) ? MASK : show(tag, info.default);
  const fallback = "default" in info ? `= ${shown}` : "optional";
  const need = isRequired ? "required" : info.calculated ? "calculated" : fallback;
  return [printable(jsonKey), tag.name, need, printable(info.description ?? "")];
}
