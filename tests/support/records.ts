import { readRecords, writeRecords } from "../../mod.ts";
import { twinOf } from "./arbitraries.ts";

export const utf8 = (text) => new TextEncoder().encode(text);

/** `bytes` in chunks of the sizes `cuts`, over and over. */
export async function* inChunks(bytes, cuts = [1]) {
  for (let start = 0, turn = 0; start < bytes.length; turn++) {
    yield bytes.subarray(start, start += cuts[turn % cuts.length]);
  }
}

/** All that reading gives: each record as JSON, the rejections, the notices, and any error. */
export async function readAll(source, model, options) {
  const found = { records: [], rejected: [], notices: [] };
  const stream = readRecords(typeof source === "string" ? { text: source } : source, model, {
    onReject: (rejection) => found.rejected.push(rejection),
    onNotice: ({ line, message }) => found.notices.push(`${line}: ${message}`),
    ...options,
  });
  try {
    for await (const record of stream) found.records.push(JSON.parse(JSON.stringify(record)));
  } catch (error) {
    found.error = error.message;
  }
  return found;
}

/** The text that is written, with any byte-order mark. */
export async function writeAll(records, model, options) {
  const bytes = await new Response(writeRecords(records, model, options)).arrayBuffer();
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

export const linesOf = ({ rejected }) => rejected.map(({ line }) => line);

/** The manual's exceptions: a cell has no type, and without the null word "" a blank is no value. */
export function hasException(value, declared, hasNulls) {
  if (declared.fields) {
    const blanks = Object.values(value.toJSON()).every((one) =>
      one === null || `${one}`.trim() === "" || `${JSON.stringify(one)}` === "{}"
    );
    return blanks ||
      Object.values(declared.fields).some(({ name, tag }) =>
        hasException(value[name], tag, hasNulls)
      );
  }
  const Twin = value && twinOf(declared);
  if (Twin) return hasException(Twin.from(value), Twin, hasNulls);
  const { name } = declared;
  if (value?.toJSON && value.constructor.fields) {
    return hasException(value, value.constructor, hasNulls);
  }
  if (value === null && /^optional\(nullable\((?:Generated|object)/.test(name)) return true;
  if (value === undefined) return /^optional\(nullable/.test(name) && hasNulls;
  const isBlank = typeof value === "string"
    ? value.trim() === ""
    : value === null || value.length === 0 && !Array.isArray(value);
  if (isBlank && !hasNulls) return /^(?:optional|nullable)/.test(name);
  return /^(?:optional\(|nullable\()*(?:union|enum\("red")/.test(name) && !Array.isArray(value) &&
    (typeof value !== "string" || /^\s*[[{]/.test(value));
}
