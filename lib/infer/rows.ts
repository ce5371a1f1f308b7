import type { Form } from "../core/forms.ts";
import { splitsOf } from "../dataclass/cast/form_names.ts";

/** A dotted name whose every piece could be a field's. `No. of items` is one name. */
const NESTED = /^[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*){1,8}$/;

/** Makes the function that gives a CSV row as the nested maps which its header describes. */
export function rowNester(names: readonly string[]): (row: Form) => Map<string, unknown> {
  const given = new Set(names.map((name) => name.trim()));
  const pathOf = (name: string) => {
    // Headers match ignoring outer spaces, unless that would make two of them one.
    const key = given.size === names.length ? name.trim() : name;
    const isNested = NESTED.test(key) && !splitsOf(key).some(([outer]) => given.has(outer));
    return isNested ? key.split(".") : [key];
  };
  const paths = names.map(pathOf);
  return (row) => {
    const record = new Map<string, unknown>();
    paths.forEach((path, index) => {
      const value = row[names[index]];
      // A delimiter at the end of each line makes a column with no name and nothing in it.
      if (path[0] === "" && [value].flat().every((cell) => cell === "")) return;
      const holder = path.slice(0, -1).reduce((outer, key) => {
        if (!outer.has(key)) outer.set(key, new Map());
        return outer.get(key) as typeof outer;
      }, record);
      holder.set(path.at(-1)!, value);
    });
    return record;
  };
}
