import { evaluate, forEach } from "../../core/codegen.ts";
import type { Scope } from "../../core/scope.ts";
import type { TagBody } from "../../core/tag.ts";
import { parseJson } from "../../notation/json.ts";
import type { Parsed } from "../../notation/json_notes.ts";
import { untyped } from "../../tags/any.ts";
import { quote } from "../../text/quote.ts";
import type { Definition } from "../define/definition.ts";
import type { ResolvedField } from "../define/resolved_field.ts";
import { EXTRAS } from "../extras.ts";
import type { Self } from "../model.ts";
import { generateBuild } from "./build.ts";
import { generateEncode } from "./encode.ts";
import { readerFor } from "./readers.ts";
import { generateShortcut } from "./shortcuts.ts";

/** What writes code for one class. Each gives `undefined` where it cannot. */
export const GENERATORS = {
  build: generateBuild,
  shortcut: generateShortcut,
  reader: readerFor,
  parser: parserFor,
  encode: generateEncode,
  equal: generateEqual,
  blank: generateBlank,
};

/** The fast JSON parser. Given a tag, it casts what it can on the way. */
function parserFor(tag?: TagBody, scope?: Scope): (text: string) => Parsed {
  const read = tag && readerFor(tag, scope!);
  return (text) => parseJson(text, { read });
}

function generateEqual(fields: readonly ResolvedField[]): TagBody<Self>["equal"] {
  const isSame = ({ name }: ResolvedField, n: number) => {
    const [ours, theirs] = [`a[${quote(name)}]`, `b[${quote(name)}]`];
    return `(${ours} === ${theirs} || walk.isEqual(fields[${n}].tag, ${ours}, ${theirs})) &&`;
  };
  return evaluate(
    `return (a, b, walk) => ${
      forEach(fields, isSame)
    } walk.isEqual(untyped, a[EXTRAS], b[EXTRAS]);`,
    { fields, untyped, EXTRAS },
  );
}

/**
 * V8 gives an instance room for each field that its constructor could set, even if none is set
 * there.
 */
function generateBlank({ fields }: Definition): object | undefined {
  return evaluate(
    `return function (never) { if (never) { ${"this.a = 0;".repeat(fields.length)} } };`,
    {},
  );
}
