// Reading JSON text straight into the values of a tag. A reader runs no code of a user's and reports
// nothing. It casts what its shortcuts know, and counts the rest in `parser.uncast`. Then the whole
// goes to `cast`, which takes the finished pieces as they are.

import type { Parser, ReadValue } from "../notation/json.ts";
import type { Scope } from "./scope.ts";
import type { TagBody } from "./tag.ts";

export function readValue(tag: TagBody, parser: Parser, depth: number): unknown {
  return tag.read ? tag.read(parser, depth) : readByShortcut(tag.shortcut, parser, depth);
}

export function readByShortcut(
  shortcut: TagBody["shortcut"],
  parser: Parser,
  depth: number,
): unknown {
  const value = parser.value(depth);
  const usual = shortcut?.(value, parser.spelling);
  if (usual === undefined) parser.uncast++;
  else parser.spelling = undefined;
  return usual === undefined ? value : usual;
}

export function readUncast(parser: Parser, depth: number): unknown {
  parser.uncast++;
  return parser.value(depth);
}

/** How to parse a whole text that will be cast to `tag` in `scope`. */
export function readerFor(tag: TagBody, scope: Scope): ReadValue | undefined {
  return scope.isPlain && !scope.form ? (parser) => readValue(tag, parser, 0) : undefined;
}
