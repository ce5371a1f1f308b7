import { t } from "../../mod.ts";

/** How a stack names code that `new Function` made. */
export const GENERATED = /eval at evaluate/;

/** How a stack shows a full cast. */
export const CONTEXT = /core\/context\.ts/;

export const CAN_GENERATE = !Deno.env.get("DENO_V8_FLAGS")?.includes("disallow-code-generation");

/** A `t.timestamp("s")` that keeps, for each of its methods, the stack of the last call. */
export function spyTag() {
  const tag = t.timestamp("s");
  const body = tag[Symbol.for("powerdataclass.tag")];
  const callers = {};
  Error.stackTraceLimit = 30;
  for (const name of ["cast", "shortcut", "encode", "equal"]) {
    const method = body[name];
    body[name] = (...given) => {
      callers[name] = new Error().stack.split("\n").slice(2).join("\n");
      return method(...given);
    };
  }
  return { tag, callers };
}
