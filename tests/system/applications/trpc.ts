import assert from "node:assert/strict";
import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { defineDataclass, t } from "powerdataclass";

const Item = defineDataclass("Item", { qty: t.int });
class Order extends defineDataclass("Order", { id: t.bigint, items: t.list(Item) }) {}

const { router, procedure } = initTRPC.create();
const app = router({
  sum: procedure.input(t.list(t.int)).query(({ input }) => input.reduce((a, b) => a + b)),
  order: procedure.input(Item).mutation(({ input }) => new Order({ id: 7, items: [input] })),
});

const client = createTRPCClient<typeof app>({
  links: [httpLink({
    url: "http://localhost",
    fetch: (url, init) =>
      fetchRequestHandler({
        endpoint: "",
        req: new Request(url, init as RequestInit),
        router: app,
      }),
  })],
});

assert.equal(await client.sum.query(["1", 2]), 3);
await assert.rejects(client.sum.query(["x"]), /expected int/);

const order = await client.order.mutate({ qty: "2" });
order satisfies { id: string; items: { qty: number }[] };
// @ts-expect-error: no such key
order.total;
assert.deepEqual(order, { id: "7", items: [{ qty: 2 }] });
