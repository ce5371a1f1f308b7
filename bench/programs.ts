/** The same form of six fields in each library, to bundle. */
export const PROGRAMS = {
  ours: `import { defineDataclass, field, t } from "powerdataclass";
    const Signup = defineDataclass("Signup", {
      email: t.email,
      age: field(t.int, { min: 18 }),
      plan: field(t.enum(["free", "pro"]), { default: "free" }),
      start: t.isoDate,
      topics: t.list(t.str),
      note: t.optional(t.str),
    });
    console.log(Signup.from({ email: "a@b.co", age: 20, start: "2024-03-01", topics: [] }).plan);`,
  zod: `import * as z from "zod";
    const Signup = z.object({
      email: z.email(),
      age: z.coerce.number().int().min(18),
      plan: z.enum(["free", "pro"]).default("free"),
      start: z.iso.date(),
      topics: z.array(z.string()),
      note: z.string().optional(),
    });
    console.log(Signup.parse({ email: "a@b.co", age: 20, start: "2024-03-01", topics: [] }).plan);`,
};

export const BUNDLING_PACKAGES = "rolldown@1.5.1 zod@4.6.7";

/** The command that bundles `name.js` as `name.min.js`, and prints its size after gzip. */
export function bundling(name: string): string {
  return `npx rolldown ${name}.js --minify --platform browser -o ${name}.min.js > /dev/null
    gzip < ${name}.min.js | wc -c`;
}
