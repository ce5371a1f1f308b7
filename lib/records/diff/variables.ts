import type { Variable } from "../../config/env_file.ts";
import type { FieldTraits, Part } from "../../core/tag.ts";
import { OptionError } from "../../errors.ts";
import { str } from "../../tags/scalars/primitives.ts";
import { quote } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import { comparerOf } from "./comparer.ts";
import type { Edit } from "./differ.ts";
import type { DiffOptions } from "./types.ts";

type Variables = ReadonlyMap<string, Variable>;

/** Compares two configs, with each variable as a record and its name as the key. */
export function* diffVariables(
  before: Variables,
  after: Variables,
  { ignore = [], tolerance }: DiffOptions,
  showsSecrets: boolean,
): Generator<Edit> {
  const names = [...new Set([...after.keys(), ...before.keys()])];
  const unknown = ignore.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new OptionError(
      "ignore",
      `neither file has ${quote(unknown)}${didYouMean(unknown, names)}`,
    );
  }
  for (const name of names.filter((name) => !ignore.includes(name))) {
    const [old, now] = [before.get(name), after.get(name)];
    const { tag, line } = now ?? old!;
    const secret = !showsSecrets && !!(old?.isSecret || now?.isSecret);
    const field: FieldTraits = { name, jsonKey: name, tag, secret, compare: true, isDirect: true };
    const partOf = ({ value }: Variable): Part => ({ key: name, tag, value, field });
    const key = [{ key: "variable", tag: str, value: name }];
    if (!old || !now) yield { op: now ? "add" : "remove", key, line, record: partOf(now ?? old!) };
    else if (comparerOf(tag, { tolerance })(old.value, now.value).length > 0) {
      yield {
        op: "change",
        key,
        line,
        differences: [{ trail: [], before: partOf(old), after: partOf(now) }],
      };
    }
  }
}
