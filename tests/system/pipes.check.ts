// The command between real pipes, under each runtime.

import { assert } from "../support/deps.ts";
import { installed, succeed } from "./package.ts";

const workspace = await installed();
workspace.write(
  "models.mjs",
  `import { defineDataclass, t } from "powerdataclass";
  export default defineDataclass("Row", { n: t.int, s: t.str });`,
);
workspace.write("lists.mjs", workspace.read("models.mjs").replace(/n: .*str/, "l: t.list(t.int)"));
const COMMANDS = {
  Deno: '"$DENO" run -R node_modules/powerdataclass/dist/npm/cli.js models.mjs',
  Bun: "bun node_modules/.bin/powerdataclass models.mjs",
  Node: "node node_modules/.bin/powerdataclass models.mjs",
};

const lines = Array.from(
  { length: 8000 },
  (_, n) => `{"n":${n},"s":"${"é".repeat(n % 97 ? 20 : n)}"}\n`,
);
const good = lines.join("");
workspace.write("good.jsonl", good);
workspace.write("mixed.jsonl", lines.join('{"n": "x", "s": ""}\n'));

const nonBlocking = (stream) => `perl -MFcntl -e 'fcntl(${stream},F_SETFL,O_NONBLOCK);exec @ARGV'`;
const SLOWLY = "(sleep 1; head -c 9000000)";

for (const [runtime, cast] of Object.entries(COMMANDS)) {
  Deno.test(`${runtime} writes each line once to a non-blocking pipe with a slow reader`, async () => {
    const output = await succeed(
      workspace,
      `${nonBlocking("STDOUT")} ${cast} good.jsonl | ${SLOWLY}`,
    );
    assert.ok(output === good, `${output.length} characters of ${good.length}`);
    const script = `${nonBlocking("STDERR")} ${cast} mixed.jsonl 2>&1 > /dev/null | ${SLOWLY}`;
    assert.equal((await succeed(workspace, script)).split("\n").length, lines.length + 1);
  });

  Deno.test(`${runtime} does so under a Node parent that shares its output and logs`, async () => {
    workspace.write(
      "parent.mjs",
      `import { spawn } from "node:child_process";
      spawn("bash", ["-c", ${JSON.stringify(`${cast} good.jsonl`)}], { stdio: "inherit" });
      console.log("started");`,
    );
    const output = await succeed(workspace, `node parent.mjs | ${SLOWLY}`);
    assert.ok(output.replace("started\n", "") === good, `${output.length} characters`);
  });

  Deno.test(`${runtime} finishes its output when the reader of its reports has gone`, async () => {
    const script = `${cast} mixed.jsonl 2>&1 > out.jsonl | head -1; exit \${PIPESTATUS[0]}`;
    assert.equal((await workspace.bash(script)).code, 1);
    assert.ok(workspace.read("out.jsonl") === good);
  });

  Deno.test(`${runtime} stops when one reader of both has gone`, async () => {
    const script = `yes x 2> /dev/null | timeout 60 ${cast} 2>&1 | head -1; exit \${PIPESTATUS[1]}`;
    assert.equal((await workspace.bash(script)).code, 1);
  });

  Deno.test(`${runtime} reads /dev/stdin`, async () => {
    assert.equal(await succeed(workspace, `head -1 good.jsonl | ${cast} /dev/stdin`), lines[0]);
  });

  Deno.test(`${runtime} reads and writes CSV, unpacks gzip, and aligns lists`, async () => {
    const table = `head -2000 good.jsonl | ${cast} --format csv | sed 's/[^,]*/"&"/g' | gzip`;
    assert.equal(await succeed(workspace, `${table} | ${cast}`), lines.slice(0, 2000).join(""));
    const cut = await workspace.bash(`${table} | head -c -9 | ${cast} | head -1000`);
    assert.equal(cut.stdout, lines.slice(0, 1000).join(""));
    assert.match((await workspace.bash(`${table} | head -c -9 | ${cast}`)).stderr, /is cut off/);
    assert.match((await workspace.bash(`(${table}; echo more) | ${cast}`)).stderr, /is damaged/);

    const diff = `echo '{"l": [2, 3]}\n{"l": [1, 2, 3]}' | ${
      cast.replace(/\S+$/, "diff lists.mjs --align")
    }`;
    assert.match((await workspace.bash(diff)).stdout, /"changes":\[{"path":\["l",0\],"after":1}\]/);
  });
}
