// The core knows no type, so each cast and each walk is handed the tags of untyped values here.

import { Context } from "../core/context.ts";
import { Encoder, type EncoderOptions } from "../core/encoder.ts";
import { DEFAULT_SCOPE, type Scope } from "../core/scope.ts";
import type { TagBody } from "../core/tag.ts";
import { Walk } from "../core/walk.ts";
import { naturalTag } from "./any.ts";

/** To make a new context each time would take a tenth of a small cast's time. */
let latest: Context | undefined;

export function startCast(scope?: Scope): Context {
  if (scope) return new Context(naturalTag, scope);
  if (latest?.isReusable !== true) return latest = new Context(naturalTag, DEFAULT_SCOPE);
  latest.isReusable = false;
  return latest;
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
