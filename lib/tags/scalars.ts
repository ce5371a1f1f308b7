import type { Context } from "../core/context.ts";
import { type Dictionary, isObject } from "../core/objects.ts";
import { ascending, defineTag, LENGTH_CHECKS, type TagBody } from "../core/tag.ts";
import { DefinitionError } from "../errors.ts";
import { describe, quote, shorten } from "../text/quote.ts";

export type Literal = string | number | bigint | boolean;

function isLiteral(value: unknown): value is Literal {
  return typeof value === "string" || typeof value === "boolean" || typeof value === "bigint" ||
    Number.isFinite(value);
}

export const str: TagBody<string> = defineTag<string>({
  name: "str",
  checks: [...LENGTH_CHECKS, "pattern"],
  shortcut: usualStr,
  cast: (value, context) => usualStr(value) ?? castUnusualStr(value, context),
  holds: (value) => typeof value === "string",
  key: (text) => JSON.stringify(text),
  show: quote,
  order: ascending,
  schema: () => ({ type: "string" }),
});

function usualStr(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function castUnusualStr(value: unknown, context: Context): string | undefined {
  return isLiteral(value) ? String(value) : context.refuse(str, value);
}

const TRUE_WORDS = ["true", "yes", "y", "t", "on", "1"];
const FALSE_WORDS = ["false", "no", "n", "f", "off", "0"];

export const bool: TagBody<boolean> = defineTag<boolean>({
  name: "bool",
  checks: [],
  shortcut: usualBool,
  cast: (value, context) => usualBool(value) ?? castUnusualBool(value, context),
  holds: (value) => typeof value === "boolean",
  order: ascending,
  schema: () => ({ type: "boolean" }),
});

function usualBool(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  return value === "true" ? true : value === "false" ? false : undefined;
}

function castUnusualBool(value: unknown, context: Context): boolean | undefined {
  const word = isLiteral(value) ? String(value).trim().toLowerCase() : "";
  if (TRUE_WORDS.includes(word)) return true;
  if (FALSE_WORDS.includes(word)) return false;
  return context.refuse(bool, value, word && "use true or false, yes or no, on or off, 1 or 0");
}

export function enumOf(values: unknown): TagBody<Literal> {
  const members = [...new Set(membersOf(values))];
  const positions = new Map<unknown, number>(members.map((member, index) => [member, index]));
  const byText = new Map(members.map((member) => [String(member), member]));
  const key = (member: Literal) =>
    typeof member === "bigint" ? `${member}n` : JSON.stringify(member);
  const encode = (member: Literal) => typeof member === "bigint" ? String(member) : member;
  // A lone member is usually what tells the classes of a union apart.
  const weight = members.length === 1 ? 100 : 1;
  const tag: TagBody<Literal> = defineTag({
    name: `enum(${shorten(members.map(describe).join(", "), 400)})`,
    kind: `enum(${members.map(key).sort()})`,
    cast(value, context) {
      if (positions.has(value)) return members[positions.get(value)!];
      const member = typeof value === "string" ? byText.get(value.trim()) : undefined;
      return member ?? context.refuse(tag, value, undefined, weight);
    },
    holds: (value) => positions.has(value),
    encode,
    key,
    show: (member) => typeof member === "string" ? quote(member) : String(member),
    order: () => (a, b) => Math.sign(positions.get(a)! - positions.get(b)!),
    schema: () => ({ enum: [...new Set(members.map(encode))] }),
  });
  return tag;
}

function membersOf(values: unknown): Literal[] {
  let members: unknown[] = [];
  if (Array.isArray(values)) members = values;
  else if (isObject(values)) {
    // A numeric TypeScript enum also maps each number back to its name.
    const isReverse = (key: string, name: unknown) =>
      typeof name === "string" && (values as Dictionary)[name] === Number(key) &&
      String(Number(key)) === key;
    members = Object.entries(values).filter((entry) => !isReverse(...entry)).map(([, v]) => v);
  }
  if (members.length > 0 && members.every(isLiteral)) return members;
  throw new DefinitionError(
    "Cannot define t.enum: expected a TypeScript enum, or a list of text, numbers or booleans",
  );
}
