import { t } from "../../mod.ts";

export const CAN_GENERATE = !Deno.env.get("DENO_V8_FLAGS")?.includes("disallow-code-generation");

/** For each function above the one that calls this, nearest first: whether `new Function` made it. */
export function areCallersGenerated() {
  Error.stackTraceLimit = 30;
  return new Error().stack.split("\n").slice(3).map((frame) => frame.includes("eval at"));
}

/** Notes, for each method of `tag`, which of its callers were generated on its last call. */
export function spyTag(tag = t.timestamp("s")) {
  const body = tag[Symbol.for("powerdataclass.tag")];
  const callers = {};
  for (const name of ["cast", "shortcut", "encode", "equal"].filter((name) => body[name])) {
    const method = body[name];
    body[name] = (...given) => {
      callers[name] = areCallersGenerated();
      return method(...given);
    };
  }
  return { tag, callers };
}
