import { withoutUndefined } from "../core/objects.ts";
import type { CheckOptions, JsonSchema } from "../core/types.ts";
import { toRegExp } from "./checks.ts";

/** Adds to a JSON Schema the checks that mean the same of the JSON form as of the value. */
export function withChecks(schema: JsonSchema, options: CheckOptions<never>): JsonSchema {
  if (Array.isArray(schema.anyOf)) {
    return { anyOf: schema.anyOf.map((member) => withChecks(member, options)) };
  }
  const { min, max, minLength, maxLength, pattern } = options;
  // The schema may have a bound already, as a tuple's has, and then the tighter holds.
  const bounds = (least: string, most: string, ...limits: unknown[]) =>
    Object.fromEntries(
      [least, most].flatMap((keyword, index) => {
        const known = [schema[keyword], limits[index]].filter(Number.isFinite) as number[];
        return known.length > 0 ? [[keyword, (index === 0 ? Math.max : Math.min)(...known)]] : [];
      }),
    );
  // Dates, bytes and long numbers are written as strings, but their checks are not about those.
  const isText = !schema.contentEncoding && !/^(?:date|byte)/.test(`${schema.format}`) &&
    !toRegExp(schema.pattern)?.test("0");
  const keywords: Record<string, object> = {
    integer: bounds("minimum", "maximum", min, max),
    number: bounds("minimum", "maximum", min, max),
    string: isText
      ? {
        ...bounds("minLength", "maxLength", minLength, maxLength),
        pattern: portablePattern(pattern),
      }
      : {},
    array: bounds("minItems", "maxItems", minLength, maxLength),
    object: bounds("minProperties", "maxProperties", minLength, maxLength),
  };
  return { ...schema, ...withoutUndefined(keywords[schema.type as string] ?? {}) };
}

/** A schema's pattern has no flags, and is read in Unicode mode. */
function portablePattern(pattern: CheckOptions["pattern"]): string | undefined {
  const { source = "", flags = "" } = toRegExp(pattern) ?? {};
  const isPortable = /^[dgu]*$/.test(flags) && (flags.includes("u") || !dependsOnUnicode(source));
  return source && isPortable && toRegExp(source) ? source : undefined;
}

/** Without the `u` flag, `.` and `[^a]` match half of an emoji, and `\p{L}` is plain text. */
function dependsOnUnicode(source: string): boolean {
  if (/\\[pPu]|[^\0-\ud7ff]/.test(source)) return true;
  // Each atom that can match such a half becomes a dot, and each other one an x.
  const outline = source.replace(
    /\\.|\[(?:\\.|[^\]])*\]/g,
    (atom) => /^\[\^|\\[SWD]/.test(atom) ? "." : "x",
  );
  return /\.(?![*+])|\.[*+]\??[()]*\./.test(outline);
}
