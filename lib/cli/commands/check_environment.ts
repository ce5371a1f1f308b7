// The environment as `check` sees it, with no more permission than the config needs.

import process from "node:process";
import {
  declaredNames,
  fixedSettings,
  type Section,
  stemOf,
  variableReader,
  variablesOf,
} from "../../config/mod.ts";
import { isPermitted, type Need } from "../permissions.ts";

export class CheckedEnvironment {
  readonly #declared: readonly string[];
  /** The variables of a union's classes are read only where that is allowed. */
  readonly #required: readonly string[];
  readonly #stems: readonly string[];

  constructor(root: Section) {
    this.#declared = declaredNames(root);
    this.#required = fixedSettings(root).flatMap(variablesOf);
    this.#stems = [stemOf(root.model), stemOf(root.model).toUpperCase()].filter(Boolean);
  }

  get(name: string): string | undefined {
    return isPermitted(needOf(name)) ? variableReader()(name) as string | undefined : undefined;
  }

  /** What the config's own variables need, under the narrowest flag that covers them. */
  get declaredNeeds(): Need[] {
    const patterns = this.#declared.map((name) => {
      const stem = this.#stems.find((stem) => name.startsWith(stem));
      return stem ? `${stem}*` : name;
    });
    const flag = [...new Set(patterns)].join();
    return this.#required.map((name) => needOf(name, flag));
  }

  /** What `${NAME}` needs besides, under one more flag. */
  needsOfReferences(names: readonly string[]): Need[] {
    const isPrefixed = (name: string) => this.#stems.some((stem) => name.startsWith(stem));
    // Those already allowed stay in the flag, or the advice would trade one name for another.
    const others = [...new Set(names)].filter((name) =>
      !isPrefixed(name) || !isPermitted(needOf(name))
    );
    const flag = others.join();
    return others.map((name) => needOf(name, flag));
  }

  /** The names that are set. Where Deno allows no listing, it asks for likely typos instead. */
  keys(): string[] {
    if (isPermitted({ name: "env" })) return Object.keys(process.env);
    const typos = new Set(this.#declared.flatMap(typosOf));
    return [...typos].filter((name) =>
      isPermitted(needOf(name)) && process.env[name] !== undefined
    );
  }
}

function needOf(variable: string, pattern = variable): Need {
  return { name: "env", variable, pattern };
}

/** `name` with one character dropped, doubled or swapped with the next. */
function typosOf(name: string): string[] {
  const typos = [...name].flatMap((char, index) => {
    const [before, after] = [name.slice(0, index), name.slice(index + 1)];
    return [
      before + after,
      before + char + char + after,
      before + after.slice(0, 1) + char + after.slice(1),
    ];
  });
  return [...typos, name.replaceAll("__", "_")].filter(Boolean);
}
