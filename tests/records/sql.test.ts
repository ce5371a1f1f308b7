// What a database would alter is refused. tests/system/databases.check.ts loads the rest for real.

import { defineDataclass, field, t } from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { writeAll } from "../support/records.ts";

const write = (format, tag, ...values) =>
  writeAll(values.map((a) => ({ a })), defineDataclass("Row", { a: tag }), { format });

Deno.test("a value that a database would alter is refused by field", async () => {
  const cases = [
    ["postgres", t.str, ["a\0"], /NUL/],
    ["sqlite", t.str, ["\ud800"], /surrogate/],
    ["postgres", t.list(t.str), [["\0"]], /NUL/],
    ["postgres", t.isoTime, ["10:00:00.0000001"], /microseconds/],
    ["postgres", t.isoDate, ["0000-01-01"], /years/],
    [
      "postgres",
      t.isoDateTime,
      ["2024-01-01T00:00:00Z", "2024-01-01T00:00:00"],
      /with and without an offset/,
    ],
    ["sqlite", t.bigint, [2n ** 63n], /64 bits/],
  ];
  for (const [format, tag, values, pattern] of cases) {
    await assert.rejects(
      write(format, tag, ...values),
      ({ issues: [{ path, message }] }) => path[0] === "a" && pattern.test(message),
    );
  }
  assert.match(await write("postgres", t.list(t.str), ["\\u0000"]), /COMMIT/);
});

Deno.test("a name that a database would alter is refused", async () => {
  const named = (format, ...names) =>
    writeAll(
      [],
      defineDataclass(
        "Row",
        Object.fromEntries(names.map((alias, n) => [`f${n}`, field(t.int, { alias })])),
      ),
      { format },
    );
  await assert.rejects(named("postgres", "é".repeat(32)), /cut to 63 bytes/);
  await assert.rejects(named("postgres", "xmin"), /system column/);
  await assert.rejects(named("sqlite", "id", "ID"), /only in case/);
});

Deno.test("columns have types and NOT NULL, from the model or else from the first values", async () => {
  const Cat = defineDataclass("Cat", {
    kind: t.enum(["cat"]),
    lives: t.int,
    at: t.nullable(t.isoDateTime),
  });
  const Dog = defineDataclass("Dog", { kind: t.enum(["dog"]), friend: Cat });
  const columnsOf = async (...given) =>
    /\(\n([^]*?)\n\);/.exec(await writeAll(...given))[1].trim().split(/,\s+/);
  assert.deepEqual(
    await columnsOf(
      [["cat", 1, null], ["cat", 1, "2024-01-01T00:00Z"]].map((values) => Cat.from(values)),
      t.union(Cat, Dog),
      { format: "postgres" },
    ),
    [
      '"kind" text NOT NULL',
      '"lives" bigint',
      '"at" timestamptz',
      '"friend" jsonb',
    ],
  );
  assert.deepEqual(await columnsOf([{ a: null, b: true }, { a: 1.5 }], { format: "postgres" }), [
    '"a" numeric',
    '"b" boolean',
  ]);
  await assert.rejects(writeAll([{ a: 1 }, { a: "x" }], { format: "sqlite" }), /a: .*use a model/);
});
