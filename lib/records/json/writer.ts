// Writes records as `toJsonText` would, straight into bytes. It knows only how classes and lists
// are laid out: every other value is encoded by its tag.

import { evaluate, forEach } from "../../core/codegen.ts";
import { type KeyNames, outputKeyOf, writesPrimitivesAsTheyAre } from "../../core/encoder.ts";
import type { FieldTraits, TagBody } from "../../core/tag.ts";
import { EXTRAS } from "../../dataclass/extras.ts";
import { findModel } from "../../dataclass/model.ts";
import { suggest } from "../../errors.ts";
import { stringify, toJsonText } from "../../json/write.ts";
import { numeralsOf } from "../../notation/locale.ts";
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT } from "../../notation/plain_json.ts";
import { startEncoding, startWalk } from "../../tags/start.ts";
import { printable, quote } from "../../text/quote.ts";
import { type ByteBuffer, pieceOf } from "../byte_buffer.ts";
import type { RecordWriter, WriteJob } from "../writer.ts";

/** Writes a value of one tag. */
type Write = (value: unknown, depth: number) => void;

const COMMA = 0x2c;
const LINE_FEED = 0x0a;
/** Deeper than this, what is too deep or cyclic is for the encoder to say. */
const USUAL_DEPTH = 64;

export function openWriter({ tag, options, bytes }: WriteJob): RecordWriter {
  const { names, onNotice } = options;
  const misread = onNotice && findMisreadDecimal(tag);
  if (misread) {
    onNotice({
      problem:
        `${misread} is written as a string such as "1.250", which the model's locale would misread; to write a number, use t.bare(t.decimal)`,
      suggestions: [suggest("to read this JSON back as it is", "locale", "none")],
    });
  }
  const replacer = findModel(tag)?.definition.options.jsonEncoder;
  const write = replacer
    ? (record: unknown) => bytes.text(`${toJsonText(tag, record, { replacer, names })}\n`)
    : jsonLineWriter(tag, bytes, names);
  return { write, end() {} };
}

/** Makes the function that adds one line to `bytes`, or throws a `CastError` and adds nothing. */
function jsonLineWriter(
  root: TagBody,
  bytes: ByteBuffer,
  names: KeyNames | undefined,
): (record: unknown) => void {
  const walk = startWalk();
  const encoding = { forText: true, names };
  const containers = new Map<TagBody, Write>();

  function writerOf(declared: TagBody): Write {
    const isAsItIs = isUsuallyPrimitive(declared);
    let lastTag: TagBody | undefined;
    let writeLast: Write;
    return (value, depth) => {
      if (isAsItIs && bytes.primitive(value)) return;
      if (depth > USUAL_DEPTH) return generalWriter(declared)(value, depth);
      const tag = walk.tagFor(declared, value);
      if (tag !== lastTag) writeLast = writerOfActual(lastTag = tag);
      writeLast(value, depth + 1);
    };
  }

  function writerOfActual(tag: TagBody): Write {
    if (!containers.has(tag)) {
      const make = tag.fields && !tag.isPlainObject
        ? instanceWriter
        : tag.family === "list"
        ? listWriter
        : generalWriter;
      containers.set(tag, make(tag));
    }
    return containers.get(tag)!;
  }

  function generalWriter(tag: TagBody): Write {
    return (value) => {
      const encoder = startEncoding(encoding);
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

  /** Unrolled for one class, so that the engine sees fixed keys. */
  function instanceWriter(tag: TagBody): Write {
    const fields = tag.fields!.filter(({ writeOnly }) => !writeOnly);
    const members = fields.map((field) => ({
      first: pieceOf(`{${JSON.stringify(outputKeyOf(field, names))}:`),
      later: pieceOf(`,${JSON.stringify(outputKeyOf(field, names))}:`),
      write: writerOf(field.tag),
    }));
    const general = generalWriter(tag);
    const constants = (_: unknown, n: number) =>
      `const { first: first${n}, later: later${n}, write: write${n} } = members[${n}];`;
    return evaluate<Write>(
      `${forEach(fields, constants)}
      return function (self, depth) {
        if (self[EXTRAS]) return general(self, depth);
        let value, isEmpty = true;
        ${forEach(fields, memberSource)}
        if (isEmpty) bytes.byte(${OPEN_OBJECT});
        bytes.byte(${CLOSE_OBJECT});
      };`,
      { members, bytes, general, EXTRAS },
    ) ?? general;
  }

  const write = writerOf(root);
  return (record) => {
    const start = bytes.length;
    try {
      write(record, 0);
    } catch (error) {
      bytes.length = start;
      // If the record is to blame, this meets the same error and says where it is.
      toJsonText(root, record);
      throw error;
    }
    bytes.byte(LINE_FEED);
  };
}

function memberSource({ name, tag }: FieldTraits, n: number): string {
  return `value = self[${quote(name)}];
    if (${tag.family !== "optional"} || value !== undefined) {
      bytes.piece(isEmpty ? first${n} : later${n});
      isEmpty = false;
      if (${!isUsuallyPrimitive(tag)} || !bytes.primitive(value)) write${n}(value, depth);
    }`;
}

function isUsuallyPrimitive(tag: TagBody): boolean {
  return !tag.shape && writesPrimitivesAsTheyAre(tag);
}

/** The first field whose decimal is written as a string, in a locale that has a decimal comma. */
function findMisreadDecimal(root: TagBody): string | undefined {
  const [seenWithComma, seenWithPoint] = [new Set<TagBody>(), new Set<TagBody>()];
  const queue = [{ tag: root, hasComma: false, place: "" }];
  for (let { tag, hasComma, place } of queue) {
    const seen = hasComma ? seenWithComma : seenWithPoint;
    if (tag.isBare || seen.has(tag)) continue;
    if (tag.valueType === "decimal" && hasComma) return printable(place);
    seen.add(tag);
    const locale = findModel(tag)?.definition.options.locale;
    if (locale) hasComma = locale !== "none" && numeralsOf(locale).point !== ".".charCodeAt(0);
    tag.children().forEach((child, index) =>
      queue.push({
        tag: child,
        hasComma,
        place: tag.fields ? `${tag.name}.${tag.fields[index].name}` : place,
      })
    );
  }
}
