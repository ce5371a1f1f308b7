import { type Dictionary, isObject } from "../../core/objects.ts";
import { checkOptions, FLAG } from "../../core/options.ts";
import { defineTag, type TagBody } from "../../core/tag.ts";
import { DefinitionError } from "../../errors.ts";
import { describe, quote, shorten } from "../../text/quote.ts";
import { BIGINT_VALUES, FLOAT_VALUES, int } from "./numbers.ts";
import { BOOL_VALUES, isLiteral, type Literal, str } from "./primitives.ts";

/** Up to this many, comparing with each member is faster than a lookup. */
const FEW = 8;

export function enumOf(values: unknown, options: { ignoreCase?: boolean } = {}): TagBody<Literal> {
  checkOptions(options, { ignoreCase: FLAG }, "define t.enum");
  const members = [...new Set(membersOf(values))];
  const fold = (text: string) => options.ignoreCase ? text.toLowerCase() : text;
  const positions = new Map<unknown, number>(members.map((member, index) => [member, index]));
  const byText = new Map(members.map((member) => [fold(String(member)), member]));
  if (byText.size < new Set(members.map(String)).size) {
    throw new DefinitionError("Cannot define t.enum: two members differ only in case");
  }
  const key = (member: Literal) =>
    typeof member === "bigint" ? `${member}n` : JSON.stringify(member);
  const encode = (member: Literal) => typeof member === "bigint" ? String(member) : member;
  const shortcut = (value: unknown): Literal | undefined => {
    if (members.length > FEW) {
      return positions.has(value) ? members[positions.get(value)!] : undefined;
    }
    for (let index = 0; index < members.length; index++) {
      if (members[index] === value) return members[index];
    }
  };
  // A lone member is usually what tells the classes of a union apart.
  const weight = members.length === 1 ? 100 : 1;
  const tag: TagBody<Literal> = defineTag({
    name: `enum(${shorten(members.map(describe).join(", "), 400)})`,
    family: `enum(${members.map(key).sort()})`,
    valueType: [str, BOOL_VALUES, int, FLOAT_VALUES, BIGINT_VALUES].find(({ holds }) =>
      members.every(holds)
    )?.valueType,
    members,
    shortcut,
    cast: (value, context) =>
      shortcut(value) ?? (typeof value === "string" ? byText.get(fold(value.trim())) : undefined) ??
        context.refuse(tag, value, { weight }),
    holds: (value) => positions.has(value),
    encode: members.some((member) => typeof member === "bigint") ? encode : undefined,
    isJsonString: (text) => members.some((member) => encode(member) === text),
    key,
    show: (member) => typeof member === "string" ? quote(member) : String(member),
    order: () => (a, b) => Math.sign(positions.get(a)! - positions.get(b)!),
    schema(builder) {
      const values = [...new Set(members.map(encode))];
      if (builder.side === "output" && !builder.isOpenApi) return { enum: values };
      const hasFraction = values.some((one) => typeof one === "number" && !Number.isInteger(one));
      const typeOf = (value: Literal) =>
        typeof value === "number" && !hasFraction ? "integer" : typeof value;
      const forms = [...new Set(values.map(typeOf))].map((type) => ({
        type,
        enum: values.filter((value) => typeOf(value) === type),
      }));
      return forms.length === 1 ? forms[0] : { anyOf: forms };
    },
  });
  return tag;
}

function membersOf(values: unknown): Literal[] {
  let members: unknown[] = [];
  if (Array.isArray(values)) members = values;
  else if (isObject(values)) {
    // A numeric TypeScript enum also maps each number back to its name.
    const isReverse = (key: string, name: unknown) =>
      typeof name === "string" && (values as Dictionary)[name] === Number(key) &&
      String(Number(key)) === key;
    members = Object.entries(values).filter((entry) => !isReverse(...entry)).map(([, v]) => v);
  }
  if (members.length > 0 && members.every(isLiteral)) return members;
  throw new DefinitionError(
    "Cannot define t.enum: expected a TypeScript enum, or a list of text, numbers or booleans",
  );
}
