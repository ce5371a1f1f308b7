import { MASK, shorten } from "../text/quote.ts";
import { type Assignment, unescape } from "./dotenv.ts";

/**
 * Characters that references may put into the .env files of one load. Each line could double them.
 */
const MAX_EXPANDED = 1_000_000;

/** A value, and whether any of it came from a secret. */
export interface Expanded {
  readonly value: string;
  readonly isMasked: boolean;
}

const NOTHING: Expanded = { value: "", isMasked: false };

/**
 * A reference or its start, or a brace. `$${` is Compose's escape, and is refused with the rest.
 */
const TOKEN = /\$\$\{|\$\{(?:([\w.]+)(\}|:-))?|[{}]/g;
/** Between double quotes, `\$` opens nothing. */
const TOKEN_OR_ESCAPE = /* @__PURE__ */ new RegExp(String.raw`\\[\\$]|` + TOKEN.source, "g");

const MALFORMED =
  "expected ${NAME} or ${NAME:-fallback}; write one of those, or put plain text in single quotes";

function tokensOf({ raw, mark }: Assignment): RegExpExecArray[] {
  if (mark === "'") return [];
  return [...raw.matchAll(mark === '"' ? TOKEN_OR_ESCAPE : TOKEN)].filter(([token]) =>
    token[0] !== "\\"
  );
}

export function hasReference(assignment: Assignment): boolean {
  return tokensOf(assignment).some(([token]) => token[0] === "$");
}

export function namesReferredBy(assignment: Assignment): string[] {
  return tokensOf(assignment).flatMap(([, name]) => name ?? []);
}

/** Reads `${NAME}` and `${NAME:-fallback}`, from the environment and then from earlier lines. */
export class Expander {
  /** What each reference stood for, by the assignment that it is in. */
  readonly uses: [assignment: Assignment, name: string, value: string][] = [];
  readonly #earlier = new Map<string, Expanded>();
  readonly #secrets: Set<string>;
  #room = MAX_EXPANDED;

  constructor(
    readonly readVariable: (name: string) => unknown,
    secrets: readonly string[],
    assignments: readonly Assignment[],
  ) {
    // What goes into a secret is secret too.
    this.#secrets = new Set(secrets);
    for (const assignment of assignments.toReversed()) {
      if (!this.#secrets.has(assignment.name)) continue;
      for (const name of namesReferredBy(assignment)) this.#secrets.add(name);
    }
  }

  /** The value of the next line, or why it has none. */
  expand(assignment: Assignment): Expanded | string {
    const result = this.#expand(assignment);
    // A line that failed counts as set, so that one error gives one issue.
    this.#earlier.set(assignment.name, typeof result === "string" ? NOTHING : result);
    return result;
  }

  #expand(assignment: Assignment): Expanded | string {
    const { raw, mark } = assignment;
    let [value, isMasked, offset] = ["", false, 0];
    /** The fallbacks that are open, and the braces of JSON inside them. */
    const open: { isSkipped: boolean; isText?: boolean }[] = [];
    for (const { 0: token, 1: name, 2: ending, index } of tokensOf(assignment)) {
      const { isSkipped = false, isText = open.length === 0 } = open.at(-1) ?? {};
      if (token === "{" && open.length > 0) open.push({ isSkipped, isText: true });
      if (token === "}") open.pop();
      if (token === "{" || token === "}" && isText) continue;

      if (!isSkipped) value += unescape(raw.slice(offset, index), mark);
      offset = index + token.length;
      if (token === "}") continue;
      if (name === undefined) return MALFORMED;

      const found = isSkipped ? NOTHING : this.#find(name);
      if (ending === ":-") open.push({ isSkipped: isSkipped || !!found?.value });
      else if (!found) {
        const shown = this.#secrets.has(assignment.name) ? MASK : shorten(name);
        return `\${${shown}} is not set, in the environment or on an earlier line`;
      }
      if (!isSkipped) this.uses.push([assignment, name, found?.value ?? ""]);
      if (!found?.value) continue;
      if (found.value.length > this.#room) return `expands to over ${MAX_EXPANDED} characters`;
      this.#room -= found.value.length;
      value += found.value;
      isMasked ||= found.isMasked || this.#secrets.has(name);
    }
    if (open.length > 0) return MALFORMED;
    return { value: value + unescape(raw.slice(offset), mark), isMasked };
  }

  /** As for a field, a blank in the environment does not hide a value in a file. */
  #find(name: string): Expanded | undefined {
    const given = this.readVariable(name);
    const set = given === undefined ? undefined : { value: `${given}`, isMasked: false };
    return set?.value.trim() ? set : this.#earlier.get(name) ?? set;
  }
}
