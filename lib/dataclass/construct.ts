import { Context } from "../tags/context.ts";
import type { Dictionary } from "../tags/objects.ts";
import { type Build, buildDefaults } from "./build.ts";
import { byName } from "./input.ts";
import type { Model, Self } from "./model.ts";

// The base constructor returns the instance that a `Build` made, and a subclass's constructor carries
// on with that. A cast in progress reaches it, past whatever arguments that subclass passes, from here.
let handoff: { model: Model; build: Build; context: Context } | undefined;

/** Stops a subclass's constructor from running on an instance that failed. */
const REFUSED = Symbol("refused");

/** Makes an instance, through the constructors of the user's subclasses if there are any. */
export function instantiate(
  model: Model,
  input: Dictionary,
  context: Context,
  build: Build = model.build,
): Self | undefined {
  if (!model.runsConstructor) return build(input, context);
  const outer = handoff;
  handoff = { model, build, context };
  try {
    return new model.Class(input);
  } catch (error) {
    return error === REFUSED ? undefined : context.blame("handler", error, input, model.tag);
  } finally {
    handoff = outer;
  }
}

/** Gives a finished copy what its subclass's constructor adds, such as private fields. */
export function rebuild(model: Model, copy: Self): Self {
  const context = new Context();
  const instance = instantiate(model, { ...copy }, context, () => copy);
  context.finishOrThrow(model.action);
  return instance!;
}

/** The body of the base constructor. */
export function construct(model: Model, input: unknown): Self {
  if (handoff?.model === model) {
    const { build, context } = handoff;
    handoff = undefined;
    const named = byName(model, input, context);
    const instance = named && build(named, context);
    if (instance) return instance;
    throw REFUSED;
  }
  if (model.instance) return model.instance;
  const context = Context.take();
  const instance = context.run((given) => buildAnew(model, given, context), input);
  context.finishOrThrow(model.action);
  return model.remember(instance as Self);
}

function buildAnew(model: Model, input: unknown, context: Context): Self | undefined {
  if (model.definition.options.init) {
    const named = byName(model, input, context);
    return named && model.build(named, context);
  }
  if (input === undefined) return buildDefaults(model, context);
  return context.fail("type", input, () => "with init: false it takes no input; use from or of");
}
