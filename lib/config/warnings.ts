// What `check` finds that is allowed, but is likely not what was meant. No warning quotes a value.

import { alternativesOf } from "../core/tag.ts";
import { startCast } from "../tags/start.ts";
import { printable, shorten } from "../text/quote.ts";
import { didYouMean } from "../text/suggest.ts";
import { type Assignment, ESCAPES } from "./dotenv.ts";
import type { Entry } from "./entry.ts";
import { hasReference } from "./expand.ts";
import type { Layers } from "./layers.ts";
import { isServiceLink, type Resolution, SERVICE_LINK_HINT } from "./resolve.ts";
import { declaredNames, type Setting, stemOf } from "./settings.ts";

export function warningsOf(
  layers: Layers,
  { results }: Resolution,
  environment: string[],
): string[] {
  const { root, expander } = layers;

  const stem = stemOf(root.model).toUpperCase();
  const declared = declaredNames(root);
  const assigned = new Set([...layers.assignments.keys()].map(({ name }) => name));
  const referred = new Set(layers.referredNames);
  const isRead = (name: string) =>
    declared.includes(name) || referred.has(name) || layers.partNames.has(name);
  const isPrefixed = (name: string) => stem !== "" && name.toUpperCase().startsWith(stem);

  function ifUnread(name: string): string[] {
    if (isRead(name)) return [];
    const suggestion = didYouMean(name, declared);
    // Without a prefix, a file may well be shared with other programs.
    return isPrefixed(name) || suggestion ? [`no field reads ${shorten(name)}${suggestion}`] : [];
  }

  function warningsAbout(assignment: Assignment): string[] {
    const { name, raw, mark } = assignment;
    const bareNames = mark !== "'" && raw.match(/(?<=(?<!\\)\$)\w+/g) || [];
    const warnings = [
      !expander && hasReference(assignment) &&
      "keeps ${…} as text; to read it, use --expand and load({ expand: true })",
      bareNames.some((bare) => assigned.has(bare)) &&
      "keeps $NAME as text; only ${NAME} can be expanded",
      looksLikeWindowsPath(assignment) &&
      "has \\n or \\r, which double quotes make a line break; for a path, use single quotes",
      raw.includes("\ufeff") && "has a byte-order mark; two files may be joined with no line break",
    ];
    return warnings.filter(Boolean).map((warning) => `${shorten(name)} ${warning}`);
  }

  const at = (place: string, warnings: string[]) =>
    warnings.map((warning) => printable(`${place}: warning: ${warning}`));
  return [
    ...[...layers.assignments].flatMap(([assignment, place]) =>
      at(place, isRead(assignment.name) ? warningsAbout(assignment) : ifUnread(assignment.name))
    ),
    ...staleUses(layers).flatMap(([assignment, name, { place = "the environment" }]) =>
      at(layers.assignments.get(assignment)!, [
        `\${${name}} is not what its field reads, which comes from ${place}`,
      ])
    ),
    ...[...layers.winners].flatMap(([setting, entry]) =>
      at(entry.place ?? "env", doubtsAbout(setting, entry, results.get(setting)))
    ),
    ...at("env", environment.filter(isPrefixed).sort().flatMap(ifUnread)),
  ];
}

/** A variable is always text, so text wins where a union would take it. */
function doubtsAbout({ field }: Setting, entry: Entry, result: unknown): string[] {
  if (typeof result !== "string") return [];
  if (isServiceLink(entry)) return [`${entry.variable} may not be yours: ${SERVICE_LINK_HINT}`];
  const other = alternativesOf(field.tag).find((tag) =>
    ["bool", "int", "float", "bigint"].includes(tag.name) &&
    startCast().attempt(tag, result).errorCount === 0
  );
  return other
    ? [
      `${entry.variable} stays a string, not ${other.name}, as the union takes any string; narrow t.str with a pattern`,
    ]
    : [];
}

/**
 * References in a value that is in force, whose own field a later file or another name has changed.
 */
function staleUses({ expander, winners, assignments }: Layers): [Assignment, string, Entry][] {
  const inForce = new Set([...winners.values()].map(({ place }) => place));
  return (expander?.uses ?? []).flatMap(([assignment, name, value]) => {
    const winner = [...winners].find(([setting]) => setting.names.includes(name))?.[1];
    const isStale = winner && winner.value !== value && name !== assignment.name &&
      inForce.has(assignments.get(assignment));
    return isStale ? [[assignment, name, winner]] : [];
  });
}

function looksLikeWindowsPath({ raw, mark }: Assignment): boolean {
  const escapes: string[] = mark === '"' && raw.match(/\\[^]/g) || [];
  const hasStrayBackslash = escapes.some((escape) =>
    !Object.hasOwn(ESCAPES, escape[1]) && escape !== "\\u"
  );
  return escapes.some((escape) => escape === "\\n" || escape === "\\r") &&
    (hasStrayBackslash || /^(?:[a-z]:|\.\.?|\\\\[\w.-]+|%\w+%)\\[^\\]/i.test(raw));
}
