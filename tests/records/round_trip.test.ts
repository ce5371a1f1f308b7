import { defineDataclass, field, readRecords, t } from "../../mod.ts";
import { modelsWithInputs, SCALARS, text } from "../support/arbitraries.ts";
import { forAllAsync } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";
import { hasException, writeAll } from "../support/records.ts";

const outputOptions = fc.record({
  format: fc.constantFrom("csv", "tsv"),
  locale: fc.constantFrom(undefined, "none", "de-DE", "fr-FR", "en-IN"),
  nullWords: fc.constantFrom(undefined, ["NA"], [""], ["null", ""]),
  quoting: fc.constantFrom(undefined, undefined, "backslash", "none"),
  delimiter: fc.constantFrom(undefined, undefined, ";", "|"),
  names: fc.constantFrom(undefined, "fields"),
  bom: fc.boolean(),
});

/** Checks that each record reads back equal from a file of the format's name, or is refused. */
async function checkRoundTrips(records, runs, isExcepted = () => false) {
  const counts = { equal: 0, refused: 0, excepted: 0 };
  await forAllAsync([records, outputOptions], async (record, options) => {
    const Model = record.constructor;
    const { format, locale, nullWords, quoting, delimiter } = options;
    if (isExcepted(record, Model, nullWords?.includes(""))) return counts.excepted++;
    const text = await writeAll([record, record], Model, { ...options, formulaGuard: false })
      .catch((error) => error);
    if (text.issues) return assert.ok(text.issues[0].path.length > 0 && ++counts.refused, text);
    // With no quotes, nothing tells the delimiter from the other marks in a cell.
    const given = quoting === "none" ? delimiter ?? (format === "tsv" ? "\t" : ",") : undefined;
    const file = new File([text], `written.${format}`);
    const back = await readRecords(file, Model, { locale, nullWords, quoting, delimiter: given })
      .toArray();
    assert.deepEqual(back.map((one) => one.equals(record)), [true, true], text);
    counts.equal++;
  }, runs);
  assert.ok(counts.equal > 2 * Math.max(counts.refused, counts.excepted), JSON.stringify(counts));
}

Deno.test("what is written as a table reads back equal, or is refused by field", () =>
  checkRoundTrips(
    modelsWithInputs(1).map(([{ tag }, input]) => tag.from(input)),
    2500,
    hasException,
  ));

Deno.test("so does a union of scalars that holds no string", () => {
  const small = fc.constantFrom(0, 1, 2.5, 20240131, true, false, "2024-01-31", "1h");
  const kinds = [t.bool, t.int, t.float, t.timestamp("s"), t.duration("s"), t.isoDate];
  const records = fc.tuple(fc.shuffledSubarray(kinds, { minLength: 2, maxLength: 3 }), small)
    .map(([members, a]) =>
      defineDataclass("Row", { a: t.union(...members), n: t.int }).tryFrom({ a, n: 1 })
    )
    .filter(({ ok }) => ok).map(({ value }) => value);
  return checkRoundTrips(records, 600);
});

Deno.test("so does an optional field under keepEmpty", () => {
  const records = fc.constantFrom(SCALARS.int, SCALARS.str, SCALARS.bool).chain(({ tag, input }) =>
    fc.tuple(fc.option(input, { nil: undefined }), fc.boolean()).map(([a, isOwn]) =>
      defineDataclass("Row", { n: t.int, a: field(t.optional(tag), { keepEmpty: isOwn }) }, {
        keepEmpty: !isOwn,
      })
        .from({ n: 1, a })
    )
  );
  return checkRoundTrips(records, 400);
});

Deno.test("so does a split list", () => {
  const kinds = fc.constantFrom(
    { tag: t.str, input: fc.oneof(text, fc.constant("a b")) },
    SCALARS.float,
    SCALARS.int,
  );
  const records = fc.tuple(kinds, fc.constantFrom(",", "; ", "|")).chain((
    [{ tag, input }, separator],
  ) =>
    fc.array(input, { maxLength: 3 }).map((a) =>
      defineDataclass("Row", { a: t.split(separator, tag) }).from({ a })
    )
  );
  return checkRoundTrips(records, 600);
});
