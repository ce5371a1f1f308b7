// Keys are data. A name is made of their ASCII letters and digits alone, so none can become code.

import { RESERVED_NAMES } from "../../dataclass/define/resolved_field.ts";
import { isIdentifier } from "../../text/quote.ts";

/** The field name for each key: the key itself wherever it can be one. */
export function fieldNames(keys: readonly string[]): string[] {
  const taken = new Set([...keys, ...RESERVED_NAMES]);
  return keys.map((key) => {
    if (isIdentifier(key) && !RESERVED_NAMES.includes(key)) return key;
    const [first = "field", ...rest] = wordsOf(key);
    const stem = first.toLowerCase() + rest.map(capitalise).join("");
    return claim(/^\d/.test(stem) ? `_${stem}` : stem, taken);
  });
}

/** A class name for what lies at `key`, inside the class `owner`. */
export function className(key: string, owner: string, taken: Set<string>): string {
  const stem = pascalCase(key);
  const isUsable = /^[A-Z]/.test(stem) && !taken.has(stem) && !(stem in globalThis);
  return claim(isUsable ? stem : owner + (stem || "Part"), taken);
}

export function pascalCase(text: string): string {
  return wordsOf(text).map(capitalise).join("");
}

/** The name of one item of a list, where English makes that plain. */
export function singular(key: string): string {
  if (/[^aeiou]ies$/.test(key)) return key.replace(/ies$/, "y");
  if (/(?:ss|x|ch|sh)es$/.test(key)) return key.slice(0, -2);
  return /[^sui]s$/.test(key) ? key.slice(0, -1) : `${key} item`;
}

function wordsOf(text: string): string[] {
  const plain = text.slice(0, 80).normalize("NFKD").replace(/\p{M}/gu, "");
  return plain.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
}

function capitalise(word: string): string {
  return word[0].toUpperCase() + word.slice(1).toLowerCase();
}

function claim(stem: string, taken: Set<string>): string {
  let name = stem;
  for (let suffix = 2; taken.has(name); suffix++) name = stem + suffix;
  taken.add(name);
  return name;
}
