import { classTag } from "./class_tag.ts";
import { markedHandlers } from "./define/decorators.ts";
import { createDefinition, type Definition } from "./define/definition.ts";
import { type AnyClass, Model } from "./model.ts";

const models = new WeakMap<object, Model>();

/** Gives a class that the library has made its name and its model. */
export function attachModel(Class: AnyClass, definition: Definition, hasUserClass = false): void {
  Object.defineProperty(Class, "name", { value: definition.name });
  models.set(Class, new Model(Class, definition, hasUserClass, classTag));
}

/** A class that a user wrote with `extends` gets its model on first use. */
export function modelOf(Class: object): Model {
  if (!models.has(Class)) {
    const inherited = modelOf(Object.getPrototypeOf(Class)).definition;
    const handlers = markedHandlers((Class as AnyClass).prototype);
    const definition = handlers
      ? createDefinition(inherited.name, {}, handlers, inherited)
      : inherited;
    models.set(Class, new Model(Class as AnyClass, definition, true, classTag));
  }
  return models.get(Class)!;
}
