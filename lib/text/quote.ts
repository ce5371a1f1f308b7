/** What is shown in place of a secret. */
export const MASK = "***";

// Controls, line separators, direction overrides and lone surrogates: all steer a terminal or an
// editor.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Escapes whatever would not show as itself on one line. */
export function printable(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text.replace(
    UNPRINTABLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A string literal that is valid in JSON and JavaScript, and safe on a terminal. */
export function quote(text: string): string {
  return printable(JSON.stringify(text));
}

export function shorten(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length).replace(/\p{Cs}$/u, "")}…` : text;
}

/** Names a value in a message. Containers are never opened: they may be huge, or hold secrets. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(shorten(value));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return printable(shorten(String(value)));
  if (Array.isArray(value)) return `a list of ${value.length}`;
  const className = Object.getPrototypeOf(value)?.constructor?.name;
  return className && className !== "Object" ? `an instance of ${className}` : "an object";
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

/** The end of "expected int, got 7", unless there is no value to show. */
export function butGot(shown: string | undefined): string {
  return shown === undefined ? "" : `, got ${shown}`;
}
