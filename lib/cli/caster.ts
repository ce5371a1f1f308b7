import type { Context } from "../core/context.ts";
import { withoutUndefined } from "../core/objects.ts";
import { readerFor } from "../core/reading.ts";
import { scopeOfCall, type Settings } from "../core/scope.ts";
import type { CastOptions } from "../core/types.ts";
import { castInput } from "../dataclass/cast/input.ts";
import type { Self } from "../dataclass/model.ts";
import type { Dataclass } from "../dataclass/types.ts";
import type { Issue } from "../errors.ts";
import { revive } from "../json/read.ts";
import { toJsonText } from "../json/write.ts";
import { parseJson } from "../notation/json.ts";
import type { Parsed } from "../notation/json_notes.ts";
import { startCast } from "../tags/start.ts";
import { commaList, type Flags } from "./arguments.ts";
import { isOtherVersion, type Target, versionError } from "./model_file.ts";

/** A record's value once it is cast, or why it has none. */
export type Verdict =
  | { readonly value: unknown; readonly issues?: undefined }
  | { readonly issues: readonly Issue[] };

export type Caster = (record: Parsed) => Verdict;

/** Who is told of the casts that were allowed, but that a stricter flag would refuse. */
export type Listeners = Pick<Settings, "onLoss" | "onWarning">;

/** The options that the flags set, over those of the model file. */
export function castOptionsOf({ options }: Target, flags: Flags): CastOptions {
  const { lossless, exact, locale } = flags;
  const unknownKeys = flags["unknown-keys"] as CastOptions["unknownKeys"];
  const nullWords = commaList(flags.null);
  return { ...options, ...withoutUndefined({ unknownKeys, lossless, exact, locale, nullWords }) };
}

/** Parses a record that is to be cast and written at once, casting on the way what it can. */
export function parserOf(target: Target, flags: Flags): (json: string) => Parsed {
  const needsRaw = isOtherVersion(target) || target.model?.definition.options.jsonDecoder;
  const read = needsRaw
    ? undefined
    : readerFor(target.tag, scopeOfCall(castOptionsOf(target, flags)));
  const options = { read, isShortLived: true };
  return (json) => parseJson(json, options);
}

/** Casts parsed records as the flags ask. Each gets its own instance, even of a singleton. */
export function casterOf(target: Target, flags: Flags, listeners: Listeners): Caster {
  const { tag, model } = target;
  const options = castOptionsOf(target, flags);
  if (isOtherVersion(target)) return casterOfOtherVersion(target, options, listeners);
  const scope = scopeOfCall({ ...options, ...listeners });
  const reviver = model?.definition.options.jsonDecoder;
  const cast = (record: unknown, context: Context) => {
    const revived = revive(record as Parsed, reviver, context);
    if (!revived) return undefined;
    context.spelling = revived.spelling;
    return model?.isSingleton
      ? castInput(model, revived.value, context)
      : tag.cast(revived.value, context);
  };
  return (record) => {
    if (record.isCast) return record;
    const context = startCast(scope);
    const value = context.run(cast, record);
    const issues = context.finish();
    return issues ? { issues } : { value };
  };
}

/** The JSON text of a record that has been cast. */
export function jsonWriterOf(target: Target, indent?: number): (value: unknown) => string {
  if (isOtherVersion(target)) return (value) => methodOf(target, "asJson").call(value);
  const options = { indent, replacer: target.model?.definition.options.jsonEncoder };
  return (value) => toJsonText(target.tag, value, options);
}

/** A field may hide a method of its instance, so this takes it from the class. */
function methodOf({ model }: Target, name: string): (this: unknown) => string {
  return model!.Class.prototype[name] as () => string;
}

/** Another release has other insides, so its class is used through the public methods alone. */
function casterOfOtherVersion(target: Target, options: CastOptions, { onLoss }: Listeners): Caster {
  if (options.exact || options.nullWords || options.unknownKeys === "keep") {
    throw versionError(target, "--exact, --null and --unknown-keys keep need");
  }
  const Class = target.model!.Class as unknown as Dataclass<unknown, Self>;
  return (record) => {
    if (Class.meta.singleton) Class.resetInstance();
    const context = startCast();
    const revived = revive(record, Class.meta.jsonDecoder, context);
    if (!revived) return { issues: context.finish()! };
    const { value, error } = Class.tryFrom(revived.value, { ...options, onLoss });
    return error ? { issues: error.issues } : { value };
  };
}
