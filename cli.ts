/**
 * The command line: casts and diffs JSON and CSV, infers models, and checks configs. See `--help`.
 *
 * @module
 */

import { main } from "./lib/cli/main.ts";

// Deno asks no permission for a literal import, so a `models.ts` beside this file needs no flag.
await main({ url: import.meta.url, importNeighbour: () => import("./models.ts") });
