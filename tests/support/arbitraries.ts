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

const SCALARS = {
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

function classOf(entries) {
  const declare = ({ name, kind, isAliased }) =>
    field(kind.tag, isAliased ? { alias: `${name}!` } : {});
  const fields = Object.fromEntries(entries.map((entry) => [entry.name, declare(entry)]));
  const Class = defineDataclass("Generated", fields, { unsafeHash: true });
  return {
    tag: Class,
    holds: (value) =>
      value instanceof Class && entries.every(({ name, kind }) => kind.holds(value[name])),
    input: fc.record(Object.fromEntries(entries.map(({ name, kind }) => [name, kind.input]))),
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
  );
}

function modelOf(kind) {
  const entry = fc.record({ name: fc.constantFrom(...FIELD_NAMES), kind, isAliased: fc.boolean() });
  return fc.uniqueArray(entry, { selector: ({ name }) => name, minLength: 1, maxLength: 4 })
    .map(classOf);
}

function spell(tag) {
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
