// deno-lint-ignore-file no-import-prefix -- Peers stay out of the project's own imports.
import * as S from "npm:sury@11.0.0";
import type { Contender } from "../workloads.ts";

const fromText = {
  int: S.string.with(S.to, S.int32),
  float: S.string.with(S.to, S.number),
  bool: S.string.with(S.to, S.boolean),
};
const typed = { int: S.int32, float: S.number, bool: S.boolean };

function order({ int, float, bool }: typeof fromText | typeof typed, close = S.strict) {
  return close(S.schema({
    id: int,
    note: S.string,
    paid: bool,
    total: float,
    customer: close(S.schema({ id: int, name: S.string, email: S.string })),
    items: S.array(close(S.schema({ sku: S.string, qty: int, price: float }))),
  }));
}

/** As Sury is by default. */
export const looseOrder = order(fromText, S.strip);

const { int, float, bool } = fromText;
const user = S.strict(S.schema({
  id: int,
  name: S.string,
  email: S.string,
  age: int,
  score: float,
  active: bool,
  city: S.string,
  visits: int,
}));
const tryOrder = S.parseAsResult(order(fromText));

export const sury: Contender = {
  flat: S.parseOrThrow(user),
  nested: S.parseOrThrow(order(fromText)),
  typed: S.parseOrThrow(order(typed)),
  faulty: (input) => tryOrder(input).value,
};
