import process from "node:process";
import { createInterface } from "node:readline";
import { Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { importModels } from "../model_file.ts";
import { stdout } from "../output/streams.ts";
import { act, complete } from "../repl/actions.ts";
import { eachLine, openLineEditor } from "../repl/line_editor.ts";
import { Session } from "../repl/session.ts";
import { isTerminal, STDIN } from "../system.ts";

export const command: Command = async (args, entry) => {
  const session = new Session(args, entry, await importModels({ ...args, command: "repl" }, entry));
  const terminal = isTerminal(STDIN) && stdout.isTerminal;
  const lines = terminal
    ? openLineEditor((line) => complete(session, line))
    : createInterface({ input: process.stdin });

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
  const resume = () => session.isOver ? lines.close() : prompt();
  await eachLine(lines, (line) => {
    if (session.isOver) return;
    const answer = respond(session, line);
    return answer ? answer.then(resume) : resume();
  });
  if (session.isOver) return Exit.done;
  if (terminal) stdout.write("\n");
  session.finish();
  return Exit.done;
};

function respond(session: Session, line: string): Promise<void> | undefined {
  const isCommand = /^\s*:[a-z]/i.test(line) &&
    !(session.isMidValue && /^\s*:(?:true|false|null)/.test(line));
  if (!isCommand) return void session.feed(line);
  session.finish();
  return act(session, line).catch((error) => session.printError(error));
}
