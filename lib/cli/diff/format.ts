import type { Difference } from "../../core/differences.ts";
import { withoutUndefined } from "../../core/objects.ts";
import type { Part } from "../../core/tag.ts";
import { formatPath } from "../../errors.ts";
import { writeExactly } from "../../json/write.ts";
import { show, startEncoding } from "../../tags/start.ts";
import { MASK, printable } from "../../text/quote.ts";
import type { Target } from "../model_file.ts";
import { layOut } from "../output/lay_out.ts";
import { stdout } from "../output/streams.ts";
import { sizeOf, STDOUT } from "../system.ts";
import type { Edit } from "./differ.ts";
import { jsonKeyOf } from "./paths.ts";

export function editAsJson(edit: Edit, { tag, model }: Target): string {
  const replacer = model?.definition.options.jsonEncoder;
  const encoder = startEncoding({ forText: true, maskSecrets: true, replacer });
  const encode = (part: Part | undefined) =>
    part?.value === undefined
      ? undefined
      : part.field?.secret
      ? MASK
      : encoder.root(part.tag, part.value, String(jsonKeyOf(part)));
  const body = edit.op !== "change" ? { record: encoder.root(tag, edit.record) } : {
    changes: edit.differences.map(({ trail, before, after }) =>
      withoutUndefined({ path: trail.map(jsonKeyOf), before: encode(before), after: encode(after) })
    ),
  };
  const { op, line } = edit;
  const keys = edit.key.map((part) => encode(part) ?? null);
  const text = writeExactly(
    withoutUndefined({ op, key: keys.length > 1 ? keys : keys[0], line, ...body }),
  );
  return `${stdout.isTerminal ? printable(text) : text}\n`;
}

export function editAsText(edit: Edit, { tag }: Target): string {
  const line = `${edit.op === "remove" ? "old line" : "line"} ${edit.line}`;
  const key = edit.key.map((part) => `${part.key}=${shown(part)}`).join(", ");
  const title = key ? `${key} (${line})` : line;
  if (edit.op === "change") {
    return `${stdout.paint("yellow", `~ ${title}`)}\n${
      differencesAsText(edit.differences, "    ")
    }`;
  }
  const [colour, sign] = edit.op === "add" ? ["green", "+"] as const : ["red", "-"] as const;
  return `${
    stdout.paint(
      colour,
      layOut(tag, edit.record, sizeOf(STDOUT).columns, `${sign} ${title}: `, "  "),
    )
  }\n`;
}

export function differencesAsText(differences: readonly Difference[], indent = ""): string {
  return differences.map(({ trail, before, after }) => {
    const [old, now] = [stdout.paint("red", shown(before)), stdout.paint("green", shown(after))];
    return `${indent}${formatPath(trail.map(jsonKeyOf)) || "(record)"}: ${old} → ${now}\n`;
  }).join("");
}

function shown(part: Part | undefined): string {
  if (part?.value === undefined) return "(none)";
  return part.field?.secret ? MASK : show(part.tag, part.value);
}
