// deno-lint-ignore no-import-prefix -- Deno applies no import map to a module loaded by URL.
import { array as toposort } from "npm:toposort@2.0.2";
import { DefinitionError } from "../../errors.ts";
import { quote } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { ResolvedField } from "./resolved_field.ts";

type Graph = ReadonlyMap<string, readonly string[]>;

/** The order in which fields are handled: by dependency depth, and then as declared. */
export function sortByDependencies(
  fields: readonly ResolvedField[],
  action: string,
): ResolvedField[] {
  if (fields.every(({ info }) => info.dependsOn.length === 0)) return [...fields];
  const graph: Graph = new Map(fields.map(({ name, info }) => [name, info.dependsOn]));
  const depths = new Map<string, number>();
  for (const name of sortTopologically(graph, action)) {
    depths.set(name, Math.max(0, ...graph.get(name)!.map((needed) => depths.get(needed)! + 1)));
  }
  return fields.toSorted((a, b) => depths.get(a.name)! - depths.get(b.name)!);
}

function sortTopologically(graph: Graph, action: string): string[] {
  const names = [...graph.keys()];
  const edges = names.flatMap((name) => graph.get(name)!.map((needed) => [needed, name]));
  for (const [needed, name] of edges) {
    if (graph.has(needed)) continue;
    const unknown = `${quote(needed)}, which is not a field${didYouMean(needed, names)}`;
    throw new DefinitionError(`Cannot ${action}: ${quote(name)} depends on ${unknown}`);
  }
  try {
    return toposort(names, edges);
  } catch {
    const cycle = names.filter((name) => dependsOnItself(name, graph)).map(quote).join(", ");
    throw new DefinitionError(`Cannot ${action}: dependsOn makes a cycle of ${cycle}`);
  }
}

function dependsOnItself(name: string, graph: Graph): boolean {
  const reached = new Set(graph.get(name));
  for (const needed of reached) graph.get(needed)!.forEach((next) => reached.add(next));
  return reached.has(name);
}
