// Writes a file without touching it until all of its new content exists.

import { builtinModule } from "./files.ts";

interface Stats {
  readonly size: number;
  isFile(): boolean;
}

type Transfer = (
  descriptor: number,
  bytes: Uint8Array,
  at: number,
  length: number,
  position: number | null,
) => number;

interface FileSystem {
  readonly constants: { readonly O_WRONLY: number };
  readonly readSync: Transfer;
  readonly writeSync: Transfer;
  openSync(path: string, flags: string | number, mode?: number): number;
  closeSync(descriptor: number): void;
  fstatSync(descriptor: number): Stats;
  lstatSync(path: string, options: { throwIfNoEntry: false }): Stats | undefined;
  readlinkSync(path: string): string;
  existsSync(path: string): boolean;
  fsyncSync(descriptor: number): void;
  ftruncateSync(descriptor: number, length: number): void;
  renameSync(from: string, to: string): void;
  rmSync(path: string, options: { force: true }): void;
}

const MAX_LINKS = 40;
const COPY_BYTES = 1 << 20;

/** New content for the file at `path`, kept in a temporary file until `commit`. */
export class FileDraft {
  readonly descriptor: number;
  readonly #files = builtinModule<FileSystem>("node:fs")!;
  /** The path of the temporary file. A device or a pipe has none, and is written directly. */
  #draft: string | undefined;
  readonly #isNew: boolean;

  readonly path: string;

  constructor(given: string) {
    const files = this.#files;
    this.#isNew = !files.existsSync(given);
    const path = this.path = this.#isNew ? this.#followLinks(given) : given;
    // Opening it now shows at once whether it can be written.
    const target = this.#isNew ? undefined : files.openSync(path, "a");
    if (target !== undefined && !files.fstatSync(target).isFile()) {
      this.descriptor = target;
      return;
    }
    if (target !== undefined) files.closeSync(target);
    const suffix = `.${Math.random().toString(36).slice(2, 10)}.tmp`;
    const open = (draft: string) =>
      files.openSync(this.#draft = draft, "wx+", this.#isNew ? 0o666 : 0o600);
    try {
      this.descriptor = open(path + suffix);
    } catch (error) {
      // A file may be writable in a folder that is not.
      if (this.#isNew || (error as { code?: string }).code !== "EACCES") throw error;
      this.descriptor = open(
        `${builtinModule<{ tmpdir(): string }>("node:os")!.tmpdir()}/records${suffix}`,
      );
    }
  }

  write(bytes: Uint8Array): void {
    this.#writeAll(this.descriptor, bytes, null);
  }

  commit(): void {
    if (!this.#draft) return;
    this.#files.fsyncSync(this.descriptor);
    if (this.#isNew) this.#files.renameSync(this.#draft, this.path);
    else this.#copyOver();
  }

  /** Closes and removes the temporary file. Call this last, with or without a `commit`. */
  close(): void {
    this.#files.closeSync(this.descriptor);
    if (this.#draft) this.#files.rmSync(this.#draft, { force: true });
  }

  /** Where a link to a file that does not exist yet leads. Deno will not write through one. */
  #followLinks(path: string, depth = 0): string {
    if (!this.#files.lstatSync(path, { throwIfNoEntry: false })) return path;
    if (depth > MAX_LINKS) throw new Error("too many links");
    const target = this.#files.readlinkSync(path);
    const folder = /^(?:[a-z]:)?[\\/]/i.test(target) ? "" : path.replace(/[^\\/]*$/, "");
    return this.#followLinks(folder + target, depth + 1);
  }

  /**
   * A rename would lose the old file's owner, its ACL and its links, so the file itself is
   * rewritten.
   */
  #copyOver(): void {
    const files = this.#files;
    const target = files.openSync(
      this.path,
      files.constants.O_WRONLY,
    );
    const [oldSize, size] = [target, this.descriptor].map((file) => files.fstatSync(file).size);
    const draft = this.#draft;
    try {
      try {
        // The end goes first, so that a full disk is met while the old content is whole.
        this.#copyRange(target, oldSize, size);
      } catch (error) {
        files.ftruncateSync(target, oldSize);
        throw error;
      }
      // If this fails midway, the draft is the only whole copy, and must stay.
      this.#draft = undefined;
      this.#copyRange(target, 0, Math.min(oldSize, size));
      files.ftruncateSync(target, size);
      files.fsyncSync(target);
      this.#draft = draft;
    } finally {
      files.closeSync(target);
    }
  }

  #copyRange(target: number, start: number, end: number): void {
    const buffer = new Uint8Array(COPY_BYTES);
    for (let position = start; position < end;) {
      const wanted = Math.min(COPY_BYTES, end - position);
      const length = this.#files.readSync(this.descriptor, buffer, 0, wanted, position);
      if (length === 0) throw new Error("its temporary file was cut short");
      this.#writeAll(target, buffer.subarray(0, length), position);
      position += length;
    }
  }

  #writeAll(target: number, bytes: Uint8Array, position: number | null): void {
    for (let done = 0; done < bytes.length;) {
      done += this.#files.writeSync(
        target,
        bytes,
        done,
        bytes.length - done,
        position === null ? null : position + done,
      );
    }
  }
}
