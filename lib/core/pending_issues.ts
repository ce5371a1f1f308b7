import { type Hint, type Issue, messageOf, type Path, withDetails } from "../errors.ts";
import { MAX_ISSUES } from "../limits.ts";
import { describe, MASK, shorten } from "../text/quote.ts";
import { censorThrown } from "./secrets.ts";
import { containsSecret, type TagBody } from "./tag.ts";
import type { Walk } from "./walk.ts";

/**
 * What a cast has found, as a tree. Keys are added on the way out, so good input pays nothing for
 * paths; messages are written last, when it is known what lies under a secret.
 */
export type PendingNode = PendingIssue | PendingGroup;

export interface PendingIssue extends Pick<Issue, "code" | "rule" | "limit"> {
  /** The value that the message shows, or that users' code was given when it threw. */
  readonly value?: unknown;
  /** How JSON text spelt `value`, if that is a number. */
  readonly spelling?: string;
  /** The type that `value` was raw input for, in which no field marks the secrets yet. */
  readonly target?: TagBody;
  /** Writes the message around the value as it may be shown, or without it. */
  readonly message?: (shown?: string) => string;
  readonly hint?: Hint;
  /** In place of a message: what users' code threw, and the instance that it could see. */
  readonly thrown?: { readonly error: unknown; readonly self: unknown };
  /** Set on a warning, such as a loss that is allowed: it goes here rather than into an error. */
  readonly listener?: (issue: Issue) => void;
  /** How strongly it says that a union's member is the wrong one. Default 1. */
  readonly weight?: number;
}

export interface PendingGroup {
  readonly key: string | number | undefined;
  /** Set when the key names a field rather than being data. */
  readonly field: { readonly secret: boolean } | undefined;
  readonly pending: readonly PendingNode[];
}

/** The errors among `pending`. */
export function toIssues(pending: readonly PendingNode[], walk: Walk): Issue[] {
  const issues: Issue[] = [];
  visit(pending, [], false, (found, path, isSecret) => {
    if (!found.listener) issues.push(toIssue(found, path, isSecret, walk));
    return issues.length < MAX_ISSUES;
  });
  return issues;
}

export function notifyListeners(pending: readonly PendingNode[], walk: Walk): void {
  visit(pending, [], false, (found, path, isSecret) => {
    found.listener?.(toIssue(found, path, isSecret, walk));
    return true;
  });
}

/** Walks the issues in order, for as long as `take` returns true. */
function visit(
  pending: readonly PendingNode[],
  path: Path,
  isSecret: boolean,
  take: (found: PendingIssue, path: Path, isSecret: boolean) => boolean,
): boolean {
  return pending.every((node) => {
    if ("code" in node) return take(node, path, isSecret);
    const { key, field } = node;
    const isSecretData = isSecret && !field && typeof key === "string";
    const inner = key === undefined ? path : [...path, isSecretData ? MASK : key];
    return visit(node.pending, inner, isSecret || field?.secret === true, take);
  });
}

function toIssue(found: PendingIssue, path: Path, isSecret: boolean, walk: Walk): Issue {
  const { code, value, spelling, target, message, thrown, hint, rule, limit } = found;
  const issue: Parameters<typeof withDetails>[0] = { path, code, message: "" };
  if (rule !== undefined) issue.rule = rule;
  if (limit !== undefined) issue.limit = limit;
  const isSensitive = isSecret || !!target && containsSecret(target);
  if (thrown) {
    const censored = censorThrown(found, isSensitive, walk);
    issue.message = censored ?? messageOf(thrown.error);
    if (!censored && !isSecret) issue.cause = thrown.error;
    return withDetails(issue);
  }
  const shown = isSensitive && value !== null
    ? MASK
    : spelling
    ? shorten(spelling)
    : describe(value);
  const received = value === undefined ? undefined : shown;
  issue.message = message!(received);
  return withDetails(issue, hint, message!(), received);
}
