import { evaluate } from "../../core/codegen.ts";
import type { Definition } from "../define/definition.ts";
import { generateBuild } from "./build.ts";
import { generateEncode } from "./encode.ts";
import { generateRead } from "./read.ts";

/** What writes code for one class. Each gives `undefined` where it cannot. */
export const GENERATORS = {
  build: generateBuild,
  read: generateRead,
  encode: generateEncode,
  blank: generateBlank,
};

/** V8 gives an instance room for each field that its constructor could set, even if none is set there. */
function generateBlank({ fields }: Definition): object | undefined {
  return evaluate(
    `return function (never) { if (never) { ${"this.a = 0;".repeat(fields.length)} } };`,
    {},
  );
}
