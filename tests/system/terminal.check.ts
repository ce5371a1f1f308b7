// deno-lint-ignore-file no-control-regex -- Colours are what some of these tests look for.

import { assert } from "../support/deps.ts";
import { jsonLines, modelFile, Workspace } from "../support/workspace.ts";
import { Terminal } from "./terminal.ts";

const COMMAND = '"$DENO" run -R "$CLI"';
const models = (qty = "t.int") =>
  modelFile(`export default defineDataclass("Item", { sku: t.str, qty: ${qty} });
    export const Config = PowerConfig.extend("Config", { port: t.int }, { envvarPrefix: "APP" });`);
const MUG = '{"sku": "mug", "qty": "2"}';

async function openRepl() {
  const terminal = await Terminal.open(new Workspace({ "models.ts": models() }));
  await terminal.enter(`${COMMAND} models.ts`, /or help\.\nItem>$/);
  return terminal;
}

Deno.test("the REPL casts what is typed or pasted, and has history and completion", async () => {
  await using terminal = await openRepl();
  await terminal.enter(MUG, /\nItem\(sku="mug", qty=2\)\nItem>$/);
  await terminal.press("Up", "Left", "Left", "0", "Enter");
  await terminal.waitFor(/\nItem\(sku="mug", qty=20\)\nItem>$/);
  await terminal.paste('{\n\t"sku": "pen",\n\t"qty": 3\n}\n{"sku": "tin", "qty": "x"}\n');
  await terminal.waitFor(/\nItem\(sku="pen", qty=3\)\n.*\n✗ qty: expected int, got "x"\nItem>$/);
  await terminal.type('{"s');
  await terminal.press("Tab");
  await terminal.waitFor(/\nItem> {"sku":$/);
  await terminal.press("C-u", ":", "m", "Tab");
  await terminal.waitFor(/\nItem> :models$/);
});

Deno.test("each command of the REPL answers", async () => {
  await using terminal = await openRepl();
  await terminal.enter(":help", /:reload [^]*:quit .*\nItem>$/);
  await terminal.enter(":models", /\n {2}Config\n\* Item\nItem>$/);
  await terminal.enter(":fields", /\nsku +str +required\nqty +int +required\nItem>$/);
  await terminal.enter(`${MUG} ["mug", 3]`, /qty=3\)\nItem>$/);
  await terminal.enter(":diff", /\nqty: 2 → 3\nItem>$/);
  await terminal.enter(":json", /\n {2}"qty": 3\n}\nItem>$/);
  await terminal.enter(":schema", /"title": "Item"[^]*\nItem>$/);
  await terminal.enter(":use Config", /\nConfig>$/);
  await terminal.enter(":env", /\nAPP_PORT=\nConfig>$/);
  await terminal.enter("80", /\nConfig\(port=80\)\nConfig>$/);
  await terminal.enter(":env", /\nAPP_PORT=80\nConfig>$/);
  await terminal.enter(":quit", /\n\$$/);
});

Deno.test(":reload takes an edited model, and keeps the last good one if the file is broken", async () => {
  await using terminal = await openRepl();
  terminal.workspace.write("models.ts", models("t.str"));
  await terminal.enter(":reload", /\nReloaded models\.ts\nItem>$/);
  await terminal.enter(MUG, /qty="2"\)\nItem>$/);
  terminal.workspace.write("models.ts", models("t.int }}"));
  await terminal.enter(":reload", /\nCannot load models\.ts[^]*\nItem>$/);
  await terminal.enter(MUG, /qty="2"\)\nItem>$/);
  terminal.workspace.write("models.ts", models("t.float"));
  await terminal.enter(":reload", /\nReloaded models\.ts\nItem>$/);
  await terminal.enter(MUG, /qty=2\)\nItem>$/);
});

Deno.test("Ctrl-C drops what is half typed, and Ctrl-D leaves", async () => {
  await using terminal = await openRepl();
  await terminal.enter('{"sku":', /\n +…$/);
  await terminal.type('"unfinish');
  await terminal.press("C-c");
  await terminal.waitFor(/\^C\nItem>$/);
  await terminal.press("C-c");
  await terminal.waitFor(/Ctrl-D or :quit leaves\)\nItem>$/);
  await terminal.enter(MUG, /qty=2\)\nItem>$/);
  await terminal.press("C-d");
  await terminal.waitFor(/\n\$$/);
  await terminal.enter("echo status $?", /\nstatus 0\n/);
});

Deno.test("diff is coloured text on a terminal, unless NO_COLOR is set", async () => {
  const data = jsonLines(["mug", 1], ["\x1b[31m\x9b", 2]);
  await using terminal = await Terminal.open(new Workspace({ "models.ts": models(), data }));
  const diff = `${COMMAND} diff models.ts data`;
  await terminal.enter(diff, /qty: \x1b\[31m1\x1b\[39m → \x1b\[32m2/, { withColour: true });
  const screen = await terminal.enter(
    `clear; NO_COLOR=1 ${diff}`,
    /^~ line 2[^]*qty: 1 → 2\n.* 1 changed\n\$$/,
    {
      withColour: true,
    },
  );
  assert.ok(screen.includes(String.raw`sku: "mug" → "\u001b[31m\u009b"`), screen);
});

Deno.test("a long run shows its progress, and clears it at the end", async () => {
  await using terminal = await Terminal.open(new Workspace({ "models.ts": models() }));
  const slowly = `while [ ! -e stop ]; do echo '${MUG}'; sleep 0.1; done`;
  await terminal.enter(`${slowly} | ${COMMAND} models.ts > out`, /\n\d+ records…$/);
  terminal.workspace.write("stop", "");
  assert.doesNotMatch(await terminal.waitFor(/\n\$$/), /records…/);
});

// Key by key, this would take hours.
Deno.test("a pasted line of 100 KB is answered", async () => {
  await using terminal = await openRepl();
  await terminal.paste(`{"sku": "${"mug ".repeat(25_000)}",\t"qty": "x"}\n`);
  await terminal.waitFor(/\n✗ qty: expected int, got "x"\nItem>$/);
});

Deno.test("a non-blocking terminal gets each record once", async () => {
  const data = jsonLines(...Array.from({ length: 50_000 }, (_, qty) => ["mug", qty]));
  await using terminal = await Terminal.open(new Workspace({ "models.ts": models(), data }));
  const cast =
    `perl -MFcntl -e 'fcntl(STDOUT,F_SETFL,O_NONBLOCK);exec @ARGV' ${COMMAND} models.ts data`;
  terminal.workspace.write("cast.sh", cast);
  await terminal.enter(
    "script -qc 'bash cast.sh' /dev/null | (sleep 1; head -99999) | wc -l",
    /\n50000\n\$$/,
  );
});

Deno.test("the REPL lays a long instance out over lines", async () => {
  await using terminal = await openRepl();
  await terminal.enter(
    `["${"x".repeat(70)}", 2]`,
    /\nItem\(\n {2}sku="x+",\n {2}qty=2,\n\)\nItem>$/,
  );
});

Deno.test("a terminal gets a table in place of more than a screenful of one fault", async () => {
  const bad = jsonLines(...Array(500).fill({ sku: "mug", qty: "two" }));
  await using terminal = await Terminal.open(
    new Workspace({ "models.ts": models(), "bad.jsonl": bad }),
  );
  await terminal.enter(
    `${COMMAND} models.ts bad.jsonl`,
    /\nbad\.jsonl:50: .*\nCOUNT .*\n500 +bad\.jsonl:1 +qty +expected int +"two"\n500 of 500/,
  );
});
