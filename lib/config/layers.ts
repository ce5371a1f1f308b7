import { isKeyed } from "../core/objects.ts";
import type { Issue } from "../errors.ts";
import { readJson } from "../json/read.ts";
import { startCast } from "../tags/start.ts";
import { type Assignment, parseDotenv } from "./dotenv.ts";
import { Draft, type Entry, type Origin } from "./draft.ts";
import { Expander, namesReferredBy } from "./expand.ts";
import { fileIssue, readIfPermitted, readText, variableReader } from "./host.ts";
import {
  allSettings,
  fileVariableOf,
  findSetting,
  fixedSettings,
  isMasked,
  type Section,
  type Setting,
  upperCaseNames,
} from "./settings.ts";
import type { ConfigSources, EnvFile } from "./types.ts";
import { parseVariableJson } from "./variable_text.ts";
import { chooseVariant } from "./variants.ts";

/** Finds a variable in one layer. */
type LookUp = (variable: string) => Entry | undefined;

type Placed = [origin: { source: string; place: string }, assignment: Assignment];

/** Gathers the sources of a config into one draft. */
export class Layers {
  readonly draft: Draft;
  /** Errors of the files themselves. */
  readonly issues: Issue[] = [];
  /** Every assignment in the .env files, with its file and line. */
  readonly assignments = new Map<Assignment, string>();
  /** For each setting, the variable that has won so far. */
  readonly winners = new Map<Setting, Entry>();
  expander: Expander | undefined;
  /** Whether any layer holds variables, so that a missing value should be asked for as one. */
  hasVariables = false;
  /** Whether a whole file went unread, so that what seems missing may well be in it. */
  hasUnreadFile = false;

  /** For each union, the layers since it was last set whole. Any of them may name its class. */
  readonly #unions = new Map<Setting, LookUp[]>();

  constructor(readonly root: Section) {
    this.draft = new Draft(root);
  }

  addAll({ jsonFile, envFiles = [], env, overrides, expand }: ConfigSources): this {
    const read = variableReader(env);
    if (jsonFile !== undefined) this.addJsonFile(jsonFile);
    const files = envFiles.map((file) => this.#readEnvFile(isPath(file) ? { path: file } : file));
    const assignments = files.flat().map(([, assignment]) => assignment);
    if (expand) this.expander = new Expander(read, secretNames(this.root), assignments);
    for (const file of files) this.#addAssignments(file);
    this.addVariables((variable) => ({ source: "env", variable, value: read(variable) }));
    for (const [setting, lookUps] of this.#unions) this.#fillUnion(setting, lookUps);
    if (overrides) this.draft.merge(overrides, { source: "overrides", place: "overrides" });
    return this;
  }

  /** Each name that a `${NAME}` was expanded from. */
  get referredNames(): string[] {
    return this.expander ? [...this.assignments.keys()].flatMap(namesReferredBy) : [];
  }

  addJsonFile(path: string | URL): this {
    const source = String(path);
    const text = this.#read(path);
    if (text === undefined) return this;
    const context = startCast();
    const { tag, definition: { options } } = this.root.model;
    const values = readJson(text, context, { tag, reviver: options.jsonDecoder, file: source })
      ?.value;
    if (isKeyed(values)) {
      this.draft.merge(values, { source, place: source });
      // It tells an editor how to check the file.
      if (options.unknownKeys !== "keep") this.draft.unknownKeys.delete("$schema");
    } else this.#failFile(context.finish()?.[0] ?? fileIssue(source, "type", "expected an object"));
    return this;
  }

  #readEnvFile({ path, optional }: EnvFile): Placed[] {
    const source = String(path);
    return [...parseDotenv(this.#read(path, optional) ?? "")].flatMap((item): Placed[] => {
      const place = `${source}:${item.line}`;
      if (!("problem" in item)) return [[{ source, place }, item]];
      this.issues.push(fileIssue(place, "syntax", item.problem));
      return [];
    });
  }

  #addAssignments(file: readonly Placed[]): void {
    const entries = new Map<string, Entry>();
    for (const [origin, assignment] of file) {
      this.assignments.set(assignment, origin.place);
      const read = this.expander?.expand(assignment) ?? { value: assignment.value };
      if (typeof read === "string") this.#failFile(fileIssue(origin.place, "syntax", read));
      else entries.set(assignment.name, { ...origin, variable: assignment.name, ...read });
    }
    this.addVariables((variable) => entries.get(variable));
  }

  addVariables(lookUp: LookUp): this {
    this.hasVariables = true;
    this.#fill(this.root, orInUpperCase(lookUp, upperCaseNames(this.root)));
    return this;
  }

  #fill(section: Section, lookUp: LookUp): void {
    const secrets = allSettings(this.root).filter(({ isSecret }) => isSecret).flatMap(({ names }) =>
      names
    );
    for (const setting of fixedSettings(section)) {
      const entry = firstEntry(setting, lookUp);
      if (setting.variants.length > 0) {
        // A program may be allowed to read only the variable that holds the whole.
        const ifPermitted: LookUp = (name) => readIfPermitted(() => lookUp(name));
        this.#unions.set(setting, [...!entry && this.#unions.get(setting) || [], ifPermitted]);
      }
      if (!entry || isOfTheSystem(setting, entry)) continue;
      this.winners.set(setting, entry);
      // A stray quote or a lost line break can put a secret's whole line inside another value.
      const isMasked = entry.isMasked ||
        secrets.some((name) => `${entry.value}`.includes(`${name}=`)) ||
        // Another class of a union may read the same variable as a secret.
        !setting.isSecret && setting.names.some((name) => secrets.includes(name));
      this.#draftAround(setting).set(setting, { ...interpret(setting, entry), isMasked });
      for (const union of this.#unions.keys()) {
        const isInside = setting.section && fixedSettings(setting.section).includes(union);
        if (isInside && this.draft.entryAt(union.path)?.variable === entry.variable) {
          this.#unions.set(union, []);
        }
      }
    }
  }

  #fillUnion(union: Setting, lookUps: readonly LookUp[]): void {
    // A field with a name of its own, such as AWS_REGION, says nothing about the class.
    const isNested = ({ names }: Setting) =>
      union.names.some((name) => names[0]?.startsWith(`${name}__`));
    const find = (setting: Setting) =>
      isNested(setting)
        ? lookUps.map((lookUp) => firstEntry(setting, lookUp)).findLast(Boolean)
        : undefined;
    if (!union.variants.flatMap(allSettings).some(find)) return;
    const draft = this.#draftAround(union);
    const given = draft.startOf(union);
    const start = given.isText ? parseSection(given) : given;
    const { section, keepsStart, failure } = chooseVariant(union, start.value, find);
    const error = start.error ? start : failure;
    if (error) return void draft.entries.set(union, error);
    draft.openAs(union, section, keepsStart ? start : { source: "default", value: undefined });
    for (const lookUp of lookUps) this.#fill(section, lookUp);
  }

  #draftAround({ path }: Setting): Draft {
    const open = (draft: Draft, name: string) => draft.open(findSetting(draft.section, name)!);
    return path.slice(0, -1).reduce(open, this.draft);
  }

  #read(path: string | URL, optional = false): string | undefined {
    const text = readText(path, { optional });
    if (typeof text === "string") return text;
    this.#failFile(text);
  }

  #failFile(issue: Issue): void {
    this.issues.push(issue);
    this.hasUnreadFile = true;
  }
}

export function isPath(path: unknown): path is string | URL {
  return typeof path === "string" || path instanceof URL;
}

function secretNames(root: Section): string[] {
  const upperCase = upperCaseNames(root);
  const names = allSettings(root).filter(isMasked).flatMap(({ names }) => names);
  return [...names, ...names.flatMap((name) => upperCase.get(name) ?? [])];
}

function orInUpperCase(lookUp: LookUp, upperCase: ReadonlyMap<string, string>): LookUp {
  return (name) => {
    const entry = lookUp(name);
    if (entry?.value !== undefined || !upperCase.has(name)) return entry;
    return readIfPermitted(() => lookUp(upperCase.get(name)!));
  };
}

/** Names that shells and operating systems set, and that a section could well have too. */
const SYSTEM_NAMES =
  /^(?:BROWSER|DISPLAY|EDITOR|HOME|HOST|HOSTNAME|LANG|LANGUAGE|MAIL|NAME|OS|PAGER|PATH|PROMPT|SHELL|TEMP|TERM|TMP|USER|USERNAME)$/;

/** Whether this is such as the `HOME` of the user, which a section called `home` must skip. */
function isOfTheSystem({ section, field }: Setting, { variable, value }: Entry): boolean {
  const couldBeSection = /^\s*(?:[[{]|null\s*$)/.test(`${value}`) || typeof value !== "string";
  return !!section && !field.info.env && !field.handler && !couldBeSection &&
    SYSTEM_NAMES.test(variable!);
}

function firstEntry(setting: Setting, lookUp: LookUp): Entry | undefined {
  for (const name of setting.names) {
    const entry = findEntry(setting, name, lookUp);
    if (entry) return entry;
  }
}

function findEntry(
  { keepsEmpty, isSecret }: Setting,
  variable: string,
  lookUp: LookUp,
): Entry | undefined {
  const direct = ifSet(lookUp(variable), keepsEmpty);
  const pointer = isSecret ? ifSet(lookUp(fileVariableOf(variable)), false) : undefined;
  if (!pointer) return direct;
  if (ifSet(direct, false)) {
    return withError(pointer, {
      code: "type",
      message: `${variable} is set too; use one of the two`,
    });
  }
  const text = readText(String(pointer.value), { label: "its file" });
  if (typeof text !== "string") return withError(pointer, text);
  const entry = ifSet({ ...pointer, value: text.replace(/\r?\n$/, "") }, keepsEmpty);
  return entry ?? withError(pointer, { code: "missing", message: "its file is empty" });
}

function ifSet(entry: Entry | undefined, keepEmpty: boolean): Entry | undefined {
  if (!entry || entry.value === undefined) return undefined;
  return keepEmpty || String(entry.value).trim() !== "" ? entry : undefined;
}

function withError(origin: Origin, error: Entry["error"]): Entry {
  return { ...origin, value: undefined, error };
}

/** A whole section is parsed at once, so that the variables inside it can be laid over it. */
function interpret({ section, field }: Setting, entry: Entry): Entry {
  const isForHandler = field.handler && !/^\s*[[{]/.test(`${entry.value}`);
  if (!section || isForHandler || typeof entry.value !== "string") {
    return { ...entry, isText: true };
  }
  return parseSection(entry);
}

function parseSection(entry: Entry): Entry {
  let error: Entry["error"];
  const value = parseVariableJson(`${entry.value}`, (found) => error = found);
  // As a single value, `SMTP=false` would turn the section on, with the host "false".
  if (typeof value !== "object") error ??= { code: "type", message: "expected a JSON object" };
  return { ...entry, value, error, isText: false };
}
