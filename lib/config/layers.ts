import { isKeyed } from "../core/objects.ts";
import type { Issue } from "../errors.ts";
import { readJson } from "../json/read.ts";
import { startCast } from "../tags/start.ts";
import { parseDotenv } from "./dotenv.ts";
import { Draft, type Entry, type Origin } from "./draft.ts";
import { fileIssue, readText, variableReader } from "./host.ts";
import { allSettings, findSetting, type Section, type Setting } from "./settings.ts";
import type { ConfigSources } from "./types.ts";
import { parseVariableJson } from "./variable_text.ts";

/** Finds a variable in one layer. */
type LookUp = (variable: string) => Entry | undefined;

/** Gathers the sources of a config into one draft. */
export class Layers {
  readonly draft: Draft;
  /** Faults of the files themselves. */
  readonly issues: Issue[] = [];
  /** Every name that the .env files set, and where. */
  readonly assigned = new Map<string, string>();
  /** Whether any layer holds variables, so that a missing value should be asked for as one. */
  hasVariables = false;
  /** Whether a whole file went unread, so that what seems missing may well be in it. */
  hasGap = false;

  constructor(readonly root: Section) {
    this.draft = new Draft(root);
  }

  addAll({ jsonFile, envFiles = [], env, overrides }: ConfigSources): this {
    if (jsonFile !== undefined) this.addJsonFile(jsonFile);
    for (const path of envFiles) this.#addEnvFile(path);
    const read = variableReader(env);
    this.addVariables((variable) => ({ source: "env", variable, value: read(variable) }));
    if (overrides) this.draft.merge(overrides, { source: "overrides", place: "overrides" });
    return this;
  }

  addJsonFile(path: string | URL): this {
    const source = String(path);
    const text = this.#read(path);
    if (text === undefined) return this;
    const context = startCast();
    const values = readJson(text, this.root.model.definition.options.jsonDecoder, context, source)
      ?.value;
    if (isKeyed(values)) this.draft.merge(values, { source, place: source });
    else this.#giveUp(context.finish()?.[0] ?? fileIssue(source, "type", "expected an object"));
    return this;
  }

  #addEnvFile(path: string | URL): void {
    const source = String(path);
    const entries = new Map<string, Entry>();
    for (const item of parseDotenv(this.#read(path) ?? "")) {
      const place = `${source}:${item.line}`;
      if ("problem" in item) this.issues.push(fileIssue(place, "syntax", item.problem));
      else {
        entries.set(item.name, { source, place, variable: item.name, value: item.value });
        this.assigned.set(item.name, place);
      }
    }
    this.addVariables((variable) => entries.get(variable));
  }

  addVariables(lookUp: LookUp): this {
    this.hasVariables = true;
    const settings = allSettings(this.root);
    const secrets = settings.filter((setting) => setting.fileVariable);
    for (const setting of settings) {
      const entry = findEntry(setting, lookUp);
      if (!entry) continue;
      // A stray quote or a lost line break can put a secret's whole line inside another value.
      const isMasked = secrets.some(({ variable }) => `${entry.value}`.includes(`${variable}=`));
      this.#draftAround(setting).set(setting, { ...interpret(setting, entry), isMasked });
    }
    return this;
  }

  #draftAround({ path }: Setting): Draft {
    const open = (draft: Draft, name: string) => draft.open(findSetting(draft.section, name)!);
    return path.slice(0, -1).reduce(open, this.draft);
  }

  #read(path: string | URL): string | undefined {
    const text = readText(path);
    if (typeof text === "string") return text;
    this.#giveUp(text);
  }

  #giveUp(issue: Issue): void {
    this.issues.push(issue);
    this.hasGap = true;
  }
}

function findEntry({ field, variable, fileVariable }: Setting, lookUp: LookUp): Entry | undefined {
  const direct = ifSet(variable && lookUp(variable), field.info.keepEmpty);
  const pointer = ifSet(fileVariable && lookUp(fileVariable), false);
  if (!pointer) return direct;
  if (ifSet(direct, false)) {
    return withFault(pointer, {
      code: "type",
      message: `${variable} is set too; use one of the two`,
    });
  }
  const text = readText(String(pointer.value), "its file");
  if (typeof text !== "string") return withFault(pointer, text);
  const entry = ifSet({ ...pointer, value: text.replace(/\r?\n$/, "") }, field.info.keepEmpty);
  return entry ?? withFault(pointer, { code: "missing", message: "its file is empty" });
}

function ifSet(entry: Entry | undefined | "", keepEmpty: boolean): Entry | undefined {
  if (!entry || entry.value === undefined) return undefined;
  return keepEmpty || String(entry.value).trim() !== "" ? entry : undefined;
}

function withFault(origin: Origin, fault: Entry["fault"]): Entry {
  return { ...origin, value: undefined, fault };
}

/** A whole section is parsed at once, so that the variables inside it can be laid over it. */
function interpret({ section, field }: Setting, entry: Entry): Entry {
  const isForHandler = field.handler && !/^\s*[[{]/.test(`${entry.value}`);
  if (!section || isForHandler || typeof entry.value !== "string") {
    return { ...entry, isText: true };
  }
  let fault: Entry["fault"];
  const value = parseVariableJson(entry.value, (found) => fault = found);
  // As a sole argument, `SMTP=false` would turn the section on, with the host "false".
  if (typeof value !== "object") fault ??= { code: "type", message: "expected a JSON object" };
  return { ...entry, value, fault };
}
