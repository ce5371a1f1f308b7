import { pathToFileURL } from "node:url";
import { someTag } from "../core/tag.ts";
import { findModel, type Model } from "../dataclass/model.ts";
import { printable, quote } from "../text/quote.ts";
import { didYouMean } from "../text/suggest.ts";
import type { Arguments } from "./arguments.ts";
import { Trouble } from "./exits.ts";
import { deno } from "./permissions.ts";
import { checkReadable } from "./system.ts";

/** What only cli.ts knows: where it lies, and how to import the `models.ts` beside it. */
export interface Entry {
  readonly url: string;
  importNeighbour(): Promise<object>;
}

/** The dataclasses of a model file, by the names that it exports them under. */
export type Exports = ReadonlyMap<string, Model>;

export async function loadModel(args: Arguments, entry: Entry): Promise<Model> {
  const exports = await importModels(args.modelFile, entry);
  return chooseModel(exports, args.flags.model, ["env", "check"].includes(args.command));
}

/** A `revision` above zero reads the file again. */
export async function importModels(path: string, entry: Entry, revision = 0): Promise<Exports> {
  const name = printable(path);
  if (/\.(?:jsonl?|ndjson|env|csv)$/i.test(path)) {
    throw new Trouble(
      `${name} is data; name a model file first, or make one with the infer command`,
    );
  }
  const url = pathToFileURL(path).href;
  const isNeighbour = deno && revision === 0 && url === new URL("./models.ts", entry.url).href;
  if (!isNeighbour) checkReadable(path);
  let module: object;
  try {
    module = await (isNeighbour ? entry.importNeighbour() : import(specifierOf(url, revision)));
  } catch (error) {
    throw new Trouble(`Cannot load ${name}: ${whyUnloadable(error, url)}`);
  }
  const exports = new Map<string, Model>();
  for (const [exported, value] of Object.entries(module)) {
    const model = typeof value === "function" ? findModel(value) : undefined;
    if (model) exports.set(exported, model);
  }
  if (exports.size > 0) return exports;
  throw new Trouble(`${name} exports no dataclass; put export before one that it defines`);
}

function specifierOf(url: string, revision: number): string {
  if (revision === 0) return url;
  // Bun keeps a query on a path, but drops it from a file URL.
  const base = "Bun" in globalThis ? decodeURIComponent(new URL(url).pathname) : url;
  return `${base}?revision=${revision}`;
}

function whyUnloadable(error: unknown, url: string): string {
  const { code, message = String(error), stack = "" } = Object(error);
  if (code === "ERR_UNKNOWN_FILE_EXTENSION") {
    return "this Node cannot run TypeScript; write the model as .mjs, or use Deno or Bun";
  }
  if (message.startsWith(`Module not found "${url}"`)) return "no such file";
  const line = /^(?:\?revision=\d+)?:(\d+)/.exec(stack.split(url)[1] ?? "")?.[1];
  // deno-lint-ignore no-control-regex -- Deno colours its syntax errors.
  const text = message.replace(/\x1b\[[\d;]*m|\?revision=\d+/g, "").trimEnd().split("\n");
  return text.map(printable).join("\n") + (line && text.length === 1 ? ` (line ${line})` : "");
}

export function chooseModel(exports: Exports, name?: string, needsConfig = false): Model {
  const fits = (model: Model) => !needsConfig || isConfig(model);
  const choices = [...new Set(exports.values())].filter(fits);
  const names = choices.map((model) => nameOf(model, exports));
  if (name !== undefined) {
    const named = exports.get(name) ?? [...exports.values()].find(({ tag }) => tag.name === name);
    if (named && fits(named)) return named;
    if (named) throw new Trouble(`${named.tag.name} is no config; make it with PowerConfig.extend`);
    const suggestion = didYouMean(name, names) || `; the choices are ${names.join(", ")}`;
    throw new Trouble(`No model is named ${quote(name)}${suggestion}`);
  }
  if (choices.includes(exports.get("default")!)) return exports.get("default")!;
  const outermost = choices.filter((inner) =>
    !choices.some((outer) => outer !== inner && someTag(outer.tag, (tag) => tag === inner.tag))
  );
  if (outermost.length === 1) return outermost[0];
  if (choices.length === 0) throw new Trouble("The model file exports no PowerConfig");
  throw new Trouble(`Choose a model with --model: ${names.join(", ")}`);
}

export function nameOf(model: Model, exports: Exports): string {
  const exported = [...exports].find(([name, value]) => value === model && name !== "default");
  return printable(exported?.[0] ?? model.tag.name);
}

export function isConfig(model: Model): boolean {
  return "envvarPrefix" in model.definition.options;
}
