// Reads a process's arguments into the settings of a config.

import { alternativesOf, isNumeric, type TagBody, unitOf } from "../../core/tag.ts";
import type { Issue } from "../../errors.ts";
import { splitText } from "../../tags/sequences.ts";
import { printable, quote, shorten } from "../../text/quote.ts";
import { nearest } from "../../text/suggest.ts";
import type { Entry } from "../entry.ts";
import type { Section, Setting } from "../settings.ts";
import { parseEntry } from "../variable_text.ts";
import { type Flag, flagsOf } from "./flags.ts";

export interface Arguments {
  readonly entries: ReadonlyMap<Setting, Entry>;
  /** Mistakes in the flags themselves. The values are checked by the cast. */
  readonly issues: readonly Issue[];
  readonly asksForHelp: boolean;
}

const NEGATIVE_NUMBER = /^-\.?\d/;

export function parseArguments(root: Section, argv: readonly string[]): Arguments {
  const reader = new ArgumentReader(flagsOf(root), argv);
  const entries = [...reader.texts].flatMap(([flag, texts]) =>
    flag.settings.map((setting) => [setting, entryOf(flag, setting, texts)] as const)
  );
  return { entries: new Map(entries), issues: reader.issues, asksForHelp: reader.asksForHelp };
}

class ArgumentReader {
  readonly texts = new Map<Flag, string[]>();
  readonly issues: Issue[] = [];
  asksForHelp = false;
  /** The words that are still to be read, last first. */
  readonly #words: string[];

  constructor(readonly flags: readonly Flag[], argv: readonly string[]) {
    const words = this.#words = argv.toReversed();
    let positionals: string[] = [];
    for (let word; (word = words.pop()) !== undefined;) {
      if (word === "--") positionals = positionals.concat(words.splice(0).reverse());
      else if (word.startsWith("--")) this.#readLong(word);
      else if (/^-./.test(word) && !NEGATIVE_NUMBER.test(word)) this.#readShorts(word);
      else positionals.push(word);
    }
    // The word after a mistyped flag is no argument, and could be a secret.
    if (this.issues.length === 0) this.#place(positionals);
  }

  #find(name: string): Flag | undefined {
    return this.flags.find(({ label, short }) => label === name || short === name);
  }

  #readLong(word: string): void {
    const [name, inline] = word.split(/=(.*)/s);
    const flag = this.#find(name);
    const negated = this.#find(name.replace(/^--no-/, "--"));
    if (flag) this.#take(flag, inline);
    else if (!negated?.isBoolean || negated.isSecret) this.#refuseUnknown(name);
    else if (inline === undefined) this.#add(negated, "false");
    else this.#fail(name, "syntax", "takes no value");
  }

  /** Such as `-v`, `-n5`, or `-vn 5`. */
  #readShorts(word: string): void {
    for (let index = 1; index < word.length; index++) {
      const [name, rest] = [`-${word[index]}`, word.slice(index + 1)];
      const flag = this.#find(name);
      if (!flag) return this.#refuseUnknown(name, `-${word.split("=")[0]}`);
      if (flag.isBoolean && !rest.startsWith("=")) this.#take(flag, undefined);
      else return this.#take(flag, rest === "" ? undefined : rest.replace(/^=/, ""));
    }
  }

  #take(flag: Flag, inline: string | undefined): void {
    const { label, settings: [{ variable }] } = flag;
    if (flag.isSecret) {
      const remedy = variable ? `set ${variable}` : "put it in a file";
      return this.#fail(
        label,
        "syntax",
        `other users can see arguments, so a secret has no flag; ${remedy}`,
      );
    }
    if (inline !== undefined || flag.isBoolean) return this.#add(flag, inline ?? "true");
    const next = this.#words.at(-1);
    if (next === undefined) this.#fail(label, "syntax", "needs a value");
    else if (next.startsWith("--") || this.#find(next)?.short === next) {
      this.#fail(
        label,
        "syntax",
        `needs a value; for one that looks like a flag, write ${label}=VALUE`,
      );
    } else this.#add(flag, this.#words.pop()!);
  }

  #add(flag: Flag, text: string): void {
    const texts = this.texts.get(flag);
    if (!texts) this.texts.set(flag, [text]);
    else if (flag.isList) texts.push(text);
    else if (texts[0] !== text) this.#fail(flag.label, "syntax", "given twice");
  }

  #place(words: string[]): void {
    const flags = this.flags.filter(({ isPositional }) => isPositional);
    const rest = flags.at(-1)?.isList ? flags.at(-1) : undefined;
    for (const [index, word] of words.entries()) {
      const flag = flags[index] ?? rest;
      if (flag) this.#add(flag, word);
      else {return this.#fail(
          undefined,
          "unknown_key",
          `unexpected argument ${quote(shorten(word))}`,
        );}
    }
  }

  /** `asLong` is the word with two dashes, so that `-verbose` can suggest `--verbose`. */
  #refuseUnknown(name: string, asLong = name): void {
    if (name === "--help" || name === "-h") this.asksForHelp = true;
    const names = this.flags.filter(({ isPositional }) => !isPositional)
      .flatMap(({ label, isBoolean }) => isBoolean ? [label, `--no-${label.slice(2)}`] : label);
    const meant = nearest(asLong, [...names, "--help"]) ??
      names.find((label) => asLong.length > 3 && label.startsWith(asLong));
    const takesWords = asLong !== name && this.flags.some(({ isPositional }) => isPositional);
    const advice = meant && meant !== name
      ? `; did you mean ${meant}?`
      : takesWords
      ? '; before an argument that starts with "-", write --'
      : "";
    this.#fail(undefined, "unknown_key", `unknown flag ${printable(shorten(name))}${advice}`);
  }

  #fail(label: string | undefined, code: Issue["code"], message: string): void {
    this.issues.push({ path: label ? [label] : [], code, message });
  }
}

function entryOf({ label, isList }: Flag, { field }: Setting, texts: string[]): Entry {
  const origin = { source: label, variable: label, isArgument: true };
  if (!isList) return { ...origin, value: texts[0] };
  const [list] = alternativesOf(field.tag);
  const [item] = list.children();
  const separator = list.separator ?? (holdsNoComma(item) ? "," : undefined);
  const items = texts.flatMap((text) => separator ? splitText(text, separator) : text)
    .map((value) => parseEntry(item, { ...origin, value }));
  return items.find(({ error }) => error) ?? { ...origin, value: items.map(({ value }) => value) };
}

/** Whether no item can contain a comma, so that `--port 80,443` has only one reading. */
function holdsNoComma(item: TagBody): boolean {
  return alternativesOf(item).every((tag) =>
    tag.members ? !tag.members.join("").includes(",") : isNumeric(tag) && !unitOf(item)
  );
}
