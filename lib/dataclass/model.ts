import type { Context } from "../core/context.ts";
import type { Dictionary } from "../core/objects.ts";
import { TAG, type TagBody } from "../core/tag.ts";
import type { Build } from "./cast/build.ts";
import type { Definition } from "./define/definition.ts";
import { generators } from "./generated/configure.ts";

/** An instance, as the library sees it. */
export type Self = Dictionary;
export type AnyClass = { new (input?: unknown): Self; readonly prototype: Self };

type Blank = new () => Self;

/**
 * One class and its state. A user's subclass shares its parent's definition, but has its own model.
 */
export class Model {
  readonly tag: TagBody<Self>;
  /** What an error says could not be done. */
  readonly action: string;
  /**
   * Whether `from` must call the class, so that a user's constructor and properties take effect.
   */
  readonly runsConstructor: boolean;
  readonly isSingleton: boolean;
  #Blank: Blank | undefined;
  /** A singleton's instance. */
  instance: Self | null = null;
  /** The generated field loop or the plain one, once the class has been used. */
  build: Build | undefined = undefined;
  /** The cast that is calling the class's constructor, for the base constructor to carry on. */
  caller: { readonly build: Build; readonly context: Context } | undefined = undefined;

  constructor(
    readonly Class: AnyClass,
    readonly definition: Definition,
    readonly hasUserClass: boolean,
    readonly tagOf: (model: Model) => TagBody<Self>,
    /** Whether it makes plain objects, as `t.object` does. Its `Class` then has no instances. */
    readonly isPlain = false,
  ) {
    this.action = `cast ${definition.name}`;
    this.runsConstructor = hasUserClass && definition.options.init === true;
    this.isSingleton = definition.options.singleton === true;
    this.tag = tagOf(this);
  }

  /** Makes an instance with no fields yet, and runs none of the user's code. */
  get Blank(): Blank {
    return this.#Blank ??= Object.assign(generators?.blank(this.definition) ?? function () {}, {
      prototype: this.isPlain ? Object.prototype : this.Class.prototype,
    }) as never;
  }

  /** Keeps an instance that has been built without error, if it is a singleton. */
  remember(instance: Self): Self {
    if (this.isSingleton) this.instance ??= instance;
    return instance;
  }
}

/** The model behind a tag, class or instance from any copy of the library, if it is a dataclass. */
export function findModel(holder: unknown): Model | undefined {
  const tag = (holder as { [TAG]?: TagBody & { kind?: unknown } } | null | undefined)?.[TAG];
  // Version 0.3 and earlier have only `kind`.
  const model = (tag?.definedBy ?? tag?.kind) as Model | undefined;
  return model?.definition ? model : undefined;
}

export function modelOfInstance(instance: object): Model {
  return (instance as { [TAG]: TagBody })[TAG].definedBy as Model;
}
