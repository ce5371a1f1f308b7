// Writes records as `toJsonText` would, straight into bytes. It knows only how classes and lists are
// laid out: every other value is encoded by its tag.

import { writesPrimitivesAsTheyAre } from "../../core/encoder.ts";
import type { TagBody } from "../../core/tag.ts";
import { keptKeysOf } from "../../dataclass/extras.ts";
import type { Self } from "../../dataclass/model.ts";
import { stringify, toJsonText } from "../../json/write.ts";
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT } from "../../notation/json.ts";
import { startEncoding, startWalk } from "../../tags/start.ts";
import { type JsonBytes, pieceOf } from "./json_bytes.ts";

/** Writes a value of one tag. */
type Write = (value: unknown, depth: number) => void;

const FOR_TEXT = { forText: true };
const COMMA = 0x2c;
const LINE_FEED = 0x0a;
/** Deeper than this, what is too deep or cyclic is for `toJsonText` to say. */
const USUAL_DEPTH = 64;

/** Makes the function that adds one line to `bytes`, or throws a `CastError` and adds nothing. */
export function jsonLineWriter(root: TagBody, bytes: JsonBytes): (record: unknown) => void {
  const walk = startWalk();
  const containers = new Map<TagBody, Write>();

  function writerOf(declared: TagBody): Write {
    const isAsItIs = writesPrimitivesAsTheyAre(declared);
    let lastTag: TagBody | undefined;
    let writeLast: Write;
    return (value, depth) => {
      if (isAsItIs && bytes.primitive(value)) return;
      if (depth > USUAL_DEPTH) throw new RangeError();
      const tag = walk.tagFor(declared, value);
      if (tag !== lastTag) writeLast = writerOfActual(lastTag = tag);
      writeLast(value, depth + 1);
    };
  }

  function writerOfActual(tag: TagBody): Write {
    if (!containers.has(tag)) {
      const make = tag.fields ? instanceWriter : tag.kind === "list" ? listWriter : generalWriter;
      containers.set(tag, make(tag));
    }
    return containers.get(tag)!;
  }

  function generalWriter(tag: TagBody): Write {
    return (value) => {
      const encoder = startEncoding(FOR_TEXT);
      const encoded = encoder.value(tag, value);
      if (!bytes.primitive(encoded)) bytes.text(stringify(encoded, encoder));
    };
  }

  function listWriter(tag: TagBody): Write {
    const writeItem = writerOf(tag.children()[0]);
    return (value, depth) => {
      const items = value as unknown[];
      bytes.byte(OPEN_LIST);
      for (let index = 0; index < items.length; index++) {
        if (index > 0) bytes.byte(COMMA);
        writeItem(items[index], depth);
      }
      bytes.byte(CLOSE_LIST);
    };
  }

  function instanceWriter(tag: TagBody): Write {
    const writeWhole = generalWriter(tag);
    const members = tag.fields!.map(({ name, jsonKey, tag }) => ({
      name,
      first: pieceOf(`{${JSON.stringify(jsonKey)}:`),
      later: pieceOf(`,${JSON.stringify(jsonKey)}:`),
      isOptional: tag.kind === "optional",
      isAsItIs: writesPrimitivesAsTheyAre(tag),
      write: writerOf(tag),
    }));
    return (self, depth) => {
      if (keptKeysOf(self as Self)) return writeWhole(self, depth);
      const start = bytes.length;
      for (let index = 0; index < members.length; index++) {
        const member = members[index];
        const value = (self as Self)[member.name];
        if (value === undefined && member.isOptional) continue;
        bytes.piece(bytes.length === start ? member.first : member.later);
        if (!member.isAsItIs || !bytes.primitive(value)) member.write(value, depth);
      }
      if (bytes.length === start) bytes.byte(OPEN_OBJECT);
      bytes.byte(CLOSE_OBJECT);
    };
  }

  const write = writerOf(root);
  return (record) => {
    const start = bytes.length;
    try {
      write(record, 0);
    } catch {
      bytes.length = start;
      bytes.text(toJsonText(root, record));
    }
    bytes.byte(LINE_FEED);
  };
}
