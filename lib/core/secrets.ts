import { MAX_DEPTH } from "../limits.ts";
import { MASK } from "../text/quote.ts";
import type { Context } from "./context.ts";
import { Encoder } from "./encoder.ts";
import { copyMarks, fieldAsMarked } from "./marked_secrets.ts";
import { INSPECT, isObject } from "./objects.ts";
import type { PendingIssue, PendingNode } from "./pending_issues.ts";
import { alternativesOf, type FieldTraits, readsKey, TAG, type TagBody } from "./tag.ts";
import type { Walk } from "./walk.ts";

/** A shared run this long counts as a quotation: errors often cut short what they quote. */
const TELLING_LENGTH = 5;

/** Past this length it would take too long to search, and is taken to quote one. */
const MAX_SEARCHED = 10_000;

/** The text of each secret field inside `value`, or of all of it if it `isSecret` itself. */
export function secretsIn(walk: Walk, value: unknown, isSecret = false): string[] {
  const seen = new Set<unknown>();
  function search(value: unknown, isSecret: boolean, depth: number, declared?: TagBody): string[] {
    if (value === undefined || value === null || seen.has(value) || depth > MAX_DEPTH) return [];
    if (isObject(value)) seen.add(value);
    const container = value instanceof Set ? [...value] : value;
    const tag = declared ? walk.tagFor(declared, container) : walk.naturalTag(container);
    const parts = tag.parts?.(container, walk);
    if (!parts) return isSecret ? spellingsOf(tag, value, walk) : [];
    // The keys of a record are data, where those of a class are names.
    const keys = isSecret && tag.shape === "mapping" && !tag.fields
      ? parts.map(({ key }) => `${key}`.toLowerCase())
      : [];
    return keys.concat(
      parts.flatMap((part) =>
        search(part.value, isSecret || part.field?.secret === true, depth + 1, part.tag)
      ),
    );
  }
  return search(value, isSecret, 0);
}

/** A date or bytes look different in JSON. */
function spellingsOf(tag: TagBody, value: unknown, walk: Walk): string[] {
  const isEncoded = tag.valueType === "instant" || tag.valueType === "bytes";
  const encoded = isEncoded ? [new Encoder(walk.naturalTag, {}).value(tag, value)] : [];
  return [value, ...encoded].map((form) => String(form).trim().toLowerCase());
}

const HIDDEN_MESSAGE = "refused; the reason is hidden, as it quotes a secret";

/**
 * What to say in place of an error from users' code, if the error quotes a secret.
 * @param isSensitive Whether all of the issue's value is secret.
 */
export function censorThrown(
  { thrown, value }: PendingIssue,
  isSensitive: boolean,
  walk: Walk,
): string | undefined {
  const secrets = [...secretsIn(walk, thrown!.self), ...secretsIn(walk, value, isSensitive)];
  return mayReveal(thrown!.error, secrets) ? HIDDEN_MESSAGE : undefined;
}

/** What to say in place of a message from `postInit`, if the message quotes a secret. */
export function censorMessage(message: string, self: object, walk: Walk): string | undefined {
  // Such a message may share a word with a secret by chance, so only a whole one counts.
  const isQuoted = (text: string) =>
    text.length >= TELLING_LENGTH && message.toLowerCase().includes(text);
  return secretsIn(walk, self).some(isQuoted) ? HIDDEN_MESSAGE : undefined;
}

/** Masks the issues that a handler's `cast` found in `input`, if `input` was made from a secret. */
export function maskIfSecret(pending: PendingNode[], input: unknown, context: Context): void {
  if (pending.length === 0 || !mayReveal(input, secretsIn(context.walk(), context.scope.self))) {
    return;
  }
  pending.push({ key: undefined, field: { secret: true }, pending: pending.splice(0) });
}

/**
 * When one instance is cast to another, its secrets stay secret, also in the issues since `mark`.
 */
export function carrySecrets(source: object, target: object, mark: number, context: Context): void {
  const { pending } = context;
  copyMarks(source, target);
  for (let index = mark; index < pending.length; index++) {
    const node = pending[index];
    const field = "key" in node && secretFieldOf(source, node.key);
    if (field) pending[index] = { ...node, field };
  }
}

/** Masks the issues since `mark` at each key that is secret in any class of `tag`. */
export function maskSecretsOf(tag: TagBody, mark: number, { pending }: Context): void {
  if (pending.length > mark) pending.push(...maskedIn([tag], pending.splice(mark)));
}

/** A copy for the runtime to display, if the instance has secrets. */
export function maskedCopy(self: object): object | undefined {
  const masks = secretsAmong(Object.keys(self), self).map((key) => [key, MASK]);
  const blank = Object.create(Object.getPrototypeOf(self), { [INSPECT]: {} });
  return masks.length > 0 ? Object.assign(blank, self, Object.fromEntries(masks)) : undefined;
}

/** The `keys` that are secret fields of `source`. There are none unless it is an instance. */
export function secretsAmong(keys: readonly string[], source: object): string[] {
  return keys.filter((key) => secretFieldOf(source, key));
}

/** The input may have been meant for any member, so what is a secret in one is masked in all. */
function maskedIn(tags: readonly TagBody[], pending: readonly PendingNode[]): PendingNode[] {
  return pending.map((node) => {
    if ("code" in node) return node;
    if (node.key === undefined) return { ...node, pending: maskedIn(tags, node.pending) };
    const holders = tags.flatMap(alternativesOf);
    const fields = holders.flatMap(({ fields = [] }) => fields)
      .filter((field) => readsKey(field, node.key));
    if (fields.some(({ secret }) => secret)) return { ...node, field: { secret: true } };
    const items = holders.flatMap((tag) => tag.shape && !tag.fields ? tag.children() : []);
    return {
      ...node,
      pending: maskedIn([...fields.map(({ tag }) => tag), ...items], node.pending),
    };
  });
}

function secretFieldOf(source: object, key: unknown): FieldTraits | undefined {
  const field = (source as { [TAG]?: TagBody })[TAG]?.fields?.find(({ name }) => name === key);
  return [field && fieldAsMarked(field, source)].find((marked) => marked?.secret);
}

/** Whether something thrown quotes one of `secrets`. */
function mayReveal(thrown: unknown, secrets: readonly string[]): boolean {
  if (secrets.length === 0) return false;
  const said = textsIn(thrown).join("\n").toLowerCase();
  return said.length > MAX_SEARCHED || secrets.some((text) => {
    const length = Math.min(text.length, TELLING_LENGTH);
    for (let start = 0; length > 0 && start + length <= text.length; start++) {
      if (said.includes(text.slice(start, start + length))) return true;
    }
    return false;
  });
}

/** What printing an error shows of it: its message, its properties and its causes. */
function textsIn(thrown: unknown, depth = 0): string[] {
  if (!isObject(thrown)) return thrown === undefined ? [] : [String(thrown)];
  const { message, cause } = thrown as Error;
  const shown = depth < 4 ? [message, cause, ...Object.values(thrown)] : [];
  return shown.flatMap((inner) => textsIn(inner, depth + 1));
}
