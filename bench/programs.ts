/** The same small program in each library, to bundle. */
export const PROGRAMS = {
  ours: `import { defineDataclass, t } from "powerdataclass";
    const Row = defineDataclass("Row", { id: t.int, name: t.str, sizes: t.list(t.float) });
    console.log(Row.from({ id: 1, name: "a", sizes: [1.5] }).sizes[0]);`,
  zod: `import * as z from "zod";
    const Row = z.object({ id: z.int(), name: z.string(), sizes: z.array(z.number()) });
    console.log(Row.parse({ id: 1, name: "a", sizes: [1.5] }).sizes[0]);`,
};

export const BUNDLING_PACKAGES = "rolldown@1.5.1 zod@4.6.7";

/** The command that bundles `name.js` as `name.min.js`, and prints its size after gzip. */
export function bundling(name: string): string {
  return `npx rolldown ${name}.js --minify --platform browser -o ${name}.min.js > /dev/null
    gzip < ${name}.min.js | wc -c`;
}
