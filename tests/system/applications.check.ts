// Real frameworks, which take a dataclass as it is: compiled by tsc, and then run by Node.

import { hundredModels } from "../../bench/hundred_models.ts";
import { assert } from "../support/deps.ts";
import { ROOT } from "../support/workspace.ts";
import { installed, succeed } from "./package.ts";

const workspace = await installed(
  "typescript@7.1.2 @types/node@26.6.12 zod@4.6.7 immer@11.2.15",
  "hono@5.0.3 @hono/standard-validator@0.4.1 @trpc/server@11.25.2 @trpc/client@11.25.2",
  "react@19.3.1 @types/react@19.3.4 react-hook-form@7.94.0 @hookform/resolvers@7.0.22",
);
const TSC =
  "npx tsc --strict --skipLibCheck --declaration --types node --module nodenext --target es2022";

for (const name of ["hono", "trpc", "react_hook_form", "immer"]) {
  Deno.test(`an application on ${name} compiles, and does what it asserts`, async () => {
    workspace.write(
      `${name}.ts`,
      Deno.readTextFileSync(`${ROOT}/tests/system/applications/${name}.ts`),
    );
    await succeed(workspace, `${TSC} ${name}.ts; node ${name}.js`);
  });
}

async function declarationsOf(source) {
  workspace.write("models.ts", source);
  await succeed(workspace, `${TSC} models.ts`);
  return workspace.read("models.d.ts");
}

Deno.test("a hundred models emit at most twice Zod's declarations", async () => {
  const zod = (await declarationsOf(hundredModels("zod"))).length;
  for (const form of ["const", "class"]) {
    const { length } = await declarationsOf(hundredModels(form));
    assert.ok(length <= 2 * zod, `${form}: ${length} against ${zod}`);
  }
});

Deno.test("a declaration grows in step with its nesting", async () => {
  const nested = (depth) =>
    Array(depth).fill().reduce(
      (inner) => `defineDataclass("M", { items: t.list(${inner}) })`,
      "t.int",
    );
  const sizeAt = async (depth) =>
    (await declarationsOf(
      `import { defineDataclass, t } from "powerdataclass"; export const M = ${nested(depth)};`,
    ))
      .replace(/\s/g, "").length;
  assert.ok(await sizeAt(16) <= 2 * await sizeAt(8));
});

Deno.test("a nested misspelt key gives a short error that names it", async () => {
  workspace.write(
    "typo.ts",
    `import { defineDataclass, t } from "powerdataclass";
    const Item = defineDataclass("Item", { sku: t.str, quantity: t.int });
    const Order = defineDataclass("Order", { first: Item, items: t.list(Item) });
    new Order({ first: { sku: "a", quantty: 1 }, items: [] });
    new Order({ first: Item.of(), items: [{ sku: "a", quantty: 1 }] });`,
  );
  const errors = (await workspace.bash(`${TSC} typo.ts`)).stdout.split(/^(?=typo)/m);
  assert.equal(errors.length, 2);
  for (const error of errors) {
    assert.match(
      error,
      /'quantty' does not exist in type '[^|]*{ sku: \w+; quantity: \w+; }[^|]*$/,
    );
    assert.ok(error.length < 250, error);
  }
});
