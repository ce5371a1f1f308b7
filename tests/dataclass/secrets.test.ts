import { defineDataclass, field, powercast, t } from "../../mod.ts";
import { assertHides, errorOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

const SECRET = "hunter2";
const Login = defineDataclass("Login", { user: t.str, token: field(t.str, { secret: true }) });
const Site = defineDataclass("Site", { logins: t.record(t.list(Login)), extra: t.any });
const site = (token) => Site.of({ main: [["ann", token]] }, [Login.of("bo", token)]);

Deno.test("a secret is masked wherever it is printed, at any depth", () => {
  const [a, b] = [site(SECRET), site(`${SECRET}!`)];
  const [first, second] = [a.extra[0], b.extra[0]];
  const plain = Login.extend("Plain", {}, { repr: false }).of("ann", SECRET);
  for (const shown of [a, plain, a.diff(b), a.changes(b), first.diff(second)]) {
    assertHides(Deno.inspect(shown, { depth: 9 }), SECRET);
  }
  assert.equal(String(first), 'Login(user="bo", token=***)');
});

Deno.test("asDict, JSON and the values of a diff hold the real secret", () => {
  const login = Login.of("ann", SECRET);
  assert.deepEqual([login.asDict().token, login.toJSON().token], [SECRET, SECRET]);
  assert.deepEqual(login.diff(Login.of("ann", "x")).token, [SECRET, "x"]);
});

Deno.test("no error holds a secret, even when the secret is what is wrong", () => {
  const quoting = (value) => {
    throw new Error(`bad ${value}`, { cause: value });
  };
  const holding = (tag, options, classOptions) =>
    defineDataclass("Model", { key: field(tag, { secret: true, ...options }) }, classOptions);
  const postInit = function () {
    quoting(this.key);
  };
  const outer = (login, options) => defineDataclass("Outer", { login }, options);
  class Refusing extends Login {
    constructor(input) {
      super(input);
      quoting(this.token);
    }
  }
  const casts = [
    () => holding(t.int).of(SECRET),
    () => holding(t.list(t.int)).of([SECRET]),
    () => holding(t.record(t.int)).of({ [SECRET]: SECRET }),
    () => holding(t.str, { pattern: /^x/ }).of(SECRET),
    () => holding(t.str, { validate: quoting }).of(SECRET),
    () => holding(t.custom("url", { cast: (text) => new URL(text) })).of(SECRET),
    () => holding(t.str, {}, { fieldHandlers: { key: quoting } }).of(SECRET),
    () => holding(t.str, {}, { postInit }).of(SECRET),
    () =>
      outer(Login, { fieldHandlers: { login: (text) => JSON.parse(text) } }).of(
        `{"token": ${SECRET}}`,
      ),
    () => outer(field(Login, { validate: ({ token }) => quoting(token) })).of(["ann", SECRET]),
    () => Refusing.of("ann", SECRET),
    () => Site.of({ main: `[{"token": "${SECRET}"}]` }, 0),
    () => Login.fromJson(`{"user": "ann", "token": ${SECRET}}`),
  ];
  for (const cast of casts) assertHides(errorOf(cast), SECRET);
});

Deno.test("a field that is overridden stays secret, unless it says otherwise", () => {
  const shown = (token) => String(Login.extend("Child", { token }).of("ann", SECRET));
  assertHides(shown(field(t.str, { minLength: 3 })), SECRET);
  assert.ok(shown(field(t.str, { secret: false })).includes(SECRET));
});

Deno.test("a schema gives no default of a class that lies under a secret", () => {
  const Login = defineDataclass("Login", { password: field(t.str, { default: "hunter2" }) });
  const App = defineDataclass("App", { logins: field(t.list(Login), { secret: true }) });
  assertHides(App.jsonSchema(), "hunter2");
  assert.equal(Login.jsonSchema().properties.password.default, "hunter2");
});

Deno.test("an instance keeps its secrets when it is cast to another type", () => {
  const login = defineDataclass("Login", { pin: field(t.str, { secret: true }) }).of("hunter2");
  const Other = defineDataclass("Other", { pin: t.int });
  for (const tag of [Other, t.record(t.int), t.union(Other, t.list(t.int))]) {
    assertHides(errorOf(() => powercast(login, tag)), "hunter2");
  }
  assertHides(errorOf(() => new Other(login)), "hunter2");
});

Deno.test("a secret is neither quoted by refuse nor kept as an unknown key", () => {
  const Login = defineDataclass(
    "Login",
    { user: t.str, password: field(t.str, { secret: true }) },
    {
      unknownKeys: "keep",
      postInit(refuse) {
        if (this.user === "") refuse("password", `Password ${this.password} is weak`);
      },
    },
  );
  assertHides(errorOf(() => Login.of("", "hunter2")), "hunter2");
  assert.match(errorOf(() => Login.of("", "Pa")).message, /is weak/);
  const { message } = errorOf(() =>
    Login.omit("Public", ["password"]).from(Login.of("a", "hunter2"))
  );
  assert.match(message, /password: unknown key.*a secret is never kept/);
});

Deno.test("no secret reaches an error through a reviver, a union or another field's handler", () => {
  const token = field(t.str, { secret: true });
  const jsonDecoder = (key, value) => key === "token" ? JSON.parse(value) : value;
  const Revived = defineDataclass("Revived", { token }, { jsonDecoder });
  const Handled = defineDataclass("Handled", { token, n: field(t.int, { dependsOn: ["token"] }) }, {
    fieldHandlers: {
      n(_, cast) {
        return cast(this.token.toUpperCase());
      },
    },
  });
  const member = (kind, fields) => defineDataclass(kind, { kind: t.enum([kind]), ...fields });
  const [Hidden, Open] = [{ token, pin: t.int }, { token: t.int }].map((fields) =>
    defineDataclass("In", fields)
  );
  const holding = (...members) => defineDataclass("Holder", { auth: t.union(...members) });
  const errors = [
    Revived.tryFromJson('{"token": "hunter2"}'),
    Handled.tryFrom({ token: "hunter2", n: 1 }),
    holding(Hidden, Open).tryFrom({ auth: { token: "hunter2" } }),
    holding(t.record(t.int), Hidden).tryFrom({ auth: { token: "hunter2" } }),
    holding(member("a", { in: t.list(Hidden) }), member("b", { in: t.list(Open) }))
      .tryFrom({ auth: { kind: "b", in: [{ token: "hunter2" }] } }),
  ].map(({ error }) => error);
  for (const error of errors) {
    assert.doesNotMatch(Deno.inspect([error.message, error.issues], { depth: 9 }), /hunter/i);
  }
});
