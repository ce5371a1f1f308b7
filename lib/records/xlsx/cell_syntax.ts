// Addresses and strings, as a sheet spells them.

import { detach } from "../../text/slices.ts";
import { MAX_RECORD_BYTES } from "../record_size.ts";
import { damaged } from "./zip_reader.ts";

export const MAX_COLUMNS = 16_384;

/** `A` for 0, and `AA` for 26. */
export function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : "") +
    String.fromCharCode(65 + index % 26);
}

/** The index of the column in an address such as `D12`, or -1 if it has none. */
export function columnOf(address: string): number {
  let column = 0;
  for (let index = 0; index < address.length; index++) {
    const letter = (address.charCodeAt(index) | 32) - 96;
    if (letter < 1) break;
    column = column * 26 + letter;
  }
  return column - 1;
}

/** A character that XML cannot hold is written as `_x000D_`. */
export function unescapeString(text: string): string {
  return text.includes("_x")
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
    : text;
}

const NEEDS_ESCAPE = /[&<>"\ufffe\uffff\p{Cs}]|[^\t\n -\u{10ffff}]|_(?=x[\da-fA-F]{4})/gu;

export function escapeXml(text: string): string {
  return text.replace(NEEDS_ESCAPE, (char) => {
    const code = char.charCodeAt(0);
    return '&<>"\r'.includes(char)
      ? `&#${code};`
      : `_x${code.toString(16).toUpperCase().padStart(4, "0")}_`;
  });
}

/** Collects the runs of one string, shared or inline, without their phonetic readings. */
export class RichText {
  wantsText = false;
  #text = "";
  #isPhonetic = false;

  open(name: string): void {
    if (name === "rPh") this.#isPhonetic = true;
    this.wantsText = name === "t" && !this.#isPhonetic;
  }

  close(name: string): void {
    if (name === "rPh") this.#isPhonetic = false;
    this.wantsText = false;
  }

  add(text: string): void {
    if ((this.#text += text).length > MAX_RECORD_BYTES) {
      throw damaged("it has a text that never ends");
    }
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return detach(unescapeString(text));
  }
}
