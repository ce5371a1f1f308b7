// deno-lint-ignore-file no-import-prefix -- Peers stay out of the project's own imports.
import * as Schema from "npm:effect@4.2.1/Schema";
import * as SchemaTransformation from "npm:effect@4.2.1/SchemaTransformation";
import type { Contender } from "../workloads.ts";

const fromText = {
  int: Schema.FiniteFromString.check(Schema.isInt()),
  float: Schema.FiniteFromString,
  bool: Schema.Literals(["true", "false"]).pipe(Schema.decodeTo(
    Schema.Boolean,
    SchemaTransformation.transform({
      decode: (text): boolean => text === "true",
      encode: (flag) => flag ? "true" : "false",
    }),
  )),
};
const typed = { int: Schema.Int, float: Schema.Finite, bool: Schema.Boolean };
const str = Schema.String;

function order({ int, float, bool }: typeof fromText | typeof typed) {
  class Customer extends Schema.Class<Customer>("Customer")({ id: int, name: str, email: str }) {}
  class Item extends Schema.Class<Item>("Item")({ sku: str, qty: int, price: float }) {}
  return class Order extends Schema.Class<Order>("Order")({
    id: int,
    note: str,
    paid: bool,
    total: float,
    customer: Customer,
    items: Schema.Array(Item),
  }) {};
}

const { int, float, bool } = fromText;
class User extends Schema.Class<User>("User")({
  id: int,
  name: str,
  email: str,
  age: int,
  score: float,
  active: bool,
  city: str,
  visits: int,
}) {}

const strict = { onExcessProperty: "error" } as const;
const tryOrder = Schema.decodeUnknownExit(order(fromText), strict);

export const effect: Contender = {
  flat: Schema.decodeUnknownSync(User, strict),
  nested: Schema.decodeUnknownSync(order(fromText), strict),
  typed: Schema.decodeUnknownSync(order(typed), strict),
  faulty(input) {
    const exit = tryOrder(input);
    return exit._tag === "Success" ? exit.value : undefined;
  },
};
