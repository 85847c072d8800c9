// A wiring says which entry comes from which, and in what order. It knows no value or pixel.

import type { Place } from "../declared";
import { range } from "../numbers/basics";
import { subscript } from "../numbers/numerals";

/** A place with this field number stands for b(n) − m(n). */
export const DIFFERENCE = -1;
const SIDES = ["left", "right"];

export function samePlace(one: Place | null, other: Place | null): boolean {
  return !!one && !!other && one[0] === other[0] && one[1] === other[1] && one[2] === other[2];
}

export class Wiring {
  /** Fields are numbered from the left. Gap g lies between fields g and g + 1. */
  readonly fields: number[];
  readonly gaps: number[];

  constructor(
    readonly count: number,
    readonly word: string,
    readonly inverse: boolean,
  ) {
    this.fields = range(0, count - 1);
    this.gaps = range(0, count - 2);
  }

  runsRight(n: number): boolean {
    const letter = this.word[n - 1];
    // The paper draws one field as the mirror image of several.
    return letter ? letter === "U" : n % 2 === Number(this.count === 1);
  }

  turns(n: number): boolean {
    return this.runsRight(n) !== this.runsRight(n - 1);
  }

  /** Converts a field's number to its turn in the plowing of row n, or back. */
  turnOf(n: number, field: number): number {
    return n % 2 ? this.count - 1 - field : field;
  }

  /** Returns the field that a(n) enters. */
  first(n: number): number {
    return this.turnOf(n, 0);
  }

  last(n: number): number {
    return this.turnOf(n, this.count - 1);
  }

  inputPlace(n: number): Place {
    return [this.first(n), n, 0];
  }

  outputPlace(n: number): Place {
    return [this.last(n), n, n];
  }

  /** A row's result is what is not given: its output, or for the inverse its input. */
  resultPlace(n: number): Place {
    return this.inverse ? this.inputPlace(n) : this.outputPlace(n);
  }

  isInput([field, n, k]: Place): boolean {
    return k === 0 && field === this.first(n);
  }

  isOutput([field, n, k]: Place): boolean {
    return k === n && field === this.last(n);
  }

  /** Tells whether the messenger takes the entry away, or has brought it. */
  isCarried(place: Place): boolean {
    const [, n, k] = place;
    return (k === 0 || k === n) && !this.isInput(place) && !this.isOutput(place);
  }

  /** Tells whether the entry is a term of the sequence, and so can be edited. */
  isGiven(place: Place): boolean {
    return this.inverse ? this.isOutput(place) : this.isInput(place);
  }

  /** Converts k to the place counted from the left of the page, or back. */
  fromLeft(n: number, k: number): number {
    return this.runsRight(n) ? k : n - k;
  }

  /** Lists an entry's two summands. One that the messenger brings has one, and an input none. */
  sources([field, n, k]: Place): Place[] {
    if (k === 0)
      return field === this.first(n) ? [] : [[this.turnOf(n, this.turnOf(n, field) - 1), n, n]];
    return [
      [field, n, k - 1],
      [field, n - 1, this.turns(n) ? n - k : k - 1],
    ];
  }

  /** Lists what an entry is worked out from. The inverse works back from the next entry. */
  needs(place: Place): Place[] {
    if (!this.inverse) return this.sources(place);
    const after = this.placeAt(this.stepOf(place) + 1);
    return [after, ...this.sources(after).slice(1)];
  }

  /** Returns the entries between which the messenger crosses a gap. */
  crossing(n: number, gap: number): [from: Place, to: Place] {
    const [from, to] = n % 2 ? [gap + 1, gap] : [gap, gap + 1];
    return [
      [from, n, n],
      [to, n, 0],
    ];
  }

  name([field, n, k]: Place): string {
    const letter = ["T", "LR"][this.count - 1]?.[field] ?? `T${subscript(field)}`;
    return `${letter}(${n},${k})`;
  }

  /** Names what the messenger carries away from an entry that ends its row. */
  messengerName([field, n]: Place): string {
    return `m${this.count > 2 ? subscript(this.turnOf(n, field) + 1) : ""}(${n})`;
  }

  /** Names a field as `data-field` and `selected` do. A lone field needs no mark. */
  mark(field: number): string | number | undefined {
    return this.count > 2 ? field : this.count === 2 ? SIDES[field] : undefined;
  }

  /** Returns the field that has this mark, or -1. */
  marked(mark: unknown): number {
    return mark == null ? 0 : this.fields.findIndex((f) => String(this.mark(f)) === String(mark));
  }

  /** Names a field for use in a sentence. */
  fieldName(field: number): string {
    return ["the triangle", `the ${SIDES[field]} field`][this.count - 1] ?? `field ${field}`;
  }

  /** Counts the entries in the first `rows` rows. */
  steps(rows: number): number {
    return (this.count * rows * (rows + 1)) / 2;
  }

  /** Counts the entries that are plowed before this one. */
  stepOf([field, n, k]: Place): number {
    return this.steps(n) + this.turnOf(n, field) * (n + 1) + k;
  }

  placeAt(step: number): Place {
    const n = Math.floor((Math.sqrt(8 * Math.floor(step / this.count) + 1) - 1) / 2);
    const along = step - this.steps(n);
    return [this.turnOf(n, Math.floor(along / (n + 1))), n, along % (n + 1)];
  }
}
