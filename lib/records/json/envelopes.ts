// Notices a document that only wraps its records, so as to suggest `at`.

import { definedEntries, isByName } from "../../core/objects.ts";
import { suggest, type Suggestion } from "../../errors.ts";
import type { Parsed } from "../../notation/json_notes.ts";
import { tryParseJson } from "../../tags/json_text.ts";
import { shorten } from "../../text/quote.ts";

export interface Envelope {
  readonly path: string;
  readonly items: readonly unknown[];
}

/** The lists of objects in the first few levels of a document, the longest first. */
export function findEnvelopes(document: unknown, levels = 3): Envelope[] {
  if (!isByName(document) || levels === 0) return [];
  const found = definedEntries(document).flatMap(([key, value]): Envelope[] => {
    if (Array.isArray(value)) return isByName(value[0]) ? [{ path: `${key}`, items: value }] : [];
    return findEnvelopes(value, levels - 1).map((inner) => ({
      ...inner,
      path: `${key}.${inner.path}`,
    }));
  });
  return found.sort((a, b) => b.items.length - a.items.length);
}

export function findEnvelope(document: unknown): Envelope | undefined {
  return findEnvelopes(document)[0];
}

/**
 * The key of a list of objects that a document starts with, where the rest is too large to parse.
 */
export function envelopeAtStart(text: string): string | undefined {
  const opening = /^\s*\{[^[]*?"\s*:\s*\[\s*(?=\{)/.exec(text.slice(0, 10_000))?.[0];
  const closings = ["}", "}}", "}}}"].map((closers) =>
    tryParseJson(`${opening}{}]${closers}`) as Parsed
  );
  return closings.map(({ value }) => findEnvelope(value)?.path).find(Boolean);
}

export function suggestPath(path: string): Suggestion {
  return suggest("for the records inside it", "at", shorten(path, 200));
}
