import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, parseLines, Workspace } from "../support/workspace.ts";

const run = (workspace, command) => workspace.bash(`PATH="\${DENO%/*}:$PATH"; ${command}`);

/** Infers a model as a new user would: by following the commands that are printed, once. */
async function follow(content, name = "data.csv") {
  const workspace = new Workspace({ [name]: content });
  const first = await workspace.cli(`infer ${name}`);
  const [command, advice = ""] = /(?<=^ {2})deno run .* infer \S+ (.*)/m.exec(first.stderr) ?? [];
  const last = command ? await run(workspace, command) : first;
  assert.doesNotMatch(last.stderr, /For a model that fits/);
  workspace.write("models.ts", last.stdout);
  const printed = /(?<=^ {2})deno run .* models\.ts .*/m.exec(last.stderr)?.[0];
  const cast = await (printed ? run(workspace, printed) : workspace.cli(`models.ts ${name}`));
  assert.equal(cast.code, 0, cast.stderr);
  return { first, advice, model: last.stdout, records: parseLines(cast.stdout) };
}

Deno.test("infer stops where it cannot tell the header, and its advice finds every row", async () => {
  const cases = [
    ["2024-01-05,Coffee,-3.50\n2024-01-06,Rent,-900.00", "--no-header", 2],
    [
      "Statement\n\n2024-01-05,Coffee,-3.50\n2024-01-06,Rent,-900.00",
      "--no-header --skip-rows 1",
      2,
    ],
    ["Account,12345\nPeriod,January\n\nDate,Amount\n2024-01-05,-3.50", "--header 4", 1],
    ["note\ngood\nfine\nnice, really\nok, thanks", "--header 1", 4],
    ['a\tb\n"open\ty\nmid\tz\ndisk 5"\tw', "--quoting none", 3, "data.tsv"],
  ];
  for (const [table, flags, count, name] of cases) {
    const { first, advice, records } = await follow(table, name);
    assert.deepEqual(
      [first.code, first.stdout, advice, records.length],
      [2, "", flags, count],
      table,
    );
  }
});

Deno.test("infer needs no flag where a table has one reading", async () => {
  const cases = [
    [
      "Account,12345,\nPeriod,January,\n,,\nDate,Text,Amount\n2024-01-05,Bread,-3.50",
      '{"Date":"2024-01-05","Text":"Bread","Amount":"-3.50"}',
    ],
    ["# logger 7, hall B\nsite,temp\nnorth,20", '{"site":"north","temp":20}'],
    ["##a=1,2\n#CHROM\tPOS\nchr1\t10", '{"#CHROM":"chr1","POS":10}'],
    ["#;a;b;c\n1;2;x,y;\n2;3;z,w;v", '{"#":1,"a":2,"b":"x,y","c":""}'],
    ["Type,Amount\nDEBIT,-3.50,", '{"Type":"DEBIT","Amount":"-3.50"}'],
    ["Sepal.Length,Sepal.Width,,\n5.1,3.5,,", '{"Sepal.Length":5.1,"Sepal.Width":3.5}'],
    ["icd\n250.1\n250.10", '{"icd":"250.1"}'],
    ["a,b,c\n($12.00),12.5%,03:46:20\n$3,1%,00:00:00", '{"a":"-12.00","b":12.5,"c":"03:46:20"}'],
  ];
  for (const [table, record] of cases) {
    const { advice, records } = await follow(table);
    assert.deepEqual([advice, JSON.stringify(records[0])], ["", record]);
  }
  const { model } = await follow("Country,2021,2020\nFrance,67,66");
  assert.match(model, /Country.*\n.*"2021".*\n.*"2020"/);
});

Deno.test("odd rows are pointed out and kept, until the advice is followed", async () => {
  const footer = await follow(
    'Shop,Amount\nNorth,3.50\nSouth,4.00\nTotal,7.50\n"Source: made up",',
  );
  assert.match(footer.first.stderr, /lines 4 and 5 look like a total or a note/);
  assert.match(footer.first.stdout, /t\.nullable/);
  assert.deepEqual([footer.advice, footer.records.length], ["--skip-footer 2", 2]);
  const labels = await follow("Start,Age\nStart date,How old are you?\n2024-01-05,31");
  assert.deepEqual([labels.advice, labels.records], ["--skip-rows 1", [{
    Start: "2024-01-05",
    Age: 31,
  }]]);
  const sparse = `kind,at,a,b,c,d\nDeposit,2024-01-05,,,,\n${
    "Buy,2024-01-06,1,2,3,4\n".repeat(9)
  }Fee,2024-01-07,,,,`;
  assert.equal((await follow(sparse)).records.length, 11);
});

Deno.test("the locale is judged for the file, and is advice only where there are two", async () => {
  const cases = [
    ["Artikel;Menge;Preis\nA;1.200;3,50\nB;15;4,00", "", {
      Artikel: "A",
      Menge: 1200,
      Preis: 3.5,
    }],
    ["a,n\nx,12.500\ny,980", "--locale de-DE", { a: "x", n: 12_500 }],
    ['Ad,Cost,Views\na,3.50,"25,881"', "", { Ad: "a", Cost: "3.50", Views: 25_881 }],
    ['a,n\n"$1,234.50",NA\n$2,3', "", { a: "1234.50", n: null }],
    ["a,n\nx,1.200\ny,1.25", "", { a: "x", n: 1.2 }],
  ];
  for (const [table, flags, record] of cases) {
    const { first, advice, records } = await follow(table);
    assert.deepEqual([advice, records[0]], [flags, record]);
    if (table.startsWith("A")) {
      assert.doesNotMatch(first.stdout + first.stderr, /--locale \S+ or|Menge: t\.float/);
    }
  }
  const { first, advice } = await follow("day,n\n01/02/2024,1");
  assert.deepEqual([advice, /en-US or en-GB/.test(first.stderr)], ["", true]);
});

Deno.test("advice for a pipe is as whole as for a file", async () => {
  const bytes = Uint8Array.from(
    "M\xfcller;1.200;3,50\nB;15;4,00",
    (char) => char.charCodeAt(0),
  );
  const { stderr } = await new Workspace().cli("infer", bytes);
  assert.match(
    stderr,
    / infer --encoding windows-1252 --no-header\n/,
  );
});

Deno.test("a date pattern is used if it is the only reading, and text keeps its NA", async () => {
  const { model } = await follow(
    "a,b,country,n\n22.02.18,15/Feb/26 4:37 PM,NA,NA\n28.02.45,1/Mar/26 9:00 AM,DE,1",
  );
  assert.match(model, /a: t\.str, \/\/ try t\.dateFormat\("%d\.%m\.%y", t\.isoDate\)\n/);
  assert.match(
    model,
    /b: t\.dateFormat\("%d\/%b\/%y %I:%M %p", t\.isoDateTime\), \/\/ the only/,
  );
  assert.match(model, /country: t\.str,\n {2}n: t\.nullable/);
  const told = await new Workspace().cli("infer --null NA", "country,n\nNA,1\nDE,2");
  assert.match(told.stdout, /country: t\.nullable\(t\.str\), \/\/ "NA" is null here/);
});

Deno.test("the likely encoding is advised", async () => {
  const hex = "8fa495692c89bf8a690a82e882f182b22c3130300a82dd82a982f182cc8aca8b6c2c3230300a";
  const { advice, records } = await follow(Uint8Array.fromHex(hex));
  assert.deepEqual([advice, records[0]], ["--encoding shift_jis", { 商品: "りんご", 価格: 100 }]);
});

Deno.test("another format is refused by name, with a model or without", async () => {
  const files = {
    "a.yaml": ["name: x, y\nitems:\n  - a, b\n", /YAML; convert/],
    "a.xml": ['<?xml version="1.0"?>\n<a>1,2</a>\n', /XML.*convert/],
    "a.py": ["import os, sys\nprint(1, 2)\n", /source code/],
    "a.env": ["HOSTS=x,y\nPORTS=1,2\n", /\.env file[^-]*$/],
    "a.parquet": [Uint8Array.of(80, 65, 82, 49, 21, 4, 255), /Parquet; convert/],
    "a.xlsx": [Uint8Array.of(80, 75, 3, 4, 20, 0), /workbook is damaged/],
  };
  const workspace = new Workspace({
    "m.ts": modelFile('export default defineDataclass("A", { a: t.int });'),
  });
  for (const [name, [content, pattern]] of Object.entries(files)) {
    workspace.write(name, content);
    for (const words of [`infer ${name}`, "infer", `m.ts ${name}`]) {
      const { code, stdout, stderr } = await workspace.cli(words, content);
      assert.deepEqual([code, stdout, pattern.test(stderr)], [2, "", true], `${words}: ${stderr}`);
    }
  }
});

Deno.test("a header that only looks like another format is read as one", async () => {
  const workspace = new Workspace({
    "m.ts": modelFile(
      'export default defineDataclass("A", { b: t.int }, { unknownKeys: "ignore" });',
    ),
  });
  for (const first of ["N=5", "import date", "#!/", "<html>"]) {
    const table = `${first},b\n"x, y",2\n`;
    assert.equal((await workspace.cli("m.ts", table)).stdout, '{"b":2}\n', first);
    assert.match((await workspace.cli("infer", table)).stdout, /b: t\.int/, first);
  }
});

Deno.test("--at is advised for a document that only wraps records", async () => {
  const lock = {
    name: "app",
    packages: {
      "": { name: "app" },
      "node_modules/data": {
        version: "1.0.0",
        funding: [{ type: "a", url: "b" }, { type: "c", url: "d" }],
      },
    },
  };
  assert.equal((await follow(JSON.stringify(lock), "package-lock.json")).advice, "");
  const { advice, records } = await follow('{"orders":[{"n":1}]}', "orders.json");
  assert.deepEqual([advice, records], ["--at orders", [{ n: 1 }]]);
});

Deno.test("a field that decides the shape of its sibling makes a union", async () => {
  const events = jsonLines(
    { type: "PushEvent", actor: { login: "a" }, payload: { ref: "main", size: 1 } },
    { type: "WatchEvent", actor: { login: "b" }, payload: { action: "started" } },
  );
  const { model, records } = await follow(events, "events.jsonl");
  assert.match(model, /t\.union\(PushEvent, WatchEvent\)/);
  assert.deepEqual([model.includes("t.optional"), records], [false, parseLines(events)]);
});

Deno.test("a value that is like a thousand before it is still judged", async () => {
  const columns = {
    day: ["2024-02-28", "2024-02-30", "t.str"],
    count: ["120", "012", "t.str"],
    size: ["1.25", "1.2500000000000000001", "t.bare(t.decimal)"],
    ok: ["maybe", "yes", "t.str"],
    at: ["2024-02-28 10:00:00", "2024-02-28", "t.union(t.isoDate, t.isoDateTime)"],
  };
  const rowOf = (index) => Object.values(columns).map((values) => values[index]).join();
  const usual = Array(1000).fill(rowOf(0));
  const { stdout } = await new Workspace().cli(
    "infer",
    [Object.keys(columns), ...usual, rowOf(1), ...usual].join("\n"),
  );
  for (const [name, [, , tag]] of Object.entries(columns)) {
    assert.ok(stdout.includes(`${name}: ${tag},`), stdout);
  }
});

Deno.test("a model with a decimal comma reads its own JSON back", async () => {
  const workspace = new Workspace({ "w.csv": "sku;price;fee\na;1,250;4,50 €\n" });
  workspace.write("w.ts", (await workspace.cli("infer w.csv --locale de-DE")).stdout);
  const { stdout } = await workspace.cli("w.ts w.csv");
  assert.equal(stdout, '{"sku":"a","price":1.250,"fee":4.50}\n');
  assert.equal((await workspace.cli("w.ts", stdout)).stdout, stdout);
});

Deno.test("an odd row is named in its own file, and a skip is advised only if every file needs it", async () => {
  const workspace = new Workspace({
    "a.csv": "name,qty\nmug,1\ntin,2\nTotal,3\n",
    "b.csv": "name,qty\ncup,4\n",
  });
  const { stderr } = await workspace.cli("infer a.csv b.csv");
  assert.equal(stderr, "a.csv:4: line 4 looks like a total or a note\n");
  assert.match((await workspace.cli("infer a.csv a.csv")).stderr, /a\.csv --skip-footer 1\n/);
});

Deno.test("advice is tried before it is printed, and shows what it skips", async () => {
  const notes =
    "\n\nFootnotes:\n1,Food includes drinks.\n2,Energy includes fuel.\n\nHow to cite: see the site";
  const cases = [
    [
      `Item,a,b\nFood,1.5,2\nEnergy,3,4\nRent,5,6${notes}`,
      "--skip-footer 4",
      3,
      /That skips:\n {2}line 6: Footnotes:/,
    ],
    [`Item,a\nFood,1.5\nEnergy,3\nRent,5${notes}`, "--skip-footer 4", 3],
    [
      "Label;Index;Code\nidBank;010537840;\nPeriod;;\n2020-02;106.37;A\n2020-01;107.59;A\n2019-12;104.49;A",
      "--skip-rows 2",
      3,
    ],
    [
      "Day,Sum,Note\nPending,1.5,\nPending,2,\n2024-01-01,3,a\n2024-01-02,4,b\n2024-01-03,4,b",
      "",
      5,
    ],
    ["k,v\na,1\nb,2\n# two\nk,v\nc,3\nd,4\n# three\nk,v\ne,5", "--comment '#'", 5],
    [
      "State,Code,a,b,c,d\nAruba,AW,,,,\nOhio,OH,1,2,3,4\nIowa,IA,1,2,3,4\nUtah,UT,1,2,3,4\nGuam,GU,,,,",
      "",
      5,
    ],
    ["tags\nred\nred;blue\nblue;green", "--delimiter ,", 3],
    ["0,1,2\nname,n,n\nann,1,2\nbob,3,4\ncy,5,6", "--header 2", 3],
    ["Name,name \na,b", "", 1],
  ];
  for (const [table, flags, count, pattern = /(?:)/] of cases) {
    const { first, advice, records } = await follow(table);
    assert.deepEqual([advice, records.length], [flags, count], table);
    assert.match(first.stderr, pattern);
  }
});

Deno.test("where no command would read every row, infer says what it saw", async () => {
  const cases = [
    ["id,name,city,qty\n1,a,x,5\nid,qty\n3,7", /line 3 looks like another header/],
    [
      "City,Users\nOslo,5\nRome,4\n\nCity,Users,New\nOslo,5,2\nRome,4,1",
      /line 1 starts another table/,
    ],
    ['{"red":[{"n":1}],"blue":[{"n":2}]}', /2 lists.*--at red or blue/],
  ];
  for (const [input, pattern] of cases) {
    const { stderr } = await new Workspace().cli("infer", input);
    assert.match(stderr, pattern);
    assert.doesNotMatch(stderr, /--ragged|deno run/);
  }
});

Deno.test("a model has names in camel case, and says why a column is text", async () => {
  const table = `Month Number,1960,,Total,Depth,Change,Size,Zip,Code,Kind\n${
    "1,1,x,5,1.50,-.30,-,10115,007,cat\n12,2,y,6,2.25,1,2,10117,008,dog\n".repeat(3)
  }`;
  const { stdout } = await new Workspace().cli("infer --delimiter ,", table);
  const lines = stdout.replace(/field\((.*), { alias: ".*?" }\)/g, "$1").split("\n").map((line) =>
    line.trim()
  );
  assert.match(lines.slice(0, 2).join("\n"), /^\/\/ Cast with --delimiter ,\n\/\/ .*"-" for null/);
  assert.deepEqual(lines.slice(6, -2), [
    "monthNumber: t.int,",
    "year1960: t.int,",
    'column3: t.str, // or t.enum(["x", "y"])',
    "total: t.int,",
    "depth: t.float,",
    "change: t.float,",
    "size: t.nullable(t.int),",
    "zip: t.str, // text, since its name is that of a code",
    "code: t.str, // text, since its name is that of a code",
    'kind: t.str, // or t.enum(["cat", "dog"])',
  ]);
  assert.match(
    (await new Workspace().cli("infer --keep-text", table)).stdout,
    /size: field\(t\.str/,
  );
  const place = { street: "a", city: "b", zip: "c" };
  const nested = await new Workspace().cli(
    "infer",
    jsonLines({ id: 1, home: place, work: place, cookies: [{ n: 1 }] }),
  );
  assert.match(nested.stdout, /home: Home,\s+work: Home,\s+cookies: t\.list\(Cookie\)/);
});
