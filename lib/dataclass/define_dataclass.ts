import type { Aliased } from "./alias_types.ts";
import { Base } from "./base.ts";
import type { Fields } from "./field_types.ts";
import type {
  ClassOptions,
  Dataclass,
  DataclassOf,
  Instance,
  Methods,
  TypedOptions,
} from "./types.ts";

/** An instance of any dataclass. */
export interface PowerDataclass extends Methods {}

/**
 * The base of every dataclass.
 *
 * ```ts
 * import { defineDataclass, PowerDataclass, t } from "powerdataclass";
 *
 * defineDataclass("Point", { x: t.int }).of(1) instanceof PowerDataclass; // true
 * ```
 */
export const PowerDataclass: Dataclass<Record<never, never>, PowerDataclass> = Base as never;

/**
 * Makes a class whose instances cast their input to the types of `fields`. Use it as it is, or
 * extend it with methods.
 *
 * ```ts
 * import { defineDataclass, t } from "powerdataclass";
 *
 * const Point = defineDataclass("Point", { x: t.int, y: t.int });
 * String(new Point({ x: "1", y: 2 })); // "Point(x=1, y=2)"
 * Point.from({ x: "one", y: 2 }); // throws x: expected int, got "one"
 * ```
 */
export function defineDataclass<
  F extends Fields<keyof F>,
  Tags extends readonly unknown[] = [],
  Frozen extends boolean = false,
  Init extends boolean = true,
  Style = unknown,
>(
  name: string,
  fields: F,
  options?:
    & ClassOptions<NoInfer<F>, Instance<NoInfer<F>>, Tags>
    & TypedOptions<Frozen, Init, Style>,
): DataclassOf<Aliased<F, Style>, Frozen, Init, Style> {
  return PowerDataclass.extend(name, fields as never, options as never) as never;
}
