// Text as bytes: one for an ASCII character, and three for any other UTF-16 unit. Unlike UTF-8 it holds
// any string, and a loop writes or compares a short one sooner than a `TextEncoder` is called.

const WIDE = 0x80;
export const MAX_BYTES_PER_UNIT = 3;

/** Gives the offset after it. */
export function pack(text: string, bytes: Uint8Array, offset: number): number {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= WIDE) {
      bytes[offset++] = WIDE;
      bytes[offset++] = code >> 8;
    }
    bytes[offset++] = code;
  }
  return offset;
}

export function isPacked(text: string, bytes: Uint8Array, offset: number, end: number): boolean {
  for (let index = 0; index < text.length; index++) {
    let code = bytes[offset++];
    if (code === WIDE) code = bytes[offset++] << 8 | bytes[offset++];
    if (code !== text.charCodeAt(index)) return false;
  }
  return offset === end;
}

export function unpack(bytes: Uint8Array, offset: number, end: number): string {
  let text = "";
  while (offset < end) {
    const codes: number[] = [];
    while (offset < end && codes.length < 4096) {
      const code = bytes[offset++];
      codes.push(code === WIDE ? bytes[offset++] << 8 | bytes[offset++] : code);
    }
    text += String.fromCharCode(...codes);
  }
  return text;
}
