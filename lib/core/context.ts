import { CastError, isDefinitionError, type Issue, type IssueCode } from "../errors.ts";
import { MAX_DEPTH, MAX_ISSUES, TOO_DEEP } from "../limits.ts";
import { notesOf } from "../notation/json_notes.ts";
import { MASK } from "../text/quote.ts";
import { announceLosses, type Branch, type Finding, type Remark, toIssues } from "./findings.ts";
import type { Scope } from "./scope.ts";
import { containsSecret, TAG, type TagBody } from "./tag.ts";
import { Distance, distanceTo, type Trial } from "./trial.ts";
import { type NaturalTag, Walk } from "./walk.ts";

/** A fault count so high that every loop, and every union, gives up. */
export const HALTED = 1e6;

/** The result of a cast, set aside until somebody adopts it. */
export interface Outcome {
  readonly value: unknown;
  readonly findings: Finding[];
  readonly faults: number;
  readonly distance: number;
}

/** What a refusal may add to "expected this, got that". */
export interface Explained extends Pick<Remark, "hint" | "weight"> {
  /** For whoever wrote the value, where `hint` is for the programmer. */
  readonly reason?: string;
}

/** The state of one cast, from the outermost value down. */
export class Context {
  findings: Finding[] = [];
  /** How many findings are faults. A step has failed when this has grown. */
  faults = 0;
  depth = 0;
  /** How far the value so far is from its input. It is tracked during a trial only. */
  distance: number = Distance.exact;
  /** Set while a union tries its members. */
  trial: Trial | undefined = undefined;
  /** How JSON text spelt the number being cast, where JavaScript would write it another way. */
  spelling: string | undefined = undefined;
  /** The values now being tried as a sole argument. Recursive classes would pass one round for ever. */
  readonly soleArguments: unknown[] = [];

  /** Whether it has ended with no finding, and so may be used again. */
  isSpare = false;

  constructor(readonly naturalTag: NaturalTag, public scope: Scope) {}

  /** For what a cast has made so far, as when a set compares its members. */
  walk(): Walk {
    return new Walk(this.naturalTag);
  }

  /** Casts through the type handler in force, if there is one. */
  cast(tag: TagBody, value: unknown): unknown {
    if (this.trial !== undefined) this.travel(distanceTo(tag, value));
    const { handlers } = this.scope;
    if (handlers !== undefined) return handlers.cast(tag, value, this);
    const usual = tag.shortcut === undefined
      ? undefined
      : this.byShortcut(tag.shortcut, value, this.spelling);
    return usual === undefined ? tag.cast(value, this) : usual;
  }

  /** What a shortcut makes of `value`, unless an option could make something else of it. */
  byShortcut(
    shortcut: NonNullable<TagBody["shortcut"]>,
    value: unknown,
    spelling: string | undefined,
  ): unknown {
    const { isPlain, locale, handlers } = this.scope;
    const holds = isPlain ||
      !handlers && (typeof value !== "string" || !locale && !this.isNullWord(value));
    return holds && !this.trial ? shortcut(value, spelling) : undefined;
  }

  isNullWord(value: unknown): boolean {
    const { nullWords } = this.scope;
    return nullWords !== undefined && typeof value === "string" && nullWords.includes(value.trim());
  }

  /** Casts a value from JSON text, whose tag may ask for the `spelling` of a number. */
  castSpelt(tag: TagBody, value: unknown, spelling: string | undefined): unknown {
    this.spelling = spelling;
    const result = this.cast(tag, value);
    this.spelling = undefined;
    return result;
  }

  /** Every digit that JSON text gave a number, unless a handler has put another in its place. */
  spellingOf(value: unknown): string | undefined {
    const isNumber = typeof value === "number" || typeof value === "bigint";
    return isNumber && Number(this.spelling) === Number(value) ? this.spelling : undefined;
  }

  /** Casts the item at `index` of an array. */
  castAt(items: readonly unknown[], index: number, tag: TagBody): unknown {
    const mark = this.findings.length;
    const result = this.castSpelt(tag, items[index], notesOf(items)?.spellings.get(index));
    if (this.findings.length !== mark) this.nest(mark, index);
    return result;
  }

  /** Under `exact`, refuses each key that the JSON text of `holder` gave twice. */
  checkRepeats(holder: object): void {
    if (!this.scope.exact) return;
    for (const key of new Set(notesOf(holder)?.repeated)) {
      const mark = this.findings.length;
      this.fail(
        "loss",
        undefined,
        () => "a repeated key, of which only the last value would be kept",
      );
      this.nest(mark, key);
    }
  }

  /** Files everything found since `mark` under `key`. */
  nest(mark: number, key: Branch["key"], field?: Branch["field"]): void {
    if (this.findings.length === mark) return;
    const { findings } = this;
    const inner = findings.length === mark + 1 ? [findings.pop()!] : findings.splice(mark);
    findings.push({ key, field, findings: inner });
  }

  /** Masks what was found since `mark` in the secret fields of `source`, if that is an instance. */
  keepSecretsOf(source: object, mark: number): void {
    const own = this.findings.length === mark ? undefined : (source as { [TAG]?: TagBody })[TAG];
    if (!own?.hasSecret) return;
    for (const finding of this.findings.splice(mark)) {
      const field = "key" in finding && own.fields!.find(({ name }) => name === finding.key);
      this.findings.push(field && field.secret ? { ...finding, field } : finding);
    }
  }

  /** Enters a container, unless the cast should stop. Leave it with `depth--`. */
  descend(): boolean {
    if (this.depth < MAX_DEPTH && this.faults < MAX_ISSUES) {
      this.depth++;
      return true;
    }
    if (this.faults++ < MAX_ISSUES) this.#halt(`${TOO_DEEP}, or cyclic`);
    return false;
  }

  #halt(message: string): undefined {
    this.faults += HALTED;
    return this.fail("limit", undefined, () => message);
  }

  travel(distance: number): void {
    if (distance > this.distance) this.distance = distance;
  }

  report(remark: Remark): undefined {
    this.findings.push(remark);
    this.faults++;
    return undefined;
  }

  fail(code: IssueCode, value: unknown, say: Remark["say"], hint?: string): undefined {
    return this.report({ code, value, say, hint, spelling: this.spellingOf(value) });
  }

  /** The one way to say that `value` is not of the type `tag`. */
  refuse(tag: TagBody, value: unknown, { reason, hint, weight }: Explained = {}): undefined {
    if (value === undefined) {
      return this.report({
        code: "missing",
        value,
        say: () => `missing; expected ${tag.name}`,
        weight: 2,
      });
    }
    return this.report({
      code: value === null ? "null" : "type",
      value,
      spelling: this.spellingOf(value),
      hint,
      weight,
      say(shown) {
        // Text where a container belongs is often that container, still in JSON.
        const found =
          typeof value === "string" && (tag.shape || tag.isWrapper) && containsSecret(tag)
            ? MASK
            : shown;
        return `expected ${tag.name}, got ${value === null ? value : found}${
          reason ? ` (${reason})` : ""
        }`;
      },
    });
  }

  /** Notes that casting `value` to `tag` drops `what`. */
  lose(tag: TagBody, value: unknown, what: string, hint?: string): void {
    const { lossless, exact, onLoss } = this.scope;
    const say = (shown: string) => `casting ${shown} to ${tag.name} loses ${what}`;
    this.travel(Distance.lossy);
    if (lossless || exact) this.fail("loss", value, say, hint);
    else if (onLoss) {
      this.findings.push({
        code: "loss",
        value,
        spelling: this.spellingOf(value),
        say,
        listener: onLoss,
      });
    }
  }

  /** Notes a cast that is likely right, and that `exact` would have refused. `what` is a noun. */
  presume(what: string): void {
    const listener = this.scope.onPresumption;
    if (listener) this.findings.push({ code: "loss", value: undefined, say: () => what, listener });
  }

  /**
   * Turns what users' code threw into a fault. A mistake in a model is not the input's fault. `target`
   * is given where `value` is raw input for it, in which no field marks the secrets yet.
   */
  blame(
    code: IssueCode,
    error: unknown,
    value?: unknown,
    { target, rule }: { target?: TagBody; rule?: string } = {},
  ): undefined {
    if (isDefinitionError(error)) throw error;
    if (isStackOverflow(error)) return this.#halt("nested too deeply for the call stack");
    const thrown = {
      error,
      self: this.scope.self,
      isSensitive: !!target && containsSecret(target),
    };
    return this.report({ code, value, thrown, rule, say: (reason) => reason });
  }

  /** Runs a cast that may be thrown away. A type handler's own cast `skipsHandler`. */
  attempt(tag: TagBody, given: unknown, skipsHandler = false): Outcome {
    const { findings, faults, distance, depth, scope, trial, spelling } = this;
    this.findings = [];
    this.faults = 0;
    this.distance = Distance.exact;
    try {
      const value = skipsHandler ? tag.cast(given, this) : this.cast(tag, given);
      return { value, findings: this.findings, faults: this.faults, distance: this.distance };
    } finally {
      this.findings = findings;
      this.faults = faults;
      this.distance = distance;
      this.depth = depth;
      this.scope = scope;
      this.trial = trial;
      this.spelling = spelling;
    }
  }

  adopt({ value, findings, faults, distance }: Outcome): unknown {
    if (findings.length > 0) this.findings.push({ key: undefined, field: undefined, findings });
    this.faults += faults;
    this.travel(distance);
    return value;
  }

  /** Runs a whole cast, in which even a getter of the input may throw. */
  run(cast: TagBody["cast"], value: unknown): unknown {
    try {
      return cast(value, this);
    } catch (error) {
      return this.blame("type", error);
    }
  }

  /** Ends the cast, and all use of the context: returns its faults, or else tells of its losses. */
  finish(): Issue[] | undefined {
    if (this.faults > 0) return toIssues(this.findings, this.walk());
    if (this.findings.length > 0) announceLosses(this.findings, this.walk());
    else this.isSpare = true;
  }

  finishOrThrow(action: string): void {
    const issues = this.finish();
    if (issues) throw new CastError(action, issues);
  }
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.startsWith("Maximum call stack");
}
