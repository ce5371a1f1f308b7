// Reading JSON text straight into the values of a tag. A reader runs no code of a user's and
// reports nothing. It casts what the tags' shortcuts know, and counts the rest in `parser.uncast`.
// Then the whole goes to `cast`, which takes the finished pieces as they are.

import type { Scope } from "../../core/scope.ts";
import type { TagBody } from "../../core/tag.ts";
import { NULL, type Parser, type ReadValue } from "../../notation/json.ts";
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT } from "../../notation/plain_json.ts";
import { findDiscriminator } from "../../tags/discriminator.ts";
import { str } from "../../tags/scalars/primitives.ts";
import type { Model } from "../model.ts";
import { generateRead, type Read, readUncast } from "./read.ts";

const readers = /* @__PURE__ */ new WeakMap<TagBody, Read | undefined>();

const MAX_NESTING = 100;
let nesting = 0;

/** How to parse a whole text that will be cast to `tag` in `scope`. */
export function readerFor(tag: TagBody, scope: Scope): ReadValue | undefined {
  if (!scope.isPlain) return undefined;
  const read = readerOf(tag);
  return (parser) => read(parser, 0);
}

function readerOf(tag: TagBody): Read {
  const { shortcut } = tag;
  return containerReaderOf(tag) ?? ((parser, depth) => readByShortcut(shortcut, parser, depth));
}

function containerReaderOf(tag: TagBody): Read | undefined {
  // A model may nest deeper than the stack allows. Parts that deep get no reader, and are left to
  // `cast`.
  if (!readers.has(tag) && nesting < MAX_NESTING) {
    nesting++;
    try {
      readers.set(tag, makeReader(tag));
    } finally {
      nesting--;
    }
  }
  return readers.get(tag);
}

function makeReader(tag: TagBody): Read | undefined {
  if (tag.fields) return generateRead(tag.definedBy as Model, containerReaderOf) ?? readUncast;
  if (tag.isOpaque) return undefined;
  const [first, second] = tag.children();
  switch (tag.family) {
    case "list":
      return listReader(readerOf(first));
    case "record":
      return first === str ? recordReader(readerOf(second)) : undefined;
    case "optional":
      return containerReaderOf(first);
    case "nullable": {
      const read = containerReaderOf(first);
      return read && ((parser, depth) => parser.takes(NULL) ? null : read(parser, depth));
    }
    case "union":
      return unionReader(tag);
  }
}

function readByShortcut(shortcut: TagBody["shortcut"], parser: Parser, depth: number): unknown {
  const value = parser.value(depth);
  const usual = shortcut?.(value, parser.spelling);
  if (usual === undefined) parser.uncast++;
  else parser.spelling = undefined;
  return usual === undefined ? value : usual;
}

function listReader(readItem: Read): Read {
  return (parser, depth) => {
    if (!parser.opens(OPEN_LIST, depth)) return readUncast(parser, depth);
    const items: unknown[] = [];
    for (let index = 0; parser.hasItem(index, CLOSE_LIST); index++) {
      items.push(readItem(parser, depth + 1));
      if (parser.spelling !== undefined) parser.noteSpelling(items, index);
    }
    return items;
  };
}

function recordReader(readValue: Read): Read {
  return (parser, depth) => {
    if (!parser.opens(OPEN_OBJECT, depth)) return readUncast(parser, depth);
    const result = {};
    for (let index = 0; parser.hasItem(index, CLOSE_OBJECT); index++) {
      parser.put(result, parser.key(), readValue(parser, depth + 1));
    }
    return result;
  };
}

function unionReader(tag: TagBody): Read | undefined {
  const by = findDiscriminator(tag.children());
  if (!by) return undefined;
  const members = new Map([...by.members].map(([value, member]) => [value, readerOf(member)]));
  return (parser, depth) => {
    const read = members.get(peekAt(by.fields[0].jsonKey, parser, depth));
    return read ? read(parser, depth) : readByShortcut(tag.shortcut, parser, depth);
  };
}

/** The value at one key of the next object, if that is one. The parser stays where it was. */
function peekAt(wanted: string, parser: Parser, depth: number): unknown {
  const start = parser.offset;
  let value: unknown;
  if (parser.opens(OPEN_OBJECT, depth)) {
    for (let index = 0; value === undefined && parser.hasItem(index, CLOSE_OBJECT); index++) {
      const key = parser.key();
      const read = parser.value(depth + 1);
      parser.spelling = undefined;
      if (key === wanted) value = read;
    }
  }
  parser.offset = start;
  return value;
}
