import { runInNewContext } from "node:vm";
import { defineDataclass, field, powercast, t } from "../../mod.ts";
import { assertCasts, assertRefuses, errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

Deno.test("a day stays a day", () => {
  const spellings = [
    "1990-05-17",
    "17 May 1990",
    "1990-5-17",
    "19900517",
    19900517,
    "1990-05-17T00:00:00Z",
    "1990-05-17 00:00",
    new Date("1990-05-17"),
    Temporal.PlainDate.from("1990-05-17"),
  ];
  assertCasts(t.isoDate, spellings.map((spelling) => [spelling, "1990-05-17"]));
  assertRefuses(t.isoDate, [
    "1990-02-30",
    "1990-05-17T00:00:01Z",
    "1990-05-17T00:00:00+02:00",
    "",
    5,
  ]);
});

Deno.test("a time keeps its offset, or the lack of one, and every digit", () => {
  assertCasts(t.isoDateTime, [
    ["2025-04-01T00:30:00+09:00", "2025-04-01T00:30:00+09:00"],
    ["2016-11-25 23:10:20.123456-0500", "2016-11-25T23:10:20.123456-05:00"],
    ["2024-01-31 15:04", "2024-01-31T15:04:00"],
    [new Date(0), "1970-01-01T00:00:00.000Z"],
    [Temporal.Instant.from("2024-01-31T15:04:05.000000001Z"), "2024-01-31T15:04:05.000000001Z"],
    [Temporal.ZonedDateTime.from("2024-01-31T15:04[Europe/Paris]"), "2024-01-31T15:04:00+01:00"],
  ]);
  assertRefuses(t.isoDateTime, ["2024-01-31", "2024-01-31T24:00:00Z", 1706659200]);
});

Deno.test("times are ordered by instant, and equal only with the same offset", () => {
  const At = defineDataclass("At", { at: field(t.isoDateTime, { min: new Date("2020") }) }, {
    order: true,
  });
  const [paris, utc] = [At.of("2024-01-31T01:00:00+01:00"), At.of("2024-01-31T00:00:00Z")];
  assert.deepEqual([At.compare(paris, utc), paris.equals(utc)], [0, false]);
  assert.ok(utc.equals(At.of("2024-01-31T00:00:00.000+00:00")));
  assert.equal(At.compare(paris, At.of("2024-01-31T00:00:00.000001Z")), -1);
  assert.deepEqual(issuesOf(() => At.of("2020-01-01T00:30:00+01:00")), ["at check"]);
});

Deno.test("every date tag reads what common programs write", () => {
  const instant = new Date("2024-01-31T15:04:05Z");
  for (
    const text of [
      "20240131T150405Z",
      "Wed Jan 31 15:04:05 UTC 2024",
      "Wed Jan 31 15:04:05 +0000 2024",
      "2024-01-31 15:04:05 +0000 UTC",
      "31/Jan/2024:15:04:05 +0000",
      "2024-01-31T16:04:05+01:00[Europe/Paris]",
      "Wed, 31 Jan 2024 15:04:05 +0000 (UTC)",
      "Wed Jan 31 2024 16:04:05 GMT+0100 (Central European Standard Time)",
    ]
  ) {
    assert.deepEqual(powercast(text, t.date), instant, text);
    assert.deepEqual(new Date(powercast(text, t.isoDateTime)), instant, text);
  }
  assertRefuses(t.date, ["Wed Jan 31 15:04:05 CST 2024", "Thu Jan 31 15:04:05 UTC 2024"]);
  assert.deepEqual(powercast(runInNewContext("new Date(5)"), t.date), new Date(5));
});

Deno.test("epoch numbers may be in microseconds and nanoseconds", () => {
  assertCasts(t.timestamp("us"), [["1706713445123000", new Date(1706713445123)]]);
  assertCasts(t.timestamp("ns"), [[1706713445123000000n, new Date(1706713445123)]]);
  assertRefuses(t.timestamp("ns"), [1706713445123000001n], { lossless: true });
});

Deno.test("a locale's own date is read back, or refused for its calendar", () => {
  const locales = "en-US en-GB de-DE fr-CA ja-JP ko-KR hu-HU bg-BG ar-EG hr-HR nl-NL he-IL bn-BD";
  const textIn = (locale) => new Date("2024-11-05").toLocaleDateString(locale, { timeZone: "UTC" });
  for (const locale of locales.split(" ")) {
    assert.equal(powercast(textIn(locale), t.isoDate, { locale }), "2024-11-05", locale);
  }
  for (const locale of ["th-TH", "fa-IR"]) {
    assert.match(errorOf(() => powercast(textIn(locale), t.date, { locale })).message, /calendar/);
  }
});

Deno.test("the advice about a date works when it is followed", () => {
  const hintFor = (value) => errorOf(() => powercast(value, t.date)).issues[0].hint;
  for (const text of ["25.11.2024", "25/11/2024", "11/25/2024", "25-11-2024"]) {
    const [, locale] = /"(.*?)"/.exec(hintFor(text));
    assert.equal(powercast(text, t.isoDate, { locale }), "2024-11-25");
  }
  assert.match(hintFor(1706713445123), /t\.timestamp\("ms"\)/);
  assert.match(hintFor("20240131"), /t\.isoDate/);
});
