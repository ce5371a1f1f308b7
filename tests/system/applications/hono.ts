import assert from "node:assert/strict";
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { hc } from "hono/client";
import { defineDataclass, field, t } from "powerdataclass";

const Query = defineDataclass("Query", {
  tag: field(t.list(t.str), { default: [] }),
  page: field(t.int, { default: 1 }),
}, { form: true });

const User = defineDataclass("User", {
  id: t.int,
  email: t.email,
  nickName: field(t.str, { default: null }),
  joined: t.date,
}, { aliases: "snake_case" });
const Signup = User.pick("Signup", ["email"]).extend("Signup", {
  password: field(t.str, {
    secret: true,
    minLength: 8,
    message: "Password must be at least 8 characters",
  }),
  news: field(t.bool, { default: false }),
}, { form: true });
const Patch = User.omit("Editable", ["id"]).partial("Patch");

const user = User.of(1, "a@example.com", "Ace", "2026-01-31");
const app = new Hono()
  .get("/users", sValidator("query", Query), (c) => c.json(c.req.valid("query")))
  .post("/users", sValidator("form", Signup), (c) => c.json({ news: c.req.valid("form").news }))
  .patch("/users", sValidator("json", Patch), (c) => c.json(user.merge(c.req.valid("json")), 200))
  .put("/users", sValidator("json", User.pick("Id", ["id"])), (c) => c.json(c.req.valid("json")));

const send = (method: string, body: unknown) =>
  app.request("/users", {
    method,
    body: JSON.stringify(body),
    headers: { "content-type": "application/json" },
  });
const post = (body: string) =>
  app.request("/users", { method: "POST", body: new URLSearchParams(body) });

assert.deepEqual(await (await app.request("/users?tag=a&page=")).json(), { tag: ["a"], page: 1 });
assert.deepEqual(await (await app.request("/users?tag=a&tag=b&page=2")).json(), {
  tag: ["a", "b"],
  page: 2,
});

assert.deepEqual(await (await post("email=a@example.com&password=12345678&news=on")).json(), {
  news: true,
});
assert.deepEqual((await (await post("email=a@example.com&password=Pa")).json()).error, [{
  path: ["password"],
  code: "check",
  message: "Password must be at least 8 characters",
  rule: "minLength",
  limit: 8,
}]);

assert.equal((await send("PUT", true)).status, 400);
const stray = await (await send("PUT", { id: 1, admin: true })).text();
assert.ok(stray.includes("unknown key") && !stray.includes("unknownKeys"), stray);

const client = hc<typeof app>("http://localhost", { fetch: app.request });
const response = await client.users.$patch({ json: { email: "b@example.com" } });
assert.ok(response.status === 200);
const changed = await response.json();
changed satisfies { id: number; nick_name: string | null; joined: string };
// @ts-expect-error: JSON has the alias
changed.nickName;
assert.deepEqual(changed, {
  id: 1,
  email: "b@example.com",
  nick_name: "Ace",
  joined: "2026-01-31T00:00:00.000Z",
});
assert.equal((await (await send("PATCH", { nick_name: null })).json()).nick_name, null);
assert.equal((await send("PATCH", { email: null })).status, 400);
