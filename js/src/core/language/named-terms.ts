// The sequences that can be named without a kernel, as Python's catalogue has them.
import { CATALOGUE } from "../declared";
import { range } from "../numbers/basics";
import { plow } from "../plowing/plow";
import { readFormula } from "./formula";

type Terms = (count: number) => bigint[];

/** Each term from its index and the terms before it. */
function recurrent(term: (n: number, before: bigint[]) => bigint): Terms {
  return (count) => {
    const terms: bigint[] = [];
    for (let n = 0; n < count; n++) terms.push(term(n, terms));
    return terms;
  };
}

/** The first or the last entry of each row of a triangle whose top is 1. */
function rowEnds(nextRow: (above: bigint[]) => bigint[], end: 0 | -1): Terms {
  return (count) => {
    let row = [1n];
    return recurrent((n) => {
      if (n > 0) row = nextRow(row);
      return row.at(end) ?? 0n;
    })(count);
  };
}

function nextPrime(primes: bigint[]): bigint {
  let candidate = (primes.at(-1) ?? 1n) + 1n;
  while (primes.some((prime) => candidate % prime === 0n)) candidate++;
  return candidate;
}

const formula =
  (text: string): Terms =>
  (count) =>
    readFormula(text, count).terms.map(([x]) => x);
const recurrence = (first: number, second: number, rule: string) =>
  formula(`a(0) = ${first}, a(1) = ${second}, a(n) = ${rule}`);
const zigzag = rowEnds((above) => plow(0n, [...above].reverse()), -1);
const alternateZigzags =
  (parity: number): Terms =>
  (count) =>
    zigzag(2 * count).filter((_, n) => n % 2 === parity);
const thueMorse = (least: bigint) =>
  recurrent((n) => least + BigInt(n.toString(2).replaceAll("0", "").length % 2));

function partitions(count: number): bigint[] {
  const ways = range(0, count - 1).map((n) => BigInt(n === 0));
  for (const part of range(1, count - 1)) {
    for (const n of range(part, count - 1))
      ways[n] = (ways[n] as bigint) + (ways[n - part] as bigint);
  }
  return ways;
}

const SEQUENCES: Record<string, Terms> = {
  ones: recurrent(() => 1n),
  unit: formula("0^n"),
  bell: rowEnds((above) => plow(above.at(-1) ?? 0n, above), 0),
  zigzag,
  "powers of 2": formula("2^n"),
  "powers of 3": formula("3^n"),
  zeros: recurrent(() => 0n),
  "alternating signs": formula("(-1)^n"),
  parity: formula("n mod 2"),
  "positive integers": formula("n + 1"),
  "nonnegative integers": formula("n"),
  odd: formula("2n + 1"),
  even: formula("2n"),
  squares: formula("n^2"),
  triangular: formula("n(n + 1)/2"),
  primes: recurrent((_, primes) => nextPrime(primes)),
  fibonacci: recurrence(0, 1, "a(n-1) + a(n-2)"),
  lucas: recurrence(2, 1, "a(n-1) + a(n-2)"),
  factorials: recurrence(1, 1, "n a(n-1)"),
  derangements: recurrence(1, 0, "n a(n-1) + (-1)^n"),
  involutions: recurrence(1, 1, "a(n-1) + (n-1) a(n-2)"),
  catalan: recurrence(1, 1, "(4n-2) a(n-1)/(n+1)"),
  motzkin: recurrence(1, 1, "((2n+1) a(n-1) + (3n-3) a(n-2))/(n+2)"),
  partitions,
  "thue-morse": thueMorse(0n),
  "thue-morse on 1 and 2": thueMorse(1n),
  tangent: alternateZigzags(1),
  secant: alternateZigzags(0),
  pell: recurrence(0, 1, "2a(n-1) + a(n-2)"),
  jacobsthal: recurrence(0, 1, "a(n-1) + 2a(n-2)"),
  "odd double factorials": formula("(2n - 1)!!"),
  "even double factorials": formula("(2n)!!"),
  arrangements: recurrence(1, 2, "n a(n-1) + 1"),
  "central binomial": formula("binomial(2n, n)"),
  "middle binomial": formula("binomial(n, floor(n/2))"),
  "central trinomial": recurrence(1, 1, "((2n-1) a(n-1) + 3(n-1) a(n-2))/n"),
  "self powers": formula("n^n"),
  "rooted trees": formula("(n + 1)^n"),
  trees: formula("n^max(n - 2, 0)"),
};

export const NAMES = CATALOGUE.filter((name) => Object.hasOwn(SEQUENCES, name));

/** This is the same for "Prime numbers", "primes" and "the prime sequence". */
function keyOf(name: string): string {
  const words = name.toLowerCase().split(/ +|(?<=[a-z])-(?=[a-z])/);
  return words
    .filter((word) => !/^(the|numbers?|sequence)$/.test(word))
    .join("")
    .replace(/s$/, "");
}

/** Returns the catalogue's name for what was typed, if the page knows that sequence. */
export function nameOf(typed: string): string | undefined {
  return NAMES.find((name) => keyOf(name) === keyOf(typed));
}

export function namedTerms(name: string, count: number): bigint[] | null {
  return NAMES.includes(name) ? (SEQUENCES[name] as Terms)(count) : null;
}
