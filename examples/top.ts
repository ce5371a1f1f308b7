// The commonest words of some files: deno run -R --allow-env='TOP_*' top.ts README.md -n 3
import { readFileSync } from "node:fs";
import { field, PowerConfig, t } from "../mod.ts";

const Top = PowerConfig.extend("Top", {
  files: field(t.list(t.str), { positional: true, description: "Text files to read" }),
  limit: field(t.int, { default: 10, short: "n", description: "How many; -5 is the rarest 5" }),
  format: field(t.enum(["text", "json"]), { default: "text" }),
  skip: field(t.list(t.str), { default: [], description: "A word to leave out" }),
  ignoreCase: field(t.bool, { default: false, short: "i" }),
  token: field(t.optional(t.str), { secret: true, description: "A word never to print" }),
}, { envvarPrefix: "TOP" });

const top = Top.fromCommandLine({ files: [{ path: "top.json", optional: true }] });
const text = top.files.map((path) => readFileSync(path, "utf8")).join(" ");
const words = (top.ignoreCase ? text.toLowerCase() : text).match(/\S+/g) ?? [];
const counts = new Map<string, number>();
for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
for (const word of [...top.skip, top.token ?? ""]) counts.delete(word);
const ranked = [...counts].sort(([, a], [, b]) => b - a);
const shown = top.limit < 0 ? ranked.slice(top.limit) : ranked.slice(0, top.limit);
console.log(top.format === "json" ? JSON.stringify(shown) : shown.join("\n"));
