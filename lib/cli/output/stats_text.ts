import { alternativesOf, type TagBody } from "../../core/tag.ts";
import { toJsonText } from "../../json/write.ts";
import type { FieldSummary, Stats } from "../../records/stats.ts";
import { count, MASK, printable } from "../../text/quote.ts";
import { cellOf, layOutGrid } from "./grid.ts";
import { stdout } from "./streams.ts";

export function statsAsText(stats: Stats, width: number): string {
  const fields = stats.summarise();
  const shown = (valueOf: (field: FieldSummary) => unknown) =>
    fields.map((field) => field.isSecret ? MASK : cellOf(field.tag, valueOf(field)));
  const counts = fields.map(({ commonest }) => commonest ? ` ×${commonest.count}` : "");
  const column = (title: string, cells: string[], isNumeric = false) => ({
    title,
    cells,
    isNumeric,
  });
  const commonest = shown(({ commonest }) => commonest?.value);
  const columns = [
    { ...column("FIELD", fields.map(({ field }) => printable(field))), narrowest: 18 },
    column("TYPE", fields.map(({ tag }) => shortTypeOf(tag))),
    column("MISSING", fields.map(({ missing }) => `${missing}`), true),
    column(
      "DISTINCT",
      fields.map(({ distinct, isCapped }) => `${distinct}${isCapped ? "+" : ""}`),
      true,
    ),
    column("MIN", shown(({ min }) => min)),
    column("MAX", shown(({ max }) => max)),
    column(
      "COMMONEST",
      commonest.map((text, index) =>
        fields[index].isSecret ? text : counts[index] && `${counts[index].trim()} ${text}`
      ),
    ),
  ];
  const [head, ...rows] = layOutGrid(columns, width, 8).lines;
  return `${
    [stdout.paint("bold", head), ...rows, stdout.paint("dim", count(stats.count, "record"))].join(
      "\n",
    )
  }\n`;
}

/** The name of the values' type, without wrappers such as `bare` and `dateFormat`. */
function shortTypeOf(tag: TagBody): string {
  const names = alternativesOf(tag).map((one) =>
    (one.isBare ? one.children()[0] : one).name.replace(/\(.*/s, "")
  );
  return printable([...new Set(names)].join("|"));
}

/** A line of JSON for each field. */
export function statsAsJson(stats: Stats): string {
  return stats.summarise().map(
    ({ field, tag, isSecret, missing, distinct, isCapped, min, max }) => {
      const jsonOf = (value: unknown) =>
        value === undefined ? "null" : isSecret ? `"${MASK}"` : toJsonText(tag, value);
      const start = JSON.stringify({
        field,
        type: shortTypeOf(tag),
        missing,
        distinct,
        ...isCapped && { isCapped },
      });
      return `${start.slice(0, -1)},"min":${jsonOf(min)},"max":${jsonOf(max)}}\n`;
    },
  ).join("");
}
