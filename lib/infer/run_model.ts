import * as t from "../tags/t.ts";
import { field } from "../dataclass/define/field.ts";
import { defineDataclass } from "../dataclass/define_dataclass.ts";

/**
 * Runs the very source that `infer` prints, and returns its exports. Each statement there starts a
 * line, and no string has a line break, so the replacements cannot touch a user's text.
 */
export function runModel(
  source: string,
  evaluate: (code: string) => (...names: unknown[]) => void,
): Record<string, unknown> {
  const body = source.replace(/^import .*/m, "").replace(
    /^export const (\w+)/gm,
    "const $1 = $$exports.$1",
  )
    .replace(/^export default/m, "$$exports.default =");
  const exports = {};
  evaluate(`(function ($exports, defineDataclass, field, t) {\n${body}\n})`)(
    exports,
    defineDataclass,
    field,
    t,
  );
  return exports;
}
