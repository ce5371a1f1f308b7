import { copyMarks } from "../core/marked_secrets.ts";
import { isByName, isPlainObject } from "../core/objects.ts";
import {
  checkOptions,
  FLAG,
  listOf,
  OBJECT,
  type OptionRule,
  type OptionRules,
  TEXT,
} from "../core/options.ts";
import { EXTRAS, keepEntries, keptKeysOf } from "../dataclass/extras.ts";
import type { Model, Self } from "../dataclass/model.ts";
import { changes } from "../dataclass/operations/compare.ts";
import { checkNotFrozen } from "../dataclass/operations/update.ts";
import type { Change } from "../dataclass/types.ts";
import { CastError } from "../errors.ts";
import { isPath, Layers } from "./layers.ts";
import { explain, resolve } from "./resolve.ts";
import { sectionOf } from "./settings.ts";
import type { ConfigSources, Explanation } from "./types.ts";

const PATH: OptionRule = ["a path", isPath];
const VALUES: OptionRule = ["an object", isByName];
const SOURCES: OptionRules = {
  jsonFile: ["a path, or { path, optional }", isFile],
  files: /* @__PURE__ */ listOf([
    "paths, { path, optional } or { name, values }",
    (file) => isNamedValues(file) || isFile(file),
  ]),
  argv: /* @__PURE__ */ listOf(TEXT),
  envFiles: /* @__PURE__ */ listOf(["paths, or of { path, optional }", isFile]),
  expand: FLAG,
  env: OBJECT,
  overrides: VALUES,
};

function isNamedValues(file: unknown): boolean {
  if (!isPlainObject(file) || !("values" in file)) return false;
  checkOptions({ ...file, name: file.name ?? null, values: file.values ?? null }, {
    name: TEXT,
    values: VALUES,
  }, "read named values");
  return true;
}

function isFile(file: unknown): boolean {
  if (!isPlainObject(file)) return isPath(file);
  checkOptions({ path: null, ...file }, { path: PATH, optional: FLAG }, "read a file");
  return file.path !== undefined;
}

/** Reads the sources of a config afresh. */
type Gather = () => Layers;

const lastSources = /* @__PURE__ */ new WeakMap<object, Gather>();

export function load(model: Model, sources?: ConfigSources): Self {
  return loadOnce(model, gatherer(model, sources));
}

export function loadJsonFile(model: Model, path: string | URL): Self {
  checkOptions({ path: path ?? null }, { path: PATH }, actionOf(model));
  return loadOnce(model, () => new Layers(sectionOf(model)).addJsonFile(path));
}

export function reload(model: Model, self: Self, sources?: ConfigSources): Change[] {
  checkNotFrozen(model, self, "reload");
  const gather = sources === undefined && lastSources.get(self) || gatherer(model, sources);
  const fresh = loadAnew(model, gather);
  const found = changes(model, self, fresh);
  for (const { name } of model.definition.fields) {
    if (Object.hasOwn(fresh, name)) self[name] = fresh[name];
    else delete self[name];
  }
  Reflect.deleteProperty(self, EXTRAS);
  keepEntries(self, keptKeysOf(fresh));
  copyMarks(fresh, self);
  lastSources.set(self, gather);
  return found;
}

/** A bad value is what one wants explained, so only a bad file is an error. */
export function explainSources(model: Model, sources?: ConfigSources): Explanation[] {
  const layers = gatherer(model, sources)();
  if (layers.issues.length > 0) throw new CastError(actionOf(model), layers.issues);
  return explain(layers, resolve(layers)).map(({ name, value, source }) => ({
    name,
    value,
    source,
  }));
}

export function checkSources(model: Model, sources: ConfigSources): void {
  checkOptions(sources, SOURCES, actionOf(model));
}

function gatherer(model: Model, sources: ConfigSources = {}): Gather {
  checkSources(model, sources);
  return () => new Layers(sectionOf(model)).addAll(sources);
}

function loadOnce(model: Model, gather: Gather): Self {
  if (model.instance) return model.instance;
  const instance = model.remember(loadAnew(model, gather));
  lastSources.set(instance, gather);
  return instance;
}

function loadAnew(model: Model, gather: Gather): Self {
  const { instance, issues } = resolve(gather());
  if (instance) return instance;
  throw new CastError(actionOf(model), issues);
}

function actionOf(model: Model): string {
  return `load ${model.definition.name}`;
}
