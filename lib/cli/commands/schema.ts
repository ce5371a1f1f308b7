import { SchemaBuilder } from "../../core/schema.ts";
import { Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { loadTarget, type Target } from "../model_file.ts";
import { stdout } from "../output/streams.ts";

export const command: Command = async (args, entry) => {
  stdout.writeData(schemaText(await loadTarget(args, entry)));
  return Exit.done;
};

export function schemaText({ tag }: Target): string {
  return `${JSON.stringify(new SchemaBuilder(tag, "output").document(), undefined, 2)}\n`;
}
