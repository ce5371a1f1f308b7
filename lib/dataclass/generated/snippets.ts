// Pieces of source that the generators share.

import { forEach } from "../../core/codegen.ts";
import { FORM } from "../../core/forms.ts";
import { MARKED } from "../../core/marked_secrets.ts";
import { inputKeysOf } from "../../core/tag.ts";
import { NOTES } from "../../notation/json_notes.ts";
import { quote } from "../../text/quote.ts";
import { READER } from "../cast/build.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import type { Model } from "../model.ts";

/** What `IS_PLAIN_INPUT`, `countKeys` and `readKey` need in scope. */
export const INPUT_BINDINGS = {
  READER,
  FORM,
  NOTES,
  MARKED,
  hasOwn: Object.prototype.hasOwnProperty,
};

// `READER` is read first because any read shows the engine the input's shape, and so its prototype.
export const IS_PLAIN_INPUT = `typeof input === "object" && input !== null &&
  input[READER] === undefined && input[FORM] === undefined && input[NOTES] === undefined &&
  input[MARKED] === undefined && Object.getPrototypeOf(input) === Object.prototype`;

/**
 * Declares `unread` as the number of the input's keys. It runs `ifInherited` on one that is not its
 * own.
 */
export function countKeys(ifInherited: string): string {
  return `let unread = 0;
    for (const key in input) {
      if (!hasOwn.call(input, key)) ${ifInherited}
      unread++;
    }`;
}

/** An input that lacks a key such as `valueOf` would show its prototype's. */
export function readKey(key: string): string {
  const value = `input[${quote(key)}]`;
  return key in Object.prototype
    ? `(hasOwn.call(input, ${quote(key)}) ? ${value} : undefined)`
    : value;
}

/** The condition that the input has a field under a key other than its `jsonKey`, if it could. */
export function hasOtherKey(field: ResolvedField): string {
  return inputKeysOf(field).slice(1).map((key) => `${readKey(key)} !== undefined`).join(" || ");
}

/** The engine calls a constant directly, and may inline it. The source needs `fields` in scope. */
export function constantsOfField(_: unknown, n: number): string {
  return `const field${n} = fields[${n}], tag${n} = field${n}.tag, shortcut${n} = field${n}.shortcut;`;
}

/** Whether an instance is complete once each field has the value that its tag gave. */
export function isFinishedByShortcuts({ definition, hasUserClass, isSingleton }: Model): boolean {
  return !hasUserClass && !isSingleton && !definition.runsCode &&
    definition.fields.every((field) => field.isDirect);
}

/** An optional field that is absent is no key of the instance, so that a spread leaves it out. */
export function assignField({ name, staysAbsent }: ResolvedField, value: string): string {
  const assignment = `self[${quote(name)}] = ${value};`;
  return staysAbsent ? `if ((${value}) !== undefined) ${assignment}` : assignment;
}

/** Makes such an instance, which the engine does in one step. The source needs `Blank` in scope. */
export function returnInstance({ definition }: Model, valueOf: (n: number) => string): string {
  return `const self = new Blank();
    ${forEach(definition.fields, (field, n) => assignField(field, valueOf(n)))}
    return ${definition.options.frozen ? "Object.freeze(self)" : "self"};`;
}
