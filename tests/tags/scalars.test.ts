import { powercast, t } from "../../mod.ts";
import {
  assertBadDefinition,
  assertCasts,
  assertRefuses,
  errorOf,
  issuesOf,
} from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

Deno.test("bool knows its words in any case, and no others", () => {
  const truths = [true, 1, "1", "y", "yes", "t", "True", " ON "];
  const falsehoods = [false, 0, "0", "n", "no", "f", "false", "FALSE", "off"];
  assertCasts(t.bool, truths.map((word) => [word, true]));
  assertCasts(t.bool, falsehoods.map((word) => [word, false]));
  assertRefuses(t.bool, ["maybe", "ture", "", 2, -1, [], [1], {}, null, NaN]);
});

Deno.test("str keeps text as it is, and takes no container", () => {
  assertCasts(t.str, [[" a ", " a "], ["", ""], [1.5, "1.5"], [10n, "10"], [false, "false"]]);
  assertRefuses(t.str, [null, undefined, {}, [], ["a"], NaN, new Date(0), Symbol("s"), () => ""]);
});

Deno.test("bytes takes bytes and base64, and shares no memory with its input", () => {
  const hi = Uint8Array.of(104, 105);
  assertCasts(t.bytes, [["aGk=", hi], ["aGk", hi], [hi.buffer, hi], [
    "-_8=",
    Uint8Array.of(251, 255),
  ]]);
  assertRefuses(t.bytes, ["not base64!", "hello world", "a", "aGl=", 5, [104], null]);
  assert.notEqual(powercast(hi, t.bytes).buffer, hi.buffer);
});

Deno.test("enum takes a member or its text, and lists the members when it refuses", () => {
  assertCasts(t.enum(["a", 2, true]), [["a", "a"], [" a ", "a"], ["2", 2], ["true", true]]);
  assertCasts(t.enum(["1", 1]), [["1", "1"], [1, 1]]);
  assertRefuses(t.enum(["a", 0]), ["A", "", null, false, ["a"]]);
  assert.match(errorOf(() => powercast("c", t.enum(["a", "b"]))).message, /"a", "b"/);
  assertBadDefinition(() => t.enum([]), /t\.enum/);
});

Deno.test("enum takes a TypeScript enum, without its reverse mapping", () => {
  enum Level {
    Low = 1,
    High = 2,
  }
  assertCasts(t.enum(Level), [["2", Level.High]]);
  assertRefuses(t.enum(Level), ["High", 3]);
});

Deno.test("nullable reads blank text as null, unless its tag takes that", () => {
  assertCasts(t.nullable(t.int), [[null, null], ["", null], [" ", null], ["1", 1]]);
  assertCasts(t.nullable(t.str), [[null, null], ["", ""]]);
  assertRefuses(t.nullable(t.int), ["x", "null", undefined]);
});

Deno.test("any leaves a value untouched", () => {
  const value = { a: [1] };
  assert.equal(powercast(value, t.any), value);
  assert.equal(powercast(null, t.any), null);
});

Deno.test("custom turns what its cast throws into an issue with that cause", () => {
  const url = t.custom("url", { cast: (value) => new URL(value), encode: String });
  assert.equal(powercast("https://example.com", url).host, "example.com");
  const error = errorOf(() => powercast(["nope"], t.list(url)));
  assert.deepEqual(error.issues[0].path, [0]);
  assert.ok(error.issues[0].cause instanceof TypeError);
  assert.deepEqual(issuesOf(() => powercast(null, url)), ["null"]);
});

Deno.test("a mistake in a call is a DefinitionError", () => {
  assertBadDefinition(() => powercast(1, Number), /expected a tag/);
  assertBadDefinition(() => t.list(undefined), /t\.lazy/);
  assertBadDefinition(() => powercast(1, t.int, { losless: true }), /did you mean "lossless"/);
  assertBadDefinition(() => powercast(1, t.int, { locale: "xx-nope-!" }), /locale/);
  assertBadDefinition(() => t.timestamp("days"), /"s" or "ms"/);
});
