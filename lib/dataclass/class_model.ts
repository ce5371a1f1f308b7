import { findDescriptor } from "../core/objects.ts";
import { classTag } from "./class_tag.ts";
import { markedHandlers } from "./define/decorators.ts";
import { createDefinition, type Definition } from "./define/definition.ts";
import { type AnyClass, Model } from "./model.ts";

const models = new WeakMap<object, Model>();

/** Gives a class that the library has made its name and its model. */
export function attachModel(Class: AnyClass, definition: Definition, hasUserClass = false): void {
  Object.defineProperty(Class, "name", { value: definition.name });
  setModel(Class, definition, hasUserClass);
}

/** A class that a user wrote with `extends` gets its model on first use. */
export function modelOf(Class: object): Model {
  if (!models.has(Class)) {
    const inherited = modelOf(Object.getPrototypeOf(Class)).definition;
    const handlers = markedHandlers((Class as AnyClass).prototype);
    const definition = handlers
      ? createDefinition(inherited.name, {}, handlers, inherited)
      : inherited;
    setModel(Class as AnyClass, definition, true);
  }
  return models.get(Class)!;
}

function setModel(Class: AnyClass, definition: Definition, hasUserClass: boolean): void {
  // An absent field would otherwise read as the method of the same name.
  for (const { name, staysAbsent } of definition.fields) {
    if (staysAbsent && findDescriptor(Class.prototype, name)?.value) {
      Object.defineProperty(Class.prototype, name, { value: undefined, writable: true });
    }
  }
  models.set(Class, new Model(Class, definition, hasUserClass, classTag));
}
