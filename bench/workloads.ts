/** The records that every contender casts. The same index always gives the same record. */

export const RECORDS = 2000;

const CITIES = ["Lisbon", "Osaka", "Nairobi", "Quito", "Tromsø"];

export function spread(index: number, salt: number, range: number): number {
  return (Math.imul(index + salt * 7919, 2654435761) >>> 7) % range;
}

export function flatRecord(index: number) {
  return {
    id: 100_000 + index,
    name: `user ${index}`,
    email: `user${index}@example.com`,
    age: 18 + spread(index, 1, 70),
    score: spread(index, 2, 100_000) / 100,
    active: spread(index, 3, 2) === 0,
    city: CITIES[spread(index, 4, CITIES.length)],
    visits: spread(index, 5, 5000),
  };
}

export function orderRecord(index: number) {
  return {
    id: 100_000 + index,
    note: `order ${index}`,
    paid: spread(index, 1, 2) === 0,
    total: spread(index, 2, 100_000) / 100,
    customer: {
      id: spread(index, 3, 90_000),
      name: `user ${index}`,
      email: `u${index}@example.com`,
    },
    items: [4, 5, 6].map((salt) => ({
      sku: `SKU-${spread(index, salt, 10_000)}`,
      qty: 1 + spread(index, salt + 3, 20),
      price: spread(index, salt + 6, 20_000) / 100,
    })),
  };
}

/** JSON with every scalar as text, as an export has it. */
export function asTextJson(record: object): string {
  return JSON.stringify(record, (_, value) => typeof value === "object" ? value : String(value));
}

export type Workload = "flat" | "nested" | "typed" | "faulty";

const indexes = [...Array(RECORDS).keys()];
const isBad = (workload: Workload, index: number) => workload === "faulty" && index % 10 === 9;
const recordOf = (workload: Workload) => workload === "flat" ? flatRecord : orderRecord;

/** Parsed from text, so that the objects and strings are laid out as real input is. */
export function inputsOf(workload: Workload): unknown[] {
  return indexes.map((index) => {
    const write = workload === "typed" ? JSON.stringify : asTextJson;
    const input = JSON.parse(write(recordOf(workload)(index)));
    if (isBad(workload, index)) input.items[1].qty = "two";
    return input;
  });
}

/** What each contender must give, as JSON. A bad record gives `null`. */
export function expectedOf(workload: Workload): string {
  return JSON.stringify(
    indexes.map((index) => isBad(workload, index) ? null : recordOf(workload)(index)),
  );
}

/** One library's way of casting each workload. All refuse unknown keys. */
export type Contender = Record<Workload, (input: unknown) => unknown>;
