// Computes a path and its box diagram, as `boustro_widget/combinatorics/paths.py` does.
import { range } from "../numbers/basics";
import { plow } from "./plow";

export type Node = [n: number, k: number];

/** Counts the paths from T(i,0) to each node of rows 0..n. */
export function pathCounts(n: number, i: number): bigint[][] {
  const rows: bigint[][] = [];
  for (let row = 0; row <= n; row++) {
    rows.push(plow(row === i ? 1n : 0n, [...(rows[row - 1] ?? [])].reverse()));
  }
  return rows;
}

export class Ends {
  readonly counts: bigint[][];

  constructor(
    readonly n: number,
    readonly k: number,
    readonly i: number,
  ) {
    this.counts = pathCounts(n, i);
  }

  get count(): bigint {
    return this.counts[this.n]?.[this.k] ?? 0n;
  }

  /** A path that stops short of its row's end is extended, as in Proposition 4. */
  get extends(): boolean {
    return this.k < this.n;
  }

  get columns(): number {
    return this.n + Number(this.extends);
  }

  /** Counts the stars of a finished diagram. */
  get stars(): number {
    return this.columns - this.i;
  }

  /** Returns the arrivals of the first path, or null if there is no path. */
  get first(): number[] | null {
    return this.count ? this.ofRank(0n).arrivals : null;
  }

  /** Moves the end to row n. k follows n if it was equal to it, and k and i never exceed it. */
  endingIn(n: number): Ends {
    return new Ends(n, this.k === this.n ? n : Math.min(this.k, n), Math.min(this.i, n));
  }

  /** Tells whether these are the arrivals of a path. Null is admitted only if there is no path. */
  admits(arrivals: number[] | null): boolean {
    if (!arrivals || !this.count) return !arrivals && !this.count;
    const fits = (arrival: number, index: number) =>
      this.options(this.i + 1 + index, arrivals[index + 1]).includes(arrival);
    return arrivals.length === this.n - this.i && arrivals.every(fits);
  }

  /** Returns the last place at which some path enters `row`. */
  latest(row: number): number {
    return Math.min(row - Number(row - 1 > this.i), row === this.n ? this.k : row);
  }

  /** Arrivals are ranked from the last row up, in the order that sorts the stars. */
  options(row: number, next: number | undefined): number[] {
    const arrivals = range(1, Math.min(this.latest(row), next ? row + 1 - next : row));
    return (this.columns - row) % 2 ? arrivals : arrivals.reverse();
  }

  weight(row: number, arrival: number): bigint {
    return this.counts[row - 1]?.[row - arrival] ?? 0n;
  }

  ofRank(rank: bigint): Route {
    const arrivals: number[] = [];
    let left = rank;
    for (let row = this.n; row > this.i; row--) {
      for (const arrival of this.options(row, arrivals[0])) {
        if (left < this.weight(row, arrival)) {
          arrivals.unshift(arrival);
          break;
        }
        left -= this.weight(row, arrival);
      }
    }
    return new Route(this, arrivals);
  }
}

export class Route {
  constructor(
    readonly ends: Ends,
    readonly arrivals: number[],
  ) {}

  /** Returns the arrivals that a diagram's stars stand for, top row first. */
  static arrivalsOf(stars: number[], columns: number): number[] {
    const free = range(1, columns);
    const backwards = stars.map((star, level) => {
      const place = free.indexOf(star);
      free.splice(place, 1);
      return level % 2 ? place + 1 : free.length + 1 - place;
    });
    return backwards.reverse();
  }

  /** Returns where the path enters `row`, or for row n + 1 where its extension does. */
  arrival(row: number): number {
    const { n, k, i } = this.ends;
    return row > n ? n + 1 - k : (this.arrivals[row - i - 1] ?? 0);
  }

  get rank(): bigint {
    const { ends } = this;
    let rank = 0n;
    for (let row = ends.n; row > ends.i; row--) {
      for (const arrival of ends.options(row, row < ends.n ? this.arrival(row + 1) : undefined)) {
        if (arrival === this.arrival(row)) break;
        rank += ends.weight(row, arrival);
      }
    }
    return rank;
  }

  /** Lists the nodes that the path visits in `row`. */
  stretch(row: number): Node[] {
    const last = row > this.ends.n ? row : row + 1 - this.arrival(row + 1);
    return range(this.arrival(row), last).map((k) => [row, k]);
  }

  /** Places the stars from the bottom, as Callan does. Level j stands for row `columns - j`. */
  get stars(): number[] {
    const { columns, i } = this.ends;
    const free = range(1, columns);
    return range(0, columns - i - 1).flatMap((level) => {
      const arrival = this.arrival(columns - level);
      return free.splice(level % 2 ? arrival - 1 : -arrival, 1);
    });
  }

  /**
   * Returns this path changed to enter `row` at `arrival`. The rows beside it move if they must.
   */
  entering(row: number, arrival: number): Route {
    const arrivals = this.arrivals.map((old, index) => {
      const its = this.ends.i + 1 + index;
      if (its === row) return arrival;
      return Math.abs(its - row) === 1 ? Math.min(old, Math.max(its, row) - arrival) : old;
    });
    return new Route(this.ends, arrivals);
  }
}

export function renumbered(stars: number[]): number[] {
  return stars.map((star) => stars.filter((other) => other <= star).length);
}

/** Returns the position, from 1, after which the values stop being down-up, or else 0. */
export function firstFault(values: number[]): number {
  return 1 + values.slice(1).findIndex((after, i) => after > (values[i] ?? 0) === (i % 2 === 0));
}
