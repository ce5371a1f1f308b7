import { MASK, shorten } from "../text/quote.ts";
import { type Assignment, unescape } from "./dotenv.ts";

/** Characters that references may put into the .env files of one load. Each line could double them. */
const MAX_EXPANDED = 1_000_000;

/** A value, and whether any of it came from a secret. */
export interface Expanded {
  readonly value: string;
  readonly isMasked: boolean;
}

/** The escapes come first, so that `\$` between double quotes opens nothing. */
const TOKEN = /\\[\\$]|\$\{(?:([\w.]+)(\}|:-))?|\}/g;
const UNESCAPED_TOKEN = /\$\{(?:([\w.]+)(\}|:-))?|\}/g;

const MALFORMED = "expected ${NAME} or ${NAME:-fallback}; to keep it as text, use single quotes";

export function hasReference({ raw, mark }: Assignment): boolean {
  return tokensOf(raw, mark).some(([token]) => token.startsWith("${"));
}

function tokensOf(raw: string, mark: string): RegExpExecArray[] {
  if (mark === "'") return [];
  const tokens = [...raw.matchAll(mark === '"' ? TOKEN : UNESCAPED_TOKEN)];
  return tokens.filter(([token]) => token[0] !== "\\");
}

/** Reads `${NAME}` and `${NAME:-fallback}`, from the environment and then from earlier lines. */
export class Expander {
  readonly #earlier = new Map<string, Expanded>();
  #room = MAX_EXPANDED;

  constructor(
    readonly readVariable: (name: string) => unknown,
    readonly isSecret: (name: string) => boolean,
  ) {}

  /** The value of the next line, or why it has none. */
  expand(assignment: Assignment): Expanded | string {
    const result = this.#expand(assignment);
    // A line that failed counts as set, so that one fault gives one issue.
    const failed = { value: "", isMasked: false };
    this.#earlier.set(assignment.name, typeof result === "string" ? failed : result);
    return result;
  }

  #expand({ name: assigned, raw, mark }: Assignment): Expanded | string {
    let [value, isMasked, offset] = ["", false, 0];
    /** For each open fallback, whether it is passed over. */
    const fallbacks: boolean[] = [];
    for (const { 0: token, 1: name, 2: ending, index } of tokensOf(raw, mark)) {
      if (token === "}" && fallbacks.length === 0) continue;
      const isSkipped = fallbacks.at(-1) ?? false;
      if (!isSkipped) value += unescape(raw.slice(offset, index), mark);
      offset = index + token.length;
      if (token === "}") {
        fallbacks.pop();
        continue;
      }
      if (name === undefined) return MALFORMED;

      const found = isSkipped ? { value: "", isMasked: false } : this.#find(name);
      if (ending === ":-") fallbacks.push(isSkipped || !!found?.value);
      else if (!found) {
        const shown = this.isSecret(assigned) ? MASK : shorten(name);
        return `\${${shown}} is not set, in the environment or on an earlier line`;
      }
      if (!found) continue;
      if (found.value.length > this.#room) return `expands to over ${MAX_EXPANDED} characters`;
      this.#room -= found.value.length;
      value += found.value;
      isMasked ||= found.isMasked || !isSkipped && this.isSecret(name);
    }
    if (fallbacks.length > 0) return MALFORMED;
    return { value: value + unescape(raw.slice(offset), mark), isMasked };
  }

  #find(name: string): Expanded | undefined {
    const value = this.readVariable(name);
    return value === undefined ? this.#earlier.get(name) : { value: `${value}`, isMasked: false };
  }
}
