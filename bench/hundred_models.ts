export type Form = "zod" | "const" | "class";

/** Each field as we write it, and as Zod does. */
const FIELDS = [
  ["t.int", "z.int()"],
  ["t.str", "z.string()"],
  ["t.bool", "z.boolean()"],
  ["t.date", "z.date()"],
  ["t.list(t.str)", "z.array(z.string())"],
  ["t.nullable(t.float)", "z.number().nullable()"],
  ["t.optional(t.str)", "z.string().optional()"],
  ['t.enum(["a", "b"])', 'z.enum(["a", "b"])'],
  ["field(t.int, { default: 1, min: 0 })", "z.int().min(0).default(1)"],
];

/** The source of a hundred models of twenty fields, each in use. Four in five hold a list of another. */
export function hundredModels(form: Form): string {
  const isZod = form === "zod";
  const models = Array.from({ length: 100 }, (_, n) => {
    const fields = Array.from(
      { length: 20 },
      (_, k) => `f${n}_${k}: ${FIELDS[k % FIELDS.length][+isZod]}`,
    );
    if (n % 5 > 0) fields[19] = `parts: ${isZod ? "z.array" : "t.list"}(M${n - n % 5})`;
    const ours = `defineDataclass("M${n}", { ${fields.join(", ")} })`;
    const model = {
      zod: `const M${n} = z.object({ ${fields.join(", ")} });`,
      const: `const M${n} = ${ours};`,
      class: `class M${n} extends ${ours} {}`,
    }[form];
    const use = `M${n}.${isZod ? "parse" : "from"}(input).f${n}_0`;
    return `export ${model}\nexport const use${n} = (input: unknown): number => ${use};`;
  });
  const imports = isZod
    ? '* as z from "zod"'
    : '{ defineDataclass, field, t } from "powerdataclass"';
  return [`import ${imports};`, ...models].join("\n");
}
