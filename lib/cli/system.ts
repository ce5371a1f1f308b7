// All reading and writing is synchronous. That is the back-pressure: a slow reader stops the run.

import { closeSync, existsSync, fstatSync, openSync, readSync, statSync, writeSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { isatty } from "node:tty";
import type { Input } from "../records/source.ts";
import { CHUNK_BYTES, openRandomAccess, whyUnreadable, whyUnwritable } from "../text/files.ts";
import { printable } from "../text/quote.ts";
import { CliError } from "./exits.ts";
import { deno } from "./invocation.ts";
import { isPermitted, requirePermission } from "./permissions.ts";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** What Linux writes to a pipe whole or not at all. */
const PIPE_BUF = 4096;
const LINE_FEED = 10;

/** The reader of a pipe has gone. */
export class ClosedPipe extends Error {}

/** Gives `-` for each name of standard input, which Deno would open only with every permission. */
export function plainPath(path: string): string {
  return ["/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"].includes(path) ? "-" : path;
}

export function isTerminal(descriptor: number): boolean {
  return isatty(descriptor);
}

/** The columns and rows of a terminal. Anything else has no end. */
export function sizeOf(descriptor: number): { columns: number; rows: number } {
  if (!isTerminal(descriptor)) return { columns: Infinity, rows: Infinity };
  const { columns, rows } = descriptor === STDOUT ? process.stdout : process.stderr;
  return { columns: columns || 80, rows: rows || 24 };
}

export function allowsColour(): boolean {
  return !process.env.NO_COLOR;
}

/** A file, or standard input for `-`, as the readers take it. */
export function inputOf(path: string, content: Iterable<Uint8Array> = readChunks(path)): Input {
  return {
    name: path,
    content,
    openRandomAccess: () => path === "-" ? undefined : openRandomAccess(path),
  };
}

/** The chunks that `isInputEmpty` has taken from standard input. */
const peeked: Uint8Array[] = [];

export function isInputEmpty(): boolean {
  const [first] = readChunks("-");
  if (first) peeked.push(first);
  return !first;
}

/** The chunks of a file, or of standard input for `-`. Each is overwritten by the next. */
export function* readChunks(path: string): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let descriptor = STDIN;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    else yield* peeked.splice(0);
    for (;;) {
      const length = retryWhileBusy(() => readSync(descriptor, buffer, 0, CHUNK_BYTES, null));
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw new CliError(`${printable(path === "-" ? "stdin" : path)}: ${whyUnreadable(error)}`);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

/** Whether it can be read a second time, which a pipe cannot. */
export function isRegularFile(path: string): boolean {
  return path !== "-" && statSync(path).isFile();
}

/** Finds a missing file before any output is written, rather than midway. */
export function checkReadable(path: string): void {
  if (path === "-") return;
  requirePermission({ name: "read", path });
  try {
    if (statSync(path).isDirectory()) throw { code: "EISDIR" };
  } catch (error) {
    throw new CliError(`${printable(path)}: ${whyUnreadable(error)}`);
  }
}

/**
 * The descriptor that a path such as `/dev/stdout` stands for. To open that path in the usual way
 * would empty a file that the shell had opened with `>>`.
 */
export function openDescriptorPath(path: string): number | undefined {
  const name = /^\/(?:dev\/(stdout|stderr)|(?:dev|proc\/self)\/fd\/(\d+))$/.exec(resolve(path));
  if (!name) return undefined;
  const descriptor = name[1] ? name[1] === "stdout" ? STDOUT : STDERR : Number(name[2]);
  try {
    return descriptor <= STDERR ? descriptor : openSync(path, "a");
  } catch (error) {
    throw writeFailure(path, error);
  }
}

/** Opens an empty file to write, unless that would destroy standard output or one of `inputs`. */
export function createFile(path: string, inputs: readonly string[]): number {
  const shared = openDescriptorPath(path);
  if (shared !== undefined && !isAmong(shared, [STDOUT, ...inputs])) return shared;
  requirePermission({ name: "write", path });
  try {
    // Opened without emptying it first, since only then can it be told from the others.
    const probe = openSync(path, "a");
    const isNamed = inputs.some((input) => resolve(input) === resolve(path));
    if (!isNamed && !isAmong(probe, [STDOUT, ...inputs])) return openSync(path, "w");
  } catch (error) {
    throw writeFailure(path, error);
  }
  throw new CliError(`Cannot write ${printable(path)}: this run has another use for it`);
}

/** Whether `descriptor` is a file on disk that one of `others` leads to as well. */
export function isAmong(descriptor: number, others: readonly (string | number)[]): boolean {
  return fstatSync(descriptor).isFile() && others.some((other) => isSameFile(descriptor, other));
}

/**
 * Whether two paths or descriptors lead to one file, or would once it is made. A path may be `-`.
 */
export function isSameFile(first: string | number, second: string | number): boolean {
  const [ours, theirs] = [first, second].map((file) =>
    typeof file === "number" || file === "-"
      ? fstatSync(file === "-" ? STDIN : file)
      : isPermitted({ name: "read", path: file }) && existsSync(file) && statSync(file)
  );
  if (ours && theirs) return ours.dev === theirs.dev && ours.ino === theirs.ino;
  return typeof first === "string" && typeof second === "string" &&
    resolve(first) === resolve(second);
}

/** Makes the function that writes all of its bytes to `descriptor`, once each. */
export function writerTo(descriptor: number, name: string): (bytes: Uint8Array) => void {
  const isStandard = descriptor <= STDERR;
  // Deno throws EAGAIN on these after a partial write, and does not say how far it got.
  const losesCount = deno !== undefined && isStandard;
  if (losesCount && isTerminal(descriptor)) {
    return (bytes) => process[descriptor === STDOUT ? "stdout" : "stderr"].write(bytes);
  }
  const stats = fstatSync(descriptor);
  const needsPieces = losesCount && (stats.isFIFO() || stats.isSocket());
  return (bytes) => {
    try {
      for (let done = 0; done < bytes.length;) {
        const length = needsPieces ? atomicLength(bytes, done) : bytes.length - done;
        done += retryWhileBusy(() => writeSync(descriptor, bytes, done, length));
      }
    } catch (error) {
      const isReaderGone = isStandard && ["EPIPE", "ECONNRESET"].includes(codeOf(error));
      throw isReaderGone ? new ClosedPipe() : writeFailure(name, error);
    }
  };
}

/** Whole lines where they fit: Deno would buffer a short tail, and send it even after an error. */
function atomicLength(bytes: Uint8Array, start: number): number {
  const piece = bytes.subarray(start, start + PIPE_BUF);
  return piece.lastIndexOf(LINE_FEED) + 1 || piece.length;
}

export function writeFailure(name: string, error: unknown): CliError {
  return new CliError(printable(`Cannot write ${name}: ${whyUnwritable(error)}`));
}

function codeOf(error: unknown): string {
  return (error as { code?: string }).code ?? "";
}

/** Another process may have made a shared pipe non-blocking, so "not yet" is no error. */
function retryWhileBusy(transfer: () => number): number {
  for (let pause = 1;; pause = Math.min(pause * 2, 50)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
