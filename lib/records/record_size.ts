import { type Issue, suggest, withDetails } from "../errors.ts";

export const MAX_RECORD_BYTES = 67_108_864;

/** Whether `text` takes more than `maxBytes` as UTF-8. */
export function isTooLarge(text: string, maxBytes: number): boolean {
  if (text.length * 3 <= maxBytes) return false;
  let length = text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80) length += code < 0x800 || code >> 11 === 0x1b ? 1 : 2;
  }
  return length > maxBytes;
}

export function tooLarge(maxBytes: number, question = ""): Issue {
  return withDetails(
    { path: [], code: "limit", message: `a record of more than ${maxBytes} bytes${question}` },
    suggest("to raise the limit", "maxRecordBytes", maxBytes * 4),
  );
}
