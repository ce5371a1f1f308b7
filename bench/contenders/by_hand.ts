import type { Contender } from "../workloads.ts";

type Raw = Record<string, unknown>;

function refuse(): never {
  throw new TypeError("bad record");
}

function str(value: unknown): string {
  return typeof value === "string" ? value : refuse();
}

function float(value: unknown): number {
  const number = typeof value === "string" && value !== "" ? Number(value) : value;
  return Number.isFinite(number) ? number as number : refuse();
}

function int(value: unknown): number {
  const number = float(value);
  return Number.isSafeInteger(number) ? number : refuse();
}

function bool(value: unknown): boolean {
  return value === true || value === "true" ||
    (value === false || value === "false" ? false : refuse());
}

function checkKeyCount(raw: Raw, expected: number): void {
  for (const _ in raw) expected--;
  if (expected !== 0) refuse();
}

class User {
  constructor(raw: Raw) {
    checkKeyCount(raw, 8);
    this.id = int(raw.id);
    this.name = str(raw.name);
    this.email = str(raw.email);
    this.age = int(raw.age);
    this.score = float(raw.score);
    this.active = bool(raw.active);
    this.city = str(raw.city);
    this.visits = int(raw.visits);
  }
  [field: string]: unknown;
}

class Customer {
  constructor(raw: Raw) {
    checkKeyCount(raw, 3);
    this.id = int(raw.id);
    this.name = str(raw.name);
    this.email = str(raw.email);
  }
  [field: string]: unknown;
}

class Item {
  constructor(raw: Raw) {
    checkKeyCount(raw, 3);
    this.sku = str(raw.sku);
    this.qty = int(raw.qty);
    this.price = float(raw.price);
  }
  [field: string]: unknown;
}

class Order {
  constructor(raw: Raw) {
    checkKeyCount(raw, 6);
    this.id = int(raw.id);
    this.note = str(raw.note);
    this.paid = bool(raw.paid);
    this.total = float(raw.total);
    this.customer = new Customer(raw.customer as Raw);
    this.items = (raw.items as Raw[]).map((item) => new Item(item));
  }
  [field: string]: unknown;
}

export const byHand: Contender = {
  flat: (input) => new User(input as Raw),
  nested: (input) => new Order(input as Raw),
  typed: (input) => new Order(input as Raw),
  faulty(input) {
    try {
      return new Order(input as Raw);
    } catch {
      return undefined;
    }
  },
};
