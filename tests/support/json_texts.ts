// Generated models, each with JSON text that mostly fits it, in every order, spacing and spelling.
// A sketch's `make` builds its tag from the function that defines its classes.

import { field, t } from "../../mod.ts";
import { text } from "./arbitraries.ts";
import { fc } from "./deps.ts";

const mostly = (usual, rare, weight = 12) => fc.oneof({ arbitrary: usual, weight }, rare);
const quoted = (texts) => texts.map((value) => JSON.stringify(value));
const space = mostly(fc.constant(""), fc.constantFrom(" ", "\n", "\t \r\n"), 5);
const escaped = (value) =>
  `"${value.replace(/[^]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;

export const numberTexts = fc.oneof(
  fc.integer({ min: -20, max: 200 }).map(String),
  fc.stringMatching(/^-?(?:0|[1-9]\d{0,3})\.\d{1,3}0?$/),
  fc.stringMatching(/^-?(?:0|[1-9]\d{0,17})(?:\.0{0,8}\d{1,12})?(?:[eE][-+]?\d)?$/),
);
const numbers = fc.oneof(
  numberTexts,
  quoted(mostly(numberTexts, fc.stringMatching(/^[-+ ]?[0x1-3._e]{0,4}$/), 4)),
);
const dates = quoted(fc.stringMatching(
  /^(?:0000|1900|2000|2023|2024)-(?:0[0-3]|1[1-3])-(?:0[01]|2[89]|3[01])(?:[T ](?:[01]\d|2[34]):[05]9:(?:[05]9|60)(?:\.\d{0,5})?(?:Z|z|[-+](?:00|05|24):[036]0)?)?$/,
));
const strings = fc.oneof(quoted(text), text.map(escaped));
const words = fc.constantFrom("true", "false", '"true"', '"yes"', '"a"', '"B"', "1", "1.0", '""');
const anyText = fc.oneof(
  numbers,
  strings,
  words,
  fc.constantFrom("null", "[1.50]", "{}", '{"a":1,"a":2}'),
);

const scalars = fc.constantFrom(
  ...[
    [numbers, t.int, t.float, t.bigint, t.decimal, t.bare(t.decimal), t.duration("s")],
    [numbers, t.timestamp("s"), t.timestamp("us"), t.refine(t.float, { min: -5, max: 1e6 })],
    [fc.oneof(numbers, strings), t.union(t.int, t.str), t.union(t.bare(t.decimal), t.float)],
    [
      fc.oneof(numbers, quoted(numberTexts.map((digits) => `$${digits}`))),
      t.amount("$"),
      t.amount("$", t.int),
    ],
    [
      fc.oneof(dates, quoted(fc.stringMatching(/^[0-2]\d:[0-6]0(?::00)?$/))),
      t.isoTime,
      t.dateFormat("%d.%m.%y", t.date),
    ],
    [dates, t.date, t.isoDate, t.isoDateTime, t.timestamp("ms")],
    [
      strings,
      t.str,
      t.str,
      t.refine(t.str, { maxLength: 5 }),
      t.refine(t.str, { transform: (a) => `${a}!` }),
    ],
    [words, t.bool, t.enum(["a", "b", 1], { ignoreCase: true })],
    [anyText, t.any, t.json(t.any)],
  ].flatMap(([texts, ...tags]) => tags.map((tag) => ({ make: () => tag, texts }))),
);

const orAnything = (texts) =>
  fc.tuple(space, mostly(texts, anyText, 25), space).map((all) => all.join(""));
const few = (item) => fc.array(item, { maxLength: 3 });
const member = (key, texts) =>
  fc.tuple(
    space,
    mostly(fc.constant(JSON.stringify(key)), fc.constant(escaped(key))),
    space,
    orAnything(texts),
  )
    .map(([before, name, after, value]) => `${before}${name}${after}:${value}`);

const KEYS = ["a", "ab", "valueOf", "é", "7", 'q"', "__proto__"];
const FIELDS = [
  (tag, alias) => field(tag, { alias }),
  (tag, alias) => field(t.optional(tag), { alias }),
  (tag, alias) => field(tag, { alias, default: null }),
  (tag, alias) => field(tag, { alias, defaultFactory: () => "1" }),
  (tag, alias) => field(tag, { alias, validate: (value) => value !== 1 }),
  (_, alias) => field(t.union(t.int, t.str), { alias, default: 2, min: 0 }),
];
const OPTIONS = [
  {},
  {},
  { exact: true },
  { frozen: true },
  { unknownKeys: "keep" },
  { unknownKeys: "ignore" },
  {
    postInit() {},
  },
  { nullWords: ["a"] },
  { locale: "de-DE" },
];

function classOf([entries, options], kind) {
  const members = entries.map(([key, { texts }]) => mostly(member(key, texts), fc.constant(null)));
  const stray = fc.constantFrom("stray", "f0", ...KEYS).chain((key) => member(key, anyText));
  return {
    make: (define) =>
      define({
        ...kind && { kind: t.enum([kind]) },
        ...Object.fromEntries(
          entries.map(([key, { make }, declare], n) => [`f${n}`, declare(make(define), key)]),
        ),
      }, options),
    texts: fc.tuple(
      fc.constant(kind && `"kind":"${kind}"`),
      ...members,
      mostly(fc.constant(null), stray),
    )
      .map((all) => all.filter(Boolean))
      .chain((all) =>
        mostly(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length }), 2)
      )
      .map((all) => `{${all}}`),
  };
}

function classParts(sketch) {
  const entry = fc.tuple(fc.constantFrom(...KEYS), sketch, fc.constantFrom(...FIELDS));
  return fc.tuple(
    fc.uniqueArray(entry, { selector: ([key]) => key, maxLength: 3 }),
    fc.constantFrom(...OPTIONS),
  );
}

function sketchOf(depth) {
  if (depth === 0) return scalars;
  const inner = sketchOf(depth - 1);
  const wrap = (wrapper, textsOf) =>
    inner.map(({ make, texts }) => ({
      make: (define) => wrapper(make(define)),
      texts: textsOf(texts),
    }));
  return fc.oneof(
    { arbitrary: scalars, weight: 5 },
    wrap(t.list, (texts) => few(orAnything(texts)).map((items) => `[${items}]`)),
    wrap(
      t.record,
      (texts) =>
        few(fc.constantFrom(...KEYS).chain((key) => member(key, texts))).map((all) => `{${all}}`),
    ),
    wrap(t.nullable, (texts) => fc.oneof(texts, fc.constant("null"))),
    classParts(inner).map((parts) => classOf(parts)),
    fc.tuple(classParts(inner), classParts(inner)).map(([cat, dog]) => {
      const classes = [classOf(cat, "cat"), classOf(dog, "dog")];
      return {
        make: (define) => t.union(...classes.map(({ make }) => make(define))),
        texts: fc.oneof(...classes.map(({ texts }) => texts)),
      };
    }),
  );
}

/** The `make` of a class, and several texts for it. */
export const sketchesWithTexts = classParts(sketchOf(2)).map((parts) => classOf(parts))
  .chain(({ make, texts }) =>
    fc.tuple(fc.constant(make), fc.array(texts, { minLength: 6, maxLength: 6 }))
  );
