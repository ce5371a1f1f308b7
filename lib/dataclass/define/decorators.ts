// Handlers as methods. A decorator only marks its method; the class finds the marks on its first
// use.

import type { AnyHandler } from "../../core/handlers.ts";
import { isObject } from "../../core/objects.ts";
import { checkOptions, TEXT } from "../../core/options.ts";
import { bodyOf } from "../../core/tag.ts";
import type { Infer, Tag } from "../../core/types.ts";
import { DefinitionError } from "../../errors.ts";

/** Works as a standard decorator, and under `experimentalDecorators`. */
export interface HandlerDecorator<Value> {
  /** As a standard decorator. */
  (method: (value: never, cast: never) => Value, context: { readonly kind: "method" }): void;
  /** Under `experimentalDecorators`. */
  (
    prototype: object,
    key: string | symbol,
    descriptor: { value?: (value: never, cast: never) => Value },
  ): void;
}

type Mark = { readonly tag: unknown } | { readonly field: string };

/** What a marked method carries. `collect` is here so that a page with no decorator can drop it. */
interface Marks {
  readonly list: readonly Mark[];
  collect(prototype: object): object;
}

const MARKS: unique symbol = Symbol.for("powerdataclass.marks");

type Method = AnyHandler & { [MARKS]?: Marks };

/**
 * Makes a method the handler of every value of a type in its class's own fields.
 *
 * ```ts
 * import { defineDataclass, t, typeHandler } from "powerdataclass";
 *
 * class Answer extends defineDataclass("Answer", { yes: t.bool }) {
 *   @typeHandler(t.bool)
 *   readBool(value: unknown) {
 *     return value === "ja";
 *   }
 * }
 * Answer.of("ja").yes; // true
 * ```
 */
export function typeHandler<T extends Tag>(tag: T): HandlerDecorator<Infer<T>> {
  bodyOf(tag, "use @typeHandler");
  return marking({ tag }, "typeHandler");
}

/**
 * Makes a method the handler of one field.
 *
 * ```ts
 * import { defineDataclass, fieldHandler, t } from "powerdataclass";
 *
 * class Label extends defineDataclass("Label", { name: t.str }) {
 *   @fieldHandler("name")
 *   readName(_value: unknown, cast: () => string) {
 *     return cast().toLowerCase();
 *   }
 * }
 * Label.of("New").name; // "new"
 * ```
 */
export function fieldHandler(name: string): HandlerDecorator<unknown> {
  checkOptions({ name: name ?? null }, { name: TEXT }, "use @fieldHandler");
  return marking({ field: name }, "fieldHandler");
}

function marking<Value>(mark: Mark, name: string): HandlerDecorator<Value> {
  return (target: unknown, context: unknown, descriptor?: PropertyDescriptor) => {
    const standard = isObject(context) ? context as ClassMethodDecoratorContext : undefined;
    const method: Method = standard ? target : descriptor?.value;
    const isOfInstances = standard
      ? standard.kind === "method" && !standard.static && !standard.private
      : typeof target === "object";
    if (typeof method !== "function" || !isOfInstances) {
      throw new DefinitionError(
        `Cannot use @${name} here: it marks a method that is neither static nor #private`,
      );
    }
    method[MARKS] = { list: [...method[MARKS]?.list ?? [], mark], collect };
  };
}

/** The handlers that a class's own methods are marked as, as class options. */
export function markedHandlers(prototype: object): object | undefined {
  return markedMethods(prototype)[0]?.[1][MARKS]?.collect(prototype);
}

function markedMethods(prototype: object): [PropertyKey, Method][] {
  return Reflect.ownKeys(prototype)
    .map((key) => [key, Object.getOwnPropertyDescriptor(prototype, key)!.value] as [string, Method])
    .filter(([, method]) => method?.[MARKS]);
}

function collect(prototype: object): object {
  const marked = markedMethods(prototype).flatMap(([key, method]) => {
    const handler: AnyHandler = function (...given) {
      // A subclass may override the method. A class made by `pick` or from `shape` lacks it.
      const own = Object.prototype.isPrototypeOf.call(prototype, this!) && Reflect.get(this!, key);
      return ((own || method) as AnyHandler).apply(this, given);
    };
    return method[MARKS]!.list.map((mark) => ({ mark, handler }));
  });
  return {
    typeHandlers: marked.flatMap(({ mark, handler }) => "tag" in mark ? [[mark.tag, handler]] : []),
    fieldHandlers: Object.fromEntries(
      marked.flatMap(({ mark, handler }) => "field" in mark ? [[mark.field, handler]] : []),
    ),
  };
}
