// A class's reader of JSON text: see readers.ts. It expects the keys in their declared order,
// and takes them in any.

import { fastPathsUnder } from "../../core/cast_options.ts";
import { evaluate, forEach } from "../../core/codegen.ts";
import { type Dictionary, setOwn } from "../../core/objects.ts";
import type { TagBody } from "../../core/tag.ts";
import { keyLiteral, type Parser } from "../../notation/json.ts";
import { CLOSE_OBJECT, OPEN_OBJECT } from "../../notation/plain_json.ts";
import { quote } from "../../text/quote.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import type { Model } from "../model.ts";
import { constantsOfField, isFinishedByShortcuts, returnInstance } from "./snippets.ts";

export type Read = (parser: Parser, depth: number) => unknown;

export function readUncast(parser: Parser, depth: number): unknown {
  parser.uncast++;
  return parser.value(depth);
}

/** Gives nothing where a user's subclass or an option needs to see the input as it was. */
export function generateRead(
  model: Model,
  readerOf: (tag: TagBody) => Read | undefined,
): Read | undefined {
  const { fields, options, typeHandlers } = model.definition;
  if (
    model.hasUserClass || options.singleton || typeHandlers || fastPathsUnder(options) !== "all"
  ) {
    return undefined;
  }

  const readers = fields.map(({ tag, isDirect, checks }) =>
    isDirect && checks.length === 0 ? readerOf(tag) : undefined
  );

  /** The input for `cast`, with the fields that are finished as they are. */
  function toUncastInput(parser: Parser, values: unknown[], input: Dictionary = {}): Dictionary {
    parser.uncast++;
    values.forEach((value, n) => value === undefined || setOwn(input, fields[n].jsonKey, value));
    return input;
  }

  return evaluate(
    `${forEach(fields, constantsOfField)}
    ${forEach(fields, (_, n) => `const read${n} = readers[${n}];`)}
    return function (parser, depth) {
      const { offset, uncast } = parser;
      if (!parser.opens(${OPEN_OBJECT}, depth)) return readUncast(parser, depth);
      let ${forEach(fields, (_, n) => `given${n},`)} value, rest, index = 0;
      for (let count = 0; parser.hasItem(count, ${CLOSE_OBJECT}); count++, index++) {
        if (index >= ${fields.length} || !parser.takes(literals[index])) {
          const key = parser.key();
          if (!indexes.has(key)) {
            parser.put(rest ??= {}, key, parser.value(depth + 1));
            index--;
            continue;
          }
          index = indexes.get(key);
        }
        switch (index) { ${forEach(fields, (field, n) => readMember(field, n, !!readers[n]))} }
      }
      finish: if (${
      isFinishedByShortcuts(model)
    } && rest === undefined && parser.uncast === uncast) {
        ${forEach(fields, stopIfMissing)}
        ${returnInstance(model, (n) => `given${n} === undefined ? shortcut${n}?.() : given${n}`)}
      }
      return toUncastInput(parser, [${forEach(fields, (_, n) => `given${n},`)}], rest);
    };`,
    {
      fields,
      literals: fields.map(({ jsonKey }) => keyLiteral(jsonKey)),
      indexes: new Map(fields.map(({ jsonKey }, index) => [jsonKey, index])),
      Blank: model.Blank,
      readers,
      toUncastInput,
      readUncast,
    },
  );
}

/** A repeated key sends the whole object back to the general parser, which notes it. */
function readMember({ jsonKey }: ResolvedField, n: number, hasReader: boolean): string {
  // `readByShortcut`, written out so that each field has a call of its own.
  const byShortcut = `given${n} = parser.value(depth + 1);
    if ((value = shortcut${n}?.(given${n}, parser.spelling)) === undefined) parser.uncast++;
    else given${n} = value, parser.spelling = undefined;`;
  return `case ${n}:
    if (given${n} !== undefined) return parser.offset = offset, readUncast(parser, depth);
    ${hasReader ? `given${n} = read${n}(parser, depth + 1);` : byShortcut}
    if (parser.spelling !== undefined) parser.noteSpelling(rest ??= {}, ${quote(jsonKey)});
    break;`;
}

/** Given nothing, a field's shortcut gives its default. */
function stopIfMissing({ staysAbsent }: ResolvedField, n: number): string {
  return `if (given${n} === undefined && ${!staysAbsent} && shortcut${n}?.() === undefined) break finish;`;
}
