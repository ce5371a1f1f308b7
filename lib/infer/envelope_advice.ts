import { definedEntries, isObject } from "../core/objects.ts";
import { type Envelope, findEnvelopes } from "../records/json/envelopes.ts";
import { isDataKey } from "./key_words.ts";

/** The keys under which APIs return their records. */
const ENVELOPE_KEY =
  /^(?:\w+\.)?(?:data|results?|records|features|rows|value|hits|entries|edges)(?:\.\w+)?$/i;

/** A list of records that a document may only wrap. */
export interface Wrapped {
  readonly path: string;
  /** Other lists of the same kind of record, which `path` would leave out. */
  readonly rivals?: readonly string[];
  /** Whether that is likely even if other documents follow, as pages do. */
  readonly isLikely: boolean;
}

export function findWrapped(document: Map<string, unknown>): Wrapped | undefined {
  // What has an id is a record itself, whatever it holds.
  const [envelope, ...others] = document.has("id") ? [] : findEnvelopes(document);
  if (!envelope) return undefined;
  const { path, items } = envelope;
  const keysOf = ({ items }: Envelope) =>
    definedEntries(items[0] as object).map(([key]) => key).sort().join();
  const rivals = others.filter((other) => keysOf(other) === keysOf(envelope)).map(({ path }) =>
    path
  );
  if (rivals.length > 0 && !ENVELOPE_KEY.test(path)) return { path, rivals, isLikely: false };
  const share = countValues(items) / countValues(document);
  if (ENVELOPE_KEY.test(path) || share === 1) return { path, isLikely: true };
  const isOfNames = path.split(".").every((key) => key !== "" && !isDataKey(key));
  return share >= 0.5 && isOfNames ? { path, isLikely: false } : undefined;
}

function countValues(value: unknown): number {
  return isObject(value)
    ? definedEntries(value).reduce((sum, [, inner]) => sum + countValues(inner), 0)
    : 1;
}
