import { onFirstUse } from "../core/codegen.ts";
import { type Context, HALTED, type Outcome } from "../core/context.ts";
import { isObject } from "../core/objects.ts";
import type { PendingNode } from "../core/pending_issues.ts";
import { isNullWord, type Scope } from "../core/scope.ts";
import { maskSecretsOf } from "../core/secrets.ts";
import {
  containsSecret,
  defineTag,
  fieldsOf,
  type FieldTraits,
  readsKey,
  type TagBody,
} from "../core/tag.ts";
import { minimumScore, SCORE_EXACT, SCORE_LOSSY, Trial } from "../core/trial.ts";
import type { Walk } from "../core/walk.ts";
import { DefinitionError } from "../errors.ts";
import { MAX_DEPTH } from "../limits.ts";
import {
  type Discriminator,
  findDiscriminator,
  namesOtherClass,
  pickMember,
} from "./discriminator.ts";

export function union(members: readonly TagBody[]): TagBody {
  if (members.length === 0) throw new DefinitionError("Cannot define t.union: it has no members");
  // A lazy member may not exist yet, so this is looked for on first use.
  let found: Discriminator | false | undefined;
  const discriminator = () => found ??= findDiscriminator(members) ?? false;
  // A member that holds a primitive already is the exact fit.
  const shortcut = (value: unknown, spelling?: string, scope?: Scope) =>
    isObject(value) || scope && isNullWord(value, scope)
      ? undefined
      : members.find((member) => member.holds(value))?.shortcut?.(value, spelling, scope);

  function cast(value: unknown, context: Context): unknown {
    const by = discriminator();
    const picked = by ? pickMember(by, value, context) : undefined;
    if (picked !== undefined) return picked && context.cast(picked, value);
    if (isNullWord(value, context.scope) && tag.holds(null)) return null;

    const outer = context.trial;
    context.trial ??= new Trial();
    const outcome = tryMembers(members, value, context);
    context.trial = outer;
    if (!outcome) return context.refuse(tag, value);
    const telling = outcome.errorCount > 0 && (by || findDiscriminator(members, true));
    if (!telling || !lacksField(outcome.pending, telling.fields[0].jsonKey)) {
      return context.adopt(outcome);
    }
    // The closest member's error would list only its own value. This one lists every choice.
    const mark = context.pending.length;
    context.refuse(telling.choices, undefined);
    context.nest(mark, telling.fields[0].jsonKey, telling.fields[0]);
  }

  function castMasking(value: unknown, context: Context): unknown {
    const mark = context.pending.length;
    const result = cast(value, context);
    maskSecretsOf(tag, mark, context);
    return result;
  }

  const tag: TagBody = defineTag({
    name: `union(${members.map((member) => member.name).join(", ")})`,
    family: "union",
    isWrapper: true,
    children: () => members,
    cast: onFirstUse(() => tag, "cast", () => containsSecret(tag) ? castMasking : cast),
    shortcut,
    namesOtherClass: (current, changes) => namesOtherClass(fieldsOf(tag), current.fields!, changes),
    holds: (value) => members.some((member) => member.holds(value)),
    narrow: (value, walk) => walk.tagFor(memberOf(members, value, walk), value),
    schema: (builder) => ({ anyOf: members.map((member) => member.schema(builder)) }),
  });
  return tag;
}

/** The best member's result, or else the closest member's errors, if any came close. */
function tryMembers(
  members: readonly TagBody[],
  value: unknown,
  context: Context,
): Outcome | undefined {
  // The lowest score wins, and then the earlier member.
  const rankOf = (score: number, index: number) => score * members.length + index;
  const bestRanks = members.map((member, index) => rankOf(minimumScore(member, value), index));
  let best: Outcome | undefined;
  let bestRank = Infinity;
  const failures: Outcome[] = [];
  for (const bestPossible of bestRanks.sort((a, b) => a - b)) {
    if (bestPossible > bestRank) break;
    const index = bestPossible % members.length;
    const outcome = context.attempt(members[index], value);
    if (outcome.errorCount >= HALTED) return outcome;
    if (outcome.errorCount > 0) failures.push(outcome);
    else if (rankOf(outcome.score, index) < bestRank) {
      [best, bestRank] = [outcome, rankOf(outcome.score, index)];
      if (outcome.score === SCORE_EXACT) break;
    }
  }
  if (!best) return closest(failures, value);
  const isInDoubt = context.scope.exact && best.score >= SCORE_LOSSY;
  const fields = isInDoubt &&
    context.walk().tagFor(members[bestRank % members.length], best.value).fields;
  return fields && failures.find(({ pending }) => isOverlookedBy(fields, pending)) || best;
}

/** Whether a class was chosen by skipping a key in which another found an error. */
function isOverlookedBy(fields: readonly FieldTraits[], pending: readonly PendingNode[]): boolean {
  return pending.some((node) => {
    if ("code" in node) return false;
    const { key, field, pending: inner } = node;
    if (key === undefined) return isOverlookedBy(fields, inner);
    const isBad = inner.some((found) => !("code" in found) || found.code !== "missing");
    return field && isBad && !fields.some((field) => readsKey(field, key));
  });
}

function lacksField(pending: readonly PendingNode[], key: string): boolean {
  return pending.some((node) =>
    !("code" in node) && node.key === key &&
    node.pending.some((inner) => "code" in inner && inner.code === "missing")
  );
}

function closest(failures: Outcome[], value: unknown): Outcome | undefined {
  const mismatches = failures.map(({ pending }) => mismatch(pending, isObject(value) ? 1 : 0));
  const least = Math.min(...mismatches);
  return least === Infinity ? undefined : failures[mismatches.indexOf(least)];
}

/**
 * How badly a member fits, judged by the value's own keys. `levels` is how many keys down its
 * errors may lie: a member that refuses the value as a whole is no candidate.
 */
function mismatch(pending: readonly PendingNode[], levels: number, depth = 0): number {
  return pending.reduce((sum, node) => {
    if ("code" in node) {
      if (node.listener) return sum;
      const isOutright = depth === 0 && ["type", "null", "missing"].includes(node.code);
      return sum + (isOutright ? Infinity : node.weight ?? 1);
    }
    if (node.key === undefined) return sum + mismatch(node.pending, levels, depth);
    if (depth === levels) return sum + (levels === 0 ? Infinity : 1);
    return sum + mismatch(node.pending, levels, depth + 1);
  }, 0);
}

/** The member that a finished value belongs to. */
function memberOf(members: readonly TagBody[], value: unknown, walk: Walk): TagBody {
  const holders = members.filter((member) => member.holds(value));
  if (holders.length > 1 && isObject(value)) {
    return holders.find((member) => isFinished(member, value, walk)) ??
      holders[0];
  }
  // Nothing marks a number or text as the work of a custom tag, so that member is the last resort.
  const isCustom = (member: TagBody) =>
    member.converts === "after" || member.converts === "instead";
  return holders[0] ?? (value === null ? undefined : members.find(isCustom)) ??
    walk.naturalTag(value);
}

/**
 * Whether `value` is of the type `tag` at every depth. It tells `list(int)` from `list(bigint)`.
 */
export function isFinished(tag: TagBody, value: unknown, walk: Walk): boolean {
  return holdsThroughout(tag, value, walk, new Map(), 0);
}

/** `answers` keeps the work linear for recursive unions. */
function holdsThroughout(
  tag: TagBody,
  value: unknown,
  walk: Walk,
  answers: Map<unknown, Map<TagBody, boolean>>,
  depth: number,
): boolean {
  if (!tag.holds(value) || depth > MAX_DEPTH) return false;
  const children = tag.children();
  if (!isObject(value) || children.length === 0 || tag.converts === "after") return true;
  const known = answers.get(value) ?? new Map<TagBody, boolean>();
  answers.set(value, known);
  if (!known.has(tag)) {
    const parts = value instanceof Set
      ? [...value].map((member) => ({ tag: children[0], value: member }))
      : tag.parts?.(value, walk);
    known.set(
      tag,
      tag.shape
        ? parts!.every((part) =>
          !(tag.isPlainObject && "isExtra" in part) &&
          holdsThroughout(part.tag, part.value, walk, answers, depth + 1)
        )
        : children.some((child) => holdsThroughout(child, value, walk, answers, depth)),
    );
  }
  return known.get(tag)!;
}
