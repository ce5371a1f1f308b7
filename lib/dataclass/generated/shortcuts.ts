// A shortcut for a whole class, made of the shortcuts of its scalars. It needs no context, since it
// runs no code of a user's and reports nothing. If any part is unusual, the whole is left to
// `cast`.

import { type FastPaths, fastPathsUnder } from "../../core/cast_options.ts";
import { evaluate, forEach } from "../../core/codegen.ts";
import { nestScope, type Scope } from "../../core/scope.ts";
import { fitsStrictly } from "../../core/strict.ts";
import { inputKeysOf, someTag, type TagBody } from "../../core/tag.ts";
import { NOTES } from "../../notation/json_notes.ts";
import { scanFloat, scanInteger } from "../../notation/numbers.ts";
import { findDiscriminator } from "../../tags/discriminator.ts";
import { float, int } from "../../tags/scalars/numbers.ts";
import { bool, str } from "../../tags/scalars/primitives.ts";
import { quote } from "../../text/quote.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import type { Model } from "../model.ts";
import {
  countKeys,
  INPUT_BINDINGS,
  IS_PLAIN_INPUT,
  isFinishedByShortcuts,
  readKey,
  returnInstance,
} from "./snippets.ts";

/** Returns `undefined` if the full cast is needed, as it is whenever options are passed. */
export type Shortcut = (input: unknown, options?: unknown) => unknown;

/** A class gets a function for each place where it is used. This also keeps below `MAX_DEPTH`. */
const MAX_FUNCTIONS = 100;

/** After this many misses in a row, only one input in `RETRY_EVERY` is tried. */
const MAX_MISSES = 8;
const RETRY_EVERY = 64;

/**
 * Returns `undefined` unless `tag` is a container, with a shortcut for every part.
 * @param otherwise Called on a miss. V8 inlines a shortcut only if no shared function calls it.
 */
export function generateShortcut(
  tag: TagBody,
  scope: Scope,
  otherwise?: (input: unknown, options: never) => unknown,
): Shortcut | undefined {
  const shortcut = new ShortcutWriter().write(tag, scope);
  return shortcut && evaluate(
    `let misses = 0;
    return function (input, options) {
      const isBare = options === undefined || typeof options === "number";
      if (isBare && (misses < ${MAX_MISSES} || ++misses % ${RETRY_EVERY} === 0)) {
        let result;
        try { result = shortcut(input); } catch { /* A getter threw, which cast reports. */ }
        if (result !== undefined) return misses = 0, result;
        misses++;
      }
      return otherwise?.(input, options);
    };`,
    { shortcut, otherwise },
  );
}

class ShortcutWriter {
  #functions = 0;

  /** The shortcut of a container, for input that is an object. */
  write(tag: TagBody, scope: Scope): Shortcut | undefined {
    if (++this.#functions > MAX_FUNCTIONS || isOffLimits(scope)) return undefined;
    if (tag.fields) return this.#class(tag.definedBy as Model, scope);
    if (tag.isOpaque) return undefined;
    switch (tag.family) {
      case "list":
        return this.#list(tag.children()[0], scope);
      case "optional":
      case "nullable":
        return this.write(tag.children()[0], scope);
      case "union":
        return this.#union(tag, scope);
    }
  }

  #class(model: Model, outer: Scope): Shortcut | undefined {
    const { fields, castOptions } = model.definition;
    const scope = nestScope(outer, castOptions);
    if (!isFinishedByShortcuts(model) || isOffLimits(scope)) return undefined;
    const shortcuts = fields.map(({ tag, shortcut, checks }) =>
      this.#part(tag, scope, shortcut, checks.length > 0)
    );
    const scanners = shortcuts.map((shortcut) => scannerOf(shortcut, scope));
    if (shortcuts.includes(undefined)) return undefined;
    return evaluate(
      `${
        forEach(
          fields,
          (_, n) =>
            `const shortcut${n} = shortcuts[${n}], scan${n} = scanners[${n}], tag${n} = fields[${n}].tag;`,
        )
      }
      return function (input) {
        ${readByKey(fields, scope)}
  ${forEach(fields, (field, n) => fieldSource(field, n, scope, !!scanners[n]))}
        ${returnInstance(model, (n) => `value${n}`)}
      };`,
      {
        ...INPUT_BINDINGS,
        shortcuts,
        scanners,
        fields,
        fitsStrictly,
        Blank: model.Blank,
        notation: notationOf(scope),
      },
    );
  }

  #list(item: TagBody, scope: Scope): Shortcut | undefined {
    const shortcut = this.#part(item, scope, item.shortcut);
    return shortcut && evaluate(
      `return function (input) {
        if (!Array.isArray(input) || input[NOTES] !== undefined) return;
        const items = new Array(input.length);
        for (let index = 0; index < items.length; index++) {
          const given = input[index], item = shortcut(given, undefined, notation);
          if (item === undefined) return;
          ${guardOf(scope, "tag", "given", "item")}
          items[index] = item;
        }
        return items;
      };`,
      { shortcut, tag: item, fitsStrictly, NOTES, notation: notationOf(scope) },
    );
  }

  #union(tag: TagBody, scope: Scope): Shortcut | undefined {
    // A lazy member may not exist yet.
    const by = !someTag(tag, ({ family }) => family === "lazy") &&
      findDiscriminator(tag.children());
    if (!by) return undefined;
    const written = new Map(
      [...new Set(by.members.values())].map((member) => [member, this.write(member, scope)]),
    );
    const values = [...by.members.keys()];
    const shortcuts = [...by.members.values()].map((member) => written.get(member));
    if (shortcuts.includes(undefined)) return undefined;
    return evaluate(
      `${
        forEach(values, (_, n) => `const value${n} = values[${n}], shortcut${n} = shortcuts[${n}];`)
      }
      return function (input) {
        switch (input?.[${quote(by.fields[0].jsonKey)}]) {
          ${forEach(values, (_, n) => `case value${n}: return shortcut${n}(input);`)}
        }
      };`,
      { values, shortcuts },
    );
  }

  /**
   * The shortcut of a field or an item. Its `own` takes a scalar, `null`, or nothing for a default.
   */
  #part(
    tag: TagBody,
    scope: Scope,
    own: TagBody["shortcut"],
    hasChecks = false,
  ): TagBody["shortcut"] {
    if (!someTag(tag, ({ shape, family }) => !!shape || family === "lazy")) return own;
    const container = hasChecks ? undefined : this.write(tag, scope);
    if (!container || !own) return container;
    return evaluate(
      `return (input, spelling, notation) =>
        typeof input === "object" && input !== null ? container(input) : own(input, spelling, notation);`,
      { container, own },
    );
  }
}

/** Sets `given0`, `given1`… from an object, unless it has a key that takes `cast` to judge. */
function readByKey(fields: readonly ResolvedField[], scope: Scope): string {
  const read = (field: ResolvedField, n: number) =>
    `let given${n};
    ${
      forEach(inputKeysOf(field), (key, index) =>
        `if ((found = ${readKey(key)}) !== undefined) {
      ${index > 0 ? `if (given${n} !== undefined) return;` : ""}
      given${n} = found, unread--;
    }`)
    }`;
  return `if (!(${IS_PLAIN_INPUT})) return;
    ${countKeys("return;")}
    let found;
    ${forEach(fields, read)}
    ${scope.unknownKeys === "ignore" ? "" : "if (unread !== 0) return;"}`;
}

/** What a number's shortcut does with text. To call it directly saves a tenth of a cast. */
function scannerOf(shortcut: TagBody["shortcut"], scope: Scope) {
  if (!scope.isPlain) return undefined;
  if (shortcut === float.shortcut) return scanFloat;
  return shortcut === int.shortcut ? scanInteger : undefined;
}

/**
 * Source that tests whether a plain scalar has its type already. It saves a fifth of a strict cast.
 */
const TYPE_TESTS = /* @__PURE__ */ new Map<unknown, (given: string) => string>([
  // Zero is left to the shortcut, which turns -0 into 0.
  [int.shortcut, (given) => `Number.isSafeInteger(${given}) && ${given} !== 0`],
  [float.shortcut, (given) => `Number.isFinite(${given})`],
  [str.shortcut, (given) => `typeof ${given} === "string"`],
  [bool.shortcut, (given) => `typeof ${given} === "boolean"`],
]);

function fieldSource(field: ResolvedField, n: number, scope: Scope, hasScanner: boolean): string {
  const [given, value] = [`given${n}`, `value${n}`];
  const scanned = hasScanner ? `typeof ${given} === "string" ? scan${n}(${given}) :` : "";
  return `let ${value} = ${given};
    if (!(${TYPE_TESTS.get(field.shortcut)?.(given) ?? false})) {
      ${value} = ${scanned} shortcut${n}(${given}, undefined, notation);
      if (${value} === undefined ${field.staysAbsent ? `&& ${given} !== undefined` : ""}) return;
      ${guardOf(scope, `tag${n}`, given, value)}
    }`;
}

function notationOf(scope: Scope): Scope | undefined {
  return fastPathsBesideStrict(scope) === "all" ? undefined : scope;
}

/** The fast paths that the other options allow. Generated shortcuts handle `strict` themselves. */
function fastPathsBesideStrict(scope: Scope): FastPaths {
  return fastPathsUnder({ ...scope, strict: false });
}

function isOffLimits(scope: Scope): boolean {
  return fastPathsBesideStrict(scope) === "none";
}

/**
 * Under `strict`, gives up on a scalar that its shortcut has changed, unless that was its JSON
 * form.
 */
function guardOf(scope: Scope, tag: string, given: string, value: string): string {
  if (!scope.strict) return "";
  return `if (${value} !== ${given} && typeof ${given} !== "object" && !fitsStrictly(${tag}, ${given})) return;`;
}
