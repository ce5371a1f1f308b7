// Run `deno task bundle`, serve the project's folder, and open examples/form/index.html.

import { defineDataclass, field, t } from "../../dist/powerdataclass.js";

const Booking = defineDataclass("Booking", {
  name: field(t.str, { pattern: /\S/, message: "Tell us your name" }),
  email: t.email,
  guests: field(t.int, { min: 1, max: 12, message: "We seat 1 to 12 guests" }),
  day: t.isoDate,
  // A checkbox that is not ticked sends nothing.
  outside: field(t.bool, { default: false }),
  budget: t.optional(t.decimal),
});

/** A field's `message` words its checks. These are for text that is not of its type at all. */
const ADVICE = {
  email: "Enter an address such as cafe@example.com",
  guests: "Enter a whole number",
  day: "Choose a day",
  budget: "Enter an amount such as 49.50",
};

const form = document.querySelector("form");

function update() {
  const { value, error } = Booking.tryFrom(new FormData(form));
  for (const input of form.elements) {
    const issue = error?.issues.find(({ path }) => path[0] === input.name);
    const message = issue?.code === "check" ? issue.message : issue && ADVICE[input.name];
    input.ariaInvalid = issue !== undefined;
    input.nextElementSibling.textContent = message ?? "";
  }
  document.querySelector("output").textContent = value ?? "No booking yet";
}

form.addEventListener("input", update);
update();
