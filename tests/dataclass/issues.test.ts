import { defineDataclass, field, powercast, PowerConfig, t } from "../../mod.ts";
import { assertHides, errorOf, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";
import { Workspace } from "../support/workspace.ts";

Deno.test("an issue carries its facts as data, which its JSON leaves out", () => {
  const Row = defineDataclass("Row", { n: t.int, pin: field(t.int, { secret: true, min: 1000 }) });
  const [n, pin] = errorOf(() => Row.from({ n: "1,200", pin: 7 })).issues;
  assert.deepEqual(n.details, {
    problem: "expected int",
    received: '"1,200"',
    suggestion: { purpose: "to read its separators", option: "locale", values: ["en-US", "de-DE"] },
  });
  assert.deepEqual([pin.details.problem, pin.details.received], ["expected at least 1000", "***"]);
  assert.deepEqual(Object.keys(JSON.parse(JSON.stringify(n))), ["path", "code", "message", "hint"]);
});

Deno.test("a bug in the library is thrown, even through a handler or a subclass", () => {
  const broken = t.timestamp("s");
  Object.assign(broken[Symbol.for("powerdataclass.tag")], {
    shortcut: undefined,
    cast: () => null.x,
  });
  const Plain = defineDataclass("Plain", { at: broken });
  const Handled = Plain.extend("Handled", {}, { fieldHandlers: { at: (_, cast) => cast() } });
  for (const Model of [Plain, Handled, class extends Plain {}]) {
    assert.match(
      errorOf(() => Model.tryFrom({ at: 1 }), TypeError).stack,
      /class_tag|cast_field|eval/,
    );
    errorOf(() => Model.fromJson('{"at": 1}'), TypeError);
  }
});

Deno.test("what users' own code throws is an issue, a TypeError too", () => {
  const fail = () => null.x;
  const Row = defineDataclass("Row", { a: t.int });
  class WithSetter extends Row {
    set a(_) {
      fail();
    }
  }
  const casts = [
    () => Row.from(Object.defineProperty({}, "a", { get: fail, enumerable: true })),
    () => Row.from(new Proxy({ a: 1 }, { get: fail })),
    () => Row.from({ [Symbol.iterator]: fail }),
    () => Row.extend("Handled", {}, { fieldHandlers: { a: fail } }).from({ a: 1 }),
    () => WithSetter.from({ a: 1 }),
    () => new WithSetter({ a: 1 }),
    () => powercast(1, t.lazy(fail)),
    () => powercast([1, 2], t.set(t.custom("odd", { cast: Number, encode: fail }))),
  ];
  for (const cast of casts) assert.equal(issuesOf(cast).length, 1, `${cast}`);
});

Deno.test("a copy of a config masks what was expanded from a secret", () => {
  const Config = PowerConfig.extend("Config", {
    password: field(t.str, { secret: true }),
    url: t.str,
  }, { envvarPrefix: "" });
  const file = new Workspace().write(".env", "PASSWORD=hunter2\nURL=db://me:${PASSWORD}@host\n");
  const config = Config.load({ envFiles: [file], env: {}, expand: true });
  for (const copy of [Config.from({ ...config }), new Config({ ...config })]) {
    assert.equal(String(copy), "Config(password=***, url=***)");
  }
  const Strict = Config.extend("Strict", { url: t.int });
  assertHides(errorOf(() => Strict.from({ ...config })), "hunter2");
});

Deno.test("t.amount is suggested only for text that it would read", () => {
  const Price = defineDataclass("Price", { net: t.float });
  const Amount = defineDataclass("Amount", { net: t.amount("$") });
  for (
    const net of ["$5", "-$5", "$-5", "5 $", "$5-", "($5)", "($5", "$5)", "--$5", "(-$5)", "1$2"]
  ) {
    const { hint = "" } = Price.tryFrom({ net }).error.issues[0];
    assert.equal(hint.includes("t.amount"), Amount.tryFrom({ net }).ok, net);
  }
});
