import type { Context } from "../core/context.ts";
import { type Dictionary, isObject } from "../core/objects.ts";
import type { TagBody } from "../core/tag.ts";
import { JsonError, locate } from "../notation/json_errors.ts";
import type { Parsed } from "../notation/json_notes.ts";
import { tryParse } from "../tags/json_text.ts";
import { butGot } from "../text/quote.ts";

export type Reviver = (this: unknown, key: string, value: unknown) => unknown;

/** How a text is parsed, and how to `word` a syntax error. */
interface ReadOptions {
  /** What it will be cast to. */
  readonly tag: TagBody;
  readonly reviver?: Reviver;
  readonly parse: (text: string) => Parsed;
  readonly word?: typeof withPlace;
}

/** Parses JSON text for a cast, and reports what is wrong with it. */
export function readJson(
  text: unknown,
  context: Context,
  { tag, reviver, parse, word = withPlace }: ReadOptions,
): Parsed | undefined {
  if (typeof text !== "string") {
    return context.fail("type", text, (shown) => `expected JSON text${butGot(shown)}`);
  }
  const json = text[0] === "\ufeff" ? text.slice(1) : text;
  const parsed = tryParse(parse, json);
  if (!(parsed instanceof JsonError)) return revive(parsed, reviver, tag, context);
  const message = word(parsed.message, locate(json, parsed.offset));
  return context.fail(parsed.code, undefined, () => message);
}

function withPlace(message: string, { line, column }: ReturnType<typeof locate>): string {
  return `${message} (line ${line}, column ${column})`;
}

/** Applies a reviver as `JSON.parse` does, from the leaves up. It changes the value in place. */
export function revive(
  parsed: Parsed,
  reviver: Reviver | undefined,
  target: TagBody,
  context: Context,
): Parsed | undefined {
  if (!reviver) return parsed;
  const visit = (holder: Dictionary, key: string): unknown => {
    const inner = holder[key] as Dictionary;
    for (const innerKey of isObject(inner) ? Object.keys(inner) : []) {
      const revived = visit(inner, innerKey);
      if (revived === undefined) delete inner[innerKey];
      else inner[innerKey] = revived;
    }
    return reviver.call(holder, key, inner);
  };
  try {
    return { ...parsed, value: visit({ "": parsed.value }, "") };
  } catch (error) {
    return context.reportThrown("handler", error, parsed.value, { target });
  }
}
