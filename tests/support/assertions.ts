import { inspect } from "node:util";
import { CastError, DefinitionError, powercast } from "../../mod.ts";
import { assert, fc } from "./deps.ts";

/** The error that `action` throws, which must be a `Class`. */
export function errorOf(action, Class = CastError) {
  let result;
  try {
    result = action();
  } catch (error) {
    if (error instanceof Class) return error;
    throw error;
  }
  assert.fail(`expected a ${Class.name}, got ${inspect(result)}`);
}

/** Each issue as its path and code, such as `items.0.qty type`. */
export function issuesOf(action) {
  return errorOf(action).issues.map(({ path, code }) => `${path.join(".")} ${code}`.trim());
}

export function assertCasts(tag, pairs, options = {}) {
  for (const [input, expected] of pairs) {
    assert.deepEqual(powercast(input, tag, options), expected, `${tag.name} of ${inspect(input)}`);
  }
}

export function assertRefuses(tag, inputs, options = {}) {
  for (const input of inputs) errorOf(() => powercast(input, tag, options));
}

export function assertBadDefinition(define, pattern) {
  assert.match(errorOf(define, DefinitionError).message, pattern);
}

export function assertHides(shown, secret) {
  const text = typeof shown === "string" ? shown : inspect(shown, { depth: 9, showHidden: true });
  assert.ok(!text.includes(secret), `${secret} shows in ${text}`);
}

/** `SEED` and `EFFORT` (a multiple of the usual runs) make a longer hunt of the same properties. */
const SEED = Number(Deno.env.get("SEED") ?? 20_261_221);
const EFFORT = Number(Deno.env.get("EFFORT") ?? 1);

/** It gives a promise, which a test must await. */
export function forAll(arbitraries, check, runs = 200) {
  const property = fc.property(...arbitraries, (...values) => {
    assert.ok(!(check(...values) instanceof Promise), "use forAllAsync");
  });
  return fc.assert(property, { seed: SEED, numRuns: runs * EFFORT });
}

export function forAllAsync(arbitraries, check, runs = 200) {
  const property = fc.asyncProperty(
    ...arbitraries,
    async (...values) => void await check(...values),
  );
  return fc.assert(property, { seed: SEED, numRuns: runs * EFFORT });
}

/** Seeded values, for a property that is checked in one batch. */
export function samples(arbitrary, count) {
  return fc.sample(arbitrary, { seed: SEED, numRuns: count * EFFORT });
}
