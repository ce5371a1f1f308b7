// Keys are data. A name is made of their ASCII letters and digits alone, so none can become code.

// deno-lint-ignore no-import-prefix -- Deno applies no import map to a module loaded by URL.
import pluralize from "npm:pluralize@8.0.0";
import { RESERVED_NAMES } from "../dataclass/define/field_options.ts";
import { wordsOf } from "./key_words.ts";

/** A class of one of these names would hide the built-in one from whoever imports it. */
const BUILT_IN =
  "Array Boolean Date Error Function Map Number Object Promise Proxy Record Request " +
  "Response Set String Symbol Infinity";

/** The names that are taken in one scope. */
export class Names {
  /** For each, the last number that was put after it. */
  readonly #taken = new Map<string, number>();

  constructor(taken = BUILT_IN.split(" ")) {
    for (const name of taken) this.#taken.set(name, 1);
  }

  /** Takes the first free one of `choices`, or else the last with a number. */
  claim(...choices: string[]): string {
    const stem = choices.find((choice) => !this.#taken.has(choice)) ?? choices.at(-1)!;
    let name = stem;
    while (this.#taken.has(name)) {
      this.#taken.set(stem, this.#taken.get(stem)! + 1);
      name = stem + this.#taken.get(stem);
    }
    this.#taken.set(name, 1);
    return name;
  }

  /** Takes a name that the user chose, even if it is a built-in one. */
  claimExactly(name: string): string {
    this.#taken.set(name, 1);
    return name;
  }

  /**
   * A name for the class of the objects at `key`, which lie inside each of `owners`, nearest first.
   */
  claimClass(key: string, owners: readonly string[], mustQualify = false): string {
    const stem = pascalCase(key);
    const qualified = owners.map((owner) => owner + (stem || "Part"));
    return this.claim(.../^[A-Z]/.test(stem) && !mustQualify ? [stem] : [], ...qualified);
  }
}

/** The field name for each key: in camel case, unless the key is in another script. */
export function fieldNames(keys: readonly string[]): string[] {
  const names = new Names([...keys, ...RESERVED_NAMES]);
  return keys.map((key, index) => {
    const isUsable = /^[a-z][a-zA-Z\d]*$/.test(key) || /[^\P{L}\p{Script=Latin}]/u.test(key);
    if (isUsable && !RESERVED_NAMES.includes(key)) return key;
    const spoken = key.replace(/^\d+\. (?=\D)/, "").replace(/^\+/, "plus ").replace(
      /^-(?=\d)/,
      "minus ",
    )
      .replace(/^#$/, "number").replaceAll("%", " percent ");
    const prefix = /^\W*(?:1[7-9]|2[01])\d\d(?!\d)/.test(spoken) ? "year " : "";
    const stem = pascalCase(prefix + spoken).replace(/^./, (first) => first.toLowerCase()) ||
      `column${index + 1}`;
    const name = /^\d/.test(stem) ? `value${stem}` : stem;
    return names.claim(name, ...RESERVED_NAMES.includes(name) ? [`${name}Value`] : []);
  });
}

export function pascalCase(text: string): string {
  return wordsOf(text.slice(0, 80)).map((word) => word[0].toUpperCase() + word.slice(1)).join("");
}

/** Nouns whose singular `pluralize` gets wrong, as in "cooky". */
const ENDS_IN_IE = /(?:cook|calor|self|smooth|rook|brown|hood|newb|vegg|prair|sort)ies$/i;

/** The name for one of the things that `key` holds several of. */
export function singular(key: string): string {
  return key.slice(-80).replace(
    /[A-Z]?[a-z]+$/,
    (word) =>
      word.length <= 3 || !isPlural(word)
        ? word
        : ENDS_IN_IE.test(word)
        ? word.slice(0, -1)
        : pluralize.singular(word),
  );
}

/** Latin plurals are left alone: nobody calls one item of `data` a datum. */
export function isPlural(key: string): boolean {
  return /(?:[^s]s|ren|ple|men)$/.test(key) && pluralize.isPlural(key.slice(-80));
}

/** `Order` for `data/orders.csv`. */
export function classNameOfFile(path = ""): string {
  const name = pascalCase(singular(/([^/\\.]*)[^/\\]*$/.exec(path)![1]));
  return /^[A-Z]/.test(name) && !(name in globalThis) ? name : "Row";
}
