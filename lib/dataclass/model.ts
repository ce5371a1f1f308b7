import type { Context } from "../tags/context.ts";
import type { Dictionary } from "../tags/objects.ts";
import { TAG, type TagBody } from "../tags/tag.ts";
import { type Build, build } from "./build.ts";
import { classTag } from "./class_tag.ts";
import type { Definition } from "./definition.ts";
import { generateBuild } from "./generate.ts";
import { castInput } from "./input.ts";

/** An instance, as the library sees it. */
export type Self = Dictionary;
export type AnyClass = { new (input?: unknown): Self; readonly prototype: Self };

/** One class and its state. A user's subclass shares its parent's definition, but has its own model. */
export class Model {
  readonly tag: TagBody<Self>;
  /** What an error says could not be done. */
  readonly action: string;
  /** Whether `from` must call the class, so that a user's constructor and properties take effect. */
  readonly runsConstructor: boolean;
  /** A singleton's instance. */
  instance: Self | null = null;

  readonly isSingleton: boolean;
  /** Makes an instance with no fields yet, and runs none of the user's code. */
  readonly Blank: new () => Self;

  /** It picks the generated loop or the plain one on first use. */
  build: Build = (input, context) => {
    this.build = generateBuild<Build>(this, (input, context) => build(this, input, context));
    return this.build(input, context);
  };

  constructor(
    readonly Class: AnyClass,
    readonly definition: Definition,
    readonly hasUserClass: boolean,
  ) {
    this.action = `cast ${definition.name}`;
    this.runsConstructor = hasUserClass && definition.options.init === true;
    this.isSingleton = definition.options.singleton === true;
    this.Blank = Object.assign(function () {}, { prototype: Class.prototype }) as never;
    this.tag = classTag(this);
  }

  /** Casts input, whether or not a singleton has its instance. */
  readonly castAnew = (value: unknown, context: Context): Self | undefined =>
    castInput(this, value, context);

  /** Casts the outermost value: the one place where a singleton may be built. */
  castRoot(value: unknown, context: Context): Self {
    const cast = this.isSingleton ? this.castAnew : this.tag.cast;
    return this.instance ?? context.run(cast, value) as Self;
  }

  /** Keeps an instance that has been built without fault, if it is a singleton. */
  remember(instance: Self): Self {
    if (this.isSingleton) this.instance ??= instance;
    return instance;
  }
}

const models = new WeakMap<object, Model>();

/** Gives a class that the library has made its name and its model. */
export function registerClass(Class: AnyClass, definition: Definition, hasUserClass = false): void {
  Object.defineProperty(Class, "name", { value: definition.name });
  models.set(Class, new Model(Class, definition, hasUserClass));
}

export function modelOf(Class: object): Model {
  if (!models.has(Class)) {
    const { definition } = modelOf(Object.getPrototypeOf(Class));
    models.set(Class, new Model(Class as AnyClass, definition, true));
  }
  return models.get(Class)!;
}

/** The model behind a tag, class or instance from any copy of the library, if it is a dataclass. */
export function findModel(holder: unknown): Model | undefined {
  const kind = (holder as { [TAG]?: TagBody } | null | undefined)?.[TAG]?.kind;
  return (kind as Model | undefined)?.definition ? kind as Model : undefined;
}

export function modelOfInstance(instance: object): Model {
  return (instance as { [TAG]: TagBody })[TAG].kind as Model;
}
