// deno-lint-ignore-file no-import-prefix -- Data for benchmarks stays out of the project's own imports.
// Writes the files that the command line is timed on.

import webhooks from "npm:@octokit/webhooks-examples@7.6.1" with { type: "json" };
import { folder } from "./shell.ts";
import { asTextJson, flatRecord, orderRecord } from "./workloads.ts";

const BATCH = 10_000;
/** Enough that start-up and warming count for little. */
const REPEATED_BYTES = 200e6;

function writeMillion(name: string, lineAt: (index: number) => string, heading = ""): void {
  Deno.writeTextFileSync(`${folder}/${name}`, heading);
  for (let start = 0; start < 1e6; start += BATCH) {
    const lines = Array.from({ length: BATCH }, (_, n) => `${lineAt(start + n)}\n`);
    Deno.writeTextFileSync(`${folder}/${name}`, lines.join(""), { append: true });
  }
}

export function writeGenerated(): void {
  const orderAt = (index: number) => asTextJson(orderRecord(index));
  writeMillion("orders.jsonl", orderAt);
  writeMillion("bad.jsonl", (index) => orderAt(index).replace(/"qty":"\d+"/, '"qty":"two"'));
  const heading = `${Object.keys(flatRecord(0))}\n`;
  writeMillion("users.csv", (index) => `${Object.values(flatRecord(index))}`, heading);
}

export function gitHubEvents(): string {
  const events = (webhooks as { examples: unknown[] }[]).flatMap(({ examples }) => examples);
  return events.map((event) => `${JSON.stringify(event)}\n`).join("");
}

/** Writes `sample.jsonl`, and the same again and again as `repeated.jsonl`. */
export function writeRepeated(lines: string): void {
  Deno.writeTextFileSync(`${folder}/sample.jsonl`, lines);
  Deno.writeTextFileSync(
    `${folder}/repeated.jsonl`,
    lines.repeat(Math.ceil(REPEATED_BYTES / lines.length)),
  );
}
