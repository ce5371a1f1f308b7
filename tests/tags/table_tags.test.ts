// The tags and spellings that exported tables need.

import { defineDataclass, field, powercast, t } from "../../mod.ts";
import { assertBadDefinition, assertCasts, assertRefuses, errorOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

Deno.test("an amount is read with its unit on either side, and with any one sign", () => {
  const negative = [
    "-$3.50",
    "$-3.50",
    "($3.50)",
    "$(3.50)",
    "(3.50)",
    "- $ 3.50",
    "3.50-",
    "−3.50 $",
  ];
  assertCasts(t.amount("$"), [...negative.map((text) => [text, "-3.50"]), ["+ $3.50", "3.50"], [
    3.5,
    "3.5",
  ]], { exact: true });
  assertRefuses(t.amount("$"), [
    "€3.50",
    "$",
    "$$3",
    "-($3)",
    "--3",
    "($3",
    "3$50",
    "$3%",
    "US$3",
    "$1,234.50",
    true,
  ]);
  assertCasts(t.amount("%", t.float), [["12.5%", 12.5], ["-1 %", -1]]);
  assertCasts(t.amount("€"), [["-1.234,50 €", "-1234.50"], ["1.200€", "1200"]], {
    locale: "de-DE",
  });
  assertRefuses(t.amount("$", t.int), ["$007"], { exact: true });
  assert.match(
    errorOf(() => powercast("$1,234.50", t.amount("$"))).message,
    /got "\$1,234\.50".*"en-US"\)/,
  );
  assertBadDefinition(() => t.amount("", t.int), /expected a unit/);
  assertBadDefinition(() => t.amount("$", t.str), /number tag/);
});

Deno.test("a date pattern reads its own spelling and ISO text, and nothing else", () => {
  const day = t.dateFormat("%d.%m.%y", t.isoDate);
  assertCasts(day, [
    ["22.02.18", "2018-02-22"],
    ["1.2.69", "1969-02-01"],
    ["1.2.68", "2068-02-01"],
    ["2018-02-22", "2018-02-22"],
  ]);
  assertRefuses(day, ["30.02.18", "22.02.2018", "22/02/18", "17 May 1990", "22.02.18 x"]);
  const cases = [
    ["%d/%b/%y %I:%M %p", "15/Feb/26 4:37 PM", "2026-02-15T16:37:00"],
    ["%Y%m%d%H%M%S", "20240131150405", "2024-01-31T15:04:05"],
    [
      "%a, %B %e %Y %T.%f%z",
      "Wed, January 31 2024 15:04:05.120+0100",
      "2024-01-31T15:04:05.120+01:00",
    ],
    ["%Y-%j (%H%%)", "2024-060 (12%)", "2024-02-29T12:00:00"],
  ];
  for (const [pattern, text, iso] of cases) {
    assertCasts(t.dateFormat(pattern, t.isoDateTime), [[text, iso]]);
  }
  assertCasts(t.dateFormat("%b %Y", t.date), [["Mar 2024", new Date("2024-03-01")]]);
  assertRefuses(t.dateFormat("%Y%m%d", t.isoDate), ["2024111"]);
  for (const pattern of ["%d.%m", "%Q %Y", "%Y-%d-%m", "%F %I:%M", "%F %F"]) {
    assertBadDefinition(() => t.dateFormat(pattern, t.date), /t\.dateFormat/);
  }
});

Deno.test("a time of day keeps every digit, and is ordered and bounded by its value", () => {
  assertCasts(t.isoTime, [["3:04 PM", "15:04:00"], ["12 am", "00:00:00"], [
    "03:46:20.1200",
    "03:46:20.1200",
  ], [Temporal.PlainTime.from("09:30"), "09:30:00"]]);
  assertRefuses(t.isoTime, ["24:00", "13:00 PM", "9", "09:30Z", "09:60", 930]);
  const Shift = defineDataclass("Shift", { at: field(t.isoTime, { min: "9:00" }) });
  assert.ok(Shift.of("10:00").equals(Shift.of("10:00:00.00")));
  assertRefuses(Shift, [{ at: "08:59:59.9" }]);
});

Deno.test("a duration may be a clock's, or in Go's small units", () => {
  assertCasts(t.duration("s"), [
    ["01:30:00", 5400],
    ["-100:00:00.5", -360_000.5],
    ["1ms500µs", 0.0015],
    ["20ns", 2e-8],
    ["3us", 3e-6],
  ]);
  assertRefuses(t.duration("s"), ["1:30", "1:60:00"]);
});

Deno.test("a URL may be a database driver's, and UUIDs are equal in any case", () => {
  const addresses = [
    "mongodb://u:p@a:27017,b:27017/db?replicaSet=x",
    "postgresql://u@/db?host=/var/run/postgresql",
    "postgres://[::1]:5432,b/db",
    "sqlserver://h:1433;database=x",
    "file:./dev.db",
    "jdbc:oracle:thin:@h:1521:orcl",
  ];
  assertCasts(t.url, addresses.map((address) => [address, address]));
  assertRefuses(t.url, ["https://a:1,b:2/", "postgres://a:x,b/db", "localhost:3000"]);
  const Row = defineDataclass("Row", { id: t.uuid });
  const id = "123e4567-e89b-12d3-a456-426614174000";
  assert.ok(Row.of(id).equals(Row.of(id.toUpperCase())));
  assert.equal(Row.of(id.toUpperCase()).id, id.toUpperCase());
});

Deno.test("what follows an offset is never dropped if it could change the time", () => {
  const time = "2024-01-31 03:04:05";
  assertRefuses(
    t.isoDateTime,
    [" +0100 PM", "+00 BC", "Z[!foo=bar]", " +0100 +05", " +0100 junk", " UTC (BC)"].map((end) =>
      time + end
    ),
  );
  const ends = [" +0100 CET", " +0100 +01", "+01:00[!Europe/Paris][foo=bar]"];
  assertCasts(t.isoDateTime, ends.map((end) => [time + end, "2024-01-31T03:04:05+01:00"]));
});

Deno.test("a region whose order of dates is unknown is not taken for America", () => {
  assertRefuses(t.isoDate, ["04/03/2024"], { locale: "en-EU" });
  assertCasts(t.isoDate, [["04/03/2024", "2024-03-04"]], { locale: "en-UK" });
  assertCasts(t.isoDate, [["04/03/2024", "2024-04-03"]], { locale: "en" });
});

Deno.test("around a nullable tag, a blank or a null word is null, and a unit alone is not", () => {
  const amount = t.amount("$", t.nullable(t.decimal));
  for (const tag of [amount, t.dateFormat("%d.%m.%y", t.nullable(t.isoDate))]) {
    assertCasts(tag, [["", null], ["NA", null]], { nullWords: ["NA"] });
  }
  assertRefuses(amount, ["$", "$NA"], { nullWords: ["NA"] });
});

Deno.test("an amount is read as Intl and Excel print it", () => {
  for (
    const [locale, currency, unit] of [["de-AT", "EUR", "€"], ["fr-CH", "CHF", "CHF"], [
      "he",
      "ILS",
      "₪",
    ], ["de-CH", "CHF", "CHF"]]
  ) {
    for (const amount of ["1234567.50", "-1234.00", "0.05"]) {
      const text = new Intl.NumberFormat(locale, { style: "currency", currency }).format(amount);
      assert.equal(powercast(text, t.amount(unit), { locale }), amount, text);
    }
  }
  assert.equal(powercast(" $-   ", t.amount("$")), "0");
  assert.throws(() => powercast("-", t.amount("$")), /expected amount/);
});

Deno.test("a date pattern gives text one reading, and reads its own JSON unchanged", () => {
  const dayFirst = t.dateFormat("%Y-%d-%m %H:%M", t.isoDateTime);
  assert.equal(powercast("2024-03-02 10:00", dayFirst), "2024-02-03T10:00:00");
  assert.equal(powercast("2024-02-03T10:00:00", dayFirst), "2024-02-03T10:00:00");
  assert.throws(() => powercast("2024-03-02 10:00:00", dayFirst), /expected dateFormat/);
  assert.throws(() => t.dateFormat("%Y-%d-%mT%H:%M:%SZ", t.date), /misread ISO/);
  const zoned = "2024-03-02T10:00:00Z";
  assert.equal(powercast(zoned, t.dateFormat("%Y-%m-%dT%H:%M:%SZ", t.isoDateTime)), zoned);
});

Deno.test("t.bigint reads a JSON number with an exponent", () => {
  assert.equal(powercast("1e+21", t.json(t.bigint)), 10n ** 21n);
  assert.deepEqual(powercast("[1e+21]", t.json(t.list(t.bigint))), [10n ** 21n]);
});
