/**
 * Dataclasses that cast loose input, such as JSON and environment variables, to their declared types.
 *
 * ```ts
 * import { defineDataclass, t } from "powerdataclass";
 *
 * const Item = defineDataclass("Item", { sku: t.str, qty: t.int });
 * Item.from({ sku: "mug", qty: "2" }).qty; // 2
 * ```
 *
 * @module
 */

export {
  CastError,
  DefinitionError,
  DiffImpossible,
  FrozenInstanceError,
  MissingFieldHandler,
  PowerDataclassError,
} from "./lib/errors.ts";
export type { Issue, IssueCode, IssueDetails, Path, Suggestion } from "./lib/errors.ts";

// The order of these exports changes how well a bundle compresses: see tests/system/size.check.ts.
export {
  fieldHandler,
  type HandlerDecorator,
  typeHandler,
} from "./lib/dataclass/define/decorators.ts";
export { configure } from "./lib/dataclass/generated/configure.ts";
export { defineDataclass, PowerDataclass } from "./lib/dataclass/define_dataclass.ts";
export { extrasOf } from "./lib/dataclass/extras.ts";
export {
  calculatedField,
  field,
  noncastedField,
  nullableField,
} from "./lib/dataclass/define/field.ts";
export type {
  Field,
  FieldInfo,
  FieldOptions,
  Fields,
  NamedInput,
  ObjectOf,
  Values,
} from "./lib/dataclass/field_types.ts";
export type {
  CastResult,
  Change,
  ClassOptions,
  Dataclass,
  DataclassOf,
  Extended,
  Instance,
  Methods,
  Statics,
  WritesJson,
} from "./lib/dataclass/types.ts";

export { powercast } from "./lib/dataclass/powercast.ts";
/**
 * The tags, which name types at run time.
 *
 * ```ts
 * import { powercast, t } from "powerdataclass";
 *
 * powercast({ a: ["1", "yes"] }, t.record(t.tuple(t.int, t.bool))); // { a: [1, true] }
 * ```
 */
export * as t from "./lib/dataclass/t.ts";
/** The type of `t`. */
export type Tags = typeof import("./lib/dataclass/t.ts");

export type { Scalar } from "./lib/tags/types.ts";
export type {
  Accepted,
  CastOptions,
  CheckOptions,
  Handler,
  Infer,
  Input,
  Json,
  JsonSchema,
  JsonSchemaOptions,
  RefineOptions,
  StandardProps,
  Tag,
  TypeHandlers,
  TypeTag,
} from "./lib/core/types.ts";

export { diffRecords } from "./lib/records/diff/diff_records.ts";
export type { DiffOptions, FieldChange, RecordEdit } from "./lib/records/diff/types.ts";
export type { InputFormat, OutputFormat } from "./lib/records/formats.ts";
export { readRecords } from "./lib/records/read.ts";
export { saveRecords } from "./lib/records/save.ts";
export { writeRecords } from "./lib/records/write.ts";
export type {
  InputOptions,
  Notice,
  Quoting,
  ReadOptions,
  RecordSource,
  RecordStream,
  Rejection,
  WriteOptions,
} from "./lib/records/types.ts";

export type { Aliases } from "./lib/dataclass/alias_types.ts";
export type { JsonOf } from "./lib/dataclass/output_types.ts";
export { GlobalPowerConfig, PowerConfig } from "./lib/config/power_config.ts";
export type {
  ConfigClass,
  ConfigMethods,
  ConfigOptions,
  ConfigSources,
  EnvFile,
  EnvFormat,
  Environment,
  Explanation,
  NamedValues,
} from "./lib/config/types.ts";

// `tsc --declaration` must be able to name these for a partial class, or a function that makes one.
export type { ConfigOf } from "./lib/config/types.ts";
export type { Aliased } from "./lib/dataclass/alias_types.ts";
export type { Plain } from "./lib/dataclass/output_types.ts";
export type {
  Builder,
  ByName,
  Changes,
  Class,
  DeepChanges,
  DeepTag,
  TypedOptions,
} from "./lib/dataclass/types.ts";
