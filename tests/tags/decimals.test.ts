import { defineDataclass, field, powercast, t } from "../../mod.ts";
import { decimals } from "../support/arbitraries.ts";
import {
  assertBadDefinition,
  assertCasts,
  assertRefuses,
  errorOf,
  forAll,
  issuesOf,
} from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const holding = (tag, options = {}) => defineDataclass("Box", { a: tag }, options);
const read = (tag, json, options = {}) => holding(tag).fromJson(`{"a": ${json}}`, options).a;

Deno.test("a decimal keeps every digit, and has no exponent", () => {
  assertCasts(t.decimal, [
    ["4.50", "4.50"],
    [" +004.50 ", "4.50"],
    [".5", "0.5"],
    ["1.5e3", "1500"],
    ["15e-4", "0.0015"],
    [1e21, "1000000000000000000000"],
    [1e-7, "0.0000001"],
    [12n, "12"],
  ]);
  assertCasts(t.decimal, [["1.234,50", "1234.50"]], { locale: "de-DE" });
  assertRefuses(t.decimal, ["", "1,5", "$4", NaN, Infinity, true, "1e999999999", null]);
});

Deno.test("a bare JSON number reaches each tag as it was spelt", () => {
  assert.equal(read(t.decimal, "4.50"), "4.50");
  assert.deepEqual(read(t.record(t.list(t.nullable(t.decimal))), '{"k": [1.10, 2]}'), {
    k: ["1.10", "2"],
  });
  assert.equal(read(t.str, "99999999999999.99"), "99999999999999.99");
  assert.equal(read(t.str, "1.10"), "1.1");
  assert.equal(read(t.bigint, "1.2345678901234567891e19"), 12345678901234567891n);
  for (const tag of [t.int, t.bigint]) {
    assert.deepEqual(issuesOf(() => read(tag, "4503599627370497.5", { lossless: true })), [
      "a loss",
    ]);
  }
});

Deno.test("handlers and t.any see an ordinary number", () => {
  const Box = holding(t.str, { fieldHandlers: { a: (value) => typeof value } });
  assert.equal(Box.fromJson('{"a": 1.10}').a, "number");
  assert.deepEqual(read(t.any, '{"k": [1.10]}'), { k: [1.1] });
});

Deno.test("decimals are equal, ordered and bounded by value", () => {
  const Price = holding(field(t.decimal, { min: "0.10", max: 100 }), { order: true, frozen: true });
  assert.ok(Price.of("4.5").equals(Price.of("4.50")));
  assert.equal(Price.of("4.5").hashKey(), Price.of("4.50").hashKey());
  assert.deepEqual(Price.of("4.5").changes(Price.of("4.50")), []);
  assert.deepEqual(
    ["10", "9.5", "0.1"].map((a) => Price.of(a)).sort(Price.compare).map(({ a }) => a),
    ["0.1", "9.5", "10"],
  );
  for (const bad of ["0.09999999999999999999", "100.00000000000000000001"]) {
    assert.deepEqual(issuesOf(() => Price.of(bad)), ["a check"]);
  }
  assert.equal(powercast(["1.0", "1"], t.set(t.decimal)).size, 1);
});

Deno.test("t.bare writes a number without quotes, and reads it back", async () => {
  const Row = defineDataclass("Row", { id: t.bare(t.bigint), price: t.bare(t.decimal) });
  await forAll([decimals], (price) => {
    const json = `{"id":505874924095815701,"price":${price}}`;
    assert.equal(Row.fromJson(json).asJson(), json);
  });
  assert.equal(JSON.stringify(Row.of(1, "4.50")), '{"id":"1","price":"4.50"}');
  assertBadDefinition(() => t.bare(t.str), /t\.bigint or t\.decimal/);
});

Deno.test("each locale's own numbers are read back, and a hint names a locale that works", () => {
  for (
    const locale of [
      "en-US",
      "de-DE",
      "fr-FR",
      "de-CH",
      "en-IN",
      "ar-EG",
      "fa-IR",
      "sv-SE",
      "bn-BD",
      "he-IL",
    ]
  ) {
    const text = new Intl.NumberFormat(locale).format(-1234567.5);
    assert.equal(powercast(text, t.float, { locale }), -1234567.5, locale);
  }
  for (const text of ["1.234,5", "1,234.5", "1 234,5", "1'234.5"]) {
    const [, locale] = /"(.*?)"/.exec(errorOf(() => powercast(text, t.float)).issues[0].hint);
    assert.equal(powercast(text, t.float, { locale }), 1234.5);
  }
});
