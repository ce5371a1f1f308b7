// The lines that start with `=`: the only text that the REPL ever runs.

import process from "node:process";
import { inspect } from "node:util";
import { runInThisContext } from "node:vm";
import type { Dictionary } from "../../core/objects.ts";
import { findModel } from "../../dataclass/model.ts";
import { isCastError, messageOf } from "../../errors.ts";
import { count, isIdentifier, printable } from "../../text/quote.ts";
import { CliError } from "../exits.ts";
import { stdout } from "../output/streams.ts";
import { isRecordList, printList } from "./list.ts";
import { printRecord, say } from "./print.ts";
import { MAX_SHOWN_DEPTH, type Redactor } from "./redactor.ts";
import type { Session } from "./session.ts";

const MAX_ITEMS = 20;
const MAX_LINES = 100;

export async function evaluate(
  session: Session,
  source: string,
  signal: AbortSignal,
): Promise<void> {
  if (source.trim() === "") throw new CliError("= needs an expression, as in = records.length");
  const scope = scopeOf(session);
  const stopped = new Promise((_, reject) =>
    signal.addEventListener("abort", () => reject(new CliError("Stopped")))
  );
  try {
    const run = compile(source, session.variables);
    session.lastResult = await Promise.race([
      interruptibly(() => run(scope, session.variables)),
      stopped,
    ]);
    printResult(session, session.lastResult);
    const rejected = /\brecords\b/.test(source) && session.file?.rejects.length;
    if (rejected) say(`(records does not include the ${rejected} rejected)`, "dim");
  } catch (error) {
    printThrown(session, error);
  }
}

const DECLARATION = /^(?:const|let|var)(?=[\s[{])\s*([\w$]+|\{[^}]*\}|\[[^\]]*\])/;

/**
 * Makes a function that returns the value of the last statement in `source`. A declaration that
 * starts a statement becomes an assignment to `variables`, so that it outlives the line.
 */
function compile(
  source: string,
  variables: Dictionary,
): (scope: object, variables: object) => Promise<unknown> {
  const attempt = (body: string) =>
    runInThisContext(
      `(async (scope, variables) => { with (scope) with (variables) { ${body}\n} })`,
    );
  const parses = (code: string) => {
    try {
      return !!attempt(code);
    } catch {
      return false;
    }
  };
  // A semicolon ends a statement only if the text before it compiles.
  const statements = [""];
  for (const piece of source.split(/(?<=;)/)) {
    if (parses(statements[statements.length - 1] += piece)) statements.push("");
  }
  const names: string[] = [];
  const lines = statements.map((text) => text.replace(/;\s*$/, "").trim()).filter(Boolean).map(
    (text) => {
      const [declaration, pattern] = DECLARATION.exec(text) ?? [];
      if (!declaration) return text;
      names.push(...pattern!.match(/[A-Za-z_$][\w$]*(?![\w$]|\s*:)/g) ?? []);
      return `(${pattern}${text.slice(declaration.length) || " = undefined"}\n)`;
    },
  );
  const last = lines.pop();
  const returning = `${lines.join(";\n")};\nreturn (${last}\n)`;
  const run = attempt(
    parses(returning) || !parses(last!) ? returning : [...lines, last].join(";\n"),
  );
  for (const name of names) variables[name] ??= undefined;
  return run;
}

export function scopeOf({ module, file, lastResult }: Session): Record<string, unknown> {
  const exports = Object.entries(module).filter(([name]) =>
    isIdentifier(name) && name !== "default"
  );
  return { ...Object.fromEntries(exports), records: file?.records ?? [], _: lastResult };
}

/** A raw terminal would take Ctrl-C for a key, and an endless loop could then never be left. */
function interruptibly<Result>(run: () => Result): Result {
  const { stdin } = process;
  if (!stdin.isRaw) return run();
  stdin.setRawMode(false);
  try {
    return run();
  } finally {
    stdin.setRawMode(true);
  }
}

export function printThrown(session: Session, error: unknown): void {
  const text = error instanceof CliError || isCastError(error)
    ? error.message
    : error instanceof Error
    ? `${error.name}: ${messageOf(error)}`
    : messageOf(error);
  say(redactorOf(session).redact(text).replace(/[^\n]+/g, printable), "red");
}

function printResult(session: Session, value: unknown): void {
  const model = typeof value === "object" && findModel(value);
  const redactor = redactorOf(session);
  if (model && redactor.isEmpty) return printRecord({ tag: model.tag, model, options: {} }, value);
  if (isRecordList(value)) {
    session.lastList = value;
    if (printList(value, redactor)) return;
  } else if (Array.isArray(value) && value.length === 0) session.lastList = value;
  const shown = inspect(redactor.maskBytes(value), {
    depth: MAX_SHOWN_DEPTH,
    maxArrayLength: MAX_ITEMS,
    maxStringLength: Infinity,
    breakLength: Math.min(stdout.columns, 120),
  });
  const lines = redactor.redact(shown).split("\n");
  for (const line of lines.slice(0, MAX_LINES)) say(printable(line));
  if (lines.length > MAX_LINES) say(`… ${count(lines.length - MAX_LINES, "more line")}`, "dim");
}

/** An expression can take a secret out of its instance, so the text is searched for each. */
function redactorOf(session: Session): Redactor {
  const { redactor, module, recent, file, lastResult } = session;
  if (!session.hasSecret) return redactor;
  const exported = Object.values(module).map((value) => findModel(value)?.instance ?? value);
  redactor.learn(...exported, ...recent, file?.records, lastResult);
  return redactor;
}
