import type { Context } from "../../core/context.ts";
import { ascending, type Behaviour, defineTag, type TagBody } from "../../core/tag.ts";
import { formatDecimal, isFloat, normalise, parseDecimal } from "../../notation/numbers.ts";
import { quote } from "../../text/quote.ts";

export type Literal = string | number | bigint | boolean;

export function isLiteral(value: unknown): value is Literal {
  return typeof value === "string" || typeof value === "boolean" || typeof value === "bigint" ||
    Number.isFinite(value);
}

export const str: TagBody<string> = /* @__PURE__ */ defineTag<string>({
  name: "str",
  valueType: "text",
  checks: ["minLength", "maxLength", "pattern"],
  shortcut: strShortcut,
  cast: (value, context) => strShortcut(value) ?? castUnusualStr(value, context),
  holds: (value) => typeof value === "string",
  key: (text) => JSON.stringify(text),
  show: quote,
  order: ascending,
  schema: () => ({ type: "string" }),
});

function strShortcut(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function castUnusualStr(value: unknown, context: Context): string | undefined {
  const spelling = context.spellingOf(value);
  if (!isLiteral(value) && !spelling) return context.refuse(str, value);
  if (context.scope.exact) {
    const other = typeof value === "boolean" ? "t.bool" : "t.bare(t.decimal)";
    return context.refuse(str, value, {
      hint: `exact adds no quotes; use t.union(${other}, t.str)`,
    });
  }
  const decimal = spelling && parseDecimal(spelling);
  if (!decimal || isFloat(decimal)) return String(value);
  return formatDecimal(normalise(decimal)) ?? spelling;
}

const TRUE_WORDS = ["true", "yes", "y", "t", "on", "1"];
const FALSE_WORDS = ["false", "no", "n", "f", "off", "0"];

export const BOOL_VALUES: Behaviour<boolean> = {
  name: "bool",
  valueType: "boolean",
  checks: [],
  holds: (value) => typeof value === "boolean",
  order: ascending,
};

export const bool: TagBody<boolean> = /* @__PURE__ */ defineTag(BOOL_VALUES, {
  shortcut: boolShortcut,
  cast: (value, context) => boolShortcut(value) ?? castUnusualBool(value, context),
  schema: () => ({ type: "boolean" }),
});

function boolShortcut(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  return value === "true" ? true : value === "false" ? false : undefined;
}

function castUnusualBool(value: unknown, context: Context): boolean | undefined {
  const isWord = context.scope.exact ? typeof value === "string" : isLiteral(value);
  const word = isWord ? String(value).trim().toLowerCase() : "";
  if (TRUE_WORDS.includes(word)) return true;
  if (FALSE_WORDS.includes(word)) return false;
  if (value === 0 || value === 1) {
    return context.refuse(bool, value, {
      hint: "exact takes no number for a boolean; turn exact off to read 1 and 0",
    });
  }
  const reason = word && "use true or false, yes or no, on or off, 1 or 0";
  return context.refuse(bool, value, { reason });
}
