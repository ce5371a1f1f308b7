import { type Issue, messageOf, type Path } from "../errors.ts";
import { MAX_ISSUES } from "../limits.ts";
import { describe, MASK, shorten } from "../text/quote.ts";
import { HIDDEN_REASON, mayReveal, secretsIn } from "./secrets.ts";
import type { Walk } from "./walk.ts";

/**
 * What a cast has found, as a tree. Keys are added on the way out, so good input pays nothing for
 * paths; messages are written last, when it is known what lies under a secret.
 */
export type Finding = Remark | Branch;

export interface Remark extends Pick<Issue, "code" | "hint" | "rule" | "limit"> {
  readonly value: unknown;
  /** How JSON text spelt `value`, if that is a number. */
  readonly spelling?: string;
  /** Writes the message, given the value as it may be shown, or the reason that was thrown. */
  readonly say: (shown: string) => string;
  /** What users' code threw, the instance that it could see, and whether `value` may be secret. */
  readonly thrown?: {
    readonly error: unknown;
    readonly self: unknown;
    readonly isSensitive: boolean;
  };
  /** Set on a loss that is allowed: it goes here rather than into an error. */
  readonly listener?: (issue: Issue) => void;
  /** How strongly it says that a union's member is the wrong one. Default 1. */
  readonly weight?: number;
}

export interface Branch {
  readonly key: string | number | undefined;
  /** Set when the key names a field rather than being data. */
  readonly field: { readonly secret: boolean } | undefined;
  readonly findings: readonly Finding[];
}

/** The faults among `findings`. */
export function toIssues(findings: readonly Finding[], walk: Walk): Issue[] {
  const issues: Issue[] = [];
  visit(findings, [], false, (remark, path, isSecret) => {
    if (!remark.listener) issues.push(toIssue(remark, path, isSecret, walk));
    return issues.length < MAX_ISSUES;
  });
  return issues;
}

export function announceLosses(findings: readonly Finding[], walk: Walk): void {
  visit(findings, [], false, (remark, path, isSecret) => {
    remark.listener?.(toIssue(remark, path, isSecret, walk));
    return true;
  });
}

/** Walks the remarks in order, for as long as `take` returns true. */
function visit(
  findings: readonly Finding[],
  path: Path,
  isSecret: boolean,
  take: (remark: Remark, path: Path, isSecret: boolean) => boolean,
): boolean {
  return findings.every((finding) => {
    if ("code" in finding) return take(finding, path, isSecret);
    const { key, field } = finding;
    const isSecretData = isSecret && !field && typeof key === "string";
    const inner = key === undefined ? path : [...path, isSecretData ? MASK : key];
    return visit(finding.findings, inner, isSecret || field?.secret === true, take);
  });
}

function toIssue(remark: Remark, path: Path, isSecret: boolean, walk: Walk): Issue {
  const { code, value, spelling, say, thrown, hint, rule, limit } = remark;
  const issue: { -readonly [Key in keyof Issue]: Issue[Key] } = { path, code, message: "" };
  if (hint !== undefined) issue.hint = hint;
  if (rule !== undefined) issue.rule = rule;
  if (limit !== undefined) issue.limit = limit;
  if (!thrown) {
    issue.message = say(isSecret ? MASK : spelling ? shorten(spelling) : describe(value));
    return issue;
  }
  const secrets = [
    ...secretsIn(walk, thrown.self),
    ...secretsIn(walk, value, isSecret || thrown.isSensitive),
  ];
  const isHidden = mayReveal(thrown.error, secrets);
  issue.message = say(
    isHidden ? HIDDEN_REASON : messageOf(thrown.error),
  );
  if (!isHidden && !isSecret) issue.cause = thrown.error;
  return issue;
}
