import { defineDataclass, field, powercast, t } from "../../mod.ts";
import { assertCasts, assertRefuses, issuesOf } from "../support/assertions.ts";
import { assert } from "../support/deps.ts";

Deno.test("a union prefers an exact fit, then no loss, then the first that casts", () => {
  assertCasts(t.union(t.int, t.str), [["007", "007"], [7, 7], [2.5, "2.5"], [true, 1]]);
  assertCasts(t.union(t.int, t.float), [[2.5, 2.5], ["2.5", 2.5], ["2", 2]]);
  assertCasts(t.union(t.int, t.bool), [[2.5, 2], ["yes", true]]);
  assertCasts(t.union(t.list(t.int), t.list(t.str)), [[["007"], ["007"]]]);
  assertRefuses(t.union(t.int, t.str), [null, {}]);
});

Deno.test("a union shows every member the whole of an iterator", () => {
  assertCasts(t.union(t.list(t.int), t.list(t.bool)), [[["1", "no"].values(), [true, false]]]);
});

Deno.test("a union reports the faults of its closest member", () => {
  const Cat = defineDataclass("Cat", { kind: t.enum(["cat"]), lives: t.int });
  const Dog = defineDataclass("Dog", { kind: t.enum(["dog"]), lives: t.int, good: t.bool });
  const pet = t.union(Cat, Dog);
  assert.ok(powercast({ kind: "dog", lives: "1", good: "y" }, pet) instanceof Dog);
  assert.deepEqual(issuesOf(() => powercast({ kind: "dog", lives: "x" }, pet)), [
    "lives type",
    "good missing",
  ]);
});

Deno.test("a union tells onLoss only of the member that it chose", () => {
  const losses = [];
  powercast([2.5], t.union(t.list(t.int), t.list(t.float)), {
    onLoss: (loss) => losses.push(loss),
  });
  assert.deepEqual(losses, []);
});

Deno.test("where unknown keys are ignored, a union picks the member that drops the fewest", () => {
  const Cat = defineDataclass("Cat", { name: t.str });
  const Dog = Cat.extend("Dog", { barks: t.bool });
  const input = { name: "Rex", barks: "yes", stray: 1 };
  assert.equal(powercast(input, t.union(Cat, Dog), { unknownKeys: "ignore" }).barks, true);
});

Deno.test("a member is judged by the input alone, not by its defaults or handlers", () => {
  const Numbered = defineDataclass("Numbered", { id: t.int });
  const Handled = Numbered.extend("Handled", {}, { fieldHandlers: { id: (id) => Number(id) } });
  const Named = defineDataclass("Named", { id: t.str, tags: field(t.set(t.str), { default: [] }) });
  assert.equal(powercast({ id: "007" }, t.union(Numbered, Handled, Named)).id, "007");
});

Deno.test("the handler of a member that loses cannot change the winner's list", () => {
  const sizes = t.lazy(() => t.list(t.int));
  const Winner = defineDataclass("Winner", { sizes });
  const Loser = Winner.extend("Loser", { absent: t.int }, {
    fieldHandlers: { sizes: (value, cast) => cast(value).reverse() },
  });
  assert.deepEqual(powercast({ sizes: [1, 2] }, t.union(Loser, Winner)).sizes, [1, 2]);
});

Deno.test("a scalar is not tried in every order of a recursive union's classes", () => {
  let casts = 0;
  const leaf = t.custom("leaf", { cast: (value) => (casts++, powercast(value, t.int)) });
  const node = t.lazy(() => t.union(leaf, ...operators));
  const operators = [..."abcdefg"].map((name) => defineDataclass("Operator", { [name]: node }));
  assertRefuses(node, ["x"]);
  assert.equal(casts, 1 + operators.length);
});
