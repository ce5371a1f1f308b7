// Turns the examples in the docs into tests. The conventions:
//
// - In TypeScript, `code; // value` must equal that value, and `code; // throws text` must throw an
//   error with that text. Comment lines after a `console.log` are what it must print.
// - A block that starts with a file's name in a comment is saved as that file, for the page's commands.
// - In a `console` block, each `$` line must print the lines below it: its output, then its errors.

import * as library from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { ROOT, Workspace } from "../support/workspace.ts";

const NAMES = [...Object.keys(library), "type Dataclass", "type Infer", "type Tag"];
const IMPORTS = `import { ${NAMES} } from "./mod.ts";`;

const PRELUDE = `import assert from "node:assert/strict";
  const printed = (value: unknown) => (typeof value === "string" ? value : Deno.inspect(value)).trimEnd();
  const saying = (text: string) => (error: unknown) => String(error).includes(text);`;

export function read(path) {
  return Deno.readTextFileSync(`${ROOT}/${path}`);
}

export function blocksOf(text, language) {
  return [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)]
    .filter((block) => block[1] === language).map((block) => block[2]);
}

/** A copy of the project, as a reader of the docs has it. */
export function checkout() {
  const workspace = new Workspace().copy("cli.ts", "mod.ts", "lib", "examples");
  workspace.write("deno.json", '{"imports": {"powerdataclass": "./mod.ts"}}');
  return workspace;
}

function withAssertions(code) {
  const literal = JSON.stringify;
  const asserting = code
    .replace(
      /^console\.log\((.*)\);\n((?:\/\/.*\n)+)/gm,
      (_, shown, lines) =>
        `assert.equal(printed(${shown}), ${literal(lines.replace(/^\/\/ ?/gm, "").trimEnd())});\n`,
    )
    .replace(
      /^(?!import )(\S.*); \/\/ (throws )?(.*)$/gm,
      (_, run, throws, expected) =>
        throws
          ? `assert.throws(() => ${run}, saying(${literal(expected)}));`
          : `assert.deepEqual(${run} as unknown, ${expected});`,
    );
  assert.match(asserting, /^assert\./m, `this example shows no result:\n${code}`);
  return `${PRELUDE}\n${/^import /m.test(code) ? "" : IMPORTS}\n${asserting}`;
}

/** Checks the types of each example, and runs it. */
export async function runCode(examples) {
  const workspace = checkout();
  const files = examples.map((code, index) =>
    workspace.write(`example${index}.ts`, withAssertions(code))
  );
  workspace.write("all.ts", files.map((_, index) => `import "./example${index}.ts";`).join("\n"));
  const { code, stderr } = await workspace.deno(["run", "-q", "--check", "-R", "-E", "all.ts"]);
  assert.equal(code, 0, stderr);
}

export function fileNameOf(code) {
  return /^\/\/ (\w+\.ts)\n/.exec(code)?.[1];
}

export async function runCommands(page) {
  const workspace = checkout();
  for (const code of blocksOf(page, "ts").filter(fileNameOf)) {
    workspace.write(fileNameOf(code), code);
  }
  for (const exchange of blocksOf(page, "console").join("").split(/^\$ /m).slice(1)) {
    const [command, ...lines] = exchange.split("\n");
    const { stdout, stderr } = await workspace.bash(`PATH="\${DENO%/*}:$PATH"; ${command}`);
    assert.equal(stdout + stderr, lines.join("\n"), command);
  }
}
