// All reading and writing is synchronous. That is the back-pressure: a slow reader stops the run.

import { closeSync, fstatSync, openSync, readSync, statSync, writeSync } from "node:fs";
import process from "node:process";
import { isatty } from "node:tty";
import { pathToFileURL } from "node:url";
import { whyUnreadable } from "../config/host.ts";
import { printable } from "../text/quote.ts";
import { Stop, Trouble } from "./exits.ts";
import { isPermitted, requirePermission } from "./permissions.ts";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const CHUNK_BYTES = 1 << 16;

export function isTerminal(descriptor: number): boolean {
  return isatty(descriptor);
}

export function allowsColour(): boolean {
  return !process.env.NO_COLOR;
}

/** The chunks of a file, or of standard input for `-`. Each is overwritten by the next. */
export function* readChunks(path: string): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let descriptor = STDIN;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    for (;;) {
      const length = patiently(() => readSync(descriptor, buffer, 0, CHUNK_BYTES, null));
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw new Trouble(`${printable(path === "-" ? "stdin" : path)}: ${whyUnreadable(error)}`);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

/** Finds a missing file before any output is written, rather than midway. */
export function checkReadable(path: string): void {
  if (path === "-") return;
  requirePermission({ name: "read", path });
  try {
    if (statSync(path).isDirectory()) throw { code: "EISDIR" };
  } catch (error) {
    throw new Trouble(`${printable(path)}: ${whyUnreadable(error)}`);
  }
}

/** Opens an empty file to write, unless that would destroy standard output or one of `inputs`. */
export function createFile(path: string, inputs: readonly string[]): number {
  requirePermission({ name: "write", path });
  try {
    // Opened without emptying it first, since only then can it be told from the others.
    const probe = openSync(path, "a");
    const isNamed = inputs.some((input) => pathToFileURL(input).href === pathToFileURL(path).href);
    if (!isNamed && !isAmong(probe, [STDOUT, ...inputs])) return openSync(path, "w");
  } catch (error) {
    throw writeFailure(path, error);
  }
  throw new Trouble(`Cannot write ${printable(path)}: this run has another use for it`);
}

/** Whether `descriptor` is a file on disk that one of `others` leads to as well. */
export function isAmong(descriptor: number, others: readonly (string | number)[]): boolean {
  const target = fstatSync(descriptor);
  return target.isFile() && others.some((other) => {
    const source = other === "-" ? STDIN : other;
    const stats = typeof source === "number"
      ? fstatSync(source)
      : isPermitted({ name: "read", path: source }) && statSync(source);
    return stats && stats.dev === target.dev && stats.ino === target.ino;
  });
}

export function writeAll(descriptor: number, bytes: Uint8Array, name: string): void {
  try {
    for (let done = 0; done < bytes.length;) {
      done += patiently(() => writeSync(descriptor, bytes, done, bytes.length - done));
    }
  } catch (error) {
    const isReaderGone = ["EPIPE", "ECONNRESET"].includes(codeOf(error)) && descriptor <= STDERR;
    throw isReaderGone ? new Stop() : writeFailure(name, error);
  }
}

function writeFailure(name: string, error: unknown): Trouble {
  const reason = codeOf(error) === "ENOSPC" ? "no space left on device" : (error as Error).message;
  return new Trouble(printable(`Cannot write ${name}: ${reason}`));
}

function codeOf(error: unknown): string {
  return (error as { code?: string }).code ?? "";
}

/** Another process may have made a shared pipe non-blocking, so "not yet" is no error. */
function patiently(transfer: () => number): number {
  for (let pause = 1;; pause = Math.min(pause * 2, 50)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
