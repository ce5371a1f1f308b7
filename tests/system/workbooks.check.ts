// Workbooks that other programs write, and other programs reading ours.

import { defineDataclass, readRecords, saveRecords, t } from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";

const Row = defineDataclass("Row", {
  zip: t.str,
  price: t.decimal,
  share: t.amount("%"),
  day: t.isoDate,
  at: t.isoDateTime,
  clock: t.isoTime,
  paid: t.bool,
}, { exact: true });
const ROW = Row.of("02134", "4.50", "12.5", "2024-02-29", "2024-03-31T02:30:00", "09:30:00", true);

async function run(workspace, script) {
  const { code, stdout, stderr } = await workspace.bash(
    `set -e; convert() { soffice -env:UserInstallation=file://$PWD/profile --headless --convert-to xlsx --outdir office "$@" > /dev/null; }\n${script}`,
  );
  assert.equal(code, 0, stderr);
  return stdout;
}

Deno.test("openpyxl, XlsxWriter and LibreOffice, in both date systems", async () => {
  const workspace = new Workspace({
    "make.py": `import datetime as d, openpyxl, xlsxwriter
names = "${Object.keys(Row.fields).join(" ")}".split()
cells = [(2134, "00000"), (4.5, "0.00"), (0.125, "0.0%"), (d.date(2024, 2, 29), "d.m.yy"),
  (d.datetime(2024, 3, 31, 2, 30), "m/d/yy h:mm"), (d.time(9, 30), "h:mm"), (True, "General")]
book = openpyxl.Workbook(iso_dates=True)
book.active.append(names)
for column, (value, code) in enumerate(cells): book.active.cell(2, column + 1, value).number_format = code
book.save("openpyxl.xlsx")
for year in 1900, 1904:
  with xlsxwriter.Workbook(f"{year}.xlsx", {"date_1904": year == 1904}) as book:
    sheet = book.add_worksheet()
    sheet.write_row(2, 1, names)
    for column, (value, code) in enumerate(cells): sheet.write(3, column + 1, value, book.add_format({"num_format": code}))`,
  });
  await run(workspace, "/usr/bin/python3 make.py; convert 19*.xlsx");
  for (const name of ["openpyxl", "1900", "1904", "office/1900", "office/1904"]) {
    const records = await readRecords(workspace.path(`${name}.xlsx`), Row).toArray();
    assert.deepEqual(records.map((record) => record.equals(ROW)), [true], `${name}: ${records}`);
  }
});

Deno.test("openpyxl and LibreOffice find the right type in each cell that we write", async () => {
  const Wide = Row.extend("Wide", {
    formula: t.str,
    id: t.bigint,
    zoned: t.isoDateTime,
    old: t.isoDate,
    none: t.nullable(t.int),
  });
  const workspace = new Workspace({
    "show.py": `import openpyxl, sys
sheet = openpyxl.load_workbook(sys.argv[1]).active
print(sheet.title, sheet.freeze_panes, sheet["A1"].font.b, sheet.auto_filter.ref, *[f"{cell.data_type}:{cell.value}" for cell in sheet[2]], sep="|")`,
  });
  const more = {
    formula: "=1+1",
    id: 9007199254740993n,
    zoned: "2024-01-01T00:00:00+01:00",
    old: "1899-12-31",
    none: null,
  };
  await saveRecords(workspace.path("ours.xlsx"), [{ ...ROW, ...more }], Wide);
  const shown = await run(
    workspace,
    "convert ours.xlsx; for file in {,office/}ours.xlsx; do /usr/bin/python3 show.py $file; done",
  );
  const expected =
    "Wide|A2|True|A1:L2|s:02134|n:4.5|n:0.125|d:2024-02-29 00:00:00|d:2024-03-31 02:30:00|d:09:30:00|b:True|" +
    "s:=1+1|s:9007199254740993|s:2024-01-01T00:00:00+01:00|s:1899-12-31|n:None\n";
  // With no window, LibreOffice keeps no frozen panes. It saves a boolean as a formula.
  assert.equal(shown, expected + expected.replace("A2", "None").replace("b:True", "f:=TRUE()"));
});
