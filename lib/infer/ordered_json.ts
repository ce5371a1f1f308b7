import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, type Parser } from "../notation/json.ts";

/** Reads a value with a `Map` for each object. An object would move a key such as `"1990"` to its front. */
export function readInOrder(parser: Parser, depth = 0): unknown {
  const isList = parser.opens(OPEN_LIST, depth);
  if (!isList && !parser.opens(OPEN_OBJECT, depth)) return parser.value(depth);
  const holder = isList ? [] as unknown[] : new Map<unknown, unknown>();
  for (let index = 0; parser.hasItem(index, isList ? CLOSE_LIST : CLOSE_OBJECT); index++) {
    const key = isList ? index : parser.key();
    const value = readInOrder(parser, depth + 1);
    if (Array.isArray(holder)) holder.push(value);
    else holder.set(key, value);
    if (parser.spelling !== undefined) parser.noteSpelling(holder, key);
  }
  return holder;
}
