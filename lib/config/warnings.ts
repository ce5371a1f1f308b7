// What `check` finds that is allowed, but is likely not what was meant. No warning quotes a value.

import { printable, shorten } from "../text/quote.ts";
import { didYouMean } from "../text/suggest.ts";
import { type Assignment, ESCAPES } from "./dotenv.ts";
import type { Entry } from "./draft.ts";
import { hasReference } from "./expand.ts";
import type { Layers } from "./layers.ts";
import { allSettings, stemOf, upperCaseNames, variablesOf } from "./settings.ts";

export function warningsOf(layers: Layers, environment: string[]): string[] {
  const { root, expander } = layers;

  const stem = stemOf(root.model).toUpperCase();
  const declared = [...allSettings(root).flatMap(variablesOf), ...upperCaseNames(root).values()];
  const assigned = new Set([...layers.assignments.keys()].map(({ name }) => name));
  const referred = new Set(layers.referredNames);
  const isRead = (name: string) => declared.includes(name) || referred.has(name);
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
    ...at("env", environment.filter(isPrefixed).sort().flatMap(ifUnread)),
  ];
}

/** References in a value that is in force, whose own field a later file or another name has changed. */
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
