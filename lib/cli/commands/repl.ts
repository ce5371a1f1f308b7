import process from "node:process";
import { createInterface } from "node:readline";
import { Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { importModels } from "../model_file.ts";
import { stdout } from "../output.ts";
import { act, complete } from "../repl/actions.ts";
import { Session } from "../repl/session.ts";
import { isTerminal, STDIN } from "../system.ts";

export const run: Command = async (args, entry) => {
  const session = new Session(args, entry, await importModels(args.modelFile, entry));
  const terminal = isTerminal(STDIN) && stdout.isTerminal;
  const lines = createInterface({
    input: process.stdin,
    output: terminal ? process.stdout : undefined,
    terminal,
    historySize: 1000,
    completer: (line: string) => complete(session, line),
  });

  function prompt(): void {
    stdout.flush();
    const name = session.modelName;
    lines.setPrompt(session.isMidValue ? `${"…".padStart(name.length + 1)} ` : `${name}> `);
    if (terminal) lines.prompt(true);
  }

  lines.on("SIGINT", () => {
    const isIdle = lines.line === "" && !session.isMidValue;
    lines.write(null, { ctrl: true, name: "e" });
    stdout.write(isIdle ? "\n(Ctrl-D or :quit leaves)\n" : "^C\n");
    stdout.flush();
    lines.write(null, { ctrl: true, name: "u" });
    session.abandon();
    prompt();
  });

  if (terminal) stdout.write(`Casting to ${session.modelName}. Type JSON, or :help.\n`);
  prompt();
  for await (const line of lines) {
    await respond(session, line);
    if (session.isOver) return Exit.done;
    prompt();
  }
  if (terminal) stdout.write("\n");
  session.finish();
  return Exit.done;
};

async function respond(session: Session, line: string): Promise<void> {
  try {
    if (!/^\s*:[a-z]/i.test(line) || session.isMidValue && /^\s*:(?:true|false|null)/.test(line)) {
      return session.feed(line);
    }
    session.finish();
    await act(session, line);
  } catch (error) {
    session.complain(error);
  }
}
