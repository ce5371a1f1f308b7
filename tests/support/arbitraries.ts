// Generated models. A "kind" is a tag, a test of its declared type, and good input for it.

import { defineDataclass, field, t } from "../../mod.ts";
import { fc } from "./deps.ts";

const TROUBLE = ["'", '"', "`", "$", "\\", "#", "|", " ", "\n", "\r", "\t", ",", "=", "n", "é"];
const PHRASES = ["$(touch pwned)", "`touch pwned`", "${HOME}", "null", "[", "\u2028", "😀", "\x1b"];

/** Any well-formed text, rich in what quoting gets wrong. */
export const text = fc.oneof(
  fc.string({ unit: fc.constantFrom(...TROUBLE, ...PHRASES), maxLength: 8 }),
  fc.string({ unit: "binary", maxLength: 8 }),
  fc.string(),
);

const orAsText = (values, write = String) => fc.oneof(values, values.map(write));
const dates = fc.oneof(
  {
    arbitrary: fc.date({ noInvalidDate: true, min: new Date("0000"), max: new Date("9999") }),
    weight: 9,
  },
  fc.date({ noInvalidDate: true }),
);
const isPlain = (value) => Object.getPrototypeOf(value) === Object.prototype;

export const decimals = fc.stringMatching(/^-?(?:0|[1-9]\d{0,20})(?:\.\d{1,20})?$/);
export const days = fc.date({ noInvalidDate: true, min: new Date("1000"), max: new Date("9999") })
  .map((date) => date.toISOString().slice(0, 10));
export const times = fc.tuple(
  days,
  fc.stringMatching(/^[T ][01]\d:[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?(?:Z|[-+]0\d:[03]0)?$/),
).map((pieces) => pieces.join(""));

const isDecimal = (value) => typeof value === "string" && /^-?\d+(?:\.\d+)?$/.test(value);
const formatOf = (tag, input) => ({ tag, input, holds: (value) => value === value.trim() });

class Cents {
  constructor(cents) {
    this.cents = cents;
  }
}

export const SCALARS = {
  int: { tag: t.int, holds: Number.isSafeInteger, input: orAsText(fc.maxSafeInteger()) },
  float: {
    tag: t.float,
    holds: Number.isFinite,
    input: orAsText(fc.double({ noNaN: true, noDefaultInfinity: true })),
  },
  bigint: {
    tag: t.bigint,
    holds: (value) => typeof value === "bigint",
    input: orAsText(fc.bigInt()),
  },
  str: { tag: t.str, holds: (value) => typeof value === "string", input: text },
  bool: {
    tag: t.bool,
    holds: (value) => typeof value === "boolean",
    input: fc.constantFrom(true, false, "yes", "OFF", 0, "1"),
  },
  date: {
    tag: t.date,
    holds: (value) => value instanceof Date && !isNaN(value),
    input: orAsText(dates, (date) => date.toISOString()),
  },
  timestamp: {
    tag: t.timestamp("s"),
    holds: (value) => value instanceof Date && !isNaN(value),
    input: orAsText(fc.integer()),
  },
  decimal: {
    tag: t.decimal,
    holds: isDecimal,
    input: fc.oneof(decimals, fc.integer(), fc.bigInt()),
  },
  bareDecimal: { tag: t.bare(t.decimal), holds: isDecimal, input: decimals },
  bareBigint: {
    tag: t.bare(t.bigint),
    holds: (value) => typeof value === "bigint",
    input: orAsText(fc.bigInt()),
  },
  isoDate: {
    tag: t.isoDate,
    holds: (value) => Temporal.PlainDate.from(value).toString() === value,
    input: days,
  },
  isoDateTime: {
    tag: t.isoDateTime,
    holds: (value) => /T\d\d:\d\d:\d\d/.test(value) && !isNaN(Date.parse(value)),
    input: times,
  },
  duration: {
    tag: t.duration("s"),
    holds: Number.isFinite,
    input: fc.oneof(fc.nat(), fc.constantFrom("90s", "1h30m", "250ms", "PT1M30S", "0.5")),
  },
  amount: {
    tag: t.amount("$"),
    holds: isDecimal,
    input: fc.tuple(decimals, fc.constantFrom("#", "$#", "($#)", "- $ #", "#$")).map((
      [digits, form],
    ) => form.replace("#", () => digits.replace("-", ""))),
  },
  percent: {
    tag: t.amount("%", t.float),
    holds: Number.isFinite,
    input: fc.integer().map((n) => `${n / 8}%`),
  },
  dateFormat: {
    tag: t.dateFormat("%d.%m.%Y", t.isoDate),
    holds: (value) => Temporal.PlainDate.from(value).toString() === value,
    input: orAsText(days, (day) => day.split("-").reverse().join(".")),
  },
  isoTime: {
    tag: t.isoTime,
    holds: (value) => !!Temporal.PlainTime.from(value) && value.length >= 8,
    input: fc.stringMatching(/^[01]\d:[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?$|^[1-9]:[0-5]\d [AP]M$/),
  },
  email: formatOf(t.email, fc.constantFrom("a@example.com", " o'neil+x@mail.example.org ")),
  url: formatOf(
    t.url,
    fc.constantFrom(
      "https://example.com/a,b?c=1&d=$x#e",
      "postgres://h/db",
      "https://a.example/Köln?ids[]=1",
    ),
  ),
  uuid: formatOf(t.uuid, fc.uuid()),
  level: {
    tag: t.enum(["info", "warn"], { ignoreCase: true }),
    holds: (value) => ["info", "warn"].includes(value),
    input: fc.constantFrom("INFO", "warn"),
  },
  positive: {
    tag: t.refine(t.int, { min: 1 }),
    holds: (value) => Number.isInteger(value) && value > 0,
    input: orAsText(fc.integer({ min: 1 })),
  },
  json: {
    tag: t.json(t.list(t.int)),
    holds: (value) => value.every(Number.isInteger),
    input: orAsText(fc.array(fc.integer(), { maxLength: 2 }), (list) => JSON.stringify(list)),
  },
  converted: {
    tag: t.custom("cents", {
      input: t.int,
      cast: (cents) => new Cents(cents),
      encode: ({ cents }) => cents,
    }),
    holds: (value) => Number.isInteger(value.cents),
    input: orAsText(fc.integer()),
  },
  preprocessed: {
    tag: t.preprocess((value) => value === "none" ? 0 : value, t.int),
    holds: Number.isSafeInteger,
    input: fc.oneof(orAsText(fc.integer()), fc.constant("none")),
  },
  caught: { tag: t.catch(t.int, 0), holds: Number.isSafeInteger, input: orAsText(fc.integer()) },
  keyed: {
    tag: t.record(t.enum(["US", "DE"]), t.int),
    holds: (value) => isPlain(value) && Object.keys(value).every((key) => /^(US|DE)$/.test(key)),
    input: fc.record({ US: fc.integer(), DE: orAsText(fc.integer()) }, { requiredKeys: [] }),
  },
  split: {
    tag: t.split(";", t.int),
    holds: (value) => value.every(Number.isInteger),
    input: orAsText(
      fc.array(fc.integer(), { minLength: 1, maxLength: 2 }),
      (list) => list.join("; "),
    ),
  },
  bytes: {
    tag: t.bytes,
    holds: (value) => value instanceof Uint8Array,
    input: fc.uint8Array({ maxLength: 5 }),
  },
  enum: {
    tag: t.enum(["red", 2, true]),
    holds: (value) => ["red", 2, true].includes(value),
    input: fc.constantFrom("red", 2, "2", true),
  },
};

const few = (item) => fc.array(item, { maxLength: 3 });

const listOf = (item) => ({
  tag: t.list(item.tag),
  holds: (value) => Array.isArray(value) && value.every(item.holds),
  input: few(item.input),
});

const setOf = (item) => ({
  tag: t.set(item.tag),
  holds: (value) => value instanceof Set && [...value].every(item.holds),
  input: few(item.input),
});

const pairOf = ([a, b]) => ({
  tag: t.tuple(a.tag, b.tag),
  holds: (value) => value.length === 2 && a.holds(value[0]) && b.holds(value[1]),
  input: fc.tuple(a.input, b.input),
});

const recordOf = (item) => ({
  tag: t.record(item.tag),
  holds: (value) => isPlain(value) && Object.values(value).every(item.holds),
  input: few(fc.tuple(fc.oneof(text, fc.constant("__proto__")), item.input))
    .map(Object.fromEntries),
});

const dictOf = (item) => ({
  tag: t.dict(t.int, item.tag),
  holds: (value) =>
    value instanceof Map && [...value].every(([k, v]) => Number.isInteger(k) && item.holds(v)),
  input: few(fc.tuple(fc.integer(), item.input)).map((entries) => new Map(entries)),
});

const nullableOf = (item) => ({
  tag: t.nullable(item.tag),
  holds: (value) => value === null || item.holds(value),
  input: fc.option(item.input),
});

/** Its members are written differently in JSON, so each value can be told back. */
const unionOf = (item) => {
  const members = [SCALARS.int, SCALARS.str, listOf(item)];
  return {
    tag: t.union(...members.map((member) => member.tag)),
    holds: (value) => members.some((member) => member.holds(value)),
    input: fc.oneof(...members.map((member) => member.input)),
  };
};

const FIELD_NAMES = ["a", "b", "valueOf", "camelCase", "7", 'odd "name"\\', "`${x}`"];

const TAG = Symbol.for("powerdataclass.tag");
const twins = new WeakMap();

/** A class with the fields of the generated `t.object` that `tag` is or wraps. */
export function twinOf(tag) {
  let body = tag[TAG];
  while (/^(?:optional|nullable)\(/.test(body.name)) [body] = body.children();
  return twins.get(body);
}

function classOf(entries, isObject) {
  const declare = ({ name, kind, isAliased, isOptional }) =>
    field(isOptional ? t.optional(kind.tag) : kind.tag, isAliased ? { alias: `${name}!` } : {});
  const fields = Object.fromEntries(entries.map((entry) => [entry.name, declare(entry)]));
  const tag = isObject
    ? t.object(fields)
    : defineDataclass("Generated", fields, { unsafeHash: true });
  if (isObject) twins.set(tag[TAG], defineDataclass("Generated", fields));
  return {
    tag,
    holds: (value) =>
      (isObject ? isPlain(value) : value instanceof tag) &&
      entries.every(({ name, kind, isOptional }) =>
        isOptional && value[name] === undefined || kind.holds(value[name])
      ),
    input: fc.record(Object.fromEntries(entries.map(({ name, kind }) => [name, kind.input])), {
      requiredKeys: entries.filter(({ isOptional }) => !isOptional).map(({ name }) => name),
    }),
  };
}

function kindOf(depth) {
  const scalar = fc.constantFrom(...Object.values(SCALARS));
  if (depth === 0) return scalar;
  const inner = kindOf(depth - 1);
  return fc.oneof(
    { arbitrary: scalar, weight: 6 },
    ...[listOf, setOf, recordOf, dictOf, nullableOf, unionOf].map((wrap) => inner.map(wrap)),
    fc.tuple(inner, inner).map(pairOf),
    modelOf(inner),
    modelOf(inner, true),
  );
}

function modelOf(kind, isObject = false) {
  const entry = fc.record({
    name: fc.constantFrom(...FIELD_NAMES),
    kind,
    isAliased: fc.boolean(),
    isOptional: fc.constantFrom(false, false, true),
  });
  return fc.uniqueArray(entry, { selector: ({ name }) => name, minLength: 1, maxLength: 4 })
    .map((entries) => classOf(entries, isObject));
}

function spell(given) {
  const tag = twins.get(given[TAG]) ?? given;
  return tag.fields
    ? `{${Object.values(tag.fields).map((f) => `${f.name}: ${spell(f.tag)}`)}}`
    : tag.name;
}

/** Without this, a counterexample would print the insides of each generator. */
const named = (kind) => ({ ...kind, [fc.toStringMethod]: () => spell(kind.tag) });

export const kinds = kindOf(2).map(named);
const models = modelOf(kinds).map(named);

/** A model, with `count` good inputs for it. */
export function modelsWithInputs(count) {
  return models.chain((model) => fc.tuple(fc.constant(model), ...Array(count).fill(model.input)));
}

export const anything = fc.anything({
  key: fc.oneof(fc.constantFrom(...FIELD_NAMES, "__proto__", "constructor"), fc.string()),
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withSet: true,
  withSparseArray: true,
  withTypedArray: true,
});
