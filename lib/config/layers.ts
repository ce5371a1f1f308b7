import { alternativesOf } from "../core/tag.ts";
import type { Issue } from "../errors.ts";
import { parseArguments } from "./command_line/arguments.ts";
import { type Assignment, parseDotenv } from "./dotenv.ts";
import { Draft } from "./draft.ts";
import type { Entry, Origin } from "./entry.ts";
import { Expander, namesReferredBy } from "./expand.ts";
import { parseJsonSettings, parseSettings } from "./files.ts";
import { fileIssue, readIfPermitted, readText, variableNames, variableReader } from "./host.ts";
import { setPart } from "./parts.ts";
import {
  allSettings,
  declaredNames,
  fileVariableOf,
  findSetting,
  fixedSettings,
  isMasked,
  type Section,
  type Setting,
  upperCaseNames,
} from "./settings.ts";
import type { ConfigSources, EnvFile, NamedValues } from "./types.ts";
import { parseEntry, parseSection } from "./variable_text.ts";
import { chooseVariant, variantOf } from "./variants.ts";

/** Finds a variable in one layer. */
type LookUp = (variable: string) => Entry | undefined;

/** Finds what one layer has for a setting. */
type Find = (setting: Setting) => Entry | undefined;

/** The variables or the flags of one source. */
interface Layer {
  readonly find: Find;
  /** Like `find`, for the fields of a union's classes. */
  readonly findInUnion: Find;
  /** The variables that set a part of a setting, each with the rest of its name. */
  partsOf?(setting: Setting): [segments: string[], variable: Entry][];
}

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
  /** The variables that have set a part of a list or a record. */
  readonly partNames = new Set<string>();
  expander: Expander | undefined;
  /** Whether there are arguments, so that a missing value should be asked for as one. */
  hasArguments = false;
  /** Whether any layer holds variables, so that a missing value should be asked for as one. */
  hasVariables = false;
  /** Whether a whole file went unread, so that what seems missing may well be in it. */
  hasUnreadFile = false;

  /** For each union, the layers since it was last set whole. Any of them may name its class. */
  readonly #unions = new Map<Setting, Layer[]>();

  constructor(readonly root: Section) {
    this.draft = new Draft(root);
  }

  addAll(
    { jsonFile, files = [], envFiles = [], env, argv, overrides, expand }: ConfigSources,
  ): this {
    const read = variableReader(env);
    if (jsonFile !== undefined) this.addJsonFile(jsonFile);
    for (const file of files) this.#addFile(isPath(file) ? { path: file } : file);
    const placed = envFiles.map((file) => this.#readEnvFile(isPath(file) ? { path: file } : file));
    const assignments = placed.flat().map(([, assignment]) => assignment);
    if (expand) this.expander = new Expander(read, secretNames(this.root), assignments);
    for (const file of placed) this.#addAssignments(file);
    this.addVariables(
      (variable) => ({ source: "env", variable, value: read(variable) }),
      () => variableNames(env),
    );
    if (argv) this.#addArguments(argv);
    for (const [setting, layers] of this.#unions) this.#fillUnion(setting, layers);
    if (overrides) {
      this.draft.merge(overrides, { source: "overrides", place: "overrides", merges: "unions" });
    }
    return this;
  }

  /** Each name that a `${NAME}` was expanded from. */
  get referredNames(): string[] {
    return this.expander ? [...this.assignments.keys()].flatMap(namesReferredBy) : [];
  }

  addJsonFile(file: string | URL | EnvFile): this {
    this.#mergeFile(isPath(file) ? { path: file } : file, parseJsonSettings);
    return this;
  }

  #addFile(file: EnvFile | NamedValues): void {
    if ("path" in file) return this.#mergeFile(file, parseSettings, "objects");
    this.draft.merge(file.values, { source: file.name, place: file.name, merges: "objects" });
  }

  #mergeFile({ path, optional }: EnvFile, parse: typeof parseSettings, merges?: "objects"): void {
    const [source, text, { model }] = [String(path), this.#read(path, optional), this.root];
    if (text === undefined) return;
    const parsed = parse(text, source, model);
    if ("issue" in parsed) return this.#failFile(parsed.issue);
    this.draft.merge(parsed.values, { source, place: source, merges });
    // It tells an editor how to check the file.
    if (model.definition.options.unknownKeys !== "keep") this.draft.unknownKeys.delete("$schema");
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
    this.addVariables((variable) => entries.get(variable), () => [...entries.keys()]);
  }

  /** `list` gives the names that are set, where that can be known. */
  addVariables(given: LookUp, list = (): string[] => []): void {
    this.hasVariables = true;
    const upperCase = upperCaseNames(this.root);
    const lookUp = orInUpperCase(given, upperCase);
    let undeclared: string[] | undefined;
    this.#fill(this.root, {
      find: (setting) => firstEntry(setting, lookUp),
      // A program may be allowed to read only the variable that holds the whole.
      findInUnion: (setting) => firstEntry(setting, (name) => readIfPermitted(() => lookUp(name))),
      partsOf: ({ names, keepsEmpty }) => {
        const declared = declaredNames(this.root);
        undeclared ??= list().filter((name) => !declared.includes(name)).sort(byNumbers);
        const stems = names.flatMap((name) => [name, upperCase.get(name) ?? []].flat()).map((
          name,
        ) => `${name}__`);
        return undeclared.flatMap((name) => {
          const stem = stems.find((stem) => name.startsWith(stem));
          const entry = stem && ifSet(given(name), keepsEmpty);
          return entry ? [[name.slice(stem.length).split("__"), entry]] : [];
        });
      },
    });
  }

  #addArguments(argv: readonly string[]): void {
    this.hasArguments = true;
    const { entries, issues } = parseArguments(this.root, argv);
    issues.forEach((issue) => this.#failFile(issue));
    const find: Find = (setting) => entries.get(setting);
    this.#fill(this.root, { find, findInUnion: find });
  }

  #fill(section: Section, layer: Layer): void {
    const secrets = allSettings(this.root).filter(({ isSecret }) => isSecret).flatMap(({ names }) =>
      names
    );
    // A stray quote or a lost line break can put a secret's whole line inside another value.
    const hasSecretLine = ({ value }: Entry) =>
      secrets.some((name) => `${value}`.includes(`${name}=`));
    for (const setting of fixedSettings(section)) {
      const { path, variants, field, isSecret, names } = setting;
      const entry = (section === this.root ? layer.find : layer.findInUnion)(setting);
      if (variants.length > 0) {
        this.#unions.set(setting, [...!entry && this.#unions.get(setting) || [], layer]);
      }
      if (entry && !isOfTheSystem(setting, entry)) {
        // Another class of a union may read the same variable as a secret.
        const isMasked = entry.isMasked || hasSecretLine(entry) ||
          !isSecret && names.some((name) => secrets.includes(name));
        this.#set(setting, entry, isMasked);
      }
      if (
        setting.section || variants.length > 0 ||
        !alternativesOf(field.tag).some(({ shape }) => shape)
      ) continue;
      for (const [segments, variable] of layer.partsOf?.(setting) ?? []) {
        const depth = path.length + segments.length;
        this.#setPart(setting, segments, {
          ...variable,
          depth,
          isMasked: variable.isMasked || hasSecretLine(variable),
        });
      }
    }
  }

  #set(setting: Setting, entry: Entry, isMasked: boolean): void {
    this.winners.set(setting, entry);
    const depth = setting.path.length;
    this.#draftAround(setting).set(setting, { ...interpret(setting, entry), isMasked, depth });
    for (const union of this.#unions.keys()) {
      const isInside = setting.section && fixedSettings(setting.section).includes(union);
      if (isInside && this.draft.entryAt(union.path)?.variable === entry.variable) {
        this.#unions.set(union, []);
      }
    }
  }

  #setPart(setting: Setting, segments: string[], variable: Entry): void {
    const { tag } = setting.field;
    // Opening a section turns it on, which a stray name must not do.
    if (!setPart({ source: "default", value: undefined }, tag, segments, variable)) return;
    const draft = this.#draftAround(setting);
    const start = draft.startOf(setting);
    draft.entries.set(
      setting,
      setPart(start.isText ? parseEntry(tag, start) : start, tag, segments, variable)!,
    );
    this.partNames.add(variable.variable!);
  }

  #fillUnion(union: Setting, layers: readonly Layer[]): void {
    // A variable with a name of its own, such as AWS_REGION, says nothing about the class.
    const tellsClass = ({ names }: Setting, entry: Entry | undefined) =>
      entry && (entry.isArgument || union.names.some((name) => names[0]?.startsWith(`${name}__`)));
    const find: Find = (setting) =>
      layers.map((layer) => layer.findInUnion(setting)).findLast((entry) =>
        tellsClass(setting, entry)
      );
    if (!union.variants.flatMap(allSettings).some(find)) return;
    const draft = this.#draftAround(union);
    const start = draft.startOfUnion(union);
    const isOpen = start instanceof Draft;
    const current = isOpen ? start.section : variantOf(union, start.value);
    const { section, keepsStart, failure } = chooseVariant(union, current, find);
    const error = !isOpen && start.error ? start : failure;
    if (error) return void draft.entries.set(union, { depth: Infinity, ...error });
    if (!keepsStart) draft.openAs(union, section, { source: "default", value: undefined });
    else if (!isOpen) draft.openAs(union, section, start);
    for (const layer of layers) this.#fill(section, layer);
  }

  #draftAround({ path }: Setting): Draft {
    const open = (draft: Draft, name: string) => draft.open(findSetting(draft.section, name)!);
    return path.slice(0, -1).reduce(open, this.draft);
  }

  #read(path: string | URL, optional = false): string | undefined {
    const text = readText(path, { optional });
    if (typeof text !== "object") return text;
    this.#failFile(text);
  }

  #failFile(issue: Issue): void {
    this.issues.push(issue);
    this.hasUnreadFile = true;
  }
}

/** Item 2 must be set before item 10. */
function byNumbers(a: string, b: string): number {
  return a.localeCompare(b, "en", { numeric: true });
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
  const text = readText(String(pointer.value), { label: "its file" })!;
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
