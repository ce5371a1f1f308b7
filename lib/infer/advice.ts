// Reads the samples again: to use what the first reading found, and to try advice before it is
// given.

import { ReadError, type RecordListener } from "../records/events.ts";
import { scanRecords } from "../records/scan.ts";
import type { Input } from "../records/source.ts";
import { shorten } from "../text/quote.ts";
import { detach } from "../text/slices.ts";
import { type Found, type Inference, type InferOptions, optionsOf, Sampler } from "./sampler.ts";

/** How many sets of options are tried, each on all of the input. */
const MAX_TRIALS = 10;
const MAX_SKIPPED_SHOWN = 8;

/** The options that change which records are found, and so may uncover the need for others. */
const REVEALING = [
  "at",
  "sheet",
  "encoding",
  "delimiter",
  "header",
  "quoting",
  "comment",
  "ragged",
];

/** Gives the inputs from their start, unless a pipe was too long to keep. */
export type Reopen = () => Input[] | undefined;

/** Options with which every row is a record or is skipped. */
export interface TriedAdvice {
  readonly options: InferOptions;
  /** The first few skipped rows, and how many there are. */
  readonly skipped: readonly { readonly line: number; readonly text: string }[];
  readonly skippedCount: number;
}

/** An input that stopped a reading. */
export class InputError extends ReadError {
  constructor(readonly input: string | undefined, { advice }: ReadError) {
    super(advice);
  }
}

/** Reads `inputs`, and reports nothing. It throws an `InputError`. */
export async function sample(
  inputs: readonly Input[],
  given: InferOptions,
  used?: Found,
  onSkip?: RecordListener["onSkip"],
): Promise<Inference> {
  const sampler = new Sampler(given, used);
  const listener: RecordListener = {
    onRecord: (...event) => sampler.onRecord(...event),
    onReject: (event) => sampler.onReject(event),
    onNotice() {},
    onSkip,
  };
  for (const input of inputs) {
    sampler.startInput(input.name);
    try {
      for await (const _ of scanRecords(input, given, sampler, listener));
    } catch (error) {
      throw error instanceof ReadError ? new InputError(input.name, error) : error;
    }
  }
  return sampler.end();
}

/** Reads again with the locale and the null words that `first` found, if it found any. */
export async function useFindings(
  first: Inference,
  reopen: Reopen,
  given: InferOptions,
): Promise<Inference> {
  const { locale, nullWords } = first.found;
  const inputs = locale || nullWords ? reopen() : undefined;
  if (!inputs) return first;
  const second = await sample(inputs, given, first.found);
  if (!second.altersText) return second;
  return locale ? sample(reopen()!, given, { locale }) : first;
}

/** Follows the advice of `start`, and whatever advice comes of that, until a reading is clean. */
export function tryAdvice(
  start: Inference | ReadError,
  reopen: Reopen,
  given: InferOptions,
): Promise<TriedAdvice | undefined> {
  const tried = new Set<string>();

  async function search(
    outcome: Inference | ReadError,
    followed: InferOptions,
  ): Promise<TriedAdvice | undefined> {
    for (const step of stepsFrom(outcome)) {
      const options = { ...followed, ...step };
      const key = JSON.stringify(Object.entries(options).sort());
      const inputs = tried.has(key) || tried.size === MAX_TRIALS ? undefined : reopen();
      if (!inputs) continue;
      tried.add(key);
      const skipped: { line: number; text: string }[] = [];
      let skippedCount = 0;
      const next = await sample(inputs, { ...given, ...options }, undefined, (line, text) => {
        if (skippedCount++ < MAX_SKIPPED_SHOWN) skipped.push({ line, text: detach(shorten(text)) });
      }).catch((error) => error instanceof ReadError ? error : Promise.reject(error));
      const further = await search(next, options);
      if (further) return further;
      if (!(next instanceof ReadError) && next.isClean && next.count > 0) {
        return { options, skipped: skipped.sort((a, b) => a.line - b.line), skippedCount };
      }
    }
  }

  return search(start, {});
}

/** The options to try next, the likeliest first. */
function stepsFrom(outcome: Inference | ReadError): InferOptions[] {
  if (outcome instanceof ReadError) {
    // Any text reads as a table of one column, so that trial would prove nothing.
    const { suggestions = [] } = outcome.advice;
    return suggestions.filter(({ option }) => option !== "input").map((one) => optionsOf([one]));
  }
  const advised = Object.entries(outcome.advised);
  // Other advice was based on records that may have been misread.
  const revealing = advised.filter(([option]) => REVEALING.includes(option));
  const others = advised.filter(([option]) => !REVEALING.includes(option));
  return [...revealing.map((one) => [one]), others].filter(({ length }) => length > 0).map(
    Object.fromEntries,
  );
}
