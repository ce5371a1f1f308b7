// The loop of cast/build.ts, unrolled for one class so that the engine sees fixed keys and calls.
// It decides nothing: what is unusual goes to the functions that the plain loop uses.

import { fastPathsUnder } from "../../core/cast_options.ts";
import { evaluate, forEach } from "../../core/codegen.ts";
import { quote } from "../../text/quote.ts";
import { type Build, checkUnknownKeys, enter, leave } from "../cast/build.ts";
import { castField, readField, settleField } from "../cast/cast_field.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import type { Model } from "../model.ts";
import {
  assignField,
  constantsOfField,
  countKeys,
  hasOtherKey,
  INPUT_BINDINGS,
  IS_PLAIN_INPUT,
  readKey,
} from "./snippets.ts";

/** Builds from a plain object, and leaves all other input to `general`. */
export function generateBuild<General extends Build>(
  model: Model,
  general: General,
): General | undefined {
  const { definition, Blank } = model;
  const { fields, steps, isReordered, needsScope, options } = definition;
  if (fastPathsUnder(options) === "none") return undefined;
  // Where no code of a user's can see the instance, it is made last, which the engine does in one
  // step.
  const isSeenByUser = definition.runsCode || model.hasUserClass;
  const declared = isReordered ? forEach(fields, (field) => assignField(field, "undefined")) : "";
  const filled = forEach(fields, (field) => assignField(field, `given${steps.indexOf(field)}`));
  const keep = (field: ResolvedField, n: number) =>
    isSeenByUser ? assignField(field, "value") : `given${n} = value;`;
  // All that `enter` and `leave` come to, where there is no scope to open and nothing to freeze.
  const [entering, leaving] = needsScope || options.frozen
    ? ["enter(definition, self, context)", "leave(definition, self, scope, errorCount, context)"]
    : [
      "context.descend()",
      "context.depth--, context.errorCount === errorCount ? self : undefined",
    ];
  const helpers = { enter, leave, readField, castField, settleField, checkUnknownKeys };

  return evaluate<General>(
    `${forEach(steps, constantsOfField)}
    return function (input, context) {
      const { scope, errorCount } = context;
      const isUsual = ${IS_PLAIN_INPUT} &&
        context.trial === undefined && scope.handlers === undefined && scope.fastPaths !== "none";
      if (!isUsual) return general(input, context);
      let self, value, mark, known;
      ${countKeys("return general(input, context);")}
      ${forEach(steps, take)}
      ${isSeenByUser ? `self = new Blank(); ${declared}` : ""}
      if (!${entering}) return;
      const inner = context.scope, isDirect = inner.handlers === undefined;
      const notation = inner.isPlain === true ? undefined : inner;
      ${forEach(steps, (field, n) => step(field, n) + keep(field, n))}
      ${isSeenByUser ? "" : `self = new Blank(); ${filled}`}
      if (unread !== 0) for (const key in input) if (input[key] === undefined) unread--;
      if (unread !== 0) checkUnknownKeys(definition, input, self, context);
      return ${leaving};
    };`,
    { ...INPUT_BINDINGS, ...helpers, definition, fields: steps, Blank, general },
  );
}

function take({ jsonKey }: ResolvedField, n: number): string {
  return `let given${n} = ${readKey(jsonKey)}; if (given${n} !== undefined) unread--;`;
}

/** Sets `value` to that of the field `n`, by the first way that applies. */
function step(field: ResolvedField, n: number): string {
  const { jsonKey, info, checks, isDirect, staysAbsent, shortcut } = field;
  const [key, given] = [quote(jsonKey), `given${n}`];
  const byReading = `value = readField(field${n}, input, self, context);`;
  const byCasting = `value = castField(field${n}, ${key}, ${given}, self, context);`;
  const byTag = `{
    known = context.errorCount, mark = context.pending.length;
    value = tag${n}.cast(${given}, context);
    if (${checks.length > 0} || context.pending.length !== mark) {
      value = settleField(field${n}, ${key}, value, mark, known, context);
    }
  }`;
  const otherKey = hasOtherKey(field);
  if (!info.init) return byReading;
  return [
    otherKey && `if (${otherKey}) ${byReading}`,
    isDirect && staysAbsent && `if (${given} === undefined) value = undefined;`,
    shortcut &&
    `if (isDirect && (value = shortcut${n}(${given}, undefined, notation)) !== undefined);`,
    otherKey && `if (${given} === undefined) ${byReading}`,
    isDirect && `if (isDirect && ${given} !== undefined) ${byTag}`,
    byCasting,
  ].filter(Boolean).join(" else ");
}
