// What `partial`, `pick` and `omit` take over from a class.

import { checkOptions, listOf, TEXT } from "../../core/options.ts";
import { bodyOf, type TagBody } from "../../core/tag.ts";
import type { Tag } from "../../core/types.ts";
import { DefinitionError } from "../../errors.ts";
import { expose } from "../../tags/standard.ts";
import { withoutOptional } from "../../tags/wrappers.ts";
import { quote } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import { optionalInPatch } from "../cast/patches.ts";
import type { Definition, Inheritance } from "./definition.ts";
import type { ResolvedInfo } from "./field_options.ts";

/**
 * The fields that take input, each optional and with no default. `convert` may change their tags.
 */
export function partialOf(definition: Definition, convert: (tag: TagBody) => TagBody): Inheritance {
  const { infos } = definition;
  const takesInput = (name: string) => infos[name].init && !infos[name].calculated;
  const optionals = Object.keys(infos).filter(takesInput).map((name) => {
    const { default: _default, defaultFactory: _factory, ...info } = infos[name];
    const whole = withoutOptional(bodyOf(info.tag, "make a partial"));
    const part = convert(whole);
    const tag = expose<Tag>(optionalInPatch(part));
    // It is written for the whole value, and runs when the patch is merged.
    if (part !== whole) delete info.validate;
    return Object.freeze({ ...info, tag, dependsOn: info.dependsOn!.filter(takesInput) });
  });
  return inheritanceOf(optionals, definition);
}

export function subsetOf(
  definition: Definition,
  keys: unknown,
  verb: "pick" | "omit",
): Inheritance {
  const { name, infos } = definition;
  const action = `${verb} fields of ${name}`;
  checkOptions({ keys: keys ?? null }, { keys: listOf(TEXT) }, action);
  const names = keys as string[];
  const unknown = names.find((key) => !Object.hasOwn(infos, key));
  if (unknown !== undefined) {
    const suggestion = didYouMean(unknown, Object.keys(infos));
    throw new DefinitionError(`Cannot ${action}: ${quote(unknown)} is not a field${suggestion}`);
  }
  const kept = Object.values(infos).filter(({ name }) =>
    names.includes(name) === (verb === "pick")
  );
  return inheritanceOf(kept, definition);
}

/** `postInit` may read any field, and a part of a singleton is no singleton. */
function inheritanceOf(
  fields: ResolvedInfo[],
  { options: { postInit: _postInit, ...options } }: Definition,
): Inheritance {
  const infos = Object.fromEntries(fields.map((info) => [info.name, info]));
  const handlers = Object.entries(options.fieldHandlers!).filter(([name]) =>
    Object.hasOwn(infos, name)
  );
  return {
    infos,
    options: { ...options, singleton: false, fieldHandlers: Object.fromEntries(handlers) },
  };
}
