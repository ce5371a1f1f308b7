// Deno, Bun and Node all offer their file system with no import, so a browser bundle needs none.

import { printable } from "./quote.ts";

interface FileSystem {
  readFileSync(path: string | URL): Uint8Array;
  statSync(path: string | URL): { readonly size: number; isFile(): boolean };
  openSync(path: string | URL, flags: "r"): number;
  readSync(descriptor: number, bytes: Uint8Array, at: 0, length: number, position: number): number;
  closeSync(descriptor: number): void;
  readonly promises: { open(path: string | URL, flags: "r"): Promise<OpenFile> };
}

interface OpenFile {
  read(buffer: Uint8Array, at: 0, length: number, position: null): Promise<{ bytesRead: number }>;
  stat(): Promise<{ isFile(): boolean }>;
  close(): Promise<void>;
}

export const CHUNK_BYTES = 65_536;

/** Each read waits for another thread, so it should bring many chunks. */
const ASYNC_READ_BYTES = 262_144;

/** It is absent in a browser. */
export function fileSystem(): FileSystem | undefined {
  return builtinModule("node:fs");
}

export function builtinModule<Module>(name: string): Module | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return process?.getBuiltinModule?.(name) as Module | undefined;
}

export function pathOfUrl(url: URL): string {
  return builtinModule<{ fileURLToPath(url: URL): string }>("node:url")!.fileURLToPath(url);
}

/** The chunks of a file. Each is good until the next is asked for. */
export async function* readFileChunks(
  files: FileSystem,
  path: string | URL,
): AsyncGenerator<Uint8Array> {
  const file = await files.promises.open(path, "r");
  const read = async (buffer: Uint8Array) =>
    buffer.subarray(0, (await file.read(buffer, 0, buffer.length, null)).bytesRead);
  const buffers = [new Uint8Array(ASYNC_READ_BYTES), new Uint8Array(ASYNC_READ_BYTES)];
  let ahead: Promise<Uint8Array> | undefined;
  try {
    // A pipe is not read ahead: that read might never end, and the file could then not be closed.
    const readsAhead = (await file.stat()).isFile();
    for (let chunk; (chunk = await (ahead ?? read(buffers[0]))).length > 0;) {
      ahead = readsAhead ? read(buffers.reverse()[0]) : undefined;
      ahead?.catch(() => {});
      yield chunk;
    }
  } finally {
    await ahead?.catch(() => {});
    await file.close();
  }
}

/** Says it without the path, which in a `_FILE` variable may be the secret itself, misplaced. */
export function whyUnreadable(error: unknown): string {
  const { code, name, message } = error as Error & { code?: string };
  if (code === "ENOENT") return "no such file";
  if (code === "EISDIR") return "a directory, not a file";
  if (code === "EACCES") return "permission denied";
  if (name === "NotCapable") {
    // Deno guards /dev and /proc with more than the permission to read, and says so only in words.
    const flag = message.endsWith("--allow-all flag") ? "--allow-all" : "--allow-read";
    return `no permission to read it; run with ${flag}`;
  }
  return `cannot be read (${printable(`${code ?? name}`)})`;
}

const WRITE_FAILURES: Record<string, string> = {
  ENOSPC: "no space left on device",
  ENOENT: "no such folder",
  EISDIR: "a directory, not a file",
  EACCES: "permission denied",
};

export function whyUnwritable(error: unknown): string {
  const { code = "", name, message } = error as Error & { code?: string };
  if (name !== "NotCapable") return WRITE_FAILURES[code] ?? message;
  const flag = message.endsWith("--allow-all flag") ? "--allow-all" : "--allow-read --allow-write";
  return `no permission to write there; run with ${flag}`;
}

/** Bytes that can be read in any order, as a ZIP file must be. */
export interface RandomAccess {
  readonly byteLength: number;
  slice(start: number, end: number): Uint8Array | Promise<Uint8Array>;
  close?(): void;
}

/** Returns `undefined` for what is no regular file, such as a pipe. */
export function openRandomAccess(path: string | URL): RandomAccess | undefined {
  const files = fileSystem()!;
  const stats = files.statSync(path);
  if (!stats.isFile()) return undefined;
  const descriptor = files.openSync(path, "r");
  return {
    byteLength: stats.size,
    slice(start, end) {
      const bytes = new Uint8Array(end - start);
      return bytes.subarray(0, files.readSync(descriptor, bytes, 0, bytes.length, start));
    },
    close: () => files.closeSync(descriptor),
  };
}
