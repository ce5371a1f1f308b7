import {
  defineDataclass,
  field,
  fieldHandler,
  type Infer,
  PowerConfig,
  t,
  type Tag,
  typeHandler,
} from "../../mod.ts";
import { same } from "./equal.ts";

export const Paging = defineDataclass("Paging", {
  size: field(t.int, { default: 20, alias: "per_page" }),
});
export const Listing = defineDataclass("Listing", {
  ...Paging.shape,
  owner: t.object({ id: t.bigint, name: t.optional(t.str) }),
  rates: t.record(t.enum(["US", "DE"]), t.float),
  words: t.preprocess((value) => String(value).split(" "), t.list(t.str)),
  link: t.custom("link", {
    input: t.url,
    cast: (text) => new URL(text),
    encode: (url) => url.href,
  }),
  level: t.catch(t.enum(["low", "high"]), "low"),
  count: t.standard(t.int),
  hash: field(t.str, { writeOnly: true, jsonSchema: { deprecated: true } }),
}, { strict: true });
export const Wide = Listing.extend("Wide", { size: field(Listing.shape.size, { default: 50 }) });

const given = { owner: { id: 1 }, rates: {}, words: 1, link: "", count: 1, hash: "" };
const wide = new Wide(given);
same<typeof wide.size, number>();
same<typeof wide.owner, { id: bigint; name?: string | undefined }>();
same<typeof wide.rates, { US?: number; DE?: number }>();
same<typeof wide.words, string[]>();
same<typeof wide.link, URL>();
same<typeof wide.level, "low" | "high">();
same<typeof wide.count, number>();
same<typeof wide.hash, string>();
wide.toJSON().per_page satisfies number;
wide.toJSON().owner.id satisfies string;
// @ts-expect-error: it is write-only.
wide.asDict().hash;
// @ts-expect-error: the key is misspelt.
new Wide({ ...given, owner: { di: 1 } });
// @ts-expect-error: the fallback is no member.
t.catch(t.enum(["low"]), []);
// @ts-expect-error: keys are strings.
t.record(t.int, t.int);

export const output = t.structuredOutput(Paging);
same<Infer<typeof output>, Infer<typeof Paging>>();

export class Marked extends Paging {
  @typeHandler(t.int)
  readInt(_value: unknown, cast: () => number): number {
    return cast();
  }

  @fieldHandler("size")
  readSize(value: unknown, cast: () => number): number {
    return this.readInt(value, cast);
  }

  // @ts-expect-error: a handler of booleans gives a boolean.
  @typeHandler(t.bool)
  readBool(): string {
    return "";
  }
}

export function pageOf<T extends Tag>(item: T) {
  return class extends defineDataclass("Page", { items: t.list(item), total: t.int }) {
    get size(): number {
      return this.items.length;
    }
  };
}
const page = pageOf(Paging).from({});
same<(typeof page.items)[0]["size"], number>();
same<typeof page.size, number>();

// Each of these must have a type that `tsc --declaration` can name.
export const Deep = defineDataclass("Outer", {
  paging: Paging,
  at: field(t.nullable(Paging), { alias: "a" }),
})
  .partial("Deep", { deep: true });
const App = PowerConfig.extend("App", { port: t.int, paging: Paging });
export const [Picked, Omitted, Optional, DeepOptional] = [
  App.pick("Picked", ["port"]),
  App.omit("Omitted", ["port"]),
  App.partial("Optional"),
  App.partial("DeepOptional", { deep: true }),
] as const;
