// Which entry comes from which, and in what order. Nothing here knows a value or a pixel.
import type { Place } from "../protocol";

export const DIFFERENCE = 2;

export function samePlace(one: Place | null, other: Place | null): boolean {
  return !!one && !!other && one[0] === other[0] && one[1] === other[1] && one[2] === other[2];
}

export class Wiring {
  readonly fields: number[];

  constructor(
    readonly double: boolean,
    readonly word: string,
    readonly inverse: boolean,
  ) {
    this.fields = double ? [0, 1] : [0];
  }

  runsRight(n: number): boolean {
    const letter = this.word[n - 1];
    return letter ? letter === "U" : (n % 2 === 1) !== this.double;
  }

  turns(n: number): boolean {
    return this.runsRight(n) !== this.runsRight(n - 1);
  }

  /** The field that a(n) enters. */
  first(n: number): number {
    return this.double ? n % 2 : 0;
  }

  last(n: number): number {
    return this.double ? 1 - (n % 2) : 0;
  }

  isInput([field, n, k]: Place): boolean {
    return k === 0 && field === this.first(n);
  }

  isOutput([field, n, k]: Place): boolean {
    return k === n && field === this.last(n);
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
    if (k === 0) return field === this.first(n) ? [] : [[1 - field, n, n]];
    return [
      [field, n, k - 1],
      [field, n - 1, this.turns(n) ? n - k : k - 1],
    ];
  }

  name([field, n, k]: Place): string {
    return `${this.double ? "LR"[field] : "T"}(${n},${k})`;
  }

  /** The number of entries in the first `rows` rows. */
  steps(rows: number): number {
    return (this.fields.length * rows * (rows + 1)) / 2;
  }

  /** How many entries are plowed before this one. */
  stepOf([field, n, k]: Place): number {
    return this.steps(n) + (field === this.first(n) ? 0 : n + 1) + k;
  }

  placeAt(step: number): Place {
    const n = Math.floor((Math.sqrt(8 * Math.floor(step / this.fields.length) + 1) - 1) / 2);
    const along = step - this.steps(n);
    return along > n ? [this.last(n), n, along - n - 1] : [this.first(n), n, along];
  }
}
