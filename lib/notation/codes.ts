// Text as one byte for each UTF-16 unit, which a loop scans several times as fast as a string.

/** Stands for every other character. No literal has it, so only ASCII can match one. */
export const NOT_ASCII = 0xff;

const SPARE_LENGTH = 1 << 16;
/** jsdom has none. */
const encoder = /* @__PURE__ */ (() => globalThis.TextEncoder && new TextEncoder())();
let spare: Uint8Array | undefined;

/** The codes of `text` and then a zero, so that a scan needs no other test for the end. */
export function borrowCodes(text: string): Uint8Array {
  const { length } = text;
  const codes = length < SPARE_LENGTH && spare ||
    new Uint8Array(Math.max(length + 1, SPARE_LENGTH));
  if (codes === spare) spare = undefined;
  const { read, written } = encoder?.encodeInto(text, codes) ?? {};
  if (read !== length || written !== length) {
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      codes[index] = code < 0x80 ? code : NOT_ASCII;
    }
  }
  codes[length] = 0;
  return codes;
}

export function returnCodes(codes: Uint8Array): void {
  if (codes.length === SPARE_LENGTH) spare = codes;
}

/** The codes that match `text`. Past ASCII they match nothing. */
export function literalOf(text: string): Uint8Array {
  return Uint8Array.from(text, (char) => Math.min(char.charCodeAt(0), 0x80));
}
