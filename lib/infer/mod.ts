// What the command line uses of this folder.

export {
  InputError,
  type Reopen,
  sample,
  type TriedAdvice,
  tryAdvice,
  useFindings,
} from "./advice.ts";
export { classNameOfFile } from "./names.ts";
export { type Inference, type InferOptions, Sampler } from "./sampler.ts";
export { runModel } from "./run_model.ts";
