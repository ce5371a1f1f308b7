// What a model says about the paths of `key` and `ignore`, before any record has been read.

import { alternativesOf, fieldsOf, type FieldTraits, type TagBody } from "../../core/tag.ts";
import { foldName } from "../../dataclass/cast/form_names.ts";
import { any } from "../../tags/any.ts";
import { quote } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import { afterKey, firstStep } from "./paths.ts";

export interface Route {
  /** The JSON keys on the way, without indexes. */
  readonly keys: readonly string[];
  /** The field at its end, unless that is the key of a record or a kept one. */
  readonly field?: FieldTraits;
  /** Whether it passes through a list or a wildcard, and so leads to many values. */
  readonly matchesMany?: boolean;
  /** Why the model has nothing there. */
  readonly problem?: string;
  /** Set beside a `problem`, if the input could still have such a key. */
  readonly isUnknownKey?: boolean;
}

/** Follows `path` through the types of a model. */
export function routeOf(root: TagBody, path: string, keepsKeys: boolean): Route {
  function follow(
    tags: readonly TagBody[],
    rest: string,
    route: Route,
    lists: TagBody[] = [],
  ): Route {
    if (rest === "") return route;
    const holders = tags.flatMap(alternativesOf).filter((tag) => !lists.includes(tag));
    const [first, afterFirst] = firstStep(rest);
    const matchesMany = route.matchesMany || first === undefined;
    const byField = holders.flatMap(fieldsOf).flatMap((field) => {
      const after = afterKey(rest, field.jsonKey) ?? afterKey(rest, field.name);
      const keys = [...route.keys, field.jsonKey];
      return after === undefined ? [] : follow([field.tag], after, { keys, field, matchesMany });
    });
    const byOpenKey = holders.flatMap((tag) => {
      const isOpen = tag.family === "any" || tag.shape === "mapping" && (!tag.fields || keepsKeys);
      const inner = tag.shape && !tag.fields ? tag.children()[1] : any;
      return isOpen
        ? follow([inner], afterFirst, { keys: [...route.keys, first ?? "*"], matchesMany })
        : [];
    });
    // A set has no parts: it is compared whole.
    const byItem = holders.filter(({ shape, parts }) => shape === "sequence" && parts).flatMap(
      (list) => {
        const namesItem = first === undefined || /^\d+$/.test(first);
        return [
          follow(list.children(), rest, { ...route, matchesMany: true }, [...lists, list]),
          ...namesItem ? [follow(list.children(), afterFirst, { ...route, matchesMany })] : [],
        ].reverse();
      },
    );
    const routes = [...byField, ...byOpenKey, ...byItem];
    return routes.find(({ problem }) => !problem) ?? routes[0] ??
      deadEnd(holders, first ?? "*", route);
  }
  return path === ""
    ? { keys: [], problem: "a path is empty" }
    : follow([root], path, { keys: [] });
}

function deadEnd(holders: readonly TagBody[], key: string, route: Route): Route {
  const names = holders.flatMap(fieldsOf).map(({ jsonKey }) => jsonKey);
  return {
    ...route,
    problem: `${holders[0]?.name ?? "a list"} has no field ${quote(key)}${didYouMean(key, names)}`,
    // A header matches a field in any case.
    isUnknownKey: names.length > 0 && !names.map(foldName).includes(foldName(key)),
  };
}
