import type { Settings } from "../../core/scope.ts";
import { count } from "../../text/quote.ts";
import { Tally } from "./tally.ts";

/** The counts of a run, and the line that closes it. */
export class Totals {
  accepted = 0;
  rejected = 0;
  readonly losses = new Tally("loss", "losses");
  readonly guards = new Tally("cell");
  readonly #warnings = {
    singleValue: new Tally("single value taken for a class", "single values taken for a class"),
    leadingZero: new Tally("leading zero dropped", "leading zeros dropped"),
  };

  /** Counts the casts that were allowed, but that a stricter flag would refuse. */
  readonly listeners: Settings = {
    onLoss: ({ path }) => this.losses.add(path),
    onWarning: (warning, path) => this.#warnings[warning].add(path),
  };

  /** Nothing, after a clean run. */
  toString(): string {
    const { accepted, rejected, losses, guards } = this;
    const warnings = Object.values(this.#warnings).filter(({ total }) => total > 0).join(" and ");
    return [
      rejected > 0 && `${rejected} of ${count(accepted + rejected, "record")} rejected`,
      losses.total > 0 && `${losses}, which --lossless refuses`,
      warnings && `${warnings}, which --exact refuses`,
      guards.total > 0 &&
      `${guards} given a leading ' against formulas, which --no-formula-guard omits`,
    ].filter(Boolean).join("; ");
  }

  /** Nothing, unless a value was changed. */
  toJsonText(): string {
    const { accepted, rejected, losses, guards } = this;
    const { singleValue: soleValues, leadingZero: leadingZeros } = this.#warnings;
    const tallies = Object.entries({ losses, soleValues, leadingZeros, guards })
      .filter(([, { total }]) => total > 0)
      .map(([name, { counts }]) => [name, Object.fromEntries(counts)]);
    if (tallies.length === 0) return "";
    return JSON.stringify({
      records: accepted + rejected,
      rejected,
      losses: {},
      ...Object.fromEntries(tallies),
    });
  }
}
