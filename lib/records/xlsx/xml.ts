// Reads XML as events, wherever its chunks end. It makes no object for an element or an attribute,
// holds a bounded amount of text, and refuses a DOCTYPE, so no entity is ever expanded.

import { ChunkDecoder } from "../../text/decode.ts";
import { damaged } from "./zip_reader.ts";

export interface XmlHandler {
  /** Whether the text that comes next is wanted. */
  readonly wantsText?: boolean;
  /** `name` has no prefix. `element` is good only during the call. */
  open(name: string, element: XmlElement): void;
  close?(name: string): void;
  text?(text: string): void;
}

export interface XmlElement {
  /** The value of the attribute `name`, whatever its prefix. */
  attribute(name: string): string | undefined;
}

/** Far more than the 32,767 characters that a cell can hold, however they are escaped. */
const MAX_TOKEN_LENGTH = 1 << 22;

const [SPACE, BANG, DOUBLE_QUOTE, SINGLE_QUOTE, SLASH, COLON, EQUALS, GREATER, QUESTION] = [
  ..." !\"'/:=>?",
].map((char) => char.charCodeAt(0));
const UNFINISHED = -1;

export class XmlScanner implements XmlElement {
  #text = "";
  #depth = 0;
  #hasRoot = false;
  /**
   * For each attribute of the current element: where its name starts and ends, and then its value.
   */
  readonly #bounds: number[] = [];
  #boundCount = 0;

  constructor(readonly handler: XmlHandler) {}

  push(chunk: string): void {
    const { handler } = this;
    const text = this.#text = this.#text === "" ? chunk : [this.#text, chunk].join("");
    let index = 0;
    while (index < text.length) {
      const start = text[index] === "<" ? index : text.indexOf("<", index);
      if (start === -1) {
        if (!handler.wantsText) index = text.length;
        break;
      }
      if (start > index && handler.wantsText) handler.text!(unescapeXml(text.slice(index, start)));
      const end = this.#scanMarkup(text, index = start);
      if (end === UNFINISHED) break;
      index = end;
    }
    this.#text = text.slice(index);
    if (this.#text.length > MAX_TOKEN_LENGTH) {
      throw damaged("its XML has a text or a tag that never ends");
    }
  }

  end(): void {
    if (this.#depth !== 0 || !this.#hasRoot) throw damaged("its XML is cut off");
  }

  attribute(name: string): string | undefined {
    const [text, bounds] = [this.#text, this.#bounds];
    for (let index = 0; index < this.#boundCount; index += 4) {
      const start = bounds[index];
      const isNamed = bounds[index + 1] - start === name.length &&
        text.charCodeAt(start) === name.charCodeAt(0) &&
        (name.length === 1 || text.startsWith(name, start));
      if (!isNamed) continue;
      const value = text.slice(bounds[index + 2], bounds[index + 3]);
      return value.length > 3 ? unescapeXml(value) : value;
    }
  }

  /** Reads what starts with `<`, and returns the offset after it. */
  #scanMarkup(text: string, start: number): number {
    if (start + 1 === text.length) return UNFINISHED;
    const first = text.charCodeAt(start + 1);
    if (first === BANG || first === QUESTION) return this.#scanSpecial(text, start);
    let nameStart = first === SLASH ? start + 2 : start + 1;
    let index = nameStart;
    for (; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code <= SPACE || code === GREATER || code === SLASH) break;
      if (code === COLON) nameStart = index + 1;
    }
    const end = this.#scanAttributes(text, index);
    if (end === UNFINISHED) return end;
    const name = text.slice(nameStart, index);
    if (first !== SLASH) {
      this.#depth++;
      this.#hasRoot = true;
      this.handler.open(name, this);
    }
    if (first === SLASH || text.charCodeAt(end - 2) === SLASH) {
      this.#depth--;
      this.handler.close?.(name);
    }
    return end;
  }

  #scanAttributes(text: string, start: number): number {
    const bounds = this.#bounds;
    let count = 0;
    for (let index = start, nameStart = start, nameEnd = start; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === GREATER) {
        this.#boundCount = count;
        return index + 1;
      }
      if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) {
        bounds[count++] = nameStart;
        bounds[count++] = nameEnd;
        bounds[count++] = index + 1;
        while (++index < text.length && text.charCodeAt(index) !== code);
        bounds[count++] = index;
      } else if (code > SPACE && code !== EQUALS && code !== COLON) {
        if (nameEnd !== index) nameStart = index;
        nameEnd = index + 1;
      }
    }
    return UNFINISHED;
  }

  /** A comment, a CDATA section or a processing instruction. */
  #scanSpecial(text: string, start: number): number {
    const [opener, closer] =
      SPECIALS.find(([opener]) => opener.startsWith(text.slice(start, start + opener.length))) ??
        [];
    if (!opener) throw damaged("its XML has a DOCTYPE, which no workbook needs");
    const end = text.indexOf(closer!, start + opener.length);
    if (end === -1) return UNFINISHED;
    if (closer === "]]>" && this.handler.wantsText) {
      this.handler.text!(text.slice(start + opener.length, end));
    }
    return end + closer!.length;
  }
}

const SPECIALS = [["<?", "?>"], ["<!--", "-->"], ["<![CDATA[", "]]>"]];
const ENTITIES = new Map([["amp", "&"], ["lt", "<"], ["gt", ">"], ["quot", '"'], ["apos", "'"]]);

function unescapeXml(text: string): string {
  if (!/[&\r]/.test(text)) return text;
  return text.replace(/\r\n?/g, "\n").replace(/&(#?\w{0,10});?/g, (_, name: string) => {
    const code = name[0] === "#" && name.length > 1 ? Number(`0${name.slice(1)}`) : NaN;
    const char = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
    if (char === undefined) throw damaged("its XML has an entity that is not known");
    return char;
  });
}

/** The text of a part, which may be UTF-8 or UTF-16. */
export async function* decodeXml(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new ChunkDecoder();
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, false);
    if (decoder.mayHoldMarks && decoder.encoding === "utf-8") throw damaged("its XML is not UTF-8");
    yield text;
  }
}
