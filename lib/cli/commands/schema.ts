import { SchemaBuilder } from "../../core/schema.ts";
import { FORMATS } from "../../records/formats.ts";
import { Exit } from "../exits.ts";
import type { Command } from "../main.ts";
import { loadTarget, type Target } from "../model_file.ts";
import { writeOptionsOf } from "../options.ts";
import { stdout } from "../output/streams.ts";

export const command: Command = async (args, entry) => {
  const target = await loadTarget(args, entry);
  const options = writeOptionsOf(args.flags);
  const database = await FORMATS[options.format!].loadSchemaWriter?.();
  stdout.writeData(database?.schemaOf(target.tag, options) ?? schemaText(target));
  return Exit.done;
};

export function schemaText({ tag }: Target): string {
  return `${JSON.stringify(new SchemaBuilder(tag, "output").document(), undefined, 2)}\n`;
}
