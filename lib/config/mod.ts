// What the command line uses of this folder.

export { ConfigReport } from "./check.ts";
export { readEnvFile } from "./env_file.ts";
export { isSettingsFile } from "./files.ts";
export { variableReader } from "./host.ts";
export { Layers } from "./layers.ts";
export {
  declaredNames,
  fixedSettings,
  type Section,
  sectionOf,
  stemOf,
  variablesOf,
} from "./settings.ts";
export type { ConfigClass, ConfigMethods, EnvFormat } from "./types.ts";
