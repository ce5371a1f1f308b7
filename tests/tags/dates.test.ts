import { powercast, t } from "../../mod.ts";
import { assertCasts, assertRefuses, errorOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";
import { LIBRARY, Workspace } from "../support/workspace.ts";

const all = (iso, inputs) => inputs.map((input) => [input, new Date(iso)]);

Deno.test("date takes each form that has one reading", () => {
  assertCasts(
    t.date,
    all("2024-01-31T00:00:00Z", [
      "2024-01-31",
      " 2024/01/31 ",
      "31 Jan 2024",
      "Jan 31, 2024",
      "31 January 2024",
      new Date("2024-01-31"),
    ]),
  );
  assertCasts(
    t.date,
    all("1994-11-06T08:49:37Z", [
      "1994-11-06T08:49:37",
      "1994-11-06 08:49:37",
      "1994-11-06T10:49:37+02:00",
      "1994-11-06T00:19:37-0830",
      "19941106T084937Z",
      "Sun, 06 Nov 1994 08:49:37 GMT",
      "Sunday, 06-Nov-94 08:49:37 GMT",
      "Sun Nov  6 08:49:37 1994",
    ]),
  );
  assertCasts(t.date, all("0050-02-28T00:00:00.120Z", ["0050-02-28T00:00:00.12Z"]));
});

Deno.test("date refuses what Date.parse would guess at or roll over", () => {
  assertRefuses(t.date, [
    "2023-02-30",
    "2023-02-29",
    "2024-13-01",
    "2024-01-31T25:00",
    "31 Feb 2024",
  ]);
  assertRefuses(t.date, ["03/04/2024", "1", "2024", "room 12", "Mon, 06 Nov 1994", "1 Jan 24", ""]);
  assertRefuses(t.date, ["2024-01-31 10:00 EST", null, true, 0, [], new Date(NaN)]);
});

Deno.test("a refused date says what to do", () => {
  assert.match(errorOf(() => powercast("03/04/2024", t.date)).message, /locale/);
  assert.match(errorOf(() => powercast(1706659200, t.date)).message, /t\.timestamp/);
});

Deno.test("a locale gives the order of a numeric date", () => {
  assertCasts(t.date, all("2024-03-04", ["03/04/2024", "2024-03-04"]), { locale: "en-US" });
  assertCasts(t.date, all("2024-04-03", ["03/04/2024"]), { locale: "en-GB" });
  assertCasts(t.date, all("2024-01-31", ["31.01.2024"]), { locale: "de-DE" });
  assertRefuses(t.date, ["31/01/2024", "03/04/24"], { locale: "en-US" });
});

Deno.test("timestamp reads epoch numbers in its unit, exactly", () => {
  assertCasts(t.timestamp("s"), all("2024-01-31", [1706659200, "1706659200", "31 Jan 2024"]));
  assertCasts(t.timestamp("s"), [[1.001, new Date(1001)], ["-1", new Date(-1000)]]);
  assertCasts(t.timestamp("ms"), all("2024-01-31", [1706659200000, 1706659200000n]));
  assertRefuses(t.timestamp("s"), [1e18, "", null, true, NaN]);
});

Deno.test("a date-time without an offset is the same instant in every time zone", async () => {
  const workspace = new Workspace({
    "main.ts": `import { powercast, t } from "${LIBRARY}";
      const texts = ["2024-03-10T02:30:00", "2024/03/10 02:30", "Mar 10, 2024 2:30 AM"];
      console.log(new Date(0).getTimezoneOffset(), ...texts.map((text) => +powercast(text, t.date)));`,
  });
  const instants = Array(3).fill(Date.UTC(2024, 2, 10, 2, 30)).join(" ");
  for (const [TZ, offset] of [["UTC", 0], ["America/New_York", 300], ["Asia/Kolkata", -330]]) {
    const { stdout } = await workspace.deno(["run", "main.ts"], { env: { TZ } });
    assert.equal(stdout, `${offset} ${instants}\n`);
  }
});
