// deno-lint-ignore-file no-import-prefix -- Peers stay out of the project's own imports.
import * as v from "npm:valibot@1.6.0";
import type { Contender } from "../workloads.ts";

const fromText = {
  int: v.pipe(v.string(), v.toNumber(), v.integer()),
  float: v.pipe(v.string(), v.toNumber()),
  bool: v.pipe(v.picklist(["true", "false"]), v.transform((text) => text === "true")),
};
const typed = { int: v.pipe(v.number(), v.integer()), float: v.number(), bool: v.boolean() };

function order({ int, float, bool }: typeof fromText | typeof typed) {
  return v.strictObject({
    id: int,
    note: v.string(),
    paid: bool,
    total: float,
    customer: v.strictObject({ id: int, name: v.string(), email: v.string() }),
    items: v.array(v.strictObject({ sku: v.string(), qty: int, price: float })),
  });
}

const { int, float, bool } = fromText;
const user = v.strictObject({
  id: int,
  name: v.string(),
  email: v.string(),
  age: int,
  score: float,
  active: bool,
  city: v.string(),
  visits: int,
});
const tryOrder = v.safeParser(order(fromText));

export const valibot: Contender = {
  flat: v.parser(user),
  nested: v.parser(order(fromText)),
  typed: v.parser(order(typed)),
  faulty(input) {
    const result = tryOrder(input);
    return result.success ? result.output : undefined;
  },
};
