// What a hundred models cost the compiler, beside the same in Zod.

import { type Form, hundredModels } from "./hundred_models.ts";
import { interleave, report } from "./measure.ts";
import { folder, install, seconds, shell } from "./shell.ts";

const FORMS: Form[] = ["zod", "const", "class"];
const OPTIONS = "--strict --skipLibCheck --module nodenext --target es2022";

for (const form of FORMS) Deno.writeTextFileSync(`${folder}/${form}.ts`, hundredModels(form));

for (const version of ["5.9.3", "7.1.2"]) {
  install(`zod@4.6.7 typescript@${version}`);
  const tsc = (form: Form, mode: string) => `node_modules/.bin/tsc ${OPTIONS} ${mode} ${form}.ts`;
  const sizeOf = (form: Form) =>
    Number(shell(`${tsc(form, "--declaration")}; wc -c < ${form}.d.ts`));
  const { ratio } = interleave(
    Object.fromEntries(FORMS.map((form) => [form, seconds(tsc(form, "--noEmit"))])),
    7,
  );
  report({
    title: `A hundred models under TypeScript ${version}`,
    head: ["Over Zod", "Declarations", "Time to check"],
    rows: FORMS.slice(1).map((form) => [form, sizeOf(form) / sizeOf("zod"), ratio(form, "zod")]),
  });
}
