import type { Statics } from "../../dataclass/types.ts";
import { Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { loadModel } from "../model_file.ts";
import { stdout } from "../output/streams.ts";

export const run: Command = async (args, entry) => {
  const { Class } = await loadModel(args, entry);
  stdout.writeData(schemaText(Class));
  return Exit.done;
};

export function schemaText(Class: object): string {
  return `${JSON.stringify((Class as Statics<unknown, unknown>).jsonSchema(), undefined, 2)}\n`;
}
