import { calculatedField, defineDataclass, field, PowerConfig, t, type Tag } from "../../mod.ts";
import { same } from "./equal.ts";

export class Order extends defineDataclass("Order", {
  prices: t.list(t.float),
  total: calculatedField(t.float, { dependsOn: ["prices"] }),
}, {
  fieldHandlers: {
    total(value, cast) {
      same<typeof this.prices, number[]>();
      same<typeof value, unknown>();
      same<ReturnType<typeof cast>, number>();
      return this.prices.length;
    },
  },
  typeHandlers: [[t.bool, function (_value, cast) {
    same<typeof this.total, number>();
    same<ReturnType<typeof cast>, boolean>();
    return true;
  }]],
  postInit() {
    const { total } = this;
    same<typeof total, number>();
  },
}) {
  get isEmpty(): boolean {
    return this.prices.length === 0;
  }
}

// @ts-expect-error: a handler must return its field's type
defineDataclass("Bad", { a: t.int }, { fieldHandlers: { a: () => "1" } });
// @ts-expect-error: a handler for no field
defineDataclass("Bad", { a: t.int }, { fieldHandlers: { b: () => 1 } });

const built = [Order.of([]), Order.from({}), Order.fromJson(""), Order.of().replace({})];
same<typeof built, Order[]>();
export const result = Order.tryFrom({});
if (result.ok) same<typeof result.value, Order>();
const mapped = [{}].map(Order.from);
same<typeof mapped[0]["total"], number>();
const nested = defineDataclass("Cart", { order: Order }).from({});
same<typeof nested.order, Order>();

export const Gift = Order.extend("Gift", {
  note: field(t.str, { dependsOn: ["total"] }),
  prices: t.list(t.bigint),
}, {
  fieldHandlers: {
    note() {
      return this.isEmpty ? "" : this.total.toFixed();
    },
  },
});
export const gift = new Gift({ prices: [], note: "" });
same<typeof gift.note, string>();
same<typeof gift.prices, bigint[]>();
same<typeof gift.isEmpty, boolean>();
// @ts-expect-error: an inherited field is still required
new Gift({ note: "" });

export class Tree extends defineDataclass("Tree", {
  size: t.int,
  children: t.list(t.lazy((): Tag<Tree> => Tree)),
}) {}
const tree = Tree.from({});
same<typeof tree.children, Tree[]>();
same<typeof tree.children[0]["children"][0]["size"], number>();

export const Config = PowerConfig.extend("Config", { port: t.int }, { envvarPrefix: "APP" });
export const config = Config.extend("More", { debug: t.bool }).fromEnviron();
same<[typeof config.port, typeof config.debug], [number, boolean]>();
config.asEnv({ format: "shell" }) satisfies string;
// @ts-expect-error: no such format
config.asEnv({ format: "yaml" });
