import {
  calculatedField,
  type Dataclass,
  defineDataclass,
  field,
  type Fields,
  type Instance,
  type Json,
  PowerConfig,
  t,
  type Values,
} from "../../mod.ts";
import { same } from "./equal.ts";

export const Price = defineDataclass("Price", { amount: t.decimal, currency: t.str });
export const Product = defineDataclass("Product", {
  id: t.bigint,
  addedAt: field(t.date, { alias: "added" }),
  price: Price,
  sizes: t.set(t.int),
  note: t.optional(t.nullable(t.str)),
  label: calculatedField(t.str),
}, { fieldHandlers: { label: () => "" } });
const product = Product.from({});

export const json = product.toJSON();
same<[typeof json.id, typeof json.added, typeof json.sizes], [string, string, number[]]>();
same<typeof json.price, { amount: string; currency: string }>();
same<typeof json.note, string | null | undefined>();
product.asDict() satisfies { note?: string | null };

product.merge({ price: { amount: 4 } }, { deep: true }).merge(new Map([["id", 1]]));
// @ts-expect-error: without deep, the currency is required
product.merge({ price: { amount: 4 } });
// @ts-expect-error: a misspelt nested key
product.replace({ price: { amont: 4 } }, { deep: true });

export const Patch = Product.partial("Patch");
export const patch = new Patch({});
same<typeof patch.id, bigint | undefined>();
// @ts-expect-error: a partial has no calculated field
patch.label;
product.merge(patch);

export const Summary = Product.pick("Summary", ["id", "price"]);
export const Draft = Product.omit("Draft", ["id", "label"]);
same<keyof typeof Summary.fields, "id" | "price">();
same<keyof typeof Draft.fields, "addedAt" | "price" | "sizes" | "note">();
// @ts-expect-error: no such field
Product.pick("Bad", ["di"]);
PowerConfig.extend("Config", { a: t.int, b: t.int }).pick("Part", ["a"]).load().asEnv();

const NAMES = {
  parseXMLFeed: t.int,
  k8sHost: t.int,
  _id: t.int,
  user_id: t.int,
  own: field(t.int, { alias: "O" }),
};
type KeysOf<Model extends { prototype: unknown }> = Model["prototype"] extends
  { toJSON(): infer Form } ? keyof Form : never;
export const Snake = defineDataclass("Api", {}, { aliases: "snake_case" }).extend("Snake", NAMES);
export const Kebab = defineDataclass("Kebab", NAMES, { aliases: "kebab-case" });
export const Pascal = defineDataclass("Pascal", NAMES, { aliases: "PascalCase" });
same<KeysOf<typeof Kebab>, "parse-xml-feed" | "k8s-host" | "_id" | "user-id" | "O">();
same<KeysOf<typeof Pascal>, "ParseXMLFeed" | "K8sHost" | "_id" | "UserId" | "O">();
same<KeysOf<typeof Snake>, "parse_xml_feed" | "k8s_host" | "_id" | "user_id" | "O">();
new Snake({ parse_xml_feed: 1, k8s_host: 1, _id: 1, user_id: 1, O: 1 }).k8sHost satisfies number;
defineDataclass("Loud", { a: t.int }, { aliases: (name) => name.toUpperCase() }).of(1)
  .a satisfies number;
// @ts-expect-error: no such style
defineDataclass("Bad", {}, { aliases: "snake" });

// The result of `toJSON` can be indexed by any string.
product.toJSON() satisfies { [key: string]: Json };
export const anyKey = (key: string): Json => product.toJSON()[key];
export class Public extends Price {
  override toJSON() {
    const { currency: _currency, ...rest } = super.toJSON();
    return { ...rest, extra: 1 };
  }
  override replace(changes: { amount?: string }): this {
    return super.replace(changes);
  }
}
[{ amount: 1 }].map(Price.of().replace.bind(Price.of()));
const valuesOf = <F>(instance: Instance<F>): Values<F> => instance as Values<F>;
valuesOf(Price.of()).amount satisfies string;
export const make = <F extends Fields<keyof F>>(fields: F): Dataclass<F> =>
  defineDataclass("Made", fields);
export const build = <F, Self>(Model: Dataclass<F, Self>): Self => Model.from({});
build(Price).amount satisfies string;

// A deep partial's nested fields are optional too, and a deep merge takes it.
const Cost = defineDataclass("Cost", { amount: t.int, currency: t.str });
const Priced = defineDataclass("Priced", { cost: Cost, all: t.list(Cost) });
const deepPatch = new (Priced.partial("Patch", { deep: true }))({ cost: { amount: 1 } });
deepPatch.cost?.currency satisfies string | undefined;
// @ts-expect-error: it may be absent
deepPatch.cost!.amount satisfies number;
deepPatch.all![0].amount satisfies number;
Priced.from({}).merge(deepPatch, { deep: true });

// An interface has no index signature.
interface WorkerEnv {
  APP_PORT: string;
  BUCKET: { put(key: string): void };
}
export const loadIn = (env: WorkerEnv) => PowerConfig.extend("Config", {}).fromEnviron(env);
