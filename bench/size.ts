// What a form of six fields weighs in a browser, beside the same in Zod.

import { report } from "./measure.ts";
import { bundling, BUNDLING_PACKAGES, PROGRAMS } from "./programs.ts";
import { folder, install, shell } from "./shell.ts";

install(BUNDLING_PACKAGES);
const rows = Object.entries(PROGRAMS).map(([name, source]) => {
  Deno.writeTextFileSync(`${folder}/${name}.js`, source);
  return [name, shell(bundling(name))];
});
const whole = shell("gzip < node_modules/powerdataclass/dist/powerdataclass.js | wc -c");
report({
  title: "Size",
  head: ["After gzip", "Bytes"],
  rows: [...rows, ["the whole bundle", whole]],
});
