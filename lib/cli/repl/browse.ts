// `:show` and `:bad`, which look at one record of the loaded file.

import { containsSecret } from "../../core/tag.ts";
import { fill } from "../../dataclass/operations/lay_out.ts";
import type { RejectEvent } from "../../records/events.ts";
import { count, printable, quote, shorten } from "../../text/quote.ts";
import { CliError } from "../exits.ts";
import { stdout } from "../output/streams.ts";
import { fieldOf } from "../output/tally.ts";
import { printIssues, say } from "./print.ts";
import type { Session } from "./session.ts";

/** With its title and issues, a record should fit on one screen. */
const MAX_LINES = 14;
const MAX_CHARACTERS = 900;

export function showLine(session: Session, argument: string): void {
  const { records, lines, rejects } = session.loadedFile;
  if (!/^\d+$/.test(argument)) throw new CliError(":show needs a line, as in :show 12");
  const line = Number(argument);
  const good = lines.indexOf(line);
  const bad = rejects.find((reject) => reject.line === line);
  if (bad) printReject(session, bad);
  else if (good !== -1) session.remember(records[good]);
  else {
    const starts = [...lines, ...rejects.map(({ line }) => line)];
    const nearest = starts.reduce(
      (best, start) => Math.abs(start - line) < Math.abs(best - line) ? start : best,
      Infinity,
    );
    throw new CliError(
      `No record starts on line ${line}${
        starts.length > 0 ? `; the nearest is on ${nearest}` : ""
      }`,
    );
  }
  const others = lines.lastIndexOf(line) - good + (bad && good !== -1 ? 1 : 0);
  if (others > 0) {
    say(
      `The line has ${count(others, "more record")}, from = records[${bad ? good : good + 1}]`,
      "dim",
    );
  }
}

/** With a `field`, it goes to the next record that has an issue there. */
export function showNextBad(session: Session, field: string): void {
  const file = session.loadedFile;
  const { rejects } = file;
  if (rejects.length === 0) return say("No record was rejected");
  const matches = ({ issues }: RejectEvent) =>
    !field || issues.some(({ path }) => fieldOf(path) === field || path.includes(field));
  const next = rejects.findIndex((reject, index) => index > file.cursor && matches(reject));
  const index = next === -1 ? rejects.findIndex(matches) : next;
  if (index === -1) throw new CliError(`No record was rejected for ${quote(field)}`);
  file.cursor = index;
  say(`line ${rejects[index].line} (${index + 1} of ${rejects.length} rejected)`, "bold");
  printReject(session, rejects[index]);
}

function printReject({ model }: Session, reject: RejectEvent): void {
  if (containsSecret(model.tag)) say("  Its text is hidden, since the model has a secret.", "dim");
  else {
    const lines = sourceLinesOf(reject);
    for (const line of lines.slice(0, MAX_LINES)) say(`  ${printable(line)}`);
    if (lines.length > MAX_LINES) say(`  … ${count(lines.length - MAX_LINES, "more line")}`, "dim");
  }
  printIssues(reject.issues);
}

/** A row's cells are easier to read beside their names, if they are in their right columns. */
function sourceLinesOf({ text, table, issues }: RejectEvent): string[] {
  if (!table?.syntax || issues.some(({ path }) => path.length === 0)) {
    return shorten(text, MAX_CHARACTERS).replaceAll("\t", "  ").split(/\r?\n/);
  }
  const cells = table.syntax.cellsOf(text);
  const pairs = table.names.slice(0, cells.length).map((name, index) =>
    `${name}=${quote(shorten(`${cells[index] ?? ""}`))}${index < cells.length - 1 ? "," : ""}`
  );
  return fill(pairs, stdout.columns - 2);
}
