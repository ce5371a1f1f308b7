// The first secret field installs the search for secrets, so a bundle that has none leaves it out.
// It is kept on the global object, since one copy of the library may cast the classes of another.

import type { Context } from "./context.ts";
import type { PendingIssue, PendingNode } from "./pending_issues.ts";
import type { TagBody } from "./tag.ts";
import { VERSION } from "./version.ts";
import type { Walk } from "./walk.ts";

/** Each `censor` gives what to say in place of a user's words, if they quote a secret. */
export interface SecretGuard {
  /** For what users' code threw. With `isSensitive`, all of the issue's value is secret. */
  censorThrown(issue: PendingIssue, isSensitive: boolean, walk: Walk): string | undefined;
  /** Masks what a handler's `cast` found in `input`, if the handler made that from a secret. */
  maskIfSecret(pending: PendingNode[], input: unknown, context: Context): void;
  /** After a cast of one instance to another: what was secret in it stays so, also in issues since `mark`. */
  carryOver(source: object, target: object, mark: number, context: Context): void;
  /** Masks the issues since `mark` at each key that is secret in any class of `tag`. */
  maskSecretsOf(tag: TagBody, mark: number, context: Context): void;
  /** What the runtime may display for an instance, if that has secrets. */
  maskedCopy(self: object): object | undefined;
  /** Those of `keys` that are secret fields of `source`, if that is an instance. */
  secretsAmong(keys: readonly string[], source: object): string[];
  /** For a message that `postInit` wrote to be shown. */
  censorMessage(message: string, self: object, walk: Walk): string | undefined;
}

const GUARD: unique symbol = Symbol.for(`powerdataclass.secretGuard.${VERSION}`);

export function secretGuard(): SecretGuard | undefined {
  return (globalThis as { [GUARD]?: SecretGuard })[GUARD];
}

export function installSecretGuard(guard: SecretGuard): void {
  if (!secretGuard()) Reflect.defineProperty(globalThis, GUARD, { value: guard });
}
