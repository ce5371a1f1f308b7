import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "cli.ts");
export const LIBRARY = new URL("../../mod.ts", import.meta.url).href;

const folders = [];
addEventListener("unload", () => {
  for (const folder of folders) Deno.removeSync(folder, { recursive: true });
});

/** A model file that has every public name at hand. */
export function modelFile(source) {
  const names = "calculatedField, defineDataclass, field, GlobalPowerConfig, PowerConfig, t, " +
    "diffRecords, readRecords, saveRecords, writeRecords";
  return `import { ${names} } from ${JSON.stringify(LIBRARY)};\n${source}\n`;
}

export function jsonLines(...records) {
  return records.map((record) => `${JSON.stringify(record)}\n`).join("");
}

export function parseLines(text) {
  return text.split("\n").filter(Boolean).map((line) => JSON.parse(line));
}

export function utf16(text, isLittleEndian = true) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

export function latin1(text) {
  return Uint8Array.from(text, (char) => char.charCodeAt(0));
}

/** A temporary folder outside the checkout, and real processes that run in it. */
export class Workspace {
  folder = Deno.realPathSync(Deno.makeTempDirSync());

  constructor(files = {}) {
    folders.push(this.folder);
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name) {
    return join(this.folder, name);
  }

  write(name, content) {
    Deno.mkdirSync(dirname(this.path(name)), { recursive: true });
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    Deno.writeFileSync(this.path(name), bytes);
    return this.path(name);
  }

  read(name) {
    return Deno.readTextFileSync(this.path(name));
  }

  /** Copies files and folders of the project here. */
  copy(...names) {
    for (const name of names) cpSync(join(ROOT, name), this.path(name), { recursive: true });
    return this;
  }

  /** Starts a program, with all three of its streams piped. */
  spawn(program, args, env = {}) {
    return new Deno.Command(program, {
      args,
      cwd: this.folder,
      env: { NO_COLOR: "1", DENO: Deno.execPath(), CLI, ...env },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  async run(program, args, { input = "", env } = {}) {
    const child = this.spawn(program, args, env);
    // A program may well finish before it has read its input.
    const feeding = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
    const [{ code, stdout, stderr }] = await Promise.all([child.output(), feeding]);
    const decoder = new TextDecoder();
    return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
  }

  deno(args, options) {
    return this.run(Deno.execPath(), args, options);
  }

  /** Runs the command line on `words`, which are split at spaces. */
  cli(words, input = "", { grant = ["-R"], env } = {}) {
    return this.deno(["run", ...grant, CLI, ...words.split(" ").filter(Boolean)], { input, env });
  }

  /** The script has `$DENO` and `$CLI`. */
  bash(script, options) {
    return this.run("bash", ["-c", script], options);
  }
}
