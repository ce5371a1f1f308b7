// How the REPL shows values and errors.

import { layOut } from "../../dataclass/operations/lay_out.ts";
import { formatIssue, type Issue } from "../../errors.ts";
import { show } from "../../tags/start.ts";
import { withFlagHint } from "../advice.ts";
import type { Target } from "../model_file.ts";
import { type Colour, stdout } from "../output/streams.ts";
import { wrap } from "../../text/columns.ts";

/** Each line wraps between words. */
export function say(text: string, colour?: Colour): void {
  for (const line of text.split("\n")) {
    const indent = /^ */.exec(line)![0];
    const wrapped = wrap(line.slice(indent.length), stdout.columns, indent, `${indent}  `)
      .trimEnd();
    stdout.write(`${colour ? stdout.paint(colour, wrapped) : wrapped}\n`);
  }
}

export function printIssues(issues: readonly Issue[], kind: "error" | "loss" = "error"): void {
  const [sign, colour] = kind === "error" ? ["✗", "red"] as const : ["!", "yellow"] as const;
  for (const issue of issues) say(`${sign} ${formatIssue(withFlagHint(issue))}`, colour);
}

export function printRecord({ tag, model }: Target, record: unknown): void {
  // A subclass may have a `toString` of its own.
  const isOwn = model && String(record) !== show(tag, record);
  stdout.writeData(`${isOwn ? record : layOut(tag, record, { width: stdout.columns })}\n`);
}
