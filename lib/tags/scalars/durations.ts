import { brandOf } from "../../core/objects.ts";
import { checkOptions, oneOf } from "../../core/options.ts";
import { defineTag, type TagBody } from "../../core/tag.ts";
import { readDuration } from "../../notation/durations.ts";
import { toNumber } from "../../notation/numbers.ts";
import { castFloat, findDecimal, float } from "./numbers.ts";

export function duration(unit: string): TagBody<number> {
  checkOptions({ unit: unit ?? null }, { unit: oneOf("s", "ms") }, "define t.duration");
  const tag: TagBody<number> = defineTag(float, {
    name: `duration(${unit})`,
    family: `duration(${unit})`,
    cast(value, context) {
      if (typeof value === "boolean") return context.refuse(tag, value);
      const text = brandOf(value) === "Temporal.Duration" ? String(value) : value;
      if (typeof text !== "string" || findDecimal(text, context)) {
        return castFloat(tag, text, context);
      }
      const length = readDuration(text.trim());
      if (length) {
        return toNumber({ ...length, exponent: length.exponent - (unit === "s" ? 3 : 0) });
      }
      return context.refuse(tag, value, {
        reason: 'write it as "250ms", "90s", "1h30m", "2d" or "01:30:00"',
      });
    },
    schema: () => ({ type: "number" }),
  });
  return tag;
}
