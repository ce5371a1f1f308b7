// A file of settings: JSON, or any format that the class has a parser for.

import { type Dictionary, getOwn, isKeyed, isObject, isPlainObject } from "../core/objects.ts";
import { containsSecret } from "../core/tag.ts";
import type { Model } from "../dataclass/model.ts";
import { type Issue, messageOf } from "../errors.ts";
import { readJson } from "../json/read.ts";
import { parseJson } from "../notation/json.ts";
import { startCast } from "../tags/start.ts";
import { printable } from "../text/quote.ts";
import { fileIssue } from "./host.ts";

type Parser = (text: string, options: object) => unknown;

export type Parsed = { readonly values: Dictionary } | { readonly issue: Issue };

/** Parser options. Without them, `yaml` rounds a long integer and `smol-toml` refuses it. */
const EXACT_INTEGERS = { intAsBigInt: true, integersAsBigInt: "asNeeded" };

/** The extension without its dot. It is empty for a name such as `.toolrc`. */
function extensionOf(path: string): string {
  return /[^/\\]\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? "";
}

function parserFor(path: string, { definition }: Model): Parser | undefined {
  const { parsers = {} } = definition.options as { parsers?: object };
  const extension = extensionOf(path);
  const twin = getOwn({ yml: "yaml", yaml: "yml" }, extension);
  return (getOwn(parsers, extension) ?? getOwn(parsers, `${twin}`)) as Parser | undefined;
}

/** Whether the path names a file of settings, rather than a .env file. */
export function isSettingsFile(path: string, model: Model): boolean {
  return /\.(?:json|ya?ml|toml)$/i.test(path) || !!parserFor(path, model);
}

export function parseSettings(text: string, path: string, model: Model): Parsed {
  const [parser, extension] = [parserFor(path, model), extensionOf(path)];
  if (!parser && (extension === "json" || extension === "")) {
    return parseJsonSettings(text, path, model);
  }
  if (!parser) {
    const remedy = extension === "env"
      ? "list a .env file in envFiles"
      : `to read it, give the class the option parsers: { ${extension}: … }`;
    return { issue: fileIssue(path, "syntax", `no parser for .${extension}; ${remedy}`) };
  }
  let parsed: unknown;
  try {
    parsed = parser(text, { ...EXACT_INTEGERS }) ?? {};
  } catch (error) {
    return { issue: parserIssue(error, path, containsSecret(model.tag)) };
  }
  return isKeyed(parsed) && !(parsed instanceof Promise)
    ? { values: asInJson(parsed, new Set()) as Dictionary }
    : notAnObject(path);
}

export function parseJsonSettings(text: string, path: string, { tag, definition }: Model): Parsed {
  const context = startCast();
  const reviver = definition.options.jsonDecoder;
  const values = readJson(text, context, {
    tag,
    reviver,
    parse: parseJson,
    word: (message, { line, column }) =>
      `${printable(path)}:${line}: ${message} (column ${column})`,
  })?.value;
  if (isKeyed(values)) return { values };
  const [issue] = context.finish() ?? [];
  return issue ? { issue } : notAnObject(path);
}

function notAnObject(path: string): Parsed {
  return { issue: fileIssue(path, "type", "expected an object") };
}

/**
 * A parser's message may quote any part of the file, so where there are secrets only its line is
 * told.
 */
function parserIssue(error: unknown, path: string, hasSecrets: boolean): Issue {
  const { name, line, linePos, lineNumber, mark } = Object(error);
  const found = [line, linePos?.[0]?.line, lineNumber, mark?.line + 1].find(Number.isInteger);
  // Deno's refusal of a permission quotes no file.
  const message = hasSecrets && name !== "NotCapable"
    ? `not valid ${extensionOf(path).toUpperCase()}`
    : printable(messageOf(error).split("\n")[0].replace(/:$/, ""));
  return fileIssue(found ? `${path}:${found}` : path, "syntax", message);
}

/** Gives integers and dates the types that they would have in JSON, in place. */
function asInJson(value: unknown, seen: Set<unknown>): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  // Only the text of a TOML date shows whether it is a day, a time or a local date-time.
  if (value instanceof Date && value.constructor !== Date) {
    return value.toISOString().replace(".000", "");
  }
  if (!isObject(value) || seen.has(value) || !Array.isArray(value) && !isPlainObject(value)) {
    return value;
  }
  seen.add(value);
  for (const [key, part] of Object.entries(value)) Reflect.set(value, key, asInJson(part, seen));
  return value;
}
