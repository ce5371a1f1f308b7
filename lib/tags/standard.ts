import type { Context } from "../core/context.ts";
import { SchemaBuilder } from "../core/schema.ts";
import { scopeOfCall } from "../core/scope.ts";
import { TAG, type TagBody } from "../core/tag.ts";
import type { JsonSchemaOptions, StandardProps } from "../core/types.ts";
import { DefinitionError, type Issue } from "../errors.ts";
import { count } from "../text/quote.ts";
import { startCast } from "./start.ts";

/** The Standard Schema and Standard JSON Schema of a tag. `cast` runs a validation's cast. */
export function standardProps(
  tag: TagBody,
  cast = (value: unknown, context: Context) => context.cast(tag, value),
  accept = (result: unknown) => result,
): StandardProps<unknown, unknown> {
  const scope = scopeOfCall({ checksInstances: true });
  const schemaOf = (side: SchemaBuilder["side"]) => (options?: JsonSchemaOptions) =>
    new SchemaBuilder(tag, side, options?.target).document();
  return {
    version: 1,
    vendor: "powerdataclass",
    validate(value) {
      const context = startCast(scope);
      const result = context.run(cast, value);
      const issues = context.finish();
      return issues ? { issues: issues.map(forClients) } : { value: accept(result) };
    },
    jsonSchema: { input: schemaOf("input"), output: schemaOf("output") },
  };
}

/** Servers send these issues as JSON, which holds no bigint. A hint is for the programmer. */
function forClients(issue: Issue): Issue {
  if (typeof issue.limit === "bigint") return { ...issue, limit: `${issue.limit}` };
  return issue.hint ? Object.defineProperty(issue, "hint", { enumerable: false }) : issue;
}

/** What users hold of a tag: its name and its schemas, with its body out of sight. */
export function expose<Exposed>(body: TagBody): Exposed {
  let standard: StandardProps<unknown, unknown> | undefined;
  return Object.defineProperties({ name: body.name }, {
    [TAG]: { value: body },
    "~standard": { get: () => standard ??= standardProps(body) },
  }) as Exposed;
}

/** Refuses an argument too many, which JavaScript would ignore. */
export function checkArity(name: string, most: number, given: IArguments): void {
  // As the callback of `map`, a function gets an index and the array too.
  const isCallback = given.length === 3 && typeof given[1] === "number" && Array.isArray(given[2]);
  if (isCallback || [...given].slice(most).every((extra) => extra === undefined)) return;
  throw new DefinitionError(
    `Cannot define t.${name}: it takes ${count(most, "argument")}, got ${given.length}`,
  );
}
