// deno-lint-ignore-file no-import-prefix -- Peers stay out of the project's own imports.
// Times ordinary jobs, each beside the fastest peer that does it. An argument picks one by its index.

import process from "node:process";
import { isDeepStrictEqual } from "node:util";
import * as S from "npm:sury@11.0.0";
import * as z from "npm:zod@4.6.7";
import { defineDataclass, field, type Fields, powercast, t, type Tag } from "../mod.ts";
import { looseOrder } from "./contenders/sury.ts";
import { zodCompiled } from "./contenders/zod.ts";
import { interleave, nanoseconds, report } from "./measure.ts";
import { Order } from "./models.ts";
import { inputsOf, orderRecord, RECORDS, spread } from "./workloads.ts";

type Job = (input: never) => unknown;

interface Shape {
  readonly peer: string;
  readonly inputs: unknown[];
  readonly ours: Job;
  readonly theirs: Job;
}

/** Parsed from text, so that the objects and strings are laid out as real input is. */
function parsed(make: (index: number) => unknown): unknown[] {
  return Array.from({ length: RECORDS }, (_, index) => JSON.parse(JSON.stringify(make(index))));
}

function beside(schema: z.ZodType): Pick<Shape, "peer" | "theirs"> {
  const compiled = z.compile(schema);
  return { peer: "compiled Zod", theirs: (input) => compiled.parse(input) };
}

function dates(at: z.ZodType): Shape {
  const Event = defineDataclass("Event", { at: t.date });
  return {
    inputs: parsed((index) => ({ at: new Date(1.7e12 + spread(index, 1, 3e7) * 1001) })),
    ours: (input) => Event.from(input),
    ...beside(z.strictObject({ at })),
  };
}

/** A typed nested order under `strict`, made of what `define` gives. */
function strictOrders(define: (fields: Fields, options?: { strict: true }) => Tag): Shape {
  const order = define({
    ...Order.shape,
    customer: define(Order.shape.customer.shape),
    items: t.list(define({ sku: t.str, qty: t.int, price: t.float })),
  }, { strict: true });
  return {
    peer: "compiled Zod's `strictObject`",
    inputs: inputsOf("typed"),
    ours: "from" in order ? order.from as Job : (input) => powercast(input, order),
    theirs: zodCompiled.typed,
  };
}

const STATES = ["new", "paid", "sent", "lost"] as const;
const KINDS = ["click", "view", "scroll", "focus", "blur", "drag", "drop", "close"];

const SHAPES: Record<string, () => Shape> = {
  "an ISO date-time to `t.date`": () => dates(z.iso.datetime().transform((text) => new Date(text))),

  "the same, with Zod's unchecked `coerce`": () => dates(z.coerce.date()),

  "an enum, nullable fields, defaults and a `min`"() {
    const Line = defineDataclass("Line", {
      state: t.enum(STATES),
      note: t.nullable(t.str),
      weight: t.nullable(t.float),
      qty: field(t.int, { min: 1 }),
      gift: field(t.bool, { default: false }),
      currency: field(t.str, { default: "EUR" }),
    });
    return {
      inputs: parsed((index) => ({
        state: STATES[spread(index, 1, 4)],
        note: spread(index, 2, 3) ? `note ${index}` : null,
        weight: spread(index, 3, 3) ? spread(index, 4, 1000) / 10 : null,
        qty: 1 + spread(index, 5, 20),
        gift: spread(index, 6, 2) ? true : undefined,
      })),
      ours: (input) => Line.from(input),
      ...beside(z.strictObject({
        state: z.enum(STATES),
        note: z.string().nullable(),
        weight: z.number().nullable(),
        qty: z.int().min(1),
        gift: z.boolean().default(false),
        currency: z.string().default("EUR"),
      })),
    };
  },

  "a union of 8 classes told apart by `kind`"() {
    const Action = t.union(
      ...KINDS.map((kind) =>
        defineDataclass(kind, { kind: t.enum([kind]), id: t.int, [kind]: t.str })
      ),
    );
    const [first, ...others] = KINDS.map((kind) =>
      z.strictObject({ kind: z.literal(kind), id: z.int(), [kind]: z.string() })
    );
    return {
      inputs: parsed((id) => {
        const kind = KINDS[spread(id, 1, 8)];
        return { kind, id, [kind]: `target ${id}` };
      }),
      ours: (input) => powercast(input, Action),
      ...beside(z.discriminatedUnion("kind", [first, ...others])),
    };
  },

  "`fromJson` on a typed nested order": () => ({
    peer: "`JSON.parse`, then compiled Zod",
    inputs: parsed((index) => JSON.stringify(orderRecord(index))),
    ours: (text) => Order.fromJson(text),
    theirs: (text) => zodCompiled.typed(JSON.parse(text)),
  }),

  "`asJson` on that order": () => ({
    peer: "`JSON.stringify` on a plain one",
    inputs: inputsOf("typed").map((plain) => [Order.from(plain), plain]),
    // Reading a character makes the engine join the pieces, as any use of the text would.
    ours: ([order]: [InstanceType<typeof Order>]) => order.asJson().charCodeAt(9),
    theirs: ([, plain]: unknown[]) => JSON.stringify(plain).charCodeAt(9),
  }),

  "`equals` on two equal orders"() {
    const [left, right] = [inputsOf("typed"), inputsOf("typed")];
    return {
      peer: "`util.isDeepStrictEqual` on plain ones",
      inputs: left.map((a, index) => [Order.from(a), Order.from(right[index]), a, right[index]]),
      ours: (pair: InstanceType<typeof Order>[]) => pair[0].equals(pair[1]),
      theirs: (pair: unknown[]) => isDeepStrictEqual(pair[2], pair[3]),
    };
  },

  "nested orders as text": () => ({
    peer: "Sury, which drops unknown keys",
    inputs: inputsOf("nested"),
    ours: (input) => Order.from(input),
    theirs: S.parseOrThrow(looseOrder),
  }),

  "typed nested orders under `strict`": () =>
    strictOrders((fields, options) => defineDataclass("Part", fields, options)),

  "the same, with `t.object`": () => strictOrders(t.object),
};

const chosen = process.argv[2];
const rows = Object.entries(SHAPES).filter((_, index) => !chosen || index === +chosen).map(
  ([name, make]) => {
    const { peer, inputs, ours, theirs } = make();
    const [mine, other] = [ours, theirs].map((job) =>
      JSON.stringify(inputs.map((input) => job(input as never)))
    );
    if (mine !== other) throw new Error(`The results differ on ${name}`);
    const jobs = {
      ours: () => nanoseconds(ours, inputs),
      theirs: () => nanoseconds(theirs, inputs),
    };
    interleave(jobs, 8);
    const { median, ratio } = interleave(jobs, 21);
    return [name, peer, median("ours"), ratio("ours", "theirs")];
  },
);
report({
  title: "Ordinary shapes",
  head: ["Work", "Beside", "Our ns", "Our time over theirs"],
  rows,
});
