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
  isMasked,
  type Section,
  type Setting,
  upperCaseNames,
} from "./settings.ts";
import type { ConfigSources, EnvFile } from "./types.ts";
import { parseVariableJson } from "./variable_text.ts";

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
    const reviver = this.root.model.definition.options.jsonDecoder;
    const values = readJson(text, context, { reviver, file: source })?.value;
    if (isKeyed(values)) this.draft.merge(values, { source, place: source });
    else this.#failFile(context.finish()?.[0] ?? fileIssue(source, "type", "expected an object"));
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
    const settings = allSettings(this.root);
    const secrets = settings.filter(({ isSecret }) => isSecret).flatMap(({ names }) => names);
    const lookUpEitherCase = orInUpperCase(lookUp, upperCaseNames(this.root));
    for (const setting of settings) {
      const entry = firstEntry(setting, lookUpEitherCase);
      if (!entry || isOfTheSystem(setting, entry)) continue;
      this.winners.set(setting, entry);
      // A stray quote or a lost line break can put a secret's whole line inside another value.
      const isMasked = entry.isMasked ||
        secrets.some((name) => `${entry.value}`.includes(`${name}=`));
      this.#draftAround(setting).set(setting, { ...interpret(setting, entry), isMasked });
    }
    return this;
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
  { field, isSecret }: Setting,
  variable: string,
  lookUp: LookUp,
): Entry | undefined {
  const direct = ifSet(lookUp(variable), field.info.keepEmpty);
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
  const entry = ifSet({ ...pointer, value: text.replace(/\r?\n$/, "") }, field.info.keepEmpty);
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
  let error: Entry["error"];
  const value = parseVariableJson(entry.value, (found) => error = found);
  // As a single value, `SMTP=false` would turn the section on, with the host "false".
  if (typeof value !== "object") error ??= { code: "type", message: "expected a JSON object" };
  return { ...entry, value, error };
}
