// What the command line uses of this folder.

export { anyRecord } from "./any_record.ts";
export { comparerOf } from "./comparer.ts";
export { describeField, describeKey, describePlace, describeValue } from "./describe.ts";
export { Differ, type Difference, type Edit, type Side } from "./differ.ts";
export { editAsJson } from "./edits.ts";
export { diffHandler } from "./diff_caster.ts";
export type { DiffOptions } from "./types.ts";
export { UniqueKeys } from "./unique_keys.ts";
export { diffVariables } from "./variables.ts";
