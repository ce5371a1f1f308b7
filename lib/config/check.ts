// All that can be said of a config's sources: each value with its origin, the doubts and the
// errors.

import { isCastError, type Issue, issueAsJson } from "../errors.ts";
import { writeExactly } from "../json/write.ts";
import { show, startEncoding } from "../tags/start.ts";
import { MASK } from "../text/quote.ts";
import type { Layers } from "./layers.ts";
import { explain, resolve, type Row } from "./resolve.ts";
import { warningsOf } from "./warnings.ts";

export class ConfigReport {
  readonly warnings: readonly string[];
  readonly issues: readonly Issue[];
  readonly #rows: readonly Row[];

  /** `environment` has the names that are set there. */
  constructor(layers: Layers, environment: string[]) {
    const resolution = resolve(layers);
    this.#rows = explain(layers, resolution);
    this.warnings = warningsOf(layers, resolution, environment);
    this.issues = resolution.issues;
  }

  get variables(): [name: string, shown: string, source: string][] {
    return this.#rows.map(({ setting, name, value, isHidden, source }) => [
      name,
      value === undefined ? "" : isHidden ? MASK : show(setting.field.tag, value),
      source,
    ]);
  }

  toJsonText(): string {
    const variables = this.#rows.map((row) => ({
      name: row.name,
      value: jsonOf(row),
      source: row.source,
    }));
    const issues = this.issues.map(issueAsJson);
    return writeExactly({ variables, issues, warnings: this.warnings }, 2);
  }
}

function jsonOf({ setting: { field }, value, isHidden }: Row): unknown {
  if (value === undefined || isHidden) return value;
  try {
    return startEncoding({ forText: true, maskSecrets: true }).root(field.tag, value);
  } catch (error) {
    if (isCastError(error)) return show(field.tag, value);
    throw error;
  }
}
