import type { Difference } from "../../core/differences.ts";
import { withoutUndefined } from "../../core/objects.ts";
import type { Part } from "../../core/tag.ts";
import type { Self } from "../../dataclass/model.ts";
import { formatPath } from "../../errors.ts";
import { writeExactly } from "../../json/write.ts";
import { show, startEncoding } from "../../tags/start.ts";
import { MASK, printable } from "../../text/quote.ts";
import type { Target } from "../model_file.ts";
import { stdout } from "../output/streams.ts";

/** What has become of one record. */
export type Fate =
  | { readonly op: "change"; readonly differences: readonly Difference[] }
  | { readonly op: "add" | "remove"; readonly record: Self };

export type Edit = Fate & { readonly key: Part | undefined; readonly line: number };

export function editAsJson(edit: Edit, { tag, model }: Target): string {
  const replacer = model?.definition.options.jsonEncoder;
  const encoder = startEncoding({ forText: true, maskSecrets: true, replacer });
  const encode = (part: Part | undefined) =>
    part && (part.field?.secret ? MASK : encoder.root(part.tag, part.value, String(keyOf(part))));
  const body = edit.op !== "change" ? { record: encoder.root(tag, edit.record) } : {
    changes: edit.differences.map(({ trail, before, after }) =>
      withoutUndefined({ path: trail.map(keyOf), before: encode(before), after: encode(after) })
    ),
  };
  const { op, key, line } = edit;
  const text = writeExactly(withoutUndefined({ op, key: encode(key), line, ...body }));
  return `${stdout.isTerminal ? printable(text) : text}\n`;
}

export function editAsText(edit: Edit, { tag }: Target): string {
  const line = `${edit.op === "remove" ? "old line" : "line"} ${edit.line}`;
  const title = edit.key ? `${formatPath([keyOf(edit.key)])}=${shown(edit.key)} (${line})` : line;
  if (edit.op === "change") {
    return `${stdout.paint("yellow", `~ ${title}`)}\n${
      differencesAsText(edit.differences, "    ")
    }`;
  }
  const [colour, sign] = edit.op === "add" ? ["green", "+"] as const : ["red", "-"] as const;
  return `${stdout.paint(colour, `${sign} ${title}: ${show(tag, edit.record)}`)}\n`;
}

export function differencesAsText(differences: readonly Difference[], indent = ""): string {
  return differences.map(({ trail, before, after }) => {
    const [old, now] = [stdout.paint("red", shown(before)), stdout.paint("green", shown(after))];
    return `${indent}${formatPath(trail.map(keyOf))}: ${old} → ${now}\n`;
  }).join("");
}

/** A field goes by its alias, as it does in the files. */
function keyOf({ key, field }: Part): string | number {
  return field?.jsonKey ?? key;
}

function shown(part: Part | undefined): string {
  if (!part) return "(none)";
  return part.field?.secret ? MASK : show(part.tag, part.value);
}
