// Works out in the page what it can about the entries, in the forms that a kernel sends.

import { type CellPart, type Parts, type Place, type Requests, WHOLE_SHARE } from "../declared";
import { isRight } from "../language/right-answers";
import { range } from "../numbers/basics";
import { exactText, inputSymbol, numeral } from "../numbers/numerals";
import { randomBelow } from "../numbers/random";
import type { Rational } from "../numbers/rational";
import { ExactFields } from "./exact-fields";
import { Wiring } from "./wiring";

export const LAST_SYMBOLIC_ROW_IN_PAGE = 40;
const MOST_SYMBOLIC_TERMS = 9;
const SAMPLES = 4;

const size = (value: bigint) => (value < 0n ? -value : value);

function residue([numerator, denominator]: Rational, modulus: number): number | null {
  if (!modulus || numerator % denominator) return null;
  const m = BigInt(modulus);
  return Number((((numerator / denominator) % m) + m) % m);
}

export class Entries {
  readonly fields: ExactFields;
  readonly #paths = new Map<number, ExactFields>();

  constructor(
    readonly wiring: Wiring,
    readonly terms: Rational[],
  ) {
    this.fields = new ExactFields(wiring, terms, wiring.inverse);
  }

  /** Tells whether the page can work out row n, in numbers or in symbols. */
  knows(n: number, symbols = false): boolean {
    return n < this.terms.length && !(symbols && n > LAST_SYMBOLIC_ROW_IN_PAGE);
  }

  cell(layer: string, place: Place): CellPart {
    const [kind, parameter] = layer.split(" ");
    if (kind === "paths")
      return [...place, ...numeral(this.#from(Number(parameter)).entry(place)), null];
    if (kind === "numbers") {
      const value = this.fields.entry(place);
      return [...place, ...numeral(value), residue(value, Number(parameter))];
    }
    if (place[1] > LAST_SYMBOLIC_ROW_IN_PAGE)
      return [...place, "…", `stops at row ${LAST_SYMBOLIC_ROW_IN_PAGE}`, null];
    const terms = this.#symbols(place, (times) => numeral(times)[0]);
    if (terms.length <= MOST_SYMBOLIC_TERMS) return [...place, terms.join(" + "), "", null];
    return [...place, `${terms[0]} + … + ${terms.at(-1)}`, `${terms.length} terms`, null];
  }

  contributions(place: Place): Parts["contributions"][] {
    return this.#form(place).map(([i, times]) => {
      const input = this.fields.entry(this.wiring.inputPlace(i));
      return [i, numeral(times)[0], numeral(input)[0]];
    });
  }

  exact(place: Place, symbols: boolean): string {
    return symbols
      ? this.#symbols(place, exactText).join(" + ")
      : exactText(this.fields.entry(place));
  }

  /** Marks a student's text, if the page can. The switch for symbols may have been turned since. */
  accepts(place: Place, typed: string): boolean | null {
    const symbols = typed.includes("a");
    return this.knows(place[1], symbols) ? isRight(typed, this.exact(place, symbols), "") : null;
  }

  results(rows: number, symbols = false): string {
    return range(0, rows - 1)
      .map((n) => this.exact(this.wiring.resultPlace(n), symbols))
      .join(", ");
  }

  overview(request: Requests["overview"]): Parts["overview"][] {
    const { top, bottom, stride, across, modulus, share } = request;
    const { wiring } = this;
    const parts: Parts["overview"][] = [];
    for (let n = top; n <= Math.min(bottom, this.terms.length - 1); n += stride) {
      const row = wiring.fields.map((field) =>
        range(0, n).map((j) => {
          const [value, denominator] = this.fields.entry([field, n, wiring.fromLeft(n, j)]);
          if (denominator !== 1n) throw new Error("this needs integer terms");
          return value;
        }),
      );
      let largest = 1n;
      for (const value of row.flat()) if (size(value) > largest) largest = size(value);
      const number = (value: bigint) =>
        share
          ? Number((2n * BigInt(WHOLE_SHARE) * size(value) + largest) / (2n * largest))
          : (residue([value, 1n], modulus) ?? String(size(value)).length);
      for (const [field, [left, right]] of across.entries()) {
        const first = Math.max(Math.ceil((left + n / 2) / stride), 0);
        const last = Math.floor(Math.min(right + n / 2, n) / stride);
        const numbers = range(first, last).map((i) => number(row[field]?.[i * stride] ?? 0n));
        const bytes = String.fromCharCode(...numbers.flatMap((x) => [x & 255, x >> 8]));
        parts.push([n, field, first, btoa(bytes)]);
      }
    }
    return parts;
  }

  word(rows: number): Parts["word"][] {
    const { wiring } = this;
    const counts = this.#from(0);
    const weight = (n: number, j: number) => counts.entry([0, n, wiring.fromLeft(n, j)])[0];
    const total = range(0, rows - 1).reduce((sum, j) => sum + weight(rows - 1, j), 0n);
    const ranks = new Set<bigint>();
    while (ranks.size < SAMPLES && BigInt(ranks.size) < total) ranks.add(randomBelow(total));
    const samples = [...ranks].map((rank) => {
      const unused = range(1, rows);
      const values: number[] = [];
      let [left, first] = [rank, 0];
      for (let n = rows - 1; n >= 0; n--) {
        let j = first;
        while (left >= weight(n, j)) left -= weight(n, j++);
        values.unshift(...unused.splice(j, 1));
        first = wiring.runsRight(n) ? 0 : j;
      }
      return values;
    });
    const [text, size] = numeral([total, 1n]);
    const count: Parts["word"] = [size ? `${text} (${size})` : text, []];
    return [count, ...samples.map((sample): Parts["word"] => ["", sample])];
  }

  #from(i: number): ExactFields {
    const unit = this.terms.map((_, n): Rational => [n === i ? 1n : 0n, 1n]);
    const wiring = new Wiring(this.wiring.count, this.wiring.word, false);
    const fields = this.#paths.get(i) ?? new ExactFields(wiring, unit, false);
    this.#paths.set(i, fields);
    return fields;
  }

  #form(place: Place): [i: number, times: Rational][] {
    return range(0, place[1])
      .map((i): [number, Rational] => [i, this.#from(i).entry(place)])
      .filter(([, [times]]) => times !== 0n);
  }

  #symbols(place: Place, write: (times: Rational) => string): string[] {
    const terms = this.#form(place).map(([i, times]) => inputSymbol(write(times), i));
    return terms.length ? terms : ["0"];
  }
}
