// Why a model file did not load. The runtimes say so only in words.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import * as t from "../dataclass/t.ts";
import { printable, quote } from "../text/quote.ts";
import { nearest } from "../text/suggest.ts";
import { deno, formatWords, scriptName, typedWords } from "./invocation.ts";
import { grantsSoFar, isPermitted } from "./permissions.ts";

/** What other libraries call our tags. */
const FOREIGN_TAGS = new Map(Object.entries({
  string: "t.str",
  text: "t.str",
  number: "t.float, t.int or t.decimal",
  num: "t.float, t.int or t.decimal",
  double: "t.float",
  integer: "t.int",
  boolean: "t.bool",
  array: "t.list",
  map: "t.dict",
  literal: "t.enum",
  datetime: "t.date or t.isoDateTime",
  time: "t.isoTime",
  unknown: "t.any",
}));

/** `library` is how the model could import this copy of the library. */
export function whyUnloadable(error: unknown, url: string, library: string): string {
  const { code, message = String(error), stack = "", position } = Object(error);
  if (code === "ERR_UNKNOWN_FILE_EXTENSION") {
    return "this Node cannot run TypeScript; write the model as .mjs, or use Deno or Bun";
  }
  if (/^(?:Cannot use import statement outside|Unexpected token 'export')/.test(message)) {
    const extension = /\.\w?ts$/.test(url) ? ".mts" : ".mjs";
    return `Node takes it for CommonJS; name it ${extension}, or set "type": "module" in package.json`;
  }
  if (message.startsWith(`Module not found "${url}"`)) return "no such file";
  // deno-lint-ignore no-control-regex -- Deno colours its errors.
  const text: string = message.replace(/\x1b\[[\d;]*m|\?revision=\d+/g, "").trimEnd();
  const path = fileURLToPath(url);
  // Deno would advise adding an npm package of that name, which is not ours.
  const unresolved = deno && /"([^"]+)" not (?:a dependency|prefixed with)/.exec(text)?.[1];
  if (unresolved) {
    return `it imports ${quote(unresolved)}${howToResolve(unresolved, path, library)}`;
  }
  const isReadable = isPermitted({ name: "read", path }) && existsSync(path);
  const wrongTags = wrongTagsIn(isReadable ? `${text}\n${readFileSync(path, "utf8")}` : text);
  if (wrongTags.length > 0 && /\bt\.\w/.test(text)) return wrongTags.join("\n  ");
  const line = /^(?:\?revision=\d+)?:(\d+)/.exec(stack.split(url)[1] ?? "")?.[1] ?? position?.line;
  const lines = text.split("\n");
  return lines.map(printable).join("\n") + (line && lines.length === 1 ? ` (line ${line})` : "");
}

/** Deno looks for a deno.json beside the script that it runs, and not beside the model. */
function howToResolve(specifier: string, path: string, library: string): string {
  const config = findConfig(dirname(path));
  if (config && readFileSync(config, "utf8").includes(`"${specifier.split("/")[0]}`)) {
    const grants = [...new Set(["-R", ...grantsSoFar()])];
    const words = [
      "deno",
      "run",
      ...grants,
      "-c",
      relative(".", config),
      scriptName(),
      ...typedWords,
    ];
    return ` through its project's import map, which Deno must be told of:\n  ${
      formatWords(words)
    }`;
  }
  const ours = specifier.includes("powerdataclass") ? `import ${quote(library)} instead, or ` : "";
  return `, which Deno cannot find; ${ours}map it in a deno.json, and run Deno with -c deno.json`;
}

function findConfig(folder: string): string | undefined {
  const found = ["deno.json", "deno.jsonc"].map((name) => join(folder, name))
    .find((path) => isPermitted({ name: "read", path }) && existsSync(path));
  return found ?? (dirname(folder) === folder ? undefined : findConfig(dirname(folder)));
}

function wrongTagsIn(source: string): string[] {
  const code = source.replace(/^\s*\/\/.*/gm, "");
  const advice = [...code.matchAll(/(?<![\w$.])t\.(\w+)(?:\(\))?(?:\.(optional|nullable)\b)?/g)]
    .flatMap(([, name, wrapper]) => {
      const similar = nearest(name, Object.keys(t));
      const meant = FOREIGN_TAGS.get(name.toLowerCase()) ?? (similar && `t.${similar}`);
      if (!Object.hasOwn(t, name)) return meant ? `there is no t.${name}; use ${meant}` : [];
      return wrapper ? `a tag has no .${wrapper}(); write t.${wrapper}(t.${name})` : [];
    });
  return [...new Set(advice)];
}
