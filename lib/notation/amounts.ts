// A number with a unit beside it, as accountants and spreadsheets write it.

/** A sign or a bracket may stand on either side of the unit. The digits are left for a number tag. */
const AMOUNT = /^(\(?)\s*([-+−]?)\s*([^]*?)\s*([-−]?)\s*(\)?)$/;

/** The number in `-$3.50`, `($3.50)` or `3.50 $`, such as `-3.50`. It is not checked to be one. */
export function stripUnit(given: string, unit: string): string | undefined {
  const text = given.trim();
  const at = text.indexOf(unit);
  const [before, after] = at === -1
    ? ["", text]
    : [text.slice(0, at), text.slice(at + unit.length)];
  // The unit stands outside the digits.
  if (text.length > 20_000 || /\p{N}/u.test(before) && /\p{N}/u.test(after)) return undefined;
  const [, opener, sign, digits, lastSign, closer] = AMOUNT.exec(
    `${before} ${after}`.replace(/\s{2,}/g, " ").trim(),
  )!;
  const signs = [opener, sign, lastSign].filter(Boolean);
  if (signs.length > 1 || !opener !== !closer || !/^[\p{N}.,]/u.test(digits)) return undefined;
  return signs.length === 0 || sign === "+" ? digits : `-${digits}`;
}

/** The currency sign or `%` in text that may be an amount. */
export function unitIn(text: string): string | undefined {
  return /[A-Z]{0,3}\$|[\p{Sc}%]/u.exec(text)?.[0];
}
