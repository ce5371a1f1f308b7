import { fieldAsMarked } from "../../core/marked_secrets.ts";
import { getOwn, isKeyed, isPlainObject } from "../../core/objects.ts";
import { scopeOfCall } from "../../core/scope.ts";
import { inputKeysOf, type Part, type TagBody } from "../../core/tag.ts";
import type { CastOptions } from "../../core/types.ts";
import { foldName } from "../../dataclass/cast/form_names.ts";
import type { ResolvedField } from "../../dataclass/define/resolved_field.ts";
import { findModel } from "../../dataclass/model.ts";
import { type Issue, OptionError, withDetails } from "../../errors.ts";
import { any, untyped } from "../../tags/any.ts";
import { startCast } from "../../tags/start.ts";
import { printable, quote } from "../../text/quote.ts";
import { didYouMean } from "../../text/suggest.ts";
import { ReadError } from "../events.ts";
import { findEnvelope, suggestPath } from "../json/envelopes.ts";
import { anyRecord } from "./any_record.ts";
import { findRepeatedItem } from "./item_keys.ts";
import { type Route, routeOf } from "./model_paths.ts";
import { partAt, partsOf, rootPart, trailTo } from "./paths.ts";

interface KeyPath extends Route {
  readonly path: string;
}

export function keepsKeys(tag: TagBody, { unknownKeys }: CastOptions): boolean {
  return (unknownKeys ?? findModel(tag)?.definition.options.unknownKeys) === "keep";
}

/** The paths of the `key` option. Some pair records, and the others pair the items of lists. */
export class RecordKeys {
  ofRecords: readonly KeyPath[];
  ofItems: readonly string[];
  /** Where the model does not say whether a path passes through a list, the first record does. */
  #isSettled = false;

  constructor(
    readonly tag: TagBody,
    paths: readonly string[],
    isOpen: boolean,
    readonly option = "key",
  ) {
    const routes = paths.map((path) => ({ path, ...routeOf(tag, path, isOpen) }));
    const problem = routes.find(({ problem }) => problem)?.problem;
    if (problem) throw new OptionError(option, problem);
    this.ofRecords = routes.filter(({ matchesMany }) => !matchesMany);
    this.ofItems = routes.filter(({ matchesMany }) => matchesMany).map(({ path }) => path);
  }

  /** A part for each path of the record's own key. */
  keyOf(record: unknown): Part[] {
    if (!this.#isSettled) this.#settle(rootPart(this.tag, record));
    return this.ofRecords.map(({ path, keys, field }) => {
      // To list every part of a record would take longer than to cast it.
      if (keys.length === 1 && field && this.tag.fields) {
        const value = (record as Record<string, unknown>)[field.name];
        return {
          key: keys[0],
          tag: field.tag,
          value,
          field: fieldAsMarked(field, record as object),
        };
      }
      const value = this.tag === anyRecord && isPlainObject(record)
        ? getOwn(record, path)
        : undefined;
      return value === undefined
        ? partAt(rootPart(this.tag, record), path)
        : { key: path, tag: untyped, value };
    });
  }

  /** The key of a rejected record, from its input, if that much of it can be cast. */
  keyOfBad(input: unknown, locale: string | undefined): Part[] | undefined {
    const valueIn = (holder: unknown, key: string) =>
      isKeyed(holder)
        ? Object.entries(holder).find(([name]) => foldName(name) === foldName(key))?.[1]
        : undefined;
    const key = this.ofRecords.map(({ path, keys, field }) => {
      const given = keys.reduce(valueIn, input) ?? valueIn(input, keys.join(".")) ??
        (field && inputKeysOf(field))?.map((key) => valueIn(input, key)).find((value) =>
          value !== undefined
        );
      const tag = field?.tag ?? any;
      const context = startCast(
        scopeOfCall({ locale: locale ?? (field as ResolvedField | undefined)?.locale }),
      );
      const value = context.run(tag.cast, given);
      return context.errorCount === 0 ? { key: path, tag, value } : undefined;
    });
    return key.every((part) => part !== undefined) ? key : undefined;
  }

  findRepeatedItem(record: unknown): Issue | undefined {
    return this.ofItems.length > 0
      ? findRepeatedItem(rootPart(this.tag, record), this.ofItems)
      : undefined;
  }

  repeatedKey(line: number, file?: string): Issue {
    const path = this.ofRecords.length === 1 ? this.ofRecords[0].keys : [];
    const place = `line ${line}${file ? ` of ${printable(file)}` : ""}`;
    return withDetails(
      { path, code: "check", message: `a repeated key: ${place} has the same` },
      undefined,
      "a repeated key",
    );
  }

  #settle(first: Part): void {
    const isOfItems = ({ path, keys }: KeyPath) => {
      const trail = trailTo(first, path);
      if (trail || this.tag !== anyRecord) return trail === "list";
      // The first record may well lack a list. It cannot lack the key that all records are to have.
      if (keys.length > 1) return true;
      const envelope = findEnvelope(first.value);
      const isInside = envelope && getOwn(envelope.items[0] as object, path) !== undefined;
      const names = partsOf(first).map(({ key }) => `${key}`);
      if (isInside) {
        throw new ReadError({
          problem: `the first record has no ${quote(path)}`,
          suggestions: [suggestPath(envelope.path)],
        });
      }
      throw new OptionError(
        this.option,
        `the first record has no ${quote(path)}${didYouMean(path, names)}`,
      );
    };
    this.ofItems = [...this.ofItems, ...this.ofRecords.filter(isOfItems).map(({ path }) => path)];
    this.ofRecords = this.ofRecords.filter(({ path }) => !this.ofItems.includes(path));
    this.#isSettled = true;
  }
}
