import {
  CastError,
  type Hint,
  isCastError,
  isDefinitionError,
  type Issue,
  type IssueCode,
} from "../errors.ts";
import { MAX_DEPTH, MAX_ISSUES, TOO_DEEP } from "../limits.ts";
import { notesOf } from "../notation/json_notes.ts";
import { butGot } from "../text/quote.ts";
import { isPlainData } from "./objects.ts";
import {
  notifyListeners,
  type PendingGroup,
  type PendingIssue,
  type PendingNode,
  toIssues,
} from "./pending_issues.ts";
import { overrule, type Scope, type Settings, type Warning } from "./scope.ts";
import { fitsStrictly } from "./strict.ts";
import type { TagBody } from "./tag.ts";
import { SCORE_EXACT, SCORE_LOSSY, type Trial } from "./trial.ts";
import { type NaturalTag, Walk } from "./walk.ts";

/** An error count so high that every loop, and every union, gives up. */
export const HALTED = 1e6;

/** The result of a cast, set aside until somebody adopts it. */
export interface Outcome {
  readonly value: unknown;
  readonly pending: PendingNode[];
  readonly errorCount: number;
  readonly score: number;
}

/** What a failure may add to "expected this, got that". */
export interface Refused extends Pick<PendingIssue, "hint" | "weight"> {
  /** For whoever wrote the value, where `hint` is for the programmer. */
  readonly reason?: string;
}

/** The state of one cast, from the outermost value down. */
export class Context {
  readonly naturalTag: NaturalTag;
  scope: Scope;
  pending: PendingNode[] = [];
  /** How many pending issues are errors. A step has failed when this has grown. */
  errorCount = 0;
  depth = 0;
  /** How much the cast has changed its input: see trial.ts. It is tracked during a trial only. */
  score: number = SCORE_EXACT;
  /** Set while a union tries its members. */
  trial: Trial | undefined = undefined;
  /** How JSON text spelt the number being cast, where JavaScript would write it another way. */
  spelling: string | undefined = undefined;
  /**
   * The values now being tried as a single value. Recursive classes would pass one round for ever.
   */
  readonly singleValues: unknown[] = [];

  /** Whether it has ended with no issue, and so may be used again. */
  isReusable = false;
  /** What the library itself has thrown, which must pass through users' handlers. */
  #internalError: unknown = undefined;

  constructor(naturalTag: NaturalTag, scope: Scope) {
    this.naturalTag = naturalTag;
    this.scope = scope;
  }

  /** For what a cast has made so far, as when a set compares its members. */
  walk(): Walk {
    return new Walk(this.naturalTag);
  }

  /** Casts through the type handler in force, if there is one. */
  cast(tag: TagBody, value: unknown): unknown {
    this.trial?.raiseScore(tag, value, this);
    const { handlers } = this.scope;
    if (handlers !== undefined) return handlers.cast(tag, value, this);
    const usual = tag.shortcut === undefined
      ? undefined
      : this.byShortcut(tag.shortcut, value, this.spelling);
    if (usual !== undefined) return usual;
    // Calling the tag directly saves a stack frame at each level of nesting.
    return this.scope.strict ? this.castItself(tag, value) : tag.cast(value, this);
  }

  /** Casts with no handler and no shortcut. */
  castItself(tag: TagBody, value: unknown): unknown {
    if (!this.scope.strict || fitsStrictly(tag, value)) return tag.cast(value, this);
    // The message should name the tag inside these wrappers: "expected int", not "expected lazy".
    if (["optional", "lazy", "catch"].includes(tag.family)) {
      return this.castItself(tag.children()[0], value);
    }
    return this.refuse(tag, value, {
      hint: "strict takes only a value of the type, or what asJson writes for it",
      weight: tag.members?.length === 1 ? 100 : 1,
    });
  }

  /** Runs `cast` with `settings` in force. */
  under<Result>(settings: Settings, cast: () => Result): Result {
    return this.within(overrule(this.scope, settings), cast);
  }

  within<Result>(scope: Scope, cast: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    const result = cast();
    this.scope = outer;
    return result;
  }

  /**
   * What a shortcut makes of `value`, unless a handler or a union could make something else of it.
   */
  byShortcut(
    shortcut: NonNullable<TagBody["shortcut"]>,
    value: unknown,
    spelling: string | undefined,
  ): unknown {
    const { scope } = this;
    if (this.trial) return undefined;
    if (scope.isPlain) return shortcut(value, spelling);
    return scope.handlers || scope.fastPaths === "none"
      ? undefined
      : shortcut(value, spelling, scope);
  }

  /** Casts a value from JSON text, whose tag may ask for the `spelling` of a number. */
  castWithSpelling(tag: TagBody, value: unknown, spelling: string | undefined): unknown {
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
    const mark = this.pending.length;
    const result = this.castWithSpelling(tag, items[index], notesOf(items)?.spellings.get(index));
    if (this.pending.length !== mark) this.nest(mark, index);
    return result;
  }

  /** Under `exact`, refuses each key that the JSON text of `holder` gave twice. */
  checkRepeats(holder: object): void {
    if (!this.scope.exact) return;
    for (const key of new Set(notesOf(holder)?.repeated)) {
      this.failAt(
        key,
        undefined,
        "loss",
        "a repeated key, of which only the last value would be kept",
      );
    }
  }

  /** Files everything found since `mark` under `key`. */
  nest(mark: number, key: PendingGroup["key"], field?: PendingGroup["field"]): void {
    if (this.pending.length === mark) return;
    const { pending } = this;
    const inner = pending.length === mark + 1 ? [pending.pop()!] : pending.splice(mark);
    pending.push({ key, field, pending: inner });
  }

  /** Enters a container, unless the cast should stop. Leave it with `depth--`. */
  descend(): boolean {
    if (this.depth < MAX_DEPTH && this.errorCount < MAX_ISSUES) {
      this.depth++;
      return true;
    }
    if (this.errorCount++ < MAX_ISSUES) this.#halt(`${TOO_DEEP}, or cyclic`);
    return false;
  }

  #halt(message: string): undefined {
    this.errorCount += HALTED;
    return this.fail("limit", undefined, () => message);
  }

  raiseScore(score: number): void {
    if (score > this.score) this.score = score;
  }

  report(found: PendingIssue): undefined {
    this.pending.push(found);
    this.errorCount++;
    return undefined;
  }

  fail(
    code: IssueCode,
    value: unknown,
    message: PendingIssue["message"],
    hint?: Hint,
  ): undefined {
    return this.report({ code, value, message, hint, spelling: this.spellingOf(value) });
  }

  /** Reports an error at `key` that shows no value. */
  failAt(
    key: PendingGroup["key"],
    field: PendingGroup["field"],
    code: IssueCode,
    message: string,
  ): undefined {
    const mark = this.pending.length;
    this.fail(code, undefined, () => message);
    this.nest(mark, key, field);
  }

  /** The one way to say that `value` is not of the type `tag`. */
  refuse(tag: TagBody, value: unknown, { reason, hint, weight }: Refused = {}): undefined {
    if (value === undefined) {
      return this.report({
        code: "missing",
        message: () => `missing; expected ${tag.name}`,
        weight: 2,
      });
    }
    return this.report({
      code: value === null ? "null" : "type",
      value,
      spelling: this.spellingOf(value),
      // Text where a container belongs is often that container, still in JSON.
      target: typeof value === "string" && (tag.shape || tag.isWrapper) ? tag : undefined,
      hint,
      weight,
      message: (shown) => `expected ${tag.name}${butGot(shown)}${reason ? ` (${reason})` : ""}`,
    });
  }

  /** Notes that casting `value` to `tag` drops `what`. */
  lose(tag: TagBody, value: unknown, what: string, hint?: Hint): void {
    const { lossless, exact, onLoss: listener } = this.scope;
    const message = (shown = "…") => `casting ${shown} to ${tag.name} loses ${what}`;
    this.raiseScore(SCORE_LOSSY);
    if (lossless || exact) this.fail("loss", value, message, hint);
    else if (listener) {
      this.pending.push({
        code: "loss",
        value,
        spelling: this.spellingOf(value),
        message,
        listener,
      });
    }
  }

  /** Notes a cast that is likely right, and that `exact` would have refused. */
  warn(warning: Warning): void {
    const { onWarning } = this.scope;
    if (!onWarning) return;
    const listener = ({ path }: Issue) => onWarning(warning, path);
    this.pending.push({ code: "loss", message: () => warning, listener });
  }

  /** Turns what users' code threw into an issue. A mistake in a model is not the input's doing. */
  reportThrown(
    code: IssueCode,
    error: unknown,
    value?: unknown,
    facts?: Pick<PendingIssue, "target" | "rule">,
  ): undefined {
    if (isDefinitionError(error) || error && error === this.#internalError) throw error;
    if (isStackOverflow(error)) return this.#halt("nested too deeply for the call stack");
    return this.report({ code, value, thrown: { error, self: this.scope.self }, ...facts });
  }

  /**
   * Notes what a cast of `input` threw. Each call of users' code has its own `catch`, so unless the
   * input ran some, as a getter does, this is a bug in the library.
   */
  noteThrown(error: unknown, input: unknown): unknown {
    if (!isCastError(error) && !isStackOverflow(error) && isPlainData(input)) {
      this.#internalError = error;
    }
    return error;
  }

  /** Runs a cast that may be thrown away. A type handler's own cast `skipsHandler`. */
  attempt(tag: TagBody, given: unknown, skipsHandler = false): Outcome {
    const { pending, errorCount, score, depth, scope, trial, spelling } = this;
    this.pending = [];
    this.errorCount = 0;
    this.score = SCORE_EXACT;
    try {
      const value = skipsHandler ? this.castItself(tag, given) : this.cast(tag, given);
      return { value, pending: this.pending, errorCount: this.errorCount, score: this.score };
    } catch (error) {
      throw this.noteThrown(error, given);
    } finally {
      this.pending = pending;
      this.errorCount = errorCount;
      this.score = score;
      this.depth = depth;
      this.scope = scope;
      this.trial = trial;
      this.spelling = spelling;
    }
  }

  adopt({ value, pending, errorCount, score }: Outcome): unknown {
    if (pending.length > 0) this.pending.push({ key: undefined, field: undefined, pending });
    this.errorCount += errorCount;
    this.raiseScore(score);
    return value;
  }

  /** Runs a whole cast, in which even a getter of the input may throw. */
  run(cast: TagBody["cast"], value: unknown): unknown {
    try {
      return cast(value, this);
    } catch (error) {
      return this.reportThrown("type", this.noteThrown(error, value));
    }
  }

  /** Ends the cast, and all use of the context: returns its errors, or else tells of its losses. */
  finish(): Issue[] | undefined {
    if (this.errorCount > 0) return toIssues(this.pending, this.walk());
    if (this.pending.length > 0) notifyListeners(this.pending, this.walk());
    else this.isReusable = true;
  }

  finishOrThrow(action: string): void {
    const issues = this.finish();
    if (issues) throw new CastError(action, issues);
  }
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.startsWith("Maximum call stack");
}
