// A fast path that is no longer taken gives the right results all the same. These tests watch the
// tags inside a model: a shortcut or a reader never calls the `cast` of a list.

import { defineDataclass, field, powercast, readRecords, t } from "../../mod.ts";
import { assert } from "../support/deps.ts";
import { readAll, writeAll } from "../support/records.ts";
import { areCallersGenerated, CAN_GENERATE, spyTag } from "../support/spies.ts";

const test = (name, fn) => Deno.test({ name, ignore: !CAN_GENERATE, fn });
const isGeneratedWithin = (count, callers) => callers.slice(0, count).includes(true);

function spyModel() {
  const { tag, callers } = spyTag();
  const ids = spyTag(t.list(t.int));
  const Event = defineDataclass("Event", { kind: t.enum(["event"]), at: tag, ids: ids.tag });
  const Other = defineDataclass("Other", { kind: t.enum(["other"]) });
  const events = spyTag(t.list(t.union(Event, Other)));
  const Model = defineDataclass("Model", { events: events.tag });
  const isCastFully = (cast) => {
    delete ids.callers.cast;
    cast();
    return "cast" in ids.callers;
  };
  return {
    Model,
    Event,
    callers,
    events,
    isCastFully,
    input: { events: [{ kind: "event", at: 1, ids: [] }] },
  };
}

test("from, tryFrom and powercast take the shortcut of a whole class", () => {
  const { Model, callers, isCastFully, input } = spyModel();
  for (const cast of [Model.from, Model.tryFrom, (input) => powercast(input, Model)]) {
    assert.ok(!isCastFully(() => cast(input)));
    assert.equal(callers.cast, undefined);
    assert.ok(isGeneratedWithin(1, callers.shortcut));
  }
});

test("powercast generates the shortcut of a union only once that union is used again", () => {
  const { Event, isCastFully, input: { events: [event] } } = spyModel();
  const Action = t.union(Event, defineDataclass("Other", { kind: t.enum(["other"]) }));
  assert.ok(isCastFully(() => powercast(event, Action)));
  assert.ok(!isCastFully(() => powercast(event, Action)));
});

test("a class's shortcut is set aside while it keeps missing, and comes back", () => {
  const { Model, isCastFully, input } = spyModel();
  for (let count = 0; count < 10; count++) Model.from([input.events]);
  assert.ok(isCastFully(() => Model.from(input)));
  for (let count = 0; count < 100; count++) Model.from(input);
  assert.ok(!isCastFully(() => Model.from(input)));
});

test("a class's shortcut hands number text straight to its scanner, unless there is a locale", () => {
  const read = (options) => {
    const Price = defineDataclass("Price", { net: t.float }, options);
    const { charCodeAt } = String.prototype;
    let callers;
    String.prototype.charCodeAt = function (index) {
      callers = areCallersGenerated();
      return charCodeAt.call(this, index);
    };
    try {
      return [Price.from({ net: "1.500" }).net, isGeneratedWithin(2, callers)];
    } finally {
      String.prototype.charCodeAt = charCodeAt;
    }
  };
  assert.deepEqual([{}, { locale: "de-DE" }].map(read), [[1.5, true], [1500, false]]);
});

test("with options, from takes the shortcuts of its scalars in a generated loop", () => {
  const { Model, callers, events, input } = spyModel();
  Model.from(input, { exact: true });
  assert.equal(callers.cast, undefined);
  assert.ok(isGeneratedWithin(1, callers.shortcut));
  assert.ok(isGeneratedWithin(2, events.callers.cast));
});

test("fromJson and readRecords cast as they parse", async () => {
  for (
    const read of [(Model, text) => Model.tryFromJson(text), (Model, text) => readAll(text, Model)]
  ) {
    const { Model, callers, input } = spyModel();
    // Only a cast that runs while parsing gets to a value before this error.
    await read(Model, JSON.stringify(input).replace(/}$/, ",}"));
    assert.ok(isGeneratedWithin(1, callers.shortcut));
  }
});

test("asJson and equals run generated code", () => {
  const { Event, callers } = spyModel();
  Event.of("event", 1, []).asJson();
  assert.ok(isGeneratedWithin(3, callers.encode));
  Event.of("event", 1, []).equals(Event.of("event", 2, []));
  assert.ok(isGeneratedWithin(2, callers.equal));
});

test("JSON Lines are written straight into bytes", async () => {
  const { Model, callers, events, input } = spyModel();
  await writeAll([Model.from(input)], Model);
  assert.ok(callers.encode.includes(true));
  assert.equal(events.callers.encode, undefined);
});

test("strict, t.object, t.split and from leave a class its shortcut", async () => {
  const { tag, callers } = spyTag(t.split(",", t.str));
  const fields = { tags: tag, id: field(t.int, { from: "Key" }) };
  for (const [strict, tags] of [[false, "a,b"], [true, ["a"]]]) {
    defineDataclass("Model", { part: t.object(fields) }, { strict }).from({
      part: { tags, Key: 1 },
    });
  }
  await readRecords({ text: 'tags,Key\n"a,b",1\n' }, defineDataclass("Row", fields)).toArray();
  assert.equal(callers.cast, undefined);
  assert.ok(isGeneratedWithin(1, callers.shortcut));
});
