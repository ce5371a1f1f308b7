import type { Context } from "../../core/context.ts";
import type { AnyHandler } from "../../core/handlers.ts";
import { getOwn } from "../../core/objects.ts";
import type { SchemaBuilder } from "../../core/schema.ts";
import { bodyOf, type FieldTraits, type TagBody } from "../../core/tag.ts";
import type { JsonSchema, Tag } from "../../core/types.ts";
import { DefinitionError } from "../../errors.ts";
import type { Check, runChecks } from "../../tags/checks.ts";
import { CASES } from "../../text/cases.ts";
import { describe } from "../../text/quote.ts";
import type { FieldInfo } from "../field_types.ts";
import type { Model, Self } from "../model.ts";
import type { ClassOptions } from "../types.ts";
import type { Definition } from "./definition.ts";

/** A field of one class, ready for use. */
export interface ResolvedField extends FieldTraits {
  readonly info: ResolvedInfo;
  readonly handler: AnyHandler | undefined;
  readonly checks: readonly Check[];
  /** Set where it has options. A bundle with no such field leaves it out. */
  readonly runChecks?: typeof runChecks;
  /** Gives its default, not yet cast, and shared with no other instance. */
  readonly freshDefault: (() => unknown) | undefined;
  /** Set beside `freshDefault`. A bundle whose fields have no options leaves it out. */
  readonly castDefault?: (field: ResolvedField, self: Self, context: Context) => unknown;
  /** That of its class, in which its default is written. */
  readonly locale: string | undefined;
  readonly isRequired: boolean;
  /** Whether its tag is `t.optional`. */
  readonly isOptional: boolean;
  /** Whether it is that, and has no default either. */
  readonly staysAbsent: boolean;
  /** Its tag's shortcut, with its own default and checks. Absent where it runs a user's code. */
  readonly shortcut: TagBody["shortcut"];
}

/**
 * All that it takes to follow a field's options. It comes with each `field(…)`, so that a bundler
 * can drop it from a program whose fields are bare tags.
 */
export interface OptionSupport {
  describe(bare: ResolvedInfo, declaration: Declaration, action: string): ResolvedInfo;
  resolve(bare: ResolvedField, action: string): ResolvedField;
  /** The order in which fields are handled. */
  sort(fields: readonly ResolvedField[], action: string): ResolvedField[];
  /** Sets the fields that have a default, and need no other that lacks one. */
  fillDefaults(definition: Definition, self: Self, context: Context): void;
  isStale(field: ResolvedField, definition: Definition, changed: ReadonlySet<string>): boolean;
  recalculate(field: ResolvedField, self: Self, context: Context): unknown;
  /** Finds the mistakes that show only once a field is seen in its class. */
  check(field: ResolvedField, definition: Definition, action: string): void;
  schema(field: ResolvedField, model: Model, builder: SchemaBuilder): JsonSchema;
}

export const FIELD: unique symbol = Symbol.for("powerdataclass.field");

/** What `field` returns. Its options are checked with its class, where errors can name it. */
export interface Declaration {
  readonly [FIELD]: OptionSupport;
  readonly tag: unknown;
  readonly options: unknown;
  /** What the function that made it says, which wins over `options`. */
  readonly implied: object;
}

export function supportOf(declared: unknown): OptionSupport | undefined {
  return (declared as Declaration | null | undefined)?.[FIELD];
}

const DEFAULTS = {
  nullable: false,
  skipTypecasting: false,
  calculated: false,
  dependsOn: /* @__PURE__ */ Object.freeze<string[]>([]),
  init: true,
  repr: true,
  compare: true,
  secret: false,
  keepEmpty: false,
};

export type ResolvedInfo = FieldInfo & typeof DEFAULTS;

/** The runtime itself relies on these properties of an instance. */
export const RESERVED_NAMES = ["__proto__", "constructor", "toJSON", "toString"];

export function fieldInfoOf(
  name: string,
  declared: unknown,
  action: string,
  overridden: FieldInfo | undefined,
): ResolvedInfo {
  const support = supportOf(declared);
  const tag = (support ? (declared as Declaration).tag : declared) as Tag;
  const nullable = withoutOptional(bodyOf(tag, action)).kind === "nullable";
  if (RESERVED_NAMES.includes(name)) {
    throw new DefinitionError(
      `Cannot ${action}: an instance needs that name; choose another, with alias: "${name}"`,
    );
  }
  // A subclass that only tightens a check must not unmask the value.
  const bare = { name, tag, ...DEFAULTS, nullable, secret: overridden?.secret === true };
  return Object.freeze(support?.describe(bare, declared as Declaration, action) ?? bare);
}

/** A field as its tag and its class make it, before its `OptionSupport` has had a say. */
export function resolveField(
  info: ResolvedInfo,
  { fieldHandlers, typeHandlers, locale, aliases }: ClassOptions,
  action: string,
): ResolvedField {
  const tag = bodyOf(info.tag, action);
  const isOptional = tag.kind === "optional";
  const handler = getOwn(fieldHandlers!, info.name) as AnyHandler | undefined;
  const isDirect = !handler && !info.skipTypecasting && info.init && !typeHandlers?.length;
  return {
    name: info.name,
    jsonKey: info.alias ?? aliasOf(info.name, aliases, action),
    secret: info.secret,
    compare: info.compare,
    tag,
    info,
    handler: info.skipTypecasting ? undefined : handler,
    checks: [],
    freshDefault: undefined,
    locale,
    isOptional,
    staysAbsent: isOptional,
    isDirect,
    isRequired: !isOptional && !info.calculated && info.init,
    shortcut: isDirect ? tag.shortcut : undefined,
  };
}

function aliasOf(name: string, aliases: ClassOptions["aliases"], action: string): string {
  const alias = typeof aliases === "string" ? CASES[aliases](name) : aliases ? aliases(name) : name;
  if (typeof alias === "string") return alias;
  throw new DefinitionError(`Cannot ${action}: aliases returned ${describe(alias)}`);
}

export function withoutOptional(tag: TagBody): TagBody {
  return tag.kind === "optional" ? tag.children()[0] : tag;
}
