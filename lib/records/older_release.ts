// A model from another release. Its insides differ, so it is used by its public methods.

import type { Form } from "../core/forms.ts";
import type { TagBody } from "../core/tag.ts";
import type { CastOptions } from "../core/types.ts";
import { readForm } from "../dataclass/cast/form.ts";
import { findModel } from "../dataclass/model.ts";
import type { Dataclass } from "../dataclass/types.ts";
import { isCastError } from "../errors.ts";
import { parseJson } from "../notation/json.ts";
import { startCast } from "../tags/start.ts";
import { columnsOf } from "./table/columns.ts";
import type { ParseResult, RecordParser } from "./events.ts";
import { rowToForm } from "./table/row_input.ts";

export function parserOfOtherVersion(tag: TagBody, options: CastOptions): RecordParser {
  const isFirstRelease = tag.version === undefined;
  const model = findModel(tag)!;
  const Class = model.Class as unknown as Dataclass<unknown, object>;
  function attempt(cast: () => unknown): ParseResult {
    if (Class.meta.singleton) Class.resetInstance();
    try {
      return { value: cast() };
    } catch (error) {
      if (isCastError(error)) return { issues: error.issues };
      throw error;
    }
  }
  return {
    columns: columnsOf(tag),
    castOptions: {},
    parseJson(text) {
      parseJson(text); // An error in the text is told by its place in the file.
      return attempt(() => Class.fromJson(text, options));
    },
    parseRows({ names }) {
      const formOf = rowToForm(names, { isLoose: true });
      // The first release knows no forms, so a row is matched to its fields here.
      const inputOf = (form: Form) =>
        isFirstRelease ? readForm(model.definition, form, startCast()) : form;
      return (cells) => attempt(() => Class.from(inputOf(formOf(cells)), options));
    },
  };
}
