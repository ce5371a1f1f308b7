// deno-lint-ignore-file no-import-prefix -- Peers stay out of the project's own imports.
import * as z from "npm:zod@4.6.7";
import type { Contender } from "../workloads.ts";

const fromText = { int: z.coerce.number().int(), float: z.coerce.number(), bool: z.stringbool() };
const typed = { int: z.int(), float: z.number(), bool: z.boolean() };

function order({ int, float, bool }: typeof fromText | typeof typed) {
  return z.strictObject({
    id: int,
    note: z.string(),
    paid: bool,
    total: float,
    customer: z.strictObject({ id: int, name: z.string(), email: z.string() }),
    items: z.array(z.strictObject({ sku: z.string(), qty: int, price: float })),
  });
}

function contender(prepare: (schema: z.ZodType) => z.ZodType): Contender {
  const { int, float, bool } = fromText;
  const user = prepare(z.strictObject({
    id: int,
    name: z.string(),
    email: z.string(),
    age: int,
    score: float,
    active: bool,
    city: z.string(),
    visits: int,
  }));
  const [textOrder, typedOrder] = [prepare(order(fromText)), prepare(order(typed))];
  return {
    flat: (input) => user.parse(input),
    nested: (input) => textOrder.parse(input),
    typed: (input) => typedOrder.parse(input),
    faulty: (input) => textOrder.safeParse(input).data,
  };
}

export const zod = contender((schema) => schema);
export const zodCompiled = contender((schema) => z.compile(schema));
