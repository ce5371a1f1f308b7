import {
  calculatedField,
  defineDataclass,
  field,
  type Infer,
  type Input,
  noncastedField,
  nullableField,
  powercast,
  t,
} from "../../mod.ts";
import { same } from "./equal.ts";

export enum Level {
  Low,
  High,
}
export const Item = defineDataclass("Item", { qty: t.int });
type Item = Infer<typeof Item>;

export const all = defineDataclass("All", {
  int: t.int,
  big: t.bigint,
  text: t.str,
  flag: t.bool,
  when: t.timestamp("s"),
  raw: t.bytes,
  word: t.enum(["a", 2]),
  level: t.enum(Level),
  items: t.list(Item),
  set: t.set(t.float),
  fixed: t.frozenSet(t.date),
  pair: t.tuple(t.int, t.str),
  dict: t.dict(t.int, t.bool),
  record: t.record(t.nullable(t.int)),
  either: t.union(t.int, t.str),
  anything: t.any,
  url: t.custom("url", { cast: (value) => new URL(String(value)), encode: (url) => url.href }),
}).from({});

same<typeof all.int, number>();
same<typeof all.big, bigint>();
same<typeof all.text, string>();
same<typeof all.flag, boolean>();
same<typeof all.when, Date>();
same<typeof all.raw, Uint8Array>();
same<typeof all.word, "a" | 2>();
all.level satisfies Level;
all.level = Level.High;
same<typeof all.items, Item[]>();
same<typeof all.set, Set<number>>();
same<typeof all.fixed, ReadonlySet<Date>>();
same<typeof all.pair, readonly [number, string]>();
same<typeof all.dict, Map<number, boolean>>();
same<typeof all.record, Record<string, number | null>>();
same<typeof all.either, number | string>();
same<typeof all.anything, unknown>();
same<typeof all.url, URL>();
// @ts-expect-error: the proof itself can fail
same<typeof all.int, string>();

const cast = powercast("1", t.list(t.int));
same<typeof cast, number[]>();
export const dict = all.asDict();
same<typeof dict.items, { qty: number }[]>();

export const User = defineDataclass("User", {
  id: t.int,
  age: nullableField(t.int),
  nick: field(t.str, { default: null }),
  admin: field(t.bool, { default: false }),
  tags: field(t.list(t.str), { defaultFactory: () => [] }),
  raw: noncastedField(t.int, { default: 0 }),
  score: calculatedField(t.float, { dependsOn: ["id"] }),
}, { fieldHandlers: { score: () => 1 } });

export const user = new User({ id: "7", age: null });
same<typeof user.age, number | null>();
same<typeof user.nick, string | null>();
same<typeof user.admin, boolean>();
same<typeof user.score, number>();
same<keyof Input<typeof User>, "id" | "age" | "nick" | "admin" | "tags" | "raw" | "score">();
user.replace({ admin: "yes" });

// @ts-expect-error: a nullable field is still required
new User({ id: 7 });
// @ts-expect-error: a misspelt key
new User({ id: 7, age: 1, admim: true });
// @ts-expect-error: not nullable
new User({ id: null, age: 1 });
// @ts-expect-error: no int could come of a list
new User({ id: [], age: 1 });
// @ts-expect-error: a misspelt key
user.replace({ admim: true });
// @ts-expect-error: a misspelt dependency
defineDataclass("Bad", { a: t.int, b: field(t.int, { dependsOn: ["aa"] }) });
// @ts-expect-error: a misspelt option
field(t.int, { defualt: 1 });
// @ts-expect-error: frozen fields are read-only
defineDataclass("Frozen", { a: t.int }, { frozen: true }).of(1).a = 2;

export const Aliased = defineDataclass("Aliased", { userId: field(t.int, { alias: "user_id" }) });
new Aliased({ user_id: 1 }).userId satisfies number;
new Aliased({ userId: 1 });

const hiding = defineDataclass("Hiding", { diff: t.int }).of(1);
same<typeof hiding.diff, number>();

// Exported, so that a build with declarations must find a name for each of their types.
export const Shirt = defineDataclass("Shirt", {
  size: field(t.enum(["s", "m"]), { default: "s" }),
});
