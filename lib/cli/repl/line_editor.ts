import process from "node:process";
import { createInterface, type Interface } from "node:readline";
import { PassThrough } from "node:stream";
import { HISTORY_LINES } from "./history.ts";

/** A terminal hands on a paste in pieces, with hardly a pause between them. */
const PASTE_PAUSE_MS = 15;

/** Text that nobody typed key by key. It starts well past any escape sequence before it. */
const PASTED = /(?<=\P{Cc}{16})([\P{Cc}\t]{16,})/u;

type Completer = (line: string) => [completions: string[], typed: string];

/**
 * Readline on a terminal. It measures the whole line again for each key, so a paste is inserted as
 * one string rather than sent as keys.
 */
export function openLineEditor(completer: Completer, history: string[]): Interface {
  const { stdin, stdout: output } = process;
  const input = Object.assign(new PassThrough(), { setRawMode: stdin.setRawMode.bind(stdin) });
  const editor = createInterface({
    input,
    output,
    terminal: true,
    history,
    historySize: HISTORY_LINES,
    completer,
  });
  let held = "";
  let timer: ReturnType<typeof setTimeout> | undefined;

  function release(): void {
    const pieces = held.split(PASTED);
    held = "";
    pieces.forEach((piece, index) => index % 2 ? editor.write(piece) : input.emit("data", piece));
  }

  stdin.setEncoding("utf8").on("end", () => editor.close()).on("data", (text: string) => {
    clearTimeout(timer);
    held += text;
    if (PASTED.test(held)) timer = setTimeout(release, PASTE_PAUSE_MS);
    else release();
  });
  return editor;
}

/**
 * Takes each line as it arrives, unless `first` or an earlier line is still under way. With
 * `for await`, a whole paste would be echoed before the first answer.
 */
export function eachLine(
  lines: Interface,
  take: (line: string) => Promise<void> | void,
  first: Promise<void>,
): Promise<void> {
  const waiting = [() => first as Promise<void> | void];
  async function takeWaiting(): Promise<void> {
    for (; waiting.length > 0; waiting.shift()) {
      const answer = waiting[0]();
      if (answer) await answer;
    }
  }
  return new Promise((resolve, reject) => {
    let taking = takeWaiting().catch(reject);
    lines.on("close", () => resolve(taking)).on("line", (line) => {
      if (waiting.push(() => take(line)) === 1) taking = takeWaiting().catch(reject);
    });
  });
}
