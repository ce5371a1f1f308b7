// The text form of a diff.

import { layOut } from "../../dataclass/operations/lay_out.ts";
import {
  describeKey,
  describePlace,
  describeValue,
  type Difference,
  type Edit,
} from "../../records/diff/mod.ts";
import { shorten } from "../../text/quote.ts";
import { stdout } from "../output/streams.ts";

const SIGNS = { add: ["green", "+"], remove: ["red", "-"], change: ["yellow", "~"] } as const;

export function editAsText(edit: Edit): string {
  const [colour, sign] = SIGNS[edit.op];
  const line = `${edit.op === "remove" ? "old line" : "line"} ${edit.line}`;
  const title = edit.key.length > 0
    ? `${sign} ${describeKey(edit.key)} (${line})`
    : `${sign} ${line}`;
  if (edit.op === "change") {
    return `${stdout.paint(colour, title)}\n${differencesAsText(edit.differences, "    ")}`;
  }
  const { tag, value } = edit.record;
  return `${
    stdout.paint(
      colour,
      layOut(tag, value, {
        width: stdout.columns,
        lead: `${title}: `,
        margin: "  ",
        isCompact: true,
      }),
    )
  }\n`;
}

/** A variable of a config has one value, so it takes one line. */
export function variableAsText(edit: Edit): string {
  const [colour, sign] = SIGNS[edit.op];
  const title = `${sign} ${edit.key[0].value}: `;
  if (edit.op !== "change") return `${stdout.paint(colour, title + describeValue(edit.record))}\n`;
  return `${stdout.paint(colour, title)}${
    changeAsText(edit.differences[0], title.length, "    ")
  }\n`;
}

export function differencesAsText(differences: readonly Difference[], indent = ""): string {
  return differences.map((difference) => {
    const place = `${indent}${describePlace(difference.trail)}: `;
    return `${place}${changeAsText(difference, place.length, `${indent}  `)}\n`.replace(
      / \n/,
      "\n",
    );
  }).join("");
}

/** Values that would wrap stand one above the other, where the eye can compare them. */
function changeAsText({ before, after }: Difference, column: number, indent: string): string {
  const [old, now] = [describeValue(before), describeValue(after)];
  if (column + old.length + now.length + 3 <= stdout.columns) {
    return `${stdout.paint("red", old)} → ${stdout.paint("green", now)}`;
  }
  const [start, end] = sharedEnds(old, now);
  const marked = (text: string, colour: "red" | "green") =>
    text.slice(0, start) + stdout.paint(colour, text.slice(start, text.length - end)) +
    text.slice(text.length - end);
  return `\n${indent}  ${marked(old, "red")}\n${indent}→ ${marked(now, "green")}`;
}

/** Both texts, cut to about `length`, around the place where they first differ. */
export function aroundChange(old: string, now: string, length: number): string[] {
  const [start] = sharedEnds(old, now);
  const isHidden = Math.max(old.length, now.length) > length && start > length - 6;
  return [old, now].map((text) =>
    isHidden
      ? `…${shorten(text.slice(start - 6).replace(/^\p{Cs}/u, ""), length)}`
      : shorten(text, length)
  );
}

/** How long a start and an end two texts share, in whole words. */
function sharedEnds(old: string, now: string): [start: number, end: number] {
  const [ours, theirs] = [old, now].map((text) => text.match(/[\p{L}\p{N}]{1,12}|[^]/gu) ?? []);
  const shared = (a: string[], b: string[]) => {
    const index = a.findIndex((word, index) => word !== b[index]);
    return a.slice(0, index === -1 ? undefined : index);
  };
  const start = shared(ours, theirs);
  const end = shared(ours.slice(start.length).reverse(), theirs.slice(start.length).reverse());
  return [start.join("").length, end.join("").length];
}
