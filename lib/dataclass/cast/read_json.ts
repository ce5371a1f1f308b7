// A class's reader: see core/reading.ts. It expects the keys in their declared order, and takes any.

import { type Dictionary, setOwn } from "../../core/objects.ts";
import { readUncast, readValue } from "../../core/reading.ts";
import type { TagBody } from "../../core/tag.ts";
import { CLOSE_OBJECT, keyLiteral, OPEN_OBJECT, type Parser } from "../../notation/json.ts";
import { quote } from "../../text/quote.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import type { Model } from "../model.ts";
import { evaluate } from "./codegen.ts";

type Read = NonNullable<TagBody["read"]>;

/** Whether what a class's own reader casts could differ from what its constructor or options see. */
export function needsRawInput({ definition, runsConstructor, isSingleton }: Model): boolean {
  const { locale, nullWords, form } = definition.options;
  return runsConstructor || isSingleton ||
    !!(locale || nullWords || form || definition.typeHandlers);
}

export function generateRead(model: Model): Read | undefined {
  const { fields, options } = model.definition;
  const each = (write: (field: ResolvedField, n: number) => string) => fields.map(write).join("\n");
  const indexes = new Map(fields.map(({ jsonKey }, index) => [jsonKey, index]));
  const canFinish = !options.postInit && fields.every((field) => field.isDirect);

  /** The input for `cast`, with the fields that are finished as they are. */
  function giveUp(parser: Parser, values: unknown[], input: Dictionary = {}): Dictionary {
    parser.uncast++;
    values.forEach((value, n) => value === undefined || setOwn(input, fields[n].jsonKey, value));
    return input;
  }

  const declare = (_: unknown, n: number) =>
    `const tag${n} = fields[${n}].tag, cut${n} = fields[${n}].shortcut;`;
  const read = ({ tag, isDirect, checks, jsonKey }: ResolvedField, n: number) =>
    `case ${n}: if (v${n} !== undefined) return parser.offset = start, readUncast(parser, depth);
    v${n} = ${
      isDirect && checks.length === 0 && tag.read
        ? `readValue(tag${n}, parser, depth + 1);`
        : `parser.value(depth + 1);
        if ((value = cut${n}?.(v${n}, parser.spelling)) === undefined) parser.uncast++;
        else v${n} = value, parser.spelling = undefined;`
    }
    if (parser.spelling !== undefined) parser.noteSpelling(rest ??= {}, ${quote(jsonKey)});
    break;`;
  const fill = ({ isOptional, hasDefault }: ResolvedField, n: number) =>
    `let w${n} = v${n};` +
    (isOptional && !hasDefault
      ? ""
      : `if (w${n} === undefined && (w${n} = cut${n}?.()) === undefined) break finish;`);

  return evaluate(
    `${each(declare)}
    return function (parser, depth) {
      const { offset: start, uncast } = parser;
      if (!parser.opens(${OPEN_OBJECT}, depth)) return readUncast(parser, depth);
      let value, rest, key, index = 0 ${each((_, n) => `, v${n}`)};
      for (let count = 0; parser.hasItem(count, ${CLOSE_OBJECT}); count++, index++) {
        if (index >= literals.length || !parser.takes(literals[index])) {
          key = parser.key();
          if (!indexes.has(key)) { parser.put(rest ??= {}, key, parser.value(depth + 1)); index--; continue; }
          index = indexes.get(key);
        }
        switch (index) { ${each(read)} }
      }
      finish: if (${canFinish} && rest === undefined && parser.uncast === uncast) {
        ${each(fill)}
        const self = new Blank();
        ${each(({ name }, n) => `self[${quote(name)}] = w${n};`)}
        return ${options.frozen ? "Object.freeze(self)" : "self"};
      }
      return giveUp(parser, [${each((_, n) => `v${n},`)}], rest);
    };`,
    {
      fields,
      indexes,
      literals: fields.map(({ jsonKey }) => keyLiteral(jsonKey)),
      Blank: model.Blank,
      giveUp,
      readValue,
      readUncast,
    },
  );
}
