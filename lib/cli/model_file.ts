import { fileURLToPath, pathToFileURL } from "node:url";
import { CAST_RULES } from "../core/cast_options.ts";
import { checkOptions } from "../core/options.ts";
import { TAG, type TagBody } from "../core/tag.ts";
import type { CastOptions } from "../core/types.ts";
import { VERSION, versionOf } from "../core/version.ts";
import { findModel, type Model } from "../dataclass/model.ts";
import { printable, quote } from "../text/quote.ts";
import { didYouMean } from "../text/suggest.ts";
import type { Arguments } from "./arguments.ts";
import { CliError } from "./exits.ts";
import { deno } from "./invocation.ts";
import { castOptionsOf } from "./options.ts";
import { checkReadable } from "./system.ts";
import { howToValidate } from "./usage/mistakes.ts";

/** What only cli.ts knows: where it lies, and how to import the `models.ts` beside it. */
export interface Entry {
  readonly url: string;
  importNeighbour(): Promise<object>;
}

/** What records are cast to: a dataclass, or whatever tag the file exports as its default. */
export interface Target {
  readonly tag: TagBody;
  readonly model?: Model;
  /** Those of the flags. A tag has none of its own, so the file may export some as `options`. */
  readonly options: CastOptions;
}

/** The targets of a model file, by the names that it exports them under. */
export type Exports = ReadonlyMap<string, Target>;

export interface ModelFile {
  readonly module: object;
  readonly exports: Exports;
}

export async function loadTarget(
  args: Arguments,
  entry: Entry,
  needsConfig = false,
): Promise<Target> {
  const { exports } = await importModels(args, entry);
  if (args.command === "check" && ![...exports.values()].some(isConfig)) {
    throw new CliError(
      `The model file exports no PowerConfig. ${howToValidate([args.modelFile, ...args.files])}`,
    );
  }
  return chooseModel(exports, args.flags.model, needsConfig);
}

/** A `revision` above zero reads the file again. */
export async function importModels(
  args: Arguments,
  entry: Entry,
  revision = 0,
): Promise<ModelFile> {
  const path = args.modelFile;
  const name = printable(path);
  const url = pathToFileURL(path).href;
  const isNeighbour = deno && revision === 0 && url === new URL("./models.ts", entry.url).href;
  if (!isNeighbour) checkReadable(path);
  let module: object;
  try {
    module = await (isNeighbour ? entry.importNeighbour() : import(specifierOf(url, revision)));
  } catch (error) {
    const { whyUnloadable } = await import("./load_errors.ts");
    throw new CliError(
      `Cannot load ${name}: ${whyUnloadable(error, url, librarySpecifier(entry))}`,
    );
  }
  const exports = targetsIn(module as Record<string, unknown>, castOptionsOf(args.flags));
  if (exports.size === 0) {
    throw new CliError(`${name} exports no dataclass; put export before one that it defines`);
  }
  const other = [...exports.values()].find(({ tag }) => isOtherVersion(tag));
  if (other && args.command !== "cast") throw versionError(other.tag, `${args.command} needs`);
  if (other?.options.strict) throw versionError(other.tag, "--strict needs");
  const { exact, nullWords, unknownKeys } = other?.options ?? {};
  if (other && other.tag.version === undefined && (exact || nullWords || unknownKeys === "keep")) {
    throw versionError(other.tag, "--exact, --null and --unknown-keys keep need");
  }
  return { module, exports };
}

export function targetsIn(module: Record<string, unknown>, fromFlags: CastOptions): Exports {
  const byTag = new Map<TagBody, Target>();
  const exports = new Map<string, Target>();
  for (const [exported, value] of Object.entries(module)) {
    const tag = (Object(value) as { [TAG]?: TagBody })[TAG];
    const model = tag?.isPlainObject ? undefined : findModel(value);
    const isTarget = model
      ? typeof value === "function"
      : exported === "default" && tag && !isOtherVersion(tag);
    if (!tag || !isTarget) continue;
    const own = !model && module.options || {};
    checkOptions(own, CAST_RULES, "use the model file's options");
    if (!byTag.has(tag)) byTag.set(tag, { tag, model, options: { ...own, ...fromFlags } });
    exports.set(exported, byTag.get(tag)!);
  }
  return exports;
}

function specifierOf(url: string, revision: number): string {
  if (revision === 0) return url;
  // Bun keeps a query on a path, but drops it from a file URL.
  const base = "Bun" in globalThis ? fileURLToPath(url) : url;
  return `${base}?revision=${revision}`;
}

export function chooseModel(exports: Exports, name?: string, needsConfig = false): Target {
  const fits = (model: Target) => !needsConfig || isConfig(model);
  const choices = [...new Set(exports.values())].filter(fits);
  const names = () => choices.map((model) => nameOf(model, exports));
  if (name !== undefined) {
    const named = exports.get(name) ?? [...exports.values()].find(({ tag }) => tag.name === name);
    if (named && fits(named)) return named;
    if (named) {
      throw new CliError(`${named.tag.name} is no config; make it with PowerConfig.extend`);
    }
    const suggestion = didYouMean(name, names()) || `; the choices are ${names().join(", ")}`;
    throw new CliError(`No model is named ${quote(name)}${suggestion}`);
  }
  if (choices.includes(exports.get("default")!)) return exports.get("default")!;
  const outermost = outermostOf(choices);
  if (outermost.length === 1) return outermost[0];
  if (choices.length === 0) throw new CliError("The model file exports no PowerConfig");
  throw new CliError(`Choose a model with --model: ${names().join(", ")}`);
}

/** The targets that no other target contains. A recursive target still counts. */
function outermostOf(targets: readonly Target[]): Target[] {
  // Two containers for each tag are enough to show that some other target contains it.
  const containers = new Map<TagBody, TagBody[]>();
  for (const { tag: root } of targets) {
    const queue = [root];
    for (const tag of queue) {
      const known = containers.get(tag) ?? [];
      if (known.length === 2 || known.includes(root)) continue;
      containers.set(tag, [...known, root]);
      for (const child of tag.children()) queue.push(child);
    }
  }
  return targets.filter(({ tag }) => containers.get(tag)!.length === 1);
}

export function nameOf(model: Target, exports: Exports): string {
  const exported = [...exports].find(([name, value]) => value === model && name !== "default");
  return printable(exported?.[0] ?? model.tag.name);
}

export function isConfig({ model }: Target): boolean {
  return !!model && "envvarPrefix" in model.definition.options;
}

/** How a file in the current folder reaches this copy of the library. */
export function librarySpecifier(entry: Entry): string {
  if (entry.url.includes("/node_modules/")) return "powerdataclass";
  const library = new URL("./mod.ts", entry.url).href;
  return library === pathToFileURL("mod.ts").href ? "./mod.ts" : library;
}

export function isOtherVersion(tag: TagBody): boolean {
  return tag.version !== VERSION;
}

/** `who` is such as "diff needs". */
export function versionError(tag: TagBody, who: string): CliError {
  const theirs = printable(versionOf(tag));
  return new CliError(`The model uses powerdataclass ${theirs}; ${who} it to import ${VERSION}`);
}
