// Reads one .env file or file of settings alone, and gives the value of each variable.

import type { TagBody } from "../core/tag.ts";
import { findModel, type Model } from "../dataclass/model.ts";
import type { Issue } from "../errors.ts";
import { str } from "../tags/scalars/primitives.ts";
import { isSettingsFile } from "./files.ts";
import { Layers } from "./layers.ts";
import { PowerConfig } from "./power_config.ts";
import { explain, resolve } from "./resolve.ts";
import { declaredNames, sectionOf } from "./settings.ts";

export interface Variable {
  readonly tag: TagBody;
  readonly value: unknown;
  /** The line in a .env file. It is 0 for a default, and for any other file. */
  readonly line: number;
  readonly isSecret: boolean;
}

export interface EnvFileContent {
  readonly variables: ReadonlyMap<string, Variable>;
  /** What is wrong with the file. A variable that it lacks is not among them. */
  readonly issues: readonly Issue[];
  /** The names that no field reads. */
  readonly unread: readonly string[];
}

/** With no `model`, each value is text, and may be a secret. */
export function readEnvFile(
  path: string,
  model: Model | undefined,
  expand?: boolean,
): EnvFileContent {
  const root = sectionOf(model ?? findModel(PowerConfig)!);
  const list = model && isSettingsFile(path, model) ? "files" : "envFiles";
  const layers = new Layers(root).addAll({ [list]: [path], env: {}, expand });
  const assigned = new Map([...layers.assignments.keys()].map((one) => [one.name, one]));
  if (!model) {
    const variables = new Map(
      [...assigned].map((
        [name, { value, line }],
      ) => [name, { tag: str, value, line, isSecret: true }]),
    );
    return { variables, issues: layers.issues, unread: [] };
  }
  const resolution = resolve(layers);
  const rows = explain(layers, resolution);
  const variables = new Map(
    rows.filter(({ unmasked }) => unmasked !== undefined).map(
      ({ setting, name, unmasked, isHidden }) => {
        const line = assigned.get(layers.winners.get(setting)?.variable ?? name)?.line ?? 0;
        return [setting.variable ?? name, {
          tag: setting.field.tag,
          value: unmasked,
          line,
          isSecret: isHidden,
        }];
      },
    ),
  );
  const isUnset = ({ code, path }: Issue) =>
    code === "missing" && rows.some(({ name, source }) => name === path[0] && source === "unset");
  const read = [
    ...declaredNames(root),
    ...layers.referredNames,
    ...layers.partNames,
  ];
  return {
    variables,
    issues: resolution.issues.filter((issue) => !isUnset(issue)),
    unread: [...assigned.keys()].filter((name) => !read.includes(name)),
  };
}
