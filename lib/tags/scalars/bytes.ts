import { brandOf, isBytes } from "../../core/objects.ts";
import {
  ascending,
  type Behaviour,
  defineTag,
  LENGTH_CHECKS,
  type TagBody,
} from "../../core/tag.ts";
import { compareSequences } from "../sequences.ts";

export const BYTES_VALUES: Behaviour<Uint8Array> = {
  name: "bytes",
  valueType: "bytes",
  checks: LENGTH_CHECKS,
  holds: isBytes,
  encode: toBase64,
  key: (value) => `bytes(${toBase64(value)})`,
  show: (value) => `bytes(${toBase64(value)})`,
  order: () => (a, b) => compareSequences(a, b, ascending),
  copy: (value) => new Uint8Array(value),
};

export const bytes: TagBody<Uint8Array> = /* @__PURE__ */ defineTag(BYTES_VALUES, {
  isJsonString: () => true,
  cast(value, context) {
    if (isBytes(value)) return new Uint8Array(value);
    if (brandOf(value) === "ArrayBuffer") return new Uint8Array((value as ArrayBuffer).slice(0));
    if (typeof value !== "string") return context.refuse(bytes, value);
    return fromBase64(value) ?? context.refuse(bytes, value, { reason: "not base64" });
  },
  schema: ({ target }) => ({
    type: "string",
    ...target === "openapi-3.0" ? { format: "byte" } : { contentEncoding: "base64" },
  }),
});

/** The most arguments that it is safe to spread into one call. */
const SPREAD = 8192;

function toBase64(value: Uint8Array): string {
  let binary = "";
  for (let start = 0; start < value.length; start += SPREAD) {
    binary += String.fromCharCode(...value.subarray(start, start + SPREAD));
  }
  return btoa(binary);
}

/** Reads both alphabets, with or without padding, on one line or wrapped. */
function fromBase64(text: string): Uint8Array | undefined {
  const standard = text.trim().replace(/[\r\n]/g, "").replaceAll("-", "+").replaceAll("_", "/");
  let binary: string;
  try {
    binary = atob(standard);
  } catch {
    return undefined;
  }
  // `atob` skips spaces and stray bits, and so takes a good deal of prose.
  if (btoa(binary) !== standard.padEnd(Math.ceil(standard.length / 4) * 4, "=")) return undefined;
  const decoded = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) decoded[index] = binary.charCodeAt(index);
  return decoded;
}
