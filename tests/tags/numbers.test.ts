import { defineDataclass, powercast, t } from "../../mod.ts";
import { assertCasts, assertRefuses, errorOf, forAll, issuesOf } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";

const messageOf = (...call) => errorOf(() => powercast(...call)).message;

Deno.test("int takes every spelling of a whole number", () => {
  assertCasts(t.int, [
    ["42", 42],
    [" 42\n", 42],
    ["+042", 42],
    ["42.0", 42],
    ["1e3", 1000],
    ["1.5e1", 15],
    ["1_000", 1000],
    ["-7", -7],
    ["9007199254740991", Number.MAX_SAFE_INTEGER],
    [true, 1],
    [5n, 5],
    [2.9, 2],
    [-2.9, -2],
  ]);
});

Deno.test("int is never minus zero", () => {
  assertCasts(t.int, [-0, "-0", "-0.0", -0.5].map((zero) => [zero, 0]));
});

Deno.test("int refuses what Number would bend into one", () => {
  assertRefuses(t.int, ["", " ", null, undefined, [], [5], {}, NaN, Infinity, new Date(0)]);
  assertRefuses(t.int, ["1.5", "12px", "0x10", " 0x10", "0b1", "0o7", "1e-999", "-1e-999"]);
  assertRefuses(t.int, ["1__0", "_1", "1_", "1 2", "Infinity", "1.0000000000000000001", "١٢"]);
});

Deno.test("int points to bigint beyond the safe range", () => {
  for (const value of ["9007199254740993", "9007199254740992", 2 ** 53, -(2n ** 53n), "1e16"]) {
    assert.match(messageOf(value, t.int), /t\.bigint/);
  }
});

Deno.test("float takes finite numbers and their text", () => {
  assertCasts(t.float, [["4.5", 4.5], [".5", 0.5], ["5.", 5], ["-1.5E3", -1500], ["1_0.5", 10.5]]);
  assertCasts(t.float, [[false, 0], [7n, 7], ["0.1234567890123456789", 0.12345678901234568]]);
  assertRefuses(t.float, ["", "-", ".", "-.", "1,5", "1.2.3", "0x10", "NaN", "Infinity", "1e999"]);
  assertRefuses(t.float, [NaN, Infinity, -Infinity, null, [], [1]]);
});

Deno.test("bigint is exact at any size, but refuses a number that is already rounded", () => {
  assertCasts(t.bigint, [["9007199254740993", 9007199254740993n], ["1e21", 10n ** 21n], [7, 7n]]);
  assertRefuses(t.bigint, [2 ** 53, 1e21, "1.5", "", "0x10", null]);
});

Deno.test("a loss is allowed, told to onLoss, and refused under lossless", () => {
  const losses = [
    [2.9, t.int],
    [2.9, t.bigint],
    [9007199254740993n, t.float],
    ["9007199254740993", t.float],
    ["9007199254740993.00", t.float],
    ["12345678901234567.89", t.float],
    ["1e-999", t.float],
    ["2024-01-31T00:00:00.0001Z", t.date],
    [1.5, t.timestamp("ms")],
  ];
  for (const [value, tag] of losses) {
    const told = [];
    powercast([value], t.list(tag), { onLoss: ({ path, code }) => told.push([path, code]) });
    assert.deepEqual(told, [[[0], "loss"]]);
    assert.deepEqual(issuesOf(() => powercast(value, tag, { lossless: true })), ["loss"]);
  }
  assertCasts(t.float, [[10n ** 20n, 1e20], ["1.10", 1.1]], { lossless: true });
});

Deno.test("a locale reads its own grouping and decimal marks, and no others", () => {
  assertCasts(t.float, [["1.234,5", 1234.5], ["1.234", 1234], [1.5, 1.5]], { locale: "de-DE" });
  assertRefuses(t.float, ["1.5", "1,234.5", "12.34,5", "0.123"], { locale: "de-DE" });
  assertCasts(t.int, [["-1,234,567", -1234567]], { locale: "en-US" });
  assertRefuses(t.int, ["1,23", "1,2345", ",123"], { locale: "en-US" });
  assertCasts(t.int, [["12,34,567", 1234567]], { locale: "en-IN" });
  assertCasts(t.float, [["1 234,5", 1234.5], ["1\u202f234,5", 1234.5]], { locale: "fr-FR" });
  assert.match(messageOf("1,234", t.int), /locale/);
});

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength });
const sign = fc.constantFrom("", "-", "+");

Deno.test("float text gives the very double that Number gives", async () => {
  const decimals = (whole, fraction) =>
    fc.tuple(sign, digits(whole), digits(fraction)).map(([s, w, f]) => `${s}${w}.${f}`);
  const text = fc.oneof(
    decimals(4, 4),
    decimals(1, 7),
    decimals(10, 7),
    decimals(17, 32),
    digits(15),
  );
  await forAll([text], (text) => assert.equal(powercast(text, t.float), Number(text)), 20_000);
});

Deno.test("the shortcuts take and refuse just what the full reader does", async () => {
  // A trailing line of spaces changes no meaning, but is too long for any shortcut.
  const outcome = (cast) => {
    try {
      return cast();
    } catch (error) {
      return error.issues[0].code;
    }
  };
  const models = [t.int, t.float, t.bigint].map((tag) => [tag, defineDataclass("Box", { tag })]);
  const text = fc.string({ unit: fc.constantFrom(..."00123456789.-+eExbo_ "), maxLength: 16 });
  await forAll([text, fc.constantFrom(...models)], (text, [tag, Box]) => {
    const expected = outcome(() => powercast(text.padEnd(60), tag));
    assert.equal(outcome(() => powercast(text, tag)), expected);
    Box.from({ tag: "1" }); // A class sets its shortcut aside after a run of misses.
    assert.equal(outcome(() => Box.from({ tag: text }).tag), expected);
  }, 10_000);
});

Deno.test("integer text gives the integer that Number gives", async () => {
  await forAll([sign, digits(15)], (sign, digits) => {
    assert.equal(powercast(sign + digits, t.int), Number(sign + digits) + 0);
  }, 5000);
});
