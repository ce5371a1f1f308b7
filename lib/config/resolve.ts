import { castInput } from "../dataclass/cast/input.ts";
import type { Self } from "../dataclass/model.ts";
import type { Issue } from "../errors.ts";
import { MAX_ISSUES } from "../limits.ts";
import { startCast } from "../tags/start.ts";
import { MASK, printable } from "../text/quote.ts";
import { labelOf } from "./command_line/flags.ts";
import { Draft } from "./draft.ts";
import { type Entry, type Origin, originAt } from "./entry.ts";
import type { Layers } from "./layers.ts";
import { findSetting, isMasked, type Section, type Setting } from "./settings.ts";
import type { Explanation } from "./types.ts";

/** What came of casting the layers of a config. */
export interface Resolution {
  readonly instance: Self | undefined;
  /** The errors of files and of values alike. */
  readonly issues: Issue[];
  /** The value of each setting that was cast, also where others failed. */
  readonly results: Map<Setting, unknown>;
}

export function resolve(layers: Layers): Resolution {
  const results = new Map<Setting, unknown>();
  const context = startCast();
  const cast = (input: unknown) => castInput(layers.root.model, input, context);
  const instance = context.run(cast, layers.draft.toInput(results));
  const errors = (context.finish() ?? [])
    .filter(({ code }) => code !== "missing" || !layers.hasUnreadFile)
    .map((issue) => attribute(issue, layers));
  const issues = [...layers.issues, ...errors].slice(0, MAX_ISSUES);
  return { instance: issues.length === 0 ? instance as Self : undefined, issues, results };
}

/** Tells an issue in the user's terms: by its variable or flag, and with the file that it is in. */
function attribute(issue: Issue, layers: Layers): Issue {
  let entry: Draft | Entry | undefined = layers.draft;
  let setting: Setting | undefined;
  let depth = 0;
  while (entry instanceof Draft && depth < issue.path.length) {
    const key = issue.path[depth++];
    setting = findSetting(entry.section, key);
    entry = setting ? entry.entries.get(setting) : entry.unknownKeys.get(String(key));
  }
  const whole = entry instanceof Draft ? undefined : entry;
  const origin = whole && issue.path.slice(depth).reduce<Origin>(originAt, whole);
  const isUnset = !origin || origin.source === "default" || !origin.variable && !origin.place;
  const flag = isUnset && layers.hasArguments && setting
    ? labelOf(layers.root, setting)
    : undefined;
  const variable = isUnset && layers.hasVariables ? flag ?? setting?.variable : origin?.variable;
  const within = origin?.variable ? origin.depth : depth;
  return withDetailsOf(issue, {
    ...issue,
    ...isServiceLink(whole) && { hint: SERVICE_LINK_HINT },
    path: variable ? [variable, ...issue.path.slice(within)] : issue.path,
    message: origin?.place ? `${issue.message} (in ${printable(origin.place)})` : issue.message,
  });
}

/** A spread leaves `details` behind, since it is not enumerable. */
function withDetailsOf({ details }: Issue, copy: Issue): Issue {
  return Object.defineProperty(copy, "details", { value: details });
}

export const SERVICE_LINK_HINT =
  "Kubernetes sets this for a Service of that name; set it yourself, or set enableServiceLinks: false";

export function isServiceLink(entry: Entry | undefined): boolean {
  return !!entry?.variable?.endsWith("_PORT") &&
    /^(?:tcp|udp|sctp):\/\/\S+:\d+$/.test(`${entry.value}`);
}

/** The variable that was read for a setting, or its path if it has no variable. */
function nameOf({ names, path }: Setting, entry: Entry | undefined): string {
  return names.some((name) => name.toUpperCase() === entry?.variable?.toUpperCase())
    ? entry!.variable!
    : names[0] ?? path.join(".");
}

/** An explanation, with the setting that it is about. */
export interface Row extends Explanation {
  readonly setting: Setting;
  /** The value, even if it is secret. */
  readonly unmasked: unknown;
  readonly isHidden: boolean;
}

/** A row for each setting that has a variable, or that an argument or one of `files` has set. */
export function explain({ root, draft }: Layers, { results }: Resolution): Row[] {
  const rowsOf = (section: Section, outer: Draft | Entry | undefined, self: unknown): Row[] =>
    section.settings.flatMap((setting) => {
      const entry = outer instanceof Draft ? outer.entries.get(setting) : outer;
      const result = results.has(setting)
        ? results.get(setting)
        : (self as Self | null | undefined)?.[setting.field.name];
      const inner = entry instanceof Draft && outer instanceof Draft
        ? entry.section
        : setting.section;
      if (inner) return rowsOf(inner, entry, result);
      const given = entry as Entry | undefined;
      if (!setting.variable && !given?.isArgument && given?.merges !== "objects") return [];
      const found = result === undefined && outer instanceof Draft ? given?.value : result;
      const isHidden = found !== undefined && (isMasked(setting) || !!given?.isMasked);
      const source = given?.source ?? (found === undefined ? "unset" : "default");
      return {
        setting,
        name: nameOf(setting, given),
        value: isHidden ? MASK : found,
        source,
        unmasked: found,
        isHidden,
      };
    });
  return rowsOf(root, draft, undefined);
}
