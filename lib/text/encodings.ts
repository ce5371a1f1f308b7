/** What Windows and Python call encodings that `TextDecoder` knows by other labels. */
const CODE_PAGES: Record<string, string> = {
  cp874: "windows-874",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
};

/** The standard name of an encoding. It throws for a label that this runtime does not know. */
export function encodingOf(label = "utf-8"): string {
  const { encoding } = new TextDecoder(CODE_PAGES[label.toLowerCase()] ?? label);
  // The standard decodes the two alike. Node does not.
  return encoding === "gbk" ? "gb18030" : encoding;
}

export function isKnownEncoding(label: unknown): boolean {
  try {
    return typeof label === "string" && !!encodingOf(label);
  } catch {
    return false;
  }
}

/** What Node 20's older tables give where the standard has another character. */
const NONSTANDARD: Record<string, string> = {
  "euc-kr": "\x80-\x9f\ue000-\uf8ff",
  "big5": "\x80-\x9f\ue000-\uf8ff\u2593",
  "euc-jp": "\x80-\x9f",
  "shift_jis": "\x1a\x1c\x7f",
  "ibm866": "\x1a\x1c\x7f",
  "koi8-u": "\u255d\u256c",
};

/** Matches each character that stands for bytes which this runtime could not decode right. */
export function misdecodedIn(encoding: string): RegExp {
  const isStandard = !NONSTANDARD[encoding] ||
    new TextDecoder("euc-kr").decode(Uint8Array.of(0x81, 0x41)) === "\uac02";
  return new RegExp(`[\ufffd${isStandard ? "" : NONSTANDARD[encoding]}]`, "g");
}
