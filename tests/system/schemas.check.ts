// deno-lint-ignore-file no-import-prefix -- Test dependencies stay out of the project's own imports.
// The tools that read our JSON Schemas. None of them uses the network here.

import { betaStandardSchemaOutputFormat } from "npm:@anthropic-ai/sdk@1.25.0/helpers/beta/standard-schema";
import { Validator as OpenApiValidator } from "npm:@seriousme/openapi-schema-validator@2.11.0";
import addFormats from "npm:ajv-formats@3.0.1";
import { Ajv } from "npm:ajv@8.20.0";
import { Ajv2020 } from "npm:ajv@8.20.0/dist/2020.js";
import { standardResponseFormat } from "npm:openai@6.49.0/helpers/standard-schema";
import { defineDataclass, field, t } from "../../mod.ts";
import { modelsWithInputs } from "../support/arbitraries.ts";
import { forAll, samples } from "../support/assertions.ts";
import { assert, fc } from "../support/deps.ts";

const VALIDATORS = { "draft-2020-12": Ajv2020, "draft-07": Ajv };

for (const [target, Validator] of Object.entries(VALIDATORS)) {
  const compile = (schema) =>
    addFormats(new Validator({ strict: true, ownProperties: true })).compile(schema);

  Deno.test(`Ajv takes both ${target} schemas of any model, and its instances' JSON`, async () => {
    await forAll([modelsWithInputs(1)], ([{ tag: Model }, input]) => {
      const isValid = compile(Model.jsonSchema({ target }));
      const text = Model.from(input).asJson();
      fc.pre(!/"[-+]\d{6}-/.test(text)); // The date-time format has no year past 9999.
      const json = JSON.parse(text);
      assert.ok(isValid(json), JSON.stringify(isValid.errors));
      assert.ok(!isValid({ ...json, stray: 1 }));
      const isValidInput = compile(Model["~standard"].jsonSchema.input({ target }));
      assert.ok(isValidInput(json), JSON.stringify(isValidInput.errors));
    }, 300);
  });

  Deno.test(`a ${target} schema holds recursion, checks and defaults`, () => {
    const leaves = t.union(t.int, t.list(t.lazy(() => leaves)));
    const Tree = defineDataclass("Tree", {
      size: field(t.int, { min: 1, description: "How many" }),
      label: field(t.str, { pattern: /^\w+$/, maxLength: 3, default: null }),
      leaves: field(leaves, { default: [[1]] }),
      kids: field(t.list(t.lazy(() => Tree)), { default: [] }),
    });
    const Forest = defineDataclass("Forest", { tree: field(Tree, { description: "The first" }) });
    const isValid = compile(Forest.jsonSchema({ target }));
    const { tree } = Forest.of({ size: 1, kids: [[2, "abc"]] }).toJSON();
    assert.ok(isValid({ tree }));
    for (const fault of [{ size: 0 }, { label: "long" }, { label: "?" }, { leaves: [["1"]] }]) {
      assert.ok(!isValid({ tree: { ...tree, kids: [{ ...tree, ...fault }] } }));
    }
    assert.ok(!isValid({ tree: { size: 1 } }));
    assert.ok(compile(Forest["~standard"].jsonSchema.input({ target }))({ tree: { size: 1 } }));
  });
}

for (const [target, openapi] of [["openapi-3.0", "3.0.3"], ["openapi-3.1", "3.1.0"]]) {
  Deno.test(`an OpenAPI validator takes nested, recursive and generated models as ${target}`, async () => {
    const json = t.union(t.int, t.list(t.lazy(() => json)));
    const Tree = defineDataclass("Tree", {
      level: field(t.enum(["a"]), { default: null }),
      parent: field(t.nullable(t.lazy(() => Tree)), { description: "Above" }),
      kids: t.list(t.lazy(() => Tree)),
      json,
    });
    const Forest = defineDataclass("Forest", {
      tree: field(Tree, { description: "The first" }),
      spare: t.nullable(Tree),
    });
    const generated = (await samples(modelsWithInputs(1), 100)).map((
      [{ tag }],
      n,
    ) => [`M${n}`, tag]);
    const validate = (models) => {
      const schemas = Object.fromEntries(models.flatMap(([name, Model]) => [
        [name, Model.jsonSchema({ target })],
        [`${name}Input`, Model["~standard"].jsonSchema.input({ target })],
      ]));
      return new OpenApiValidator().validate({
        openapi,
        info: { title: "Test", version: "1" },
        paths: {},
        components: { schemas },
      });
    };
    assert.deepEqual(await validate([...Object.entries({ Forest, Tree }), ...generated]), {
      valid: true,
    });
    assert.equal((await validate([["Forest", Forest]])).valid, false);
  });
}

Deno.test("a model's JSON passes its OpenAPI 3.0 schema", async () => {
  await forAll([modelsWithInputs(1)], ([{ tag: Model }, input]) => {
    const isValid = addFormats(new Ajv({ ownProperties: true })).compile(
      Model.jsonSchema({ target: "openapi-3.0" }),
    );
    const text = Model.from(input).asJson();
    fc.pre(!/"[-+]\d{6}-/.test(text));
    assert.ok(isValid(JSON.parse(text)), JSON.stringify(isValid.errors));
  });
});

Deno.test("the schema helpers of OpenAI and Anthropic see each date's format", () => {
  const Event = defineDataclass("Event", {
    at: t.date,
    day: t.isoDate,
    stamp: t.timestamp("s"),
    local: t.isoDateTime,
    written: t.dateFormat("%d.%m.%Y", t.isoDate),
    level: t.enum(["info", "warn"], { ignoreCase: true }),
    link: t.nullable(t.url),
    place: field(defineDataclass("Place", { name: t.str }), { description: "Where" }),
  });
  for (
    const { schema } of [
      standardResponseFormat(Event, "event").json_schema,
      betaStandardSchemaOutputFormat(Event),
    ]
  ) {
    const { at, day, stamp, local, written, level } = schema.properties;
    const formats = [at, day, stamp, local.anyOf[0], written].map(({ format }) => format);
    assert.deepEqual(formats, ["date-time", "date", "date-time", "date-time", "date"]);
    assert.deepEqual(level.enum, ["info", "warn"]);
    assert.doesNotMatch(JSON.stringify(schema), /allOf/);
  }
});

Deno.test("both helpers take a structured output whole, and parse a reply into an instance", () => {
  class Step extends defineDataclass("Step", {
    link: t.url,
    minutes: field(t.int, { default: 5, min: 1 }),
    note: t.optional(t.str),
    place: t.optional(t.object({ name: t.str })),
    next: field(t.list(t.lazy(() => Step)), { default: [] }),
  }, { unknownKeys: "ignore" }) {}
  const reply = { link: "https://example.com", minutes: null, note: null, place: null, next: null };
  const openAi = standardResponseFormat(t.structuredOutput(Step), "step");
  const anthropic = betaStandardSchemaOutputFormat(t.structuredOutput(Step));
  for (
    const [schema, parse] of [[openAi.json_schema.schema, openAi.$parseRaw], [
      anthropic.schema,
      anthropic.parse,
    ]]
  ) {
    assert.doesNotMatch(JSON.stringify(schema), /"uri"|"default"/);
    const ajv = new (schema.$schema?.includes("draft-07") ? Ajv : Ajv2020)({ strict: false });
    assert.ok(ajv.validate(schema, { ...reply, next: [reply] }));
    assert.deepEqual(parse(JSON.stringify(reply)), Step.of(reply.link));
  }
});

Deno.test("the OpenAPI request schema of a recursive class takes input that leaves defaults out", () => {
  const Tree = defineDataclass("Tree", {
    kids: field(t.list(t.lazy(() => Tree)), { default: [] }),
  });
  const target = "openapi-3.1";
  const components = { schemas: { Tree: Tree.jsonSchema({ target }) } };
  const request = { ...Tree["~standard"].jsonSchema.input({ target }), components };
  assert.ok(new Ajv2020({ strict: false }).validate(request, { kids: [{ kids: [{}] }] }));
});
