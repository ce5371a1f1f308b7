// A table's row as the input of a cast.

import { evaluate, forEach } from "../core/codegen.ts";
import { createForm, type Form, type FormStyle } from "../core/forms.ts";
import type { Dictionary } from "../core/objects.ts";
import { nestScope, type Scope } from "../core/scope.ts";
import { alternativesOf } from "../core/tag.ts";
import { isBlank, valueOfField } from "../dataclass/cast/form.ts";
import { type Slot, slotsOf } from "../dataclass/cast/form_names.ts";
import type { Model } from "../dataclass/model.ts";
import { quote } from "../text/quote.ts";
import type { Cell } from "./events.ts";

export type RowToInput = (cells: readonly Cell[]) => Dictionary;

/** The plain way: a form, whose names the class then matches to its fields. */
export function rowToForm(
  names: readonly string[],
  style: FormStyle,
): (cells: readonly Cell[]) => Form {
  return (cells) => createForm(names.map((name, index) => [name, cells[index]]), style);
}

/** A plain object, with the names matched to the fields once. Each column must be one scalar. */
export function rowToFields(
  { definition }: Model,
  names: readonly string[],
  style: FormStyle,
  outer: Scope,
): RowToInput | undefined {
  const { form, jsonDecoder } = definition.options;
  const slots = slotsOf(definition, rowToForm(names, style)(names), style);
  const isScalar = ({ field, names, parts, key }: Slot) =>
    names.length === 1 && parts.length === 0 && key !== "__proto__" &&
    !(field && alternativesOf(field.tag).some(({ shape }) => shape));
  if (
    form || outer.form || jsonDecoder || new Set(names).size < names.length ||
    !slots.every(isScalar)
  ) return undefined;

  const scope = nestScope(outer, definition.options);
  const columns = slots.filter(({ field }) => field || scope.unknownKeys !== "ignore").map(
    (slot) => {
      const { key, field, names: [name] } = slot;
      const general = (cell: Cell | undefined) =>
        !isBlank(cell, style)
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
        isRequired: !!field?.isRequired,
        valueOf: (cell: Cell | undefined) => cell === "" ? ifEmpty : general(cell),
      };
    },
  );
  // A cell is its own value unless it is blank, and even then for a field that is required.
  const member = ({ key, index, isRequired }: typeof columns[0], n: number) =>
    `${quote(key)}: (cell = cells[${index}],
      ${isRequired} || cell && cell.charCodeAt(0) - 33 >>> 0 < 94) ? cell : columns[${n}].valueOf(cell),`;
  return evaluate<RowToInput>(
    `return function (cells) { let cell; return { ${forEach(columns, member)} }; };`,
    { columns },
  ) ?? ((cells) => {
    const input: Dictionary = {};
    for (const { key, index, valueOf } of columns) input[key] = valueOf(cells[index]);
    return input;
  });
}
