// Which entry comes from which, and in what order. Nothing here knows a value or a pixel.

import type { Place } from "./declared";
import { range } from "./numbers";
import { subscript } from "./numerals";

/** Stands for a field in the place of b(n) − m(n). */
export const DIFFERENCE = -1;
const SIDES = ["left", "right"];

export function samePlace(one: Place | null, other: Place | null): boolean {
  return !!one && !!other && one[0] === other[0] && one[1] === other[1] && one[2] === other[2];
}

export class Wiring {
  /** The fields' numbers, from the left. Gap g lies between fields g and g + 1. */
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

  /** Between a field and its turn in the plowing of row n; it is its own inverse. */
  turnOf(n: number, field: number): number {
    return n % 2 ? this.count - 1 - field : field;
  }

  /** The field that a(n) enters. */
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

  /** Whether the messenger takes the entry away, or has brought it. */
  isCarried(place: Place): boolean {
    const [, n, k] = place;
    return (k === 0 || k === n) && !this.isInput(place) && !this.isOutput(place);
  }

  /** Whether the entry is a term of the sequence, and so can be edited. */
  isGiven(place: Place): boolean {
    return this.inverse ? this.isOutput(place) : this.isInput(place);
  }

  /** Between k and the place counted from the left of the page; it is its own inverse. */
  fromLeft(n: number, k: number): number {
    return this.runsRight(n) ? k : n - k;
  }

  /** Two summands; or one, if the messenger brings the entry; or none, for an input. */
  sources([field, n, k]: Place): Place[] {
    if (k === 0)
      return field === this.first(n) ? [] : [[this.turnOf(n, this.turnOf(n, field) - 1), n, n]];
    return [
      [field, n, k - 1],
      [field, n - 1, this.turns(n) ? n - k : k - 1],
    ];
  }

  /** What an entry is worked out from: its sources, or for the inverse those of the next. */
  needs(place: Place): Place[] {
    if (!this.inverse) return this.sources(place);
    const after = this.placeAt(this.stepOf(place) + 1);
    return [after, ...this.sources(after).slice(1)];
  }

  /** The entries between which the messenger crosses a gap. */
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

  /** The name of what the messenger carries away from an entry that ends its row. */
  messengerName([field, n]: Place): string {
    return `m${this.count > 2 ? subscript(this.turnOf(n, field) + 1) : ""}(${n})`;
  }

  /** A field as `data-field` and `selected` give it. A lone field needs no mark. */
  mark(field: number): string | number | undefined {
    return this.count > 2 ? field : this.count === 2 ? SIDES[field] : undefined;
  }

  /** The field that has this mark, or -1. */
  marked(mark: unknown): number {
    return mark == null ? 0 : this.fields.findIndex((f) => String(this.mark(f)) === String(mark));
  }

  /** A field in a sentence. */
  fieldName(field: number): string {
    return ["the triangle", `the ${SIDES[field]} field`][this.count - 1] ?? `field ${field}`;
  }

  /** The number of entries in the first `rows` rows. */
  steps(rows: number): number {
    return (this.count * rows * (rows + 1)) / 2;
  }

  /** How many entries are plowed before this one. */
  stepOf([field, n, k]: Place): number {
    return this.steps(n) + this.turnOf(n, field) * (n + 1) + k;
  }

  placeAt(step: number): Place {
    const n = Math.floor((Math.sqrt(8 * Math.floor(step / this.count) + 1) - 1) / 2);
    const along = step - this.steps(n);
    return [this.turnOf(n, Math.floor(along / (n + 1))), n, along % (n + 1)];
  }
}
