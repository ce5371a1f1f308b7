import { readdirSync } from "node:fs";
import { alternativesOf, type TagBody, tagsWithin } from "../../core/tag.ts";
import { isIdentifier, quote } from "../../text/quote.ts";
import { isPermitted } from "../permissions.ts";
import { ACTIONS } from "./actions.ts";
import { scopeOf } from "./evaluate.ts";
import type { Session } from "./session.ts";

type Completion = [choices: string[], typed: string];

/** The completions of the end of `line`, and that end. */
export function complete(session: Session, line: string): Completion {
  const fields = [...tagsWithin(session.model.tag)].flatMap(({ fields }) => fields ?? []);
  const [, command, argument] = /^(:\w+)\s+(.*)$/.exec(line) ?? [];
  if (command === ":use") return matching(session.modelNames, argument);
  if (command === ":load" || command === ":save") {
    return matching(pathsStarting(argument), argument);
  }
  if (command === ":bad") return matching(fields.map(({ jsonKey }) => jsonKey), argument);
  if (line.startsWith(":")) return matching(Object.keys(ACTIONS), line);
  if (line.startsWith("=")) {
    const [, dot, typed] = /(\.?)([\w$]*)$/.exec(line)!;
    return matching(
      dot
        ? fields.map(({ name }) => name)
        : Object.keys({ ...scopeOf(session), ...session.variables }),
      typed,
    );
  }
  const [, key, value] =
    /([\w$]+|"[^"]*"|'[^']*')\s*:\s*(?:\[(?:[^[\]{}]*,)?\s*)?(["']?[^"',[\]{}]*)$/.exec(
      line.slice(-200),
    ) ?? [];
  if (key !== undefined) {
    const name = key.replace(/^["']|["']$/g, "");
    const tags = fields.filter((field) => field.name === name || field.jsonKey === name).map((
      { tag },
    ) => tag);
    return matching(tags.flatMap(valuesOf).map((member) => literalOf(member, value)), value);
  }
  const typed = /(?:^|[{,])\s*(["']?[\w$ ]*)$/.exec(line.slice(-200))?.[1];
  if (typed === undefined) return [[], line];
  const isBare = (key: string) => isIdentifier(key) && !/^["']/.test(typed);
  return matching(
    fields.map(({ jsonKey }) => `${isBare(jsonKey) ? jsonKey : literalOf(jsonKey, typed)}: `),
    typed,
  );
}

function matching(choices: readonly string[], typed: string): Completion {
  return [[...new Set(choices)].filter((choice) => choice.startsWith(typed)), typed];
}

/** The members of an enum, also of one in a list. */
function valuesOf(declared: TagBody): unknown[] {
  return alternativesOf(declared).flatMap((tag) =>
    tag.shape === "sequence" ? tag.children().flatMap(alternativesOf) : tag
  )
    .flatMap(({ members, valueType }) => members ?? (valueType === "boolean" ? [true, false] : []));
}

/** In the kind of quotes that `typed` starts with. */
function literalOf(value: unknown, typed: string): string {
  if (typeof value !== "string") return `${value}`;
  return typed.startsWith("'") && !value.includes("'")
    ? `'${quote(value).slice(1, -1)}'`
    : quote(value);
}

function pathsStarting(typed: string): string[] {
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  if (!isPermitted({ name: "read", path: folder || "." })) return [];
  try {
    return readdirSync(folder || ".", { withFileTypes: true }).filter(({ name }) =>
      !/\p{Cc}/u.test(name)
    )
      .map((entry) => folder + entry.name + (entry.isDirectory() ? "/" : ""));
  } catch {
    return [];
  }
}
