import { ReadError, type RecordListener } from "../records/events.ts";
import type { Input } from "../records/source.ts";
import { scanRecords } from "../records/scan.ts";
import { type InferOptions, optionsOf, Sampler } from "./sampler.ts";

/** Each round gets past one obstacle, such as the encoding or the header. */
const MAX_ROUNDS = 5;

/** The options that change which records are found, and so may uncover the need for others. */
const REVEALING = ["input", "at", "encoding", "delimiter", "header", "quoting", "ragged"];

/** The options that an error suggests. */
export function adviceOn({ advice: { suggestions = [] } }: ReadError): InferOptions {
  return optionsOf(suggestions.slice(0, 1));
}

/**
 * Follows `advised`, and whatever advice comes of that, so that the user needs only one more run.
 * `reopen` gives the inputs from their start, if it can.
 */
export async function completeAdvice(
  reopen: () => Input[] | undefined,
  given: InferOptions,
  advised: InferOptions,
): Promise<InferOptions> {
  let followed: InferOptions = {};
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const revealing = Object.entries(advised).filter(([option]) =>
      REVEALING.includes(option) && !(option in followed)
    );
    const inputs = revealing.length > 0 ? reopen() : undefined;
    if (!inputs) break;
    // The rest was judged on records that were misread.
    followed = { ...followed, ...Object.fromEntries(revealing) };
    advised = await sampleAgain(inputs, { ...given, ...followed });
  }
  return { ...followed, ...advised };
}

async function sampleAgain(inputs: Input[], options: InferOptions): Promise<InferOptions> {
  const sampler = new Sampler(options);
  const listener: RecordListener = {
    onRecord: (...event) => sampler.onRecord(...event),
    onReject: (event) => sampler.onReject(event),
    onNotice() {},
  };
  try {
    for (const input of inputs) {
      sampler.startInput(input.name);
      for await (const _ of scanRecords(input, options, sampler, listener));
    }
    return sampler.end().advised;
  } catch (error) {
    if (error instanceof ReadError) return adviceOn(error);
    throw error;
  }
}
