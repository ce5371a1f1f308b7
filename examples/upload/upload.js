// Run `deno task bundle`, serve the project's folder, and open examples/upload/index.html.

import { defineDataclass, field, readRecords, t } from "../../dist/powerdataclass.js";

const Sale = defineDataclass("Sale", {
  id: field(t.int, { alias: "Order ID" }),
  placed: t.isoDateTime,
  shop: t.str,
  zip: t.str,
  item: t.str,
  qty: t.int,
  price: field(t.decimal, { alias: "Unit price" }),
  discount: t.nullable(t.decimal),
  paid: t.bool,
}, { exact: true, nullWords: ["n/a"] });

/** A file may have a million bad cells, and nobody reads that many. */
const MAX_SHOWN = 200;

const [input, output, notices, table] = ["input", "output", "ul", "table"]
  .map((name) => document.querySelector(name));

function showIssue(line, { path, message, details }) {
  if (table.tBodies[0].rows.length === MAX_SHOWN) return;
  const row = table.tBodies[0].insertRow();
  for (const text of [line, path.join("."), details?.received ?? "", details?.problem ?? message]) {
    row.insertCell().textContent = text;
  }
  table.hidden = false;
}

async function check(file) {
  let [good, bad] = [0, 0];
  const sales = readRecords(file, Sale, {
    onReject({ line, issues }) {
      bad++;
      for (const issue of issues) showIssue(line, issue);
    },
    onNotice({ line, message }) {
      notices.appendChild(document.createElement("li")).textContent = `Line ${line}: ${message}`;
    },
  });
  for await (const _ of sales) good++;
  return `${good} of ${good + bad} rows are good.`;
}

input.addEventListener("change", async () => {
  for (const list of [notices, table.tBodies[0]]) list.replaceChildren();
  table.hidden = input.disabled = true;
  output.textContent = input.files[0]
    ? await check(input.files[0]).catch(({ message }) => message)
    : "";
  input.disabled = false;
});
