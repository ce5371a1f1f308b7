import { defineDataclass, field, t } from "../../mod.ts";
import { Order, User } from "../models.ts";
import type { Contender } from "../workloads.ts";

export const powerdataclass: Contender = {
  flat: (input) => User.from(input),
  nested: (input) => Order.from(input),
  typed: (input) => Order.from(input),
  faulty: (input) => Order.tryFrom(input).value,
};

/** Keeps twenty other models hot, so that no shared function sees one class only. */
export function crowd(): () => void {
  const casts = [...Array(20).keys()].map((n) => {
    const Part = defineDataclass(`Part${n}`, { [`size${n}`]: t.float, [`on${n}`]: t.bool });
    const Whole = defineDataclass(`Whole${n}`, {
      [`id${n}`]: field(t.int, { min: 0 }),
      [`at${n}`]: t.nullable(t.bigint),
      [`tags${n}`]: t.list(n % 2 ? t.str : t.int),
      [`parts${n}`]: t.list(Part),
    });
    const part = { [`size${n}`]: "1.5", [`on${n}`]: "yes" };
    const input = { [`id${n}`]: "7", [`at${n}`]: "9", [`tags${n}`]: ["1"], [`parts${n}`]: [part] };
    return () => Whole.from(input);
  });
  return () => {
    for (let round = 0; round < 100; round++) casts.forEach((cast) => cast());
  };
}
