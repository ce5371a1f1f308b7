// What the command line uses of this folder.

export { adviceOn, completeAdvice } from "./advice.ts";
export { classNameOfFile } from "./names.ts";
export { type InferOptions, Sampler } from "./sampler.ts";
