import type { Context } from "../core/context.ts";
import { markSecret } from "../core/marked_secrets.ts";
import {
  definedEntries,
  type Dictionary,
  isByName,
  isCollection,
  isKeyed,
  isObject,
} from "../core/objects.ts";
import { NO_LOCALE, overrule } from "../core/scope.ts";
import { containsSecret } from "../core/tag.ts";
import { READER } from "../dataclass/cast/build.ts";
import { readField } from "../dataclass/cast/cast_field.ts";
import { withGetters } from "../dataclass/cast/construct.ts";
import { findModel, type Self } from "../dataclass/model.ts";
import { ensureNotes, notesOf } from "../notation/json_notes.ts";
import { type Entry, type Origin, originAt } from "./entry.ts";
import { mergeDeeply } from "./parts.ts";
import { findSetting, type Section, type Setting } from "./settings.ts";
import { parseSection } from "./variable_text.ts";
import { variantOf } from "./variants.ts";

/**
 * The values of one section so far, as layer after layer sets them. Nothing is cast until the end.
 */
export class Draft {
  readonly entries = new Map<Setting, Entry | Draft>();
  /** Keys that no field reads, or that repeat one. The cast decides what becomes of them. */
  readonly unknownKeys = new Map<string, Entry>();

  constructor(readonly section: Section) {}

  /** Lays an object over the draft. Sections are merged. For other values, see `Origin.merges`. */
  merge(values: object, origin: Origin): void {
    const seen = new Set<Setting>();
    for (
      const [key, value] of definedEntries(
        isKeyed(values) ? withGetters(this.section.model, values) : values,
      )
    ) {
      const setting = findSetting(this.section, key);
      const notes = notesOf(values);
      const isRepeated = notes?.repeated.includes(key as string);
      const entry = {
        ...originAt(origin, key),
        value,
        spelling: notes?.spellings.get(key),
        isRepeated,
      };
      if (!setting) this.unknownKeys.set(String(key), entry);
      else if (!seen.has(setting)) this.set(setting, entry);
      else {
        const message = "given by both its name and its alias; use one of the two";
        this.entries.set(setting, { ...origin, value, error: { code: "type", message } });
      }
      if (setting) seen.add(setting);
    }
  }

  set(setting: Setting, entry: Entry): void {
    const values = setting.section && valuesByName(setting.section, entry.value);
    if (values && !findModel(values)) return this.open(setting).merge(values, entry);
    const variant = entry.merges && this.#openVariant(setting, entry.value);
    if (variant) return variant.merge(entry.value as object, entry);
    const before = this.entries.get(setting);
    const isDeep = entry.merges === "objects" && before && !(before instanceof Draft) &&
      before.source !== "default" && !variantOf(setting, before.value);
    this.entries.set(setting, isDeep ? mergeDeeply(before, entry) : entry);
  }

  /** The draft of the class that a union has so far, unless `changes` are for another class. */
  #openVariant(union: Setting, changes: unknown): Draft | undefined {
    if (union.variants.length === 0 || !isByName(changes) || findModel(changes)) return undefined;
    const start = this.startOfUnion(union);
    const section = start instanceof Draft ? start.section : variantOf(union, start.value);
    if (!section || union.field.tag.namesOtherClass?.(section.model.tag, changes)) return undefined;
    return start instanceof Draft ? start : this.openAs(union, section, start);
  }

  startOfUnion(union: Setting): Entry | Draft {
    const start = this.entries.get(union) ?? this.startOf(union);
    return start instanceof Draft || !start.isText ? start : parseSection(start);
  }

  /** The draft of a section. A new one starts from the default, so that siblings keep theirs. */
  open(setting: Setting): Draft {
    const existing = this.entries.get(setting);
    if (existing instanceof Draft) return existing;
    return this.openAs(setting, setting.section!, this.startOf(setting));
  }

  /** What holds the value at `path`: its own entry, or that of a section which was set whole. */
  entryAt([name, ...rest]: readonly string[]): Entry | undefined {
    const entry = this.entries.get(findSetting(this.section, name)!);
    return entry instanceof Draft ? entry.entryAt(rest) : entry;
  }

  /** The whole value that a setting has so far. */
  startOf(setting: Setting): Entry {
    return this.entries.get(setting) as Entry | undefined ??
      { source: "default", value: setting.field.freshDefault?.() };
  }

  openAs(setting: Setting, section: Section, start: Entry): Draft {
    const draft = new Draft(section);
    const { value, error } = start;
    const isAbsent = value === undefined || value === null;
    const values = valuesByName(draft.section, isAbsent ? [] : asWhole(value));
    // A later layer may set only a part of the section, so it must not paper over an error.
    if (error || !values) return draft;
    if (setting.field.handler && !isAbsent && !isObject(value)) {
      const message = "only its handler can read this, so its parts cannot be set as well";
      this.entries.set(setting, { ...start, error: { code: "type", message } });
      return draft;
    }
    const isHandled = values instanceof draft.section.model.Class;
    const isMasked = start.isMasked ||
      typeof value === "string" && containsSecret(setting.field.tag);
    draft.merge(values, { ...start, isHandled, isMasked });
    this.entries.set(setting, draft);
    return draft;
  }

  /** The input to cast. What becomes of each setting is noted in `results`. */
  toInput(results: Map<Setting, unknown>, isVariant = false): Dictionary {
    const input: Dictionary = Object.create(null);
    const put = (key: string, { value, spelling, isRepeated }: Partial<Entry> = {}) => {
      input[key] = value;
      if (spelling) ensureNotes(input).spellings.set(key, spelling);
      if (isRepeated) ensureNotes(input).repeated.push(key);
    };
    for (const [key, entry] of this.unknownKeys) put(key, entry);
    for (const setting of this.section.settings) {
      // With nothing set, a required section still has its defaults, and its variables to ask for.
      if (setting.section && setting.field.isRequired && !this.entries.has(setting)) {
        this.open(setting);
      }
      const entry = this.entries.get(setting);
      put(
        setting.field.jsonKey,
        entry instanceof Draft ? { value: entry.toInput(results, !setting.section) } : entry,
      );
    }
    const read: typeof readField = (field, input, self, context) => {
      // The variables have chosen one class of the union, so the others must not fit.
      if (isVariant && !this.section.settings.some((setting) => setting.field === field)) {
        return context.refuse(field.tag, undefined);
      }
      const setting = findSetting(this.section, field.name)!;
      const result = this.#read(setting, input, self, context);
      results.set(setting, result);
      return result;
    };
    // Enumerable, so that a handler's copy of the input is still read as variables are.
    return Object.assign(input, { [READER]: read });
  }

  #read(setting: Setting, input: Dictionary, self: Self, context: Context): unknown {
    const entry = this.entries.get(setting);
    if (!entry || entry instanceof Draft) return readField(setting.field, input, self, context);
    return this.#isSettled(setting) ? entry.value : readEntry(setting, entry, input, self, context);
  }

  /** Whether a field keeps the value that an instance gave it, as it would in `replace`. */
  #isSettled(setting: Setting): boolean {
    const { handler, info } = setting.field;
    const isHandled = (this.entries.get(setting) as Entry | undefined)?.isHandled === true;
    return isHandled && !info.calculated &&
      (!handler ||
        info.dependsOn.every((name) => this.#isSettled(findSetting(this.section, name)!)));
  }
}

/** A section's value by name or by position, of which a single value is the first. */
function asWhole(value: unknown): object {
  if (isByName(value)) return value;
  return isCollection(value) ? [...value] : [value];
}

function valuesByName({ model }: Section, value: unknown): object | undefined {
  if (isByName(value)) return value;
  const { positions } = model.definition;
  if (!Array.isArray(value) || value.length > positions.length) return undefined;
  return new Map(value.map((item, index) => [positions[index].name, item]));
}

function isFromText({ variable, parts }: Origin): boolean {
  return !!variable || [...parts?.values() ?? []].some(isFromText);
}

function readEntry(
  setting: Setting,
  entry: Entry,
  input: Dictionary,
  self: Self,
  context: Context,
): unknown {
  const { field, textTag } = setting;
  const { scope } = context;
  if (entry.error) {
    return context.failAt(field.jsonKey, field, entry.error.code, entry.error.message);
  }
  if (isFromText(entry)) context.scope = overrule(scope, { locale: NO_LOCALE, isText: true });
  const tag = entry.isText ? textTag : field.tag;
  const secret = field.secret || entry.isMasked === true;
  if (secret && !field.secret) markSecret(self, field.name);
  const result = readField({ ...field, tag, secret }, input, self, context);
  context.scope = scope;
  return result;
}
