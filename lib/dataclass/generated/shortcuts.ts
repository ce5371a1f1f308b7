// A shortcut for a whole class, made of the shortcuts of its scalars. It needs no context, since it
// runs no code of a user's and reports nothing. If any part is unusual, the whole is left to `cast`.

import { evaluate, forEach } from "../../core/codegen.ts";
import { nestScope, type Scope } from "../../core/scope.ts";
import { someTag, type TagBody } from "../../core/tag.ts";
import { NOTES } from "../../notation/json_notes.ts";
import { findDiscriminator } from "../../tags/discriminator.ts";
import { quote } from "../../text/quote.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import type { Model } from "../model.ts";
import {
  INPUT_BINDINGS,
  IS_PLAIN_INPUT,
  isFinishedByShortcuts,
  readKey,
  returnInstance,
} from "./snippets.ts";

/** The result of a cast, or `undefined` where it takes `cast` to tell. */
export type Shortcut = (input: unknown) => unknown;

/** A class gets a function for each place where it is used. This also keeps below `MAX_DEPTH`. */
const MAX_FUNCTIONS = 100;

/** After this many misses in a row, only one input in `RETRY_EVERY` is tried. */
const MAX_MISSES = 8;
const RETRY_EVERY = 64;

/** Gives nothing unless `tag` is a container, with a shortcut for every part. */
export function generateShortcut(tag: TagBody, scope: Scope): Shortcut | undefined {
  const shortcut = new ShortcutWriter().write(tag, scope);
  return shortcut && evaluate(
    `let misses = 0;
    return function (input) {
      if (misses >= ${MAX_MISSES} && ++misses % ${RETRY_EVERY} !== 0) return;
      let result;
      try { result = shortcut(input); } catch { /* A getter threw, which cast reports. */ }
      misses = result === undefined ? misses + 1 : 0;
      return result;
    };`,
    { shortcut },
  );
}

class ShortcutWriter {
  #functions = 0;

  /** The shortcut of a container, for input that is an object. */
  write(tag: TagBody, scope: Scope): Shortcut | undefined {
    if (++this.#functions > MAX_FUNCTIONS || scope.form) return undefined;
    if (tag.fields) return this.#class(tag.kind as Model, scope);
    if (tag.isOpaque) return undefined;
    switch (tag.kind) {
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
    const { fields, options } = model.definition;
    const scope = nestScope(outer, options);
    if (!isFinishedByShortcuts(model) || scope.form) return undefined;
    const shortcuts = fields.map(({ tag, shortcut, checks }) =>
      this.#part(tag, scope, shortcut, checks.length > 0)
    );
    if (shortcuts.includes(undefined)) return undefined;
    return evaluate(
      `${forEach(fields, (_, n) => `const shortcut${n} = shortcuts[${n}];`)}
      return function (input) {
        if (!(${IS_PLAIN_INPUT})) return;
        let unread = 0;
        for (const key in input) {
          if (!hasOwn.call(input, key)) return;
          unread++;
        }
        ${forEach(fields, castField)}
        ${scope.unknownKeys === "ignore" ? "" : "if (unread !== 0) return;"}
        ${returnInstance(model, (n) => `value${n}`)}
      };`,
      { ...INPUT_BINDINGS, shortcuts, Blank: model.Blank, notation: notationOf(scope) },
    );
  }

  #list(item: TagBody, scope: Scope): Shortcut | undefined {
    const shortcut = this.#part(item, scope, item.shortcut);
    return shortcut && evaluate(
      `return function (input) {
        if (!Array.isArray(input) || input[NOTES] !== undefined) return;
        const items = new Array(input.length);
        for (let index = 0; index < items.length; index++) {
          const item = shortcut(input[index], undefined, notation);
          if (item === undefined) return;
          items[index] = item;
        }
        return items;
      };`,
      { shortcut, NOTES, notation: notationOf(scope) },
    );
  }

  #union(tag: TagBody, scope: Scope): Shortcut | undefined {
    // A lazy member may not exist yet.
    const by = !someTag(tag, ({ kind }) => kind === "lazy") && findDiscriminator(tag.children());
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

  /** The shortcut of a field or an item. Its `own` takes a scalar, `null`, or nothing for a default. */
  #part(
    tag: TagBody,
    scope: Scope,
    own: TagBody["shortcut"],
    hasChecks = false,
  ): TagBody["shortcut"] {
    if (!someTag(tag, ({ shape, kind }) => !!shape || kind === "lazy")) return own;
    const container = hasChecks ? undefined : this.write(tag, scope);
    if (!container || !own) return container;
    return evaluate(
      `return (input, spelling, notation) =>
        typeof input === "object" && input !== null ? container(input) : own(input, spelling, notation);`,
      { container, own },
    );
  }
}

function castField({ name, jsonKey, staysAbsent }: ResolvedField, n: number): string {
  const isMissed = `value${n} === undefined ${staysAbsent ? `&& given${n} !== undefined` : ""}`;
  return `const given${n} = ${
    readKey(jsonKey)
  }, value${n} = shortcut${n}(given${n}, undefined, notation);
    if (${isMissed} ${name === jsonKey ? "" : `|| ${readKey(name)} !== undefined`}) return;
    if (given${n} !== undefined) unread--;`;
}

function notationOf(scope: Scope): Scope | undefined {
  return scope.isPlain ? undefined : scope;
}
