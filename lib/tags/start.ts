// The core knows no type, so each cast and each walk is handed the tags of untyped values here.

import { Context } from "../core/context.ts";
import { Encoder, type EncoderOptions } from "../core/encoder.ts";
import { DEFAULT_SCOPE, type Scope } from "../core/scope.ts";
import type { TagBody } from "../core/tag.ts";
import { Walk } from "../core/walk.ts";
import { naturalTag } from "./any.ts";

/** A context that has ended cleanly. To make a new one would take a tenth of a small cast's time. */
const spare: Context[] = [];

export function startCast(scope?: Scope): Context {
  if (scope) return new Context(naturalTag, scope);
  return spare.pop() ?? new Context(naturalTag, DEFAULT_SCOPE, spare);
}

export function startWalk(): Walk {
  return new Walk(naturalTag);
}

export function startEncoding(options: EncoderOptions = {}): Encoder {
  return new Encoder(naturalTag, options);
}

export function keyOf(declared: TagBody, value: unknown): string {
  return startWalk().key(declared, value);
}

export function isEqual(declared: TagBody, a: unknown, b: unknown): boolean {
  return startWalk().isEqual(declared, a, b);
}

export function show(declared: TagBody, value: unknown): string {
  return startWalk().show(declared, value);
}
