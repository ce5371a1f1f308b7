import { scopeOfCall } from "../../core/scope.ts";
import type { TagBody } from "../../core/tag.ts";
import { date } from "../../tags/dates.ts";
import { bigint, float } from "../../tags/numbers.ts";
import { startCast } from "../../tags/start.ts";

/** What a piece of text holds. `no` is kept apart, since alone it may be Norway. */
export type TextKind = "blank" | "int" | "bigint" | "float" | "bool" | "no" | "date" | "str";

/** Whether text that stays text would likely be a number or a date, given a locale. */
export function needsLocale(text: string): boolean {
  return /^-?\d+(?:\.\d{3})*(?:,\d+)+(?:\.\d+)?$|^\d\d?[./]\d\d?[./]\d{4}$/.test(text);
}

/** Text is a number only if that number is written back the same: `"02134"` and `"1.10"` are not. */
export function textClassifier(locale: string | undefined): (text: string) => TextKind {
  const scope = scopeOfCall({ locale, lossless: true });
  const tryCast = (tag: TagBody, text: string) => {
    const context = startCast(scope);
    const value = tag.cast(text, context);
    return context.faults === 0 ? value : undefined;
  };
  const writers = locale
    ? [true, false].map((useGrouping) =>
      new Intl.NumberFormat(locale, { useGrouping, maximumFractionDigits: 20 }).format
    )
    : [String];
  const isWrittenAs = (number: unknown, text: string) =>
    number !== undefined && writers.some((write) => write(number as number) === text);

  return (text) => {
    if (text === "") return "blank";
    if (/^(?:true|false|yes|no)$/i.test(text)) return /^no$/i.test(text) ? "no" : "bool";
    if (!/\d/.test(text) || text !== text.trim()) return "str";
    const integer = tryCast(bigint, text);
    if (isWrittenAs(integer, text)) return Number.isSafeInteger(Number(integer)) ? "int" : "bigint";
    if (isWrittenAs(tryCast(float, text), text) && text !== "-0") return "float";
    return tryCast(date, text) ? "date" : "str";
  };
}
