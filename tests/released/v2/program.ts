// Uses what version 2 added to the public API.

import assert from "node:assert/strict";
import {
  CastError,
  configure,
  defineDataclass,
  extrasOf,
  field,
  type Infer,
  type Issue,
  powercast,
  PowerConfig,
  t,
} from "../../../mod.ts";

configure({ codegen: true });

function issuesOf(action: () => unknown): readonly Issue[] {
  try {
    action();
  } catch (error) {
    if (error instanceof CastError) return error.issues;
  }
  return assert.fail("it should have been refused");
}

const Line = defineDataclass("Line", {
  sku: t.refine(t.str, { transform: (sku) => sku.toUpperCase(), minLength: 2 }),
  unitPrice: t.decimal,
  tax: t.optional(t.bare(t.decimal)),
}, { aliases: "snake_case" });

const Order = defineDataclass("Order", {
  id: t.uuid,
  email: t.email,
  site: t.optional(t.url),
  day: t.isoDate,
  at: t.nullable(t.isoDateTime),
  wait: field(t.duration("s"), { default: "1m" }),
  level: field(t.enum(["low", "high"], { ignoreCase: true }), { default: "low" }),
  lines: t.json(t.list(Line)),
}, {
  unknownKeys: "keep",
  nullWords: ["NA"],
  postInit(refuse) {
    if (this.lines.length === 0) refuse("lines", "needs a line");
  },
});

const ID = "123E4567-e89b-12d3-a456-426614174000";
const order: Infer<typeof Order> = Order.fromJson(
  `{"id": "${ID}", "email": " a@example.com", "day": "17 May 1990", "at": "NA", "level": "HIGH",
    "lines": [{"sku": "mug", "unit_price": 4.50, "tax": 0.90}], "rate": 1.50}`,
);
assert.equal(
  order.asJson(),
  `{"id":"${ID}","email":"a@example.com","day":"1990-05-17","at":null,"wait":60,"level":"high",` +
    '"lines":[{"sku":"MUG","unit_price":"4.50","tax":0.90}],"rate":1.50}',
);
assert.deepEqual(extrasOf(order), { rate: 1.5 });
assert.deepEqual(issuesOf(() => order.replace({ lines: "[]" })), [
  { path: ["lines"], code: "check", message: "needs a line" },
]);

const [short] = issuesOf(() => Line.from({ sku: "m", unit_price: "1" }));
assert.deepEqual([short.code, short.rule, short.limit], ["check", "minLength", 2]);
assert.deepEqual(Object.keys(issuesOf(() => powercast("x", t.int))[0]), [
  "path",
  "code",
  "message",
]);
assert.equal(typeof issuesOf(() => powercast("1,5", t.float))[0].hint, "string");
assert.equal(issuesOf(() => powercast("007", t.int, { exact: true }))[0].code, "loss");
assert.equal(powercast("", t.nullable(t.str), { nullWords: [""] }), null);

const Cart = defineDataclass("Cart", { tag: t.list(t.str), line: Line, note: t.optional(t.str) });
const cart = Cart.from(new URLSearchParams("tag=gift&line.sku=mug&line.unit_price=2&note="));
assert.deepEqual(cart.asDict(), { tag: ["gift"], line: { sku: "MUG", unitPrice: "2" } });
assert.deepEqual(Cart.from({ tag: "a", line: cart.line }, { form: true }).tag, ["a"]);
assert.equal(cart.replace({ line: { unitPrice: "3" } }, { deep: true }).line.sku, "MUG");
assert.equal(cart.merge(Cart.partial("Patch").from({ note: "hello" })).note, "hello");
assert.deepEqual(Object.keys(Cart.pick("Tags", ["tag"]).fields), ["tag"]);
assert.deepEqual(Object.keys(Cart.omit("Rest", ["tag"]).fields), ["line", "note"]);
assert.deepEqual(t.list(t.int)["~standard"].validate(["2"]), { value: [2] });

const Config = PowerConfig.extend("Config", {
  port: field(t.int, { env: ["PORT", "OLD_PORT"] }),
}, { envvarPrefix: "" });
const config = Config.load({
  envFiles: [{ path: "absent.env", optional: true }],
  env: { OLD_PORT: "80" },
  expand: true,
});
assert.match(config.asEnv({ format: "systemd" }), /^PORT=80$/m);
