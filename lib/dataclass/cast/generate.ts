// The loops of build.ts and class_tag.ts, unrolled for one class so that the engine sees fixed keys
// and fixed calls. They decide nothing: what is unusual goes to the functions that the plain loops use.
// The only text of a user's that enters the code is a field's key, as a string literal.

import { isIndexLike, writesPrimitivesAsTheyAre } from "../../core/encoder.ts";
import { FORM } from "../../core/forms.ts";
import { NOTES } from "../../notation/json_notes.ts";
import { quote } from "../../text/quote.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import { EXTRAS } from "../extras.ts";
import type { Model } from "../model.ts";
import { type Build, checkUnknownKeys, enter, leave, READER } from "./build.ts";
import { castField, readField, settleField } from "./cast_field.ts";
import { evaluate } from "./codegen.ts";

/** Builds from a plain object, and leaves all other input to `general`. */
export function generateBuild<General extends Build>(model: Model, general: General): General {
  const { definition, Blank } = model;
  const { fields, steps, isReordered } = definition;
  const each = (write: (field: ResolvedField, n: number) => string) => steps.map(write).join("\n");
  const declare = (_: unknown, n: number) =>
    `const field${n} = definition.steps[${n}], tag${n} = field${n}.tag, cut${n} = field${n}.shortcut;`;
  // All that `enter` and `leave` come to, where there is no scope to open and nothing to freeze.
  const [entering, leaving] = definition.needsScope || definition.options.frozen
    ? ["enter(definition, self, context)", "leave(definition, self, scope, faults, context)"]
    : ["context.descend()", "context.depth--, context.faults === faults ? self : undefined"];
  const helpers = { enter, leave, readField, castField, settleField, checkUnknownKeys };

  // `READER` is read first because any read shows the engine the input's shape, and so its prototype.
  return evaluate<General>(
    `const hasOwn = Object.prototype.hasOwnProperty;
    ${each(declare)}
    return function (input, context) {
      const { scope, faults, trial } = context;
      const isUsual = typeof input === "object" && input !== null && input[READER] === undefined &&
        input[FORM] === undefined && input[NOTES] === undefined && !scope.form &&
        Object.getPrototypeOf(input) === Object.prototype &&
        trial === undefined && scope.handlers === undefined;
      if (!isUsual) return general(input, context);
      let unread = 0, value;
      for (const key in input) {
        if (!hasOwn.call(input, key)) return general(input, context);
        unread++;
      }
      ${each(({ jsonKey }, n) => `const given${n} = ${read(jsonKey)};`)}
      ${each((_, n) => `if (given${n} !== undefined) unread--;`)}
      const self = new Blank();
      if (!${entering}) return undefined;
      const { isPlain } = context.scope;
      ${isReordered ? fields.map(({ name }) => `self[${quote(name)}] = undefined;`).join("") : ""}
      ${each((field, n) => `${step(field, n)} self[${quote(field.name)}] = value;`)}
      if (unread !== 0) checkUnknownKeys(definition, input, self, context);
      return ${leaving};
    };`,
    { definition, Blank, READER, FORM, NOTES, general, ...helpers },
  ) ?? general;
}

/** An input that lacks a key such as `valueOf` would show its prototype's. */
function read(key: string): string {
  const value = `input[${quote(key)}]`;
  return key in Object.prototype
    ? `(hasOwn.call(input, ${quote(key)}) ? ${value} : undefined)`
    : value;
}

/** Sets `value` to that of the field `n`. */
function step(field: ResolvedField, n: number): string {
  const { name, jsonKey, info, checks } = field;
  const key = quote(jsonKey);
  const byReading = `value = readField(field${n}, input, self, context);`;
  const byCasting = `value = castField(field${n}, ${key}, given${n}, self, context);`;
  const settle = (mark: string, faults: string) =>
    `value = settleField(field${n}, ${key}, value, ${mark}, ${faults}, context);`;

  if (!info.init) return byReading;
  const byName = name === jsonKey
    ? ""
    : `if (given${n} === undefined || ${read(name)} !== undefined) ${byReading} else`;
  if (!field.isDirect) return `${byName} ${byCasting}`;
  const ifAbsent = field.isOptional && !field.hasDefault
    ? `if (given${n} === undefined) value = undefined; else`
    : "";
  const ifUsual = field.shortcut
    ? `if (isPlain && (value = cut${n}(given${n})) !== undefined); else`
    : "";
  return `${byName} ${ifAbsent} ${ifUsual} if (given${n} === undefined || !isPlain) ${byCasting}
    else {
      const { faults, findings } = context, mark = findings.length;
      value = tag${n}.cast(given${n}, context);
      if (${checks.length > 0} || findings.length !== mark) ${settle("mark", "faults")}
    }`;
}

/** Encodes an instance as one object literal, and leaves what needs more to `general`. */
export function generateEncode<General>(
  { definition: { fields } }: Model,
  general: General,
): General {
  if (fields.some(({ jsonKey }) => isIndexLike(jsonKey) || jsonKey === "__proto__")) return general;
  const each = (write: (field: ResolvedField, n: number) => string) => fields.map(write).join("\n");
  const member = ({ name, jsonKey, tag, isOptional }: ResolvedField, n: number) => {
    const isAsItIs = [
      isOptional && "value === undefined",
      writesPrimitivesAsTheyAre(tag) &&
      'typeof value === "string" || Number.isFinite(value) || value === true || value === false',
      "value === null",
    ].filter(Boolean).join("||");
    return `${quote(jsonKey)}: (value = self[${quote(name)}], ${isAsItIs}) ? value
      : encoder.part(self, ${quote(jsonKey)}, fields[${n}].tag, value, fields[${n}]),`;
  };
  const dropAbsent = ({ jsonKey, isOptional }: ResolvedField) =>
    isOptional ? `if (json[${quote(jsonKey)}] === undefined) delete json[${quote(jsonKey)}];` : "";
  return evaluate<General>(
    `return function (self, encoder) {
      const { replacer, maskSecrets, forText } = encoder.options;
      if (replacer || maskSecrets || self[EXTRAS]) return general(self, encoder);
      let value;
      const json = { ${each(member)} };
      if (!forText) { ${each(dropAbsent)} }
      return json;
    };`,
    { fields, general, EXTRAS },
  ) ?? general;
}
