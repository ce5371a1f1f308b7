// Times `Model.from` against its peers, on whichever runtime runs this file.
// Its argument may be `crowd` or `plain`, for those variants.

import process from "node:process";
import { crowd, powerdataclass } from "./contenders/powerdataclass.ts";
import { valibot } from "./contenders/valibot.ts";
import { interleave, nanoseconds, report } from "./measure.ts";
import { type Contender, expectedOf, inputsOf, type Workload } from "./workloads.ts";

const WORKLOADS: Workload[] = ["flat", "nested", "typed", "faulty"];
const ROUNDS = 15;

const variant = process.argv[2];
const peers = variant === "plain" ? { Valibot: valibot } : await generatingPeers();
const contenders: Record<string, Contender> = { powerdataclass, ...peers };
const stir = variant === "crowd" ? crowd() : () => {};

/** These need code generation, so they are loaded only where it is allowed. */
async function generatingPeers(): Promise<Record<string, Contender>> {
  const { zod, zodCompiled } = await import("./contenders/zod.ts");
  return {
    "Sury": (await import("./contenders/sury.ts")).sury,
    "Zod, compiled": zodCompiled,
    "Zod": zod,
    "Valibot": valibot,
    "ArkType": (await import("./contenders/arktype.ts")).arktype,
    "Effect": (await import("./contenders/effect.ts")).effect,
    "By hand": (await import("./contenders/by_hand.ts")).byHand,
  };
}

function verify(name: string, workload: Workload, inputs: unknown[]): void {
  const { [workload]: cast, faulty } = contenders[name];
  if (JSON.stringify(inputs.map((input) => cast(input))) !== expectedOf(workload)) {
    throw new Error(`${name} gives wrong output on ${workload}`);
  }
  if (workload === "faulty" && faulty({ ...inputs[0] as object, stray: 1 }) !== undefined) {
    throw new Error(`${name} takes an unknown key`);
  }
}

const timings = WORKLOADS.map((workload) => {
  const inputs = inputsOf(workload);
  for (let round = 0; round < 50; round++) stir();
  const jobs = Object.fromEntries(
    Object.keys(contenders).map((name) => {
      verify(name, workload, inputs);
      return [name, () => (stir(), nanoseconds(contenders[name][workload], inputs))];
    }),
  );
  interleave(jobs, 8);
  return interleave(jobs, ROUNDS);
});

report({
  title: "Beside other libraries",
  head: ["Our time over theirs", ...WORKLOADS],
  rows: [
    ...Object.keys(peers)
      .map((name) => [name, ...timings.map(({ ratio }) => ratio("powerdataclass", name))]),
    ["Our ns a record", ...timings.map(({ median }) => median("powerdataclass"))],
  ],
});
