import assert from "node:assert/strict";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { createFormControl, type FieldError, get, useFieldArray, useForm } from "react-hook-form";
import { defineDataclass, field, type Infer, t } from "powerdataclass";

const Item = defineDataclass("Item", {
  qty: field(t.int, { min: 1, message: "Order at least one" }),
});
const Order = defineDataclass("Order", { qty: t.int, items: t.list(Item) });
const resolver = standardSchemaResolver(Order);

export function useOrderForm(): void {
  const { register, handleSubmit } = useForm({ resolver });
  register("items.0.qty");
  // @ts-expect-error: no such field
  register("items.0.qyt");
  handleSubmit((order) => order.items[0].qty.toFixed() + order.asJson());
}

export function useItems(): void {
  type Values = { qty: string; items: { qty: string }[] };
  const { control } = useForm<Values, unknown, Infer<typeof Order>>({
    resolver: resolver as never,
  });
  useFieldArray({ control, name: "items" }).append({ qty: "1" });
}

async function submit(name: "qty" | "items.0.qty", value: string): Promise<string | undefined> {
  const form = createFormControl({ resolver, defaultValues: Order.of(1, [{ qty: 1 }]) });
  form.register(name);
  form.setValue(name, value);
  let said: string | undefined;
  await form.handleSubmit(
    (order) => said = String(order),
    (errors) => said = (get(errors, name) as FieldError).message,
  )();
  return said;
}

assert.equal(await submit("items.0.qty", "2"), "Order(qty=1, items=[Item(qty=2)])");
assert.equal(await submit("items.0.qty", "0"), "Order at least one");
assert.equal(await submit("qty", "banana"), 'expected int, got "banana"');
