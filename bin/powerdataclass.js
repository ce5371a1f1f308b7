#!/usr/bin/env node
// The installed command. Deno and Bun run the source, and Node the JavaScript that `prepare` made of it.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import process from "node:process";

const built = new URL("../dist/npm/cli.js", import.meta.url);

if ("Deno" in globalThis || "Bun" in globalThis) {
  await import("../cli.ts");
} else if (existsSync(built) && !process.env.npm_config_user_agent?.startsWith("bun/")) {
  await import(built.href);
} else {
  // bunx follows the first line to Node, which has no build after `bun add`, and runs no .ts model.
  const args = ["--no-env-file", ...process.argv.slice(1)];
  const { status, error } = spawnSync("bun", args, { stdio: "inherit" });
  if (error) console.error("Cannot run powerdataclass: Bun installed it, and is not on the PATH");
  process.exit(status ?? 2);
}
