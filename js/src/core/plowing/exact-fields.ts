// Plows the fields exactly, with BigInt.

import type { Place } from "../declared";
import type { Rational } from "../numbers/rational";
import { gcd } from "../numbers/rational";
import { plow } from "./plow";
import { DIFFERENCE, type Wiring } from "./wiring";

export class ExactFields {
  readonly #rows: bigint[][][] = [];
  readonly #denominator: bigint;

  /** `terms` are the inputs, or with `inverse` the outputs. */
  constructor(
    private readonly wiring: Wiring,
    private readonly terms: Rational[],
    private readonly inverse: boolean,
  ) {
    this.#denominator = terms.reduce((all, [, own]) => (all / gcd(all, own)) * own, 1n);
  }

  entry([field, n, k]: Place): Rational {
    const rows = this.#row(n);
    const end = (side: number) => rows[side]?.[n] ?? 0n;
    const difference = end(this.wiring.last(n)) - end(this.wiring.first(n));
    return [field === DIFFERENCE ? difference : (rows[field]?.[k] ?? 0n), this.#denominator];
  }

  #row(wanted: number): bigint[][] {
    const { wiring } = this;
    const rows = this.#rows;
    for (let n = rows.length; n <= wanted; n++) {
      const term = this.terms[n];
      if (!term) throw new Error(`the sequence has only ${this.terms.length} terms`);
      const above = rows[n - 1] ?? [];
      let start = term[0] * (this.#denominator / term[1]);
      // The output is the input plus everything in the row above.
      if (this.inverse) start = above.flat().reduce((rest, entry) => rest - entry, start);
      const next: bigint[][] = [];
      for (const field of wiring.fields.map((turn) => wiring.turnOf(n, turn))) {
        const met = [...(above[field] ?? [])];
        const row = plow(start, wiring.turns(n) ? met.reverse() : met);
        next[field] = row;
        start = row[n] ?? 0n;
      }
      rows.push(next);
    }
    return rows[wanted] ?? [];
  }
}
