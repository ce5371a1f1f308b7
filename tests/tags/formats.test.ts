import { defineDataclass, powercast, t } from "../../mod.ts";
import {
  assertBadDefinition,
  assertCasts,
  assertRefuses,
  errorOf,
  issuesOf,
} from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

Deno.test("emails, URLs and UUIDs are trimmed, and otherwise kept", () => {
  const id = "123E4567-e89b-12d3-a456-426614174000";
  assertCasts(t.email, [[" A.b+c@Example.com ", "A.b+c@Example.com"]]);
  assertCasts(t.url, [[" HTTPS://example.com ", "HTTPS://example.com"], [
    "redis://h:1",
    "redis://h:1",
  ]]);
  assertCasts(t.uuid, [[`${id}\n`, id]]);
  assertRefuses(t.email, ["", "a@b", "a b@example.com", "a..b@example.com", 5]);
  assertRefuses(t.url, ["", "example.com", "localhost:3000", "https://a b", "javascript:alert(1)"]);
  assertRefuses(t.uuid, ["", id.slice(1), id.replaceAll("-", "")]);
  const { properties } = defineDataclass("A", { a: t.email, b: t.url, c: t.uuid }).jsonSchema();
  const { a, b, c } = properties;
  assert.deepEqual([a.format, b.anyOf[0].format, c.format], ["email", "uri", "uuid"]);
});

Deno.test("a duration is a number of its unit", () => {
  assertCasts(t.duration("s"), [
    [90, 90],
    ["90", 90],
    ["1h30m", 5400],
    ["250ms", 0.25],
    ["2d", 172800],
    ["PT1M30S", 90],
    ["1.1h", 3960],
  ]);
  assertCasts(t.duration("ms"), [["90s", 90000]]);
  assertRefuses(t.duration("s"), ["", "1M", "P1M", "1y", "P", "30m1h", true]);
});

Deno.test("an enum may ignore case", () => {
  assertCasts(t.enum(["info", "Warn"], { ignoreCase: true }), [["INFO", "info"], [
    " warn",
    "Warn",
  ]]);
  assertBadDefinition(() => t.enum(["a", "A"], { ignoreCase: true }), /differ only in case/);
});

Deno.test("t.json takes a value, or JSON text that holds it", () => {
  assertCasts(t.json(t.record(t.decimal)), [['{"a": 1.50}', { a: "1.50" }], [{ a: 1 }, {
    a: "1",
  }]]);
  assert.deepEqual(issuesOf(() => powercast('{"a": ', t.json(t.record(t.int)))), ["syntax"]);
  assert.deepEqual(issuesOf(() => powercast('["x"]', t.json(t.list(t.int)))), ["0 type"]);
});

Deno.test("t.refine checks anywhere, after its transform", () => {
  const slug = t.refine(t.str, { transform: (text) => text.trim().toLowerCase(), minLength: 2 });
  assertCasts(t.list(slug), [[[" Ab "], ["ab"]]]);
  const [issue] = errorOf(() => powercast(["ok", " a "], t.list(slug))).issues;
  assert.deepEqual([issue.path, issue.code, issue.rule, issue.limit], [
    [1],
    "check",
    "minLength",
    2,
  ]);
  assertBadDefinition(() => t.refine(t.int, { pattern: /1/ }), /int has no pattern/);
});

Deno.test("a transform runs once, however often its instance is changed", () => {
  const Box = defineDataclass("Box", { a: t.refine(t.int, { transform: (n) => n * 2 }), b: t.int });
  assert.equal(Box.of(1, 1).replace({ b: 2 }).merge(Box.of(2, 2)).a, 4);
});
