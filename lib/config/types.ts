import type { Aliased } from "../dataclass/alias_types.ts";
import type { Fields, Flat, PartialFields } from "../dataclass/field_types.ts";
import type {
  Builder,
  Change,
  Class,
  ClassOptions,
  DeepFields,
  Extended,
  Merged,
  ShownInstance,
  Statics,
  TypedOptions,
} from "../dataclass/types.ts";

/** Variables by name: a plain object, or anything with a `get`, such as `Deno.env`. */
export type Environment =
  | { readonly [name: string]: string | undefined }
  | { get(name: string): string | undefined }
  // An interface, such as a Cloudflare Worker's `Env`, has no index signature.
  | object;

/** A file that may be missing. */
export interface EnvFile {
  /** Where it is. */
  readonly path: string | URL;
  /** Whether it is no error if there is no such file. */
  readonly optional?: boolean;
}

/** Settings from elsewhere than a file. */
export interface NamedValues {
  /** What `explain` and errors call them. */
  readonly name: string;
  /** Values by field name, nested as the fields are. */
  readonly values: object;
}

/** The options that a config has, beside those of every dataclass. */
export interface ConfigOptions {
  /** What the names of its variables start with, before `_`. */
  readonly envvarPrefix?: string;
  /** A parser for each extension that `files` may have, such as `{ yaml: YAML.parse }`. */
  readonly parsers?: { readonly [extension: string]: (text: string) => unknown };
}

/** Where settings come from. They are layered in this order over the defaults; later ones win. */
export interface ConfigSources {
  /** The path of a JSON file. */
  readonly jsonFile?: string | URL | EnvFile;
  /** Files in JSON or a format of `parsers`, and objects. They are merged deeply, in order. */
  readonly files?: readonly (string | URL | EnvFile | NamedValues)[];
  /** The paths of .env files. */
  readonly envFiles?: readonly (string | URL | EnvFile)[];
  /** Read `${NAME}` and `${NAME:-fallback}` in .env files, outside single quotes. */
  readonly expand?: boolean;
  /** The variables. Default: those of the process. */
  readonly env?: Environment;
  /** Flags and positional arguments, without the names of the runtime and the script. */
  readonly argv?: readonly string[];
  /** Values by field name, nested as the fields are. */
  readonly overrides?: object;
}

/** What `explain` says of one variable. */
export interface Explanation {
  /** The name of the variable. */
  readonly name: string;
  /** Its value: cast if it is good, as given if not, and `"***"` if secret. */
  readonly value: unknown;
  /** `"default"`, `"env"`, `"overrides"`, the path of a file, a flag, or `"unset"`. */
  readonly source: string;
}

/** How variables are written. */
export type EnvFormat =
  | "dotenv"
  | "shell"
  | "docker"
  | "systemd"
  | "kubernetes"
  | "github"
  | "markdown";

/** The methods that a config has, beside those of every dataclass. */
export interface ConfigMethods {
  /** Its variables with their values. A value that could not be read back is an error. */
  asEnv(options?: { readonly format?: EnvFormat; readonly showSecrets?: boolean }): string;
  /** Loads again in place, all or nothing, by default from where it was last loaded. */
  reload(sources?: ConfigSources): Change[];
}

/** A class made by `PowerConfig.extend`. `F` is its fields, and `Self` its instance. */
export interface ConfigClass<F, Self, Frozen = false, Init = true, Style = unknown>
  extends Statics<F, Self, Init> {
  /** A subclass, which inherits fields, methods, handlers and options, and may override each. */
  extend<
    Parent,
    G extends Fields<keyof F | keyof G>,
    Tags extends readonly unknown[] = [],
    NowFrozen extends boolean = Frozen & boolean,
    NowInit extends boolean = Init & boolean,
    NowStyle = Style,
  >(
    this: Class<Parent>,
    name: string,
    fields: G,
    options?:
      & ClassOptions<Merged<F, G>, Extended<Parent, F, G, false>, Tags>
      & TypedOptions<NowFrozen, NowInit, NowStyle>
      & ConfigOptions,
  ): ConfigClass<
    Aliased<Merged<F, G>, NowStyle>,
    Extended<Parent, Aliased<F, NowStyle>, Aliased<G, NowStyle>, NowFrozen>,
    NowFrozen,
    NowInit,
    NowStyle
  >;
  /** A new config in which each field is optional, and has no default. */
  partial(
    name: string,
    options?: { readonly deep?: false },
  ): ConfigOf<Flat<PartialFields<F>>, Frozen, Init, Style>;
  /** With `deep`, its sections are partial too. */
  partial(
    name: string,
    options: { readonly deep: boolean },
  ): ConfigOf<Flat<PartialFields<DeepFields<F>>>, Frozen, Init, Style>;
  /** A new config with only these fields. */
  pick<Key extends keyof F>(
    name: string,
    keys: readonly Key[],
  ): ConfigOf<Flat<Pick<F, Key>>, Frozen, Init, Style>;
  /** A new config without these fields. */
  omit<Key extends keyof F>(
    name: string,
    keys: readonly Key[],
  ): ConfigOf<Flat<Omit<F, Key>>, Frozen, Init, Style>;
  /** The options of the class, with their defaults filled in. */
  readonly meta: ClassOptions & ConfigOptions & { readonly envvarPrefix: string };
  /** Reads the variables of the process, or those given. It asks for declared names only. */
  readonly fromEnviron: Builder<Self, [env?: Environment]>;
  /** Reads a JSON file alone. */
  readonly fromJsonFile: Builder<Self, [path: string | URL]>;
  /** Layers files, variables, arguments and overrides over the defaults. */
  readonly load: Builder<Self, [sources?: ConfigSources]>;
  /**
   * Loads with the process's arguments. It exits with 0 after `--help`, and with 2 after an issue.
   */
  readonly fromCommandLine: Builder<Self, [sources?: ConfigSources]>;
  /** The usage: each flag with its type, default, variable and description. */
  help(): string;
  /** The value and source that `load` would find for each variable. */
  explain(sources?: ConfigSources): Explanation[];
  /** Each variable with its description, type, limits and default. */
  envTemplate(options?: { readonly format?: EnvFormat }): string;
}

/** @internal */
export type ConfigOf<F, Frozen, Init, Style> = ConfigClass<
  F,
  ShownInstance<F, Frozen> & ConfigMethods,
  Frozen,
  Init,
  Style
>;
