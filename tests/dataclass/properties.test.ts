import { CastError, powercast } from "../../mod.ts";
import { anything, kinds, modelsWithInputs } from "../support/arbitraries.ts";
import { forAll } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";

function assertTypedOrRefused({ tag, holds }, input) {
  try {
    assert.ok(holds(powercast(input, tag)));
  } catch (error) {
    if (!(error instanceof CastError && error.issues.length > 0)) throw error;
  }
}

Deno.test("any input gives the declared type or a CastError, and nothing else", async () => {
  await forAll([kinds, anything], assertTypedOrRefused, 3000);
});

Deno.test("so does good input with one value swapped for anything", async () => {
  await forAll([modelsWithInputs(1), anything, fc.nat()], ([model, input], stray, position) => {
    const keys = Object.keys(input);
    assertTypedOrRefused(model, { ...input, [keys[position % keys.length]]: stray });
  }, 1000);
});

Deno.test("good input gives the declared type, and casting it twice changes nothing", async () => {
  await forAll([modelsWithInputs(1)], ([{ tag: Model, holds }, input]) => {
    const once = Model.from(input, { lossless: true });
    assert.ok(holds(once));
    assert.deepEqual(Model.from({ ...once }), once);
    assert.deepEqual(Model.from(once.asDict()), once);
  }, 500);
});

Deno.test("JSON round-trips", async () => {
  await forAll([modelsWithInputs(1)], ([{ tag: Model }, input]) => {
    const instance = Model.from(input);
    const json = instance.asJson();
    assert.ok(Model.fromJson(json).equals(instance));
    assert.ok(Model.from(JSON.parse(JSON.stringify(instance))).equals(instance));
  }, 500);
});

Deno.test("diff and changes are empty, and hash keys alike, exactly when instances are equal", async () => {
  const verdicts = new Set();
  await forAll([modelsWithInputs(2), fc.nat(4)], ([{ tag: Model }, first, second], swapped) => {
    const mixed = { ...first, ...Object.fromEntries(Object.entries(second).slice(0, swapped)) };
    const [a, b] = [Model.from(first), Model.from(mixed)];
    const isEqual = a.equals(b);
    verdicts.add(isEqual);
    assert.equal(Object.keys(a.diff(b)).length === 0, isEqual);
    assert.equal(a.changes(b).length === 0, isEqual);
    assert.equal(a.hashKey() === b.hashKey(), isEqual);
    if (a.asJson() === b.asJson()) assert.ok(isEqual);
  }, 500);
  assert.equal(verdicts.size, 2);
});
