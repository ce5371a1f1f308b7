// deno-lint-ignore-file no-import-prefix -- Peers stay out of the project's own imports.
import { type } from "npm:arktype@3.0.7";
import type { Contender } from "../workloads.ts";

const int = type("string.integer.parse");
const float = type("string.numeric.parse");
const bool = type("'true' | 'false'").pipe((text) => text === "true");

const user = type({
  "+": "reject",
  id: int,
  name: "string",
  email: "string",
  age: int,
  score: float,
  active: bool,
  city: "string",
  visits: int,
});

const textOrder = type({
  "+": "reject",
  id: int,
  note: "string",
  paid: bool,
  total: float,
  customer: { "+": "reject", id: int, name: "string", email: "string" },
  items: type({ "+": "reject", sku: "string", qty: int, price: float }).array(),
});

const typedOrder = type({
  "+": "reject",
  id: "number.integer",
  note: "string",
  paid: "boolean",
  total: "number",
  customer: { "+": "reject", id: "number.integer", name: "string", email: "string" },
  items: type({ "+": "reject", sku: "string", qty: "number.integer", price: "number" }).array(),
});

export const arktype: Contender = {
  flat: (input) => user(input),
  nested: (input) => textOrder(input),
  typed: (input) => typedOrder(input),
  faulty(input) {
    const result = textOrder(input);
    return result instanceof type.errors ? undefined : result;
  },
};
