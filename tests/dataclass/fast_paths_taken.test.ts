// A fast path that is no longer taken gives the right results all the same. These tests see who calls.

import { defineDataclass, field, powercast, readRecords, t } from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { writeAll } from "../support/records.ts";
import { CAN_GENERATE, CONTEXT, GENERATED, spyTag } from "../support/spies.ts";

const test = (name, fn) => Deno.test({ name, ignore: !CAN_GENERATE, fn });
const frames = (stack, count) => stack.split("\n").slice(0, count).join("\n");

function spyModel() {
  const { tag, callers } = spyTag();
  const Event = defineDataclass("Event", { kind: t.enum(["event"]), at: tag });
  const Other = defineDataclass("Other", { kind: t.enum(["other"]) });
  const Model = defineDataclass("Model", { events: t.list(t.union(Event, Other)) });
  return { Model, Event, callers, input: { events: [{ kind: "event", at: 1 }] } };
}

test("from, tryFrom and powercast take the shortcut of a whole class", () => {
  const { Model, callers, input } = spyModel();
  for (const cast of [Model.from, Model.tryFrom, (input) => powercast(input, Model)]) {
    cast(input);
    assert.equal(callers.cast, undefined);
    assert.match(frames(callers.shortcut, 1), GENERATED);
    assert.doesNotMatch(callers.shortcut, CONTEXT);
  }
});

test("powercast generates the shortcut of a union only once that union is used again", () => {
  const { Event, callers, input: { events: [event] } } = spyModel();
  const Action = t.union(Event, defineDataclass("Other", { kind: t.enum(["other"]) }));
  powercast(event, Action);
  assert.match(callers.shortcut, CONTEXT);
  powercast(event, Action);
  assert.doesNotMatch(callers.shortcut, CONTEXT);
});

test("a class's shortcut is set aside while it keeps missing, and comes back", () => {
  const { Model, callers, input } = spyModel();
  for (let count = 0; count < 10; count++) Model.from([input.events]);
  Model.from(input);
  assert.match(callers.shortcut, CONTEXT);
  for (let count = 0; count < 100; count++) Model.from(input);
  assert.doesNotMatch(callers.shortcut, CONTEXT);
});

test("a class's shortcut hands number text straight to its scanner, unless there is a locale", () => {
  const callerOfScanner = (options) => {
    const Price = defineDataclass("Price", { net: t.float }, options);
    const { charCodeAt } = String.prototype;
    let stack;
    String.prototype.charCodeAt = function (index) {
      stack = new Error().stack;
      return charCodeAt.call(this, index);
    };
    try {
      return [Price.from({ net: "1.500" }).net, /at scanFloat .*\n(.*)/.exec(stack)[1]];
    } finally {
      String.prototype.charCodeAt = charCodeAt;
    }
  };
  const [plain, german] = [{}, { locale: "de-DE" }].map(callerOfScanner);
  assert.deepEqual([plain[0], german[0]], [1.5, 1500]);
  assert.match(plain[1], GENERATED);
  assert.match(german[1], /floatShortcut/);
});

test("with options, from takes the shortcuts of its scalars in a generated loop", () => {
  const { Model, callers, input } = spyModel();
  Model.from(input, { exact: true });
  assert.equal(callers.cast, undefined);
  assert.match(frames(callers.shortcut, 1), GENERATED);
  assert.doesNotMatch(callers.shortcut, /cast\/build\.ts/);
});

test("fromJson and readRecords cast as they parse", async () => {
  for (
    const read of [
      (Model, text) => Model.fromJson(text),
      (Model, text) => readRecords({ text }, Model).toArray(),
    ]
  ) {
    const { Model, callers, input } = spyModel();
    await read(Model, JSON.stringify(input));
    assert.match(frames(callers.shortcut, 1), GENERATED);
    assert.match(callers.shortcut, /notation\/json\.ts/);
  }
});

test("asJson and equals run generated code", () => {
  const { Event, callers } = spyModel();
  Event.of("event", 1).asJson();
  assert.match(frames(callers.encode, 3), GENERATED);
  Event.of("event", 1).equals(Event.of("event", 2));
  assert.match(frames(callers.equal, 2), GENERATED);
});

test("JSON Lines are written straight into bytes", async () => {
  const { Model, callers, input } = spyModel();
  await writeAll([Model.from(input)], Model);
  assert.match(callers.encode, GENERATED);
  assert.doesNotMatch(callers.encode, /Encoder\.(?:part|root)/);
});

test("strict, t.object, t.split and from leave a class its shortcut", () => {
  const { tag, callers } = spyTag();
  const part = t.object({ at: tag, tags: t.split(",", t.str), id: field(t.int, { from: "ID" }) });
  for (const strict of [false, true]) {
    defineDataclass("Model", { part }, { strict }).from({
      part: { at: new Date(0), tags: ["a"], id: 1 },
    });
    assert.match(frames(callers.shortcut, 1), GENERATED);
    assert.doesNotMatch(callers.shortcut, CONTEXT);
  }
});
