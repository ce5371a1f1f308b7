// Records that someone types or pastes, line by line, as JSON or as JavaScript literals.

import { isPlainObject } from "../core/objects.ts";
import { JsonError, looksLikeCsv } from "../notation/json_errors.ts";
import type { Parsed } from "../notation/json_notes.ts";
import { type Literal, LiteralReader } from "../notation/literals.ts";
import { tryParseJson } from "../tags/json_text.ts";

export type Entered =
  | { readonly record: Parsed }
  /** If it `isOpen`, the rest of the broken record is still to come, and will be skipped. */
  | { readonly problem: string; readonly isOpen?: boolean; readonly looksLikeCsv?: boolean };

export class KeyboardInput {
  readonly #reader = new LiteralReader();

  get isInsideRecord(): boolean {
    return this.#reader.isInsideValue;
  }

  /** An error is given as soon as it shows, and only once. */
  push(line: string): Entered[] {
    const reader = this.#reader;
    const wasBroken = reader.error !== undefined;
    const isRow = !this.isInsideRecord && !line.includes("(") && looksLikeCsv(line);
    const literals = reader.push(line);
    const typed = literals.slice(wasBroken ? 1 : 0).flatMap((literal) => recordsIn(literal, isRow));
    const error = !wasBroken || literals.length > 0 ? reader.error : undefined;
    return error ? [...typed, { problem: error.message, isOpen: true }] : typed;
  }

  /** Gives a record that was left unfinished, which shows what it lacks. */
  end(): Entered[] {
    const wasBroken = this.#reader.error !== undefined;
    return this.#reader.end().flatMap((literal) => wasBroken ? [] : recordsIn(literal, false));
  }
}

function recordsIn(literal: Literal, isRow: boolean): Entered[] {
  const record = literal instanceof JsonError ? literal : tryParseJson(literal);
  if (record instanceof JsonError) return [{ problem: record.message, looksLikeCsv: isRow }];
  // As in a file, a list that starts with an object is a list of records.
  const { value } = record;
  return Array.isArray(value) && isPlainObject(value[0])
    ? value.map((value) => ({ record: { value } }))
    : [{ record }];
}
