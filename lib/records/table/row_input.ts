// A table's row as the input of a cast.

import { evaluate, forEach } from "../../core/codegen.ts";
import { createForm, type Form, type FormStyle } from "../../core/forms.ts";
import type { Dictionary } from "../../core/objects.ts";
import { nestScope, type Scope } from "../../core/scope.ts";
import { alternativesOf, readsRawText } from "../../core/tag.ts";
import { isBlank, valueOfField } from "../../dataclass/cast/form.ts";
import { type Slot, slotsOf } from "../../dataclass/cast/form_names.ts";
import type { Model } from "../../dataclass/model.ts";
import { quote } from "../../text/quote.ts";
import type { Cell } from "../events.ts";

type RowToInput = (cells: readonly Cell[]) => Dictionary;

/** A column that has been matched to the key of a field, or to a key that no field reads. */
interface BoundColumn {
  readonly key: string;
  readonly index: number;
  /** Whether every cell, even a blank one, is the field's input as it is. */
  readonly isVerbatim: boolean;
  valueOf(cell: Cell | undefined): unknown;
}

/** The plain way: a form, whose names the class then matches to its fields. */
export function rowToForm(
  names: readonly string[],
  style: FormStyle,
): (cells: readonly Cell[]) => Form {
  return (cells) => createForm(names.map((name, index) => [name, cells[index]]), style);
}

/**
 * Matches the names to the fields once. Returns `undefined` unless each column is a scalar or a
 * `t.split`.
 */
export function bindColumns(
  { definition }: Model,
  names: readonly string[],
  style: FormStyle,
  outer: Scope,
): BoundColumn[] | undefined {
  const scope = nestScope(outer, definition.castOptions);
  const slots = slotsOf(definition, rowToForm(names, style)(names), style);
  const isScalar = ({ field, names, parts, key }: Slot) =>
    names.length === 1 && parts.length === 0 && key !== "__proto__" &&
    !(field && alternativesOf(field.tag).some(({ shape, separator }) => shape && !separator));
  if (
    scope.fastPaths === "none" || definition.options.jsonDecoder ||
    new Set(names).size < names.length ||
    !slots.every(isScalar)
  ) return undefined;

  return slots.filter(({ field }) => field || scope.unknownKeys !== "ignore").map(
    (slot) => {
      const { key, field, names: [name] } = slot;
      const isSplit = !!field && readsRawText(field.tag);
      const general = (cell: Cell | undefined) =>
        !isBlank(cell, style) && (!isSplit || typeof cell === "string")
          ? cell
          : field
          ? valueOfField(slot, field, { [name]: cell }, scope)
          : scope.unknownKeys === "keep"
          ? cell
          : undefined;
      const ifEmpty = general("");
      return {
        key,
        index: names.indexOf(name),
        isVerbatim: !!field?.isRequired && !style.isNullBlank && !isSplit,
        valueOf: (cell: Cell | undefined) => cell === "" ? ifEmpty : general(cell),
      };
    },
  );
}

/** The row as a plain object. */
export function rowToFields(columns: readonly BoundColumn[]): RowToInput {
  // A cell is its own value if it starts with visible ASCII.
  const read = ({ index, isVerbatim }: BoundColumn, n: number) => {
    const cell = `input[${index}]`;
    return isVerbatim
      ? cell
      : `typeof ${cell} === "string" && ${cell} && ${cell}.charCodeAt(0) - 33 >>> 0 < 94 ? ${cell} : columns[${n}].valueOf(${cell})`;
  };
  const members = forEach(columns, (column, n) => `${quote(column.key)}: ${read(column, n)},`);
  return evaluate<RowToInput>(`return (input) => ({ ${members} });`, { columns }) ?? ((cells) => {
    const input: Dictionary = {};
    for (const { key, index, valueOf } of columns) input[key] = valueOf(cells[index]);
    return input;
  });
}
