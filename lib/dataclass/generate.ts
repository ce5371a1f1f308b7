// The loops of build.ts and class_tag.ts, unrolled for one class so that the engine sees fixed keys
// and fixed calls. They decide nothing: what is unusual goes to the functions that the plain loops use.
// The only text of a user's that enters the code is a field's key, as a string literal.

import { isIndexLike } from "../tags/encoder.ts";
import { quote } from "../text/quote.ts";
import { type Build, checkUnknownKeys, enter, leave, READER } from "./build.ts";
import { readField, settleField } from "./cast_field.ts";
import type { Encode } from "./class_tag.ts";
import { evaluate } from "./configure.ts";
import type { Model } from "./model.ts";
import type { ResolvedField } from "./resolved_field.ts";

/** Builds from a plain object, and leaves all other input to `general`. */
export function generateBuild<General extends Build>(model: Model, general: General): General {
  const { definition, Blank } = model;
  const { fields, steps, isReordered, typeHandlers } = definition;
  const each = (write: (field: ResolvedField, n: number) => string) => steps.map(write).join("\n");
  // An input that lacks a key such as `valueOf` would show its prototype's.
  const read = (key: string) =>
    key in Object.prototype
      ? `(hasOwn.call(input, ${quote(key)}) ? input[${quote(key)}] : undefined)`
      : `input[${quote(key)}]`;

  const step = ({ name, jsonKey, info, handler, checks }: ResolvedField, n: number) => {
    const moveOn = "mark = findings.length, before = context.faults;";
    const isSpecial = handler || typeHandlers || info.skipTypecasting || !info.init;
    const isByName = name !== jsonKey && `${read(name)} !== undefined`;
    return `
      if (${!!isSpecial} || given${n} === undefined || ${isByName}) {
        value = readField(field${n}, input, self, context), ${moveOn}
      } else {
        value = tag${n}.cast(given${n}, context);
        if (${checks.length > 0} || findings.length !== mark) {
          value = settleField(field${n}, ${quote(jsonKey)}, value, mark, before, context), ${moveOn}
        }
      }
      self[${quote(name)}] = value;`;
  };

  // `READER` is read first because any read shows the engine the input's shape, and so its prototype.
  return evaluate<General>(
    `const hasOwn = Object.prototype.hasOwnProperty;
    ${each((_, n) => `const field${n} = definition.steps[${n}], tag${n} = field${n}.tag;`)}
    return function (input, context) {
      const isUsual = typeof input === "object" && input !== null && input[READER] === undefined &&
        Object.getPrototypeOf(input) === Object.prototype && context.trial === undefined;
      if (!isUsual) return general(input, context);
      let unread = 0;
      for (const key in input) {
        if (!hasOwn.call(input, key)) return general(input, context);
        unread++;
      }
      ${each(({ jsonKey }, n) => `const given${n} = ${read(jsonKey)};`)}
      ${each((_, n) => `if (given${n} !== undefined) unread--;`)}
      const self = new Blank(), { scope, faults, findings } = context;
      if (!enter(definition, self, context)) return undefined;
      ${isReordered ? fields.map(({ name }) => `self[${quote(name)}] = undefined;`).join("") : ""}
      let value, mark = findings.length, before = faults;
      ${each(step)}
      if (unread !== 0) checkUnknownKeys(definition, input, context);
      return leave(definition, self, scope, faults, context);
    };`,
    { definition, Blank, READER, general, enter, leave, readField, settleField, checkUnknownKeys },
  ) ?? general;
}

export function generateEncode({ definition: { fields } }: Model, plain: Encode): Encode {
  // An object literal would reorder the one kind of key, and take the other for its prototype.
  if (fields.some(({ jsonKey }) => isIndexLike(jsonKey) || jsonKey === "__proto__")) {
    return plain;
  }
  const member = ({ name, jsonKey, tag }: ResolvedField, n: number) => {
    const [key, value] = [quote(jsonKey), `self[${quote(name)}]`];
    const general = `encoder.part(self, ${key}, fields[${n}].tag, ${value}, fields[${n}])`;
    const isOwnForm = tag.encode === undefined && tag.narrow === undefined;
    return `${key}: ${isOwnForm ? `holds${n}(${value}) ? ${value} : ${general}` : general}`;
  };
  return evaluate<Encode>(
    `${fields.map((_, n) => `const holds${n} = fields[${n}].tag.holds;`).join("\n")}
    return function (self, encoder) {
      if (encoder.options.replacer || encoder.options.maskSecrets) return plain(self, encoder);
      return { ${fields.map(member).join(",\n")} };
    };`,
    { fields, plain },
  ) ?? plain;
}
