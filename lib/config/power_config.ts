import { isPlainObject } from "../core/objects.ts";
import { checkOptions, FLAG, oneOf, TEXT } from "../core/options.ts";
import { Base, classMakers } from "../dataclass/base.ts";
import { attachModel, modelOf } from "../dataclass/class_model.ts";
import { CLASS_OPTIONS, createDefinition } from "../dataclass/define/definition.ts";
import type { PowerDataclass } from "../dataclass/define_dataclass.ts";
import { modelOfInstance } from "../dataclass/model.ts";
import { defineStatics } from "../dataclass/statics.ts";
import type { Change } from "../dataclass/types.ts";
import { checkFlags } from "./command_line/flags.ts";
import { helpOf } from "./command_line/help.ts";
import { fromCommandLine } from "./command_line/run.ts";
import { explainSources, load, loadJsonFile, reload } from "./load.ts";
import { sectionOf } from "./settings.ts";
import type { ConfigClass, ConfigMethods, ConfigSources, EnvFormat } from "./types.ts";
import { writeValues } from "./write/as_env.ts";
import { FORMATS, writeLines } from "./write/formats.ts";
import { templateLines } from "./write/template.ts";

/** An instance of any config. */
export interface PowerConfig extends PowerDataclass, ConfigMethods {}

/**
 * The base of dataclasses that are read from environment variables and files.
 *
 * ```ts
 * import { PowerConfig, t } from "powerdataclass";
 *
 * const Config = PowerConfig.extend("Config", { maxUsers: t.int }, { envvarPrefix: "APP" });
 * Config.fromEnviron({ APP_MAX_USERS: "5" }).maxUsers; // 5
 * ```
 */
export const PowerConfig: ConfigClass<Record<never, never>, ConfigMethods> =
  /* @__PURE__ */ definePowerConfig() as never;

/**
 * A `PowerConfig` that is loaded once, and is then at hand everywhere.
 *
 * ```ts
 * import { GlobalPowerConfig, t } from "powerdataclass";
 *
 * const Config = GlobalPowerConfig.extend("Config", { debug: t.bool });
 * Config.fromEnviron({ POWERCONFIG_DEBUG: "yes" });
 * Config.getInstance()?.debug; // true
 * ```
 */
export const GlobalPowerConfig: ConfigClass<Record<never, never>, ConfigMethods> =
  /* @__PURE__ */ PowerConfig.extend("GlobalPowerConfig", {}, { singleton: true }) as never;

/** A function, so that a bundler can drop all of this from a program that has no config. */
function definePowerConfig(): unknown {
  const classOptions = {
    ...CLASS_OPTIONS,
    envvarPrefix: TEXT,
    parsers: [
      "an object with a function for each extension, such as { yaml: YAML.parse }",
      (parsers: unknown) =>
        isPlainObject(parsers) &&
        Object.entries(parsers).every(([extension, parser]) =>
          /^[a-z\d]+$/.test(extension) && typeof parser === "function"
        ),
    ] as const,
  };
  const format = oneOf(...Object.keys(FORMATS));

  class Config extends Base {
    asEnv(options: { format?: EnvFormat; showSecrets?: boolean } = {}): string {
      checkOptions(options, { format, showSecrets: FLAG }, "write variables");
      const { format: chosen = "dotenv", showSecrets = false } = options;
      return writeValues(sectionOf(modelOfInstance(this)), this, chosen, showSecrets);
    }

    reload(sources?: ConfigSources): Change[] {
      return reload(modelOfInstance(this), this, sources);
    }
  }

  const options = { envvarPrefix: "POWERCONFIG" };
  const { definition } = modelOf(Base);
  attachModel(Config, createDefinition("PowerConfig", {}, options, definition, classOptions));
  defineStatics(Config, {
    // Finding the sections refuses bad variable names and flags now, rather than on first use.
    ...classMakers(Config, classOptions, (model) => checkFlags(sectionOf(model))),
    fromEnviron: (model) => (env: ConfigSources["env"]) => load(model, { env }),
    fromJsonFile: (model) => (path: string | URL) => loadJsonFile(model, path),
    load: (model) => (sources?: ConfigSources) => load(model, sources),
    fromCommandLine: (model) => (sources?: ConfigSources) => fromCommandLine(model, sources),
    help: (model) => () => helpOf(sectionOf(model)),
    explain: (model) => (sources?: ConfigSources) => explainSources(model, sources),
    envTemplate: (model) => (options: { format?: EnvFormat } = {}) => {
      const action = "write a template";
      checkOptions(options, { format }, action);
      const lines = templateLines(sectionOf(model));
      return writeLines(lines, options.format ?? "dotenv", {
        name: model.tag.name,
        column: "Default",
      }, action);
    },
  });
  return Config;
}
