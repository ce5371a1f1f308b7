import process from "node:process";
import { createInterface } from "node:readline";
import { Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { importModels } from "../model_file.ts";
import { stdout } from "../output/streams.ts";
import { act } from "../repl/actions.ts";
import { complete } from "../repl/complete.ts";
import { evaluate, printThrown } from "../repl/evaluate.ts";
import { addToHistory, readHistory } from "../repl/history.ts";
import { eachLine, openLineEditor } from "../repl/line_editor.ts";
import { say } from "../repl/print.ts";
import { Session } from "../repl/session.ts";
import { isTerminal, STDIN } from "../system.ts";

export const command: Command = async (args, entry) => {
  const models = args.modelFile
    ? await importModels({ ...args, command: "repl" }, entry)
    : undefined;
  const session = new Session(args, entry, models);
  session.open(args.files[0], {});
  const terminal = isTerminal(STDIN) && stdout.isTerminal;
  const lines = terminal
    ? openLineEditor((line) => complete(session, line), session.hasSecret ? [] : readHistory())
    : createInterface({ input: process.stdin });
  /** Set while a load or an expression is under way. */
  let task: AbortController | undefined;
  let isClosed = false;
  lines.on("close", () => isClosed = true);

  function prompt(): void {
    stdout.flush();
    if (session.isOver) return lines.close();
    const name = session.modelName;
    const usual = session.isMidValue ? `${"…".padStart(name.length + 1)} ` : `${name}> `;
    lines.setPrompt(session.question?.prompt ?? usual);
    if (session.question && !terminal) say(session.question.prompt.trim());
    if (terminal && !isClosed) lines.prompt(true);
  }

  async function runTask(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    stdout.flush();
    task = new AbortController();
    await work(task.signal).catch((error) => printThrown(session, error));
    task = undefined;
    prompt();
  }

  function respond(line: string): Promise<void> | void {
    if (session.isOver) return;
    const { question } = session;
    session.question = undefined;
    if (question) return runTask(() => question.answer(line));
    if (terminal && !session.hasSecret) addToHistory(line);
    if (line.startsWith("=") && !session.isMidValue) {
      return runTask((signal) => evaluate(session, line.slice(1), signal));
    }
    const action = actionIn(line, session.isMidValue);
    try {
      if (action) session.finish();
      else session.feed(line);
    } catch (error) {
      printThrown(session, error);
    }
    return action ? runTask((signal) => act(session, action, signal)) : prompt();
  }

  lines.on("SIGINT", () => {
    if (task) return task.abort();
    const isIdle = lines.line === "" && !session.isMidValue;
    lines.write(null, { ctrl: true, name: "e" });
    stdout.write(isIdle ? "\n(Ctrl-D or :quit leaves)\n" : "^C\n");
    stdout.flush();
    lines.write(null, { ctrl: true, name: "u" });
    session.abandon();
    session.question = undefined;
    prompt();
  });
  // An expression may leave a promise or a timer behind that fails later.
  for (const event of ["uncaughtException", "unhandledRejection"]) {
    process.on(event, (error) => {
      printThrown(session, error);
      prompt();
    });
  }

  if (terminal) {
    const start = args.modelFile
      ? `Casting to ${session.modelName}. Type a record,`
      : args.files.length > 0
      ? "Type :stats, = records,"
      : "Type :load FILE,";
    say(`${start} = and JavaScript, or help.`, "dim");
  }
  await eachLine(lines, respond, runTask((signal) => session.castFile(signal)));
  if (session.isOver) return Exit.done;
  if (terminal) stdout.write("\n");
  session.finish();
  return Exit.done;
};

/** The command that a line is, if any. Inside a record, `:true` is the rest of a member. */
function actionIn(line: string, isMidValue: boolean): string | undefined {
  const bare = !isMidValue && /^\s*\.?(help|exit|quit)(?:\(\))?\s*$/.exec(line)?.[1];
  if (bare) return `:${bare}`;
  const isAction = /^\s*:[a-z]/i.test(line) &&
    !(isMidValue && /^\s*:(?:true|false|null)/.test(line));
  return isAction ? line : undefined;
}
