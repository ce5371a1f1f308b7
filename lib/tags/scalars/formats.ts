// Strings of a known format. They are trimmed, and otherwise kept as they were written.

import { ascending, defineTag, type TagBody } from "../../core/tag.ts";
import { str } from "./primitives.ts";

const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+[a-z][a-z\d-]{0,61}[a-z\d]$/i;

/** `URL` alone would take `localhost:3000` for a scheme and a path, and would mend spaces. */
const URL_SHAPE =
  /^(?:[a-z][a-z\d+.-]*:\/\/|(?!https?:|wss?:|ftp:)[a-z][a-z\d+.-]+:\/|(?:mailto|tel|urn|data|file|sqlite|jdbc):)[^\s\p{Cc}]+$/iu;

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

export const email: TagBody<string> = /* @__PURE__ */ formatted(
  "email",
  () => ({ type: "string", format: "email" }),
  (text) => text.length <= 254 && EMAIL.test(text),
);

export const url: TagBody<string> = /* @__PURE__ */ formatted(
  "url",
  // The format `uri` refuses `Köln` and `?ids[]=1`, which browsers take.
  () => ({
    anyOf: [{ type: "string", format: "uri" }, {
      type: "string",
      pattern: "^[A-Za-z][A-Za-z0-9+.-]*:",
    }],
  }),
  (text) => URL_SHAPE.test(text) && (URL.canParse(text) || isDriverAddress(text)),
);

export const uuid: TagBody<string> = /* @__PURE__ */ formatted(
  "uuid",
  () => ({ type: "string", format: "uuid" }),
  (text) => UUID.test(text),
  (text) => text.toLowerCase(),
);

/** Database drivers also take several hosts, no host, and settings after a semicolon. */
function isDriverAddress(text: string): boolean {
  const [, scheme, hosts] =
    /^(?!https?:|wss?:|ftp:)([^:]+):\/\/(?:[^/?]*@)?([^/?;]*)/i.exec(text) ?? [];
  return hosts?.split(",").every((host) => URL.canParse(`${scheme}://${host}`)) ?? false;
}

/** `fold` gives the text by which values are compared. */
function formatted(
  name: string,
  schema: TagBody["schema"],
  test: (text: string) => boolean,
  fold = (text: string) => text,
): TagBody<string> {
  const holds = (value: unknown): value is string => typeof value === "string" && test(value);
  const tag: TagBody<string> = defineTag(str, {
    name,
    family: name,
    shortcut: (value) => holds(value) ? value : undefined,
    cast(value, context) {
      const text = typeof value === "string" ? value.trim() : value instanceof URL && value.href;
      return holds(text) ? text : context.refuse(tag, value);
    },
    holds,
    key: (text) => JSON.stringify(fold(text)),
    order: () => (a, b) => ascending<string>()(fold(a), fold(b)),
    schema,
  });
  return tag;
}
