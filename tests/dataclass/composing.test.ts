import {
  calculatedField,
  defineDataclass,
  extrasOf,
  field,
  powercast,
  PowerConfig,
  readRecords,
  t,
} from "../../mod.ts";
import { assertBadDefinition, errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";
import { writeAll } from "../support/records.ts";

const Paging = defineDataclass("Paging", {
  pageSize: field(t.int, { default: 20, max: 100 }),
  order: t.optional(t.str),
  last: calculatedField(t.int, { dependsOn: ["pageSize"] }),
}, {
  aliases: "snake_case",
  fieldHandlers: {
    order: (_value, cast) => cast().toLowerCase(),
    last() {
      return this.pageSize - 1;
    },
  },
});

Deno.test("a field of a shape keeps its alias, checks, default and handler", () => {
  const Page = defineDataclass("Page", { ...Paging.shape, title: t.str });
  assert.equal(
    Page.from({ title: "a", order: "ASC" }).asJson(),
    '{"page_size":20,"order":"asc","last":19,"title":"a"}',
  );
  assert.deepEqual(issuesOf(() => Page.from({ title: "a", page_size: 101 })), ["page_size check"]);
  assert.equal(Page.shape.title, t.str);
});

Deno.test("field(entry, options) changes only those options", () => {
  const Wide = Paging.extend("Wide", { pageSize: field(Paging.shape.pageSize, { default: 50 }) });
  assert.deepEqual(Wide.from({}).toJSON(), { page_size: 50, last: 49 });
  assert.deepEqual(issuesOf(() => Wide.from({ page_size: 101 })), ["page_size check"]);
  const made = field(Paging.shape.pageSize, { defaultFactory: () => 7 });
  assert.equal(defineDataclass("Made", { pageSize: made }).from({}).pageSize, 7);
});

const owner = t.object({
  id: field(t.int, { alias: "ID" }),
  key: field(t.str, { secret: true, default: "" }),
});
const Repo = defineDataclass("Repo", { owner, forks: field(t.list(owner), { default: [] }) });

Deno.test("t.object is a plain object that is cast as a class is", () => {
  const repo = Repo.from({ owner: { ID: "1", key: "hunter2" } });
  assert.deepEqual(repo.owner, { id: 1, key: "hunter2" });
  assert.equal(repo.asJson(), '{"owner":{"ID":1,"key":"hunter2"},"forks":[]}');
  assert.doesNotMatch(String(repo), /hunter2/);
  assert.deepEqual(issuesOf(() => Repo.from({ owner: { ID: "x", stray: 1 }, forks: [[1]] })), [
    "owner.ID type",
    "owner.stray unknown_key",
    "forks.0 type",
  ]);
  const changed = repo.replace({ owner: { id: "2" } }, { deep: true });
  assert.deepEqual(repo.changes(changed), [{ path: ["owner", "id"], before: 1, after: 2 }]);
  assert.deepEqual(Repo.partial("Patch", { deep: true }).from({ owner: {} }).owner, {});
});

Deno.test("t.object works in tables, forms, variables and schemas", async () => {
  const repo = Repo.from({ owner: { id: 1 } });
  const text = await writeAll([repo], Repo, { format: "csv" });
  assert.match(text, /^owner\.ID,owner\.key,forks/);
  assert.deepEqual(await readRecords({ text }, Repo).toArray(), [repo]);
  assert.deepEqual(Repo.from(new URLSearchParams("owner.ID=1")), repo);
  const App = PowerConfig.extend("App", { db: t.object({ port: t.int }) }, { envvarPrefix: "APP" });
  assert.deepEqual(App.fromEnviron({ APP_DB__PORT: "5" }).db, { port: 5 });
  assert.deepEqual(Repo.jsonSchema().properties.owner.required, ["ID", "key"]);
});

Deno.test("a union of objects is told apart by its enum field, and a list is not taken for a class", () => {
  const shape = t.union(
    t.object({ kind: t.enum(["dot"]) }),
    t.object({ kind: t.enum(["ring"]), size: t.bigint }),
  );
  const Drawing = defineDataclass("Drawing", { shape });
  assert.equal(
    Drawing.of({ kind: "ring", size: 2 }).asJson(),
    '{"shape":{"kind":"ring","size":"2"}}',
  );
  assert.match(
    errorOf(() => Drawing.of({})).message,
    /kind: missing; expected enum\("dot", "ring"\)/,
  );
  const Key = defineDataclass("Key", { name: t.str });
  assert.deepEqual(powercast(["k"], t.union(Key, t.list(Key))), [Key.of("k")]);
});

Deno.test("writeOnly is read, and never written", async () => {
  const User = defineDataclass("User", { id: t.int, hash: field(t.str, { writeOnly: true }) });
  const user = User.of(1, "abc");
  assert.equal(user.hash, "abc");
  assert.equal(user.replace({ id: 2 }).hash, "abc");
  assert.deepEqual([user.asJson(), JSON.stringify(user), user.asDict()], ['{"id":1}', '{"id":1}', {
    id: 1,
  }]);
  for (const format of ["csv", "jsonl", "postgres"]) {
    assert.doesNotMatch(await writeAll([user], User, { format }), /hash|abc/);
  }
  assert.deepEqual(Object.keys(User.jsonSchema().properties), ["id"]);
  const input = User["~standard"].jsonSchema.input({ target: "draft-07" });
  assert.deepEqual(input.required, ["id", "hash"]);
  const Tighter = User.extend("Tighter", { hash: field(t.str, { minLength: 2 }) });
  assert.equal(Tighter.of(1, "abc").asJson(), '{"id":1}');
});

Deno.test("jsonSchema adds keywords to a field's schema", () => {
  const Item = defineDataclass("Item", {
    qty: field(t.int, { jsonSchema: { examples: [3], deprecated: true } }),
  });
  assert.deepEqual(Item.jsonSchema().properties.qty, {
    type: "integer",
    examples: [3],
    deprecated: true,
  });
});

Deno.test("the keys that an instance kept are input to another class", () => {
  const kept = defineDataclass("Loose", { id: t.int }, { unknownKeys: "keep" }).fromJson(
    '{"id":1,"rate":1.50}',
  );
  assert.equal(defineDataclass("Full", { id: t.int, rate: t.float }).from(kept).rate, 1.5);
  assert.deepEqual(powercast(kept, t.record(t.any)), { id: 1, rate: 1.5 });
  const Narrow = defineDataclass("Narrow", { id: t.int });
  assert.deepEqual(issuesOf(() => Narrow.from(kept)), ["rate unknown_key"]);
  assert.deepEqual(extrasOf(Narrow.from(kept, { unknownKeys: "keep" })), { rate: 1.5 });
});

Deno.test("spreading a patch keeps what it left out", () => {
  const User = defineDataclass("User", { name: t.str, phone: t.str });
  const Patch = User.partial("Patch");
  for (
    const patch of [
      Patch.of("b"),
      Patch.from({ name: "b" }),
      Patch.fromJson('{"name":"b"}'),
      Patch.of("a").replace({ name: "b" }),
    ]
  ) {
    assert.deepEqual({ ...User.of("a", "1"), ...patch }, { name: "b", phone: "1" });
  }
});

Deno.test("a field's message is shown for a bad address, with no other check", () => {
  const Signup = defineDataclass("Signup", {
    email: field(t.email, { message: "Enter an address" }),
  });
  assert.equal(errorOf(() => Signup.of("x")).issues[0].message, "Enter an address");
});

Deno.test("t.structuredOutput requires every key, and reads null as left out", () => {
  const Task = defineDataclass("Task", {
    link: t.url,
    size: field(t.int, { default: 1 }),
    note: t.optional(t.str),
    due: t.optional(t.nullable(t.isoDate)),
  }, { unknownKeys: "ignore" });
  const { validate, jsonSchema } = t.structuredOutput(Task)["~standard"];
  const { required, additionalProperties, properties } = jsonSchema.input({ target: "draft-07" });
  assert.deepEqual([required, additionalProperties], [["link", "size", "note", "due"], false]);
  assert.doesNotMatch(JSON.stringify(properties), /"uri"|"default"/);
  const { value } = validate({ link: "https://example.com", size: null, note: null, due: null });
  assert.deepEqual(value, Task.from({ link: "https://example.com", due: null }));
  for (
    const [tag, problem] of [[t.record(t.int), /not fixed/], [t.any, /any value/], [
      t.tuple(t.int),
      /tuple/,
    ]]
  ) {
    assertBadDefinition(() => t.structuredOutput(defineDataclass("Bad", { part: tag })), problem);
  }
});
