// The exact operations of a formula. They are those of `boustro_widget/exact/arithmetic.py`, with
// limits that keep a page quick.
import { gcd, type Rational } from "./rational";

const MOST_BITS = 12_000;
const MOST_FACTORS = 1200n;

export type Operation = (...values: Rational[]) => Rational;

export const bitsOf = ([top, bottom]: Rational) =>
  4 * (top.toString(16).length + bottom.toString(16).length);

function tooLong(): never {
  throw new Error("a value is too long for this page");
}

function reduced(top: bigint, bottom: bigint): Rational {
  if (bottom === 0n) throw new Error("it divides by zero");
  const common = bottom < 0n ? -gcd(top, -bottom) : gcd(top, bottom);
  return [top / common, bottom / common];
}

export function withinLimit(value: Rational): Rational {
  return bitsOf(value) > MOST_BITS ? tooLong() : value;
}

export function whole([top, bottom]: Rational): bigint {
  if (bottom !== 1n) throw new Error("it needs an integer where it has a fraction");
  return top;
}

const ofIntegers =
  (operation: (...values: bigint[]) => bigint): Operation =>
  (...values) => [operation(...values.map(whole)), 1n];

const size = (value: bigint) => (value < 0n ? -value : value);
const floor = ([a, b]: Rational) => (a - (((a % b) + b) % b)) / b;
const isLess = ([a, b]: Rational, [c, d]: Rational) => a * d < c * b;

/** Multiplies `count` factors, which go down from `first` by `step`. */
function falling(first: bigint, count: bigint, step = 1n): bigint {
  if (count > MOST_FACTORS || Number(count) * bitsOf([first, 0n]) > 4 * MOST_BITS) tooLong();
  let product = 1n;
  for (let i = 0n; i < count; i++) product *= first - i * step;
  return product;
}

const factorial = (step: bigint) =>
  ofIntegers((n) => {
    if (n < 1n - step) throw new Error("a negative number has no factorial");
    return falling(n, (n + step - 1n) / step, step);
  });

function power(base: Rational, exponent: Rational): Rational {
  const times = whole(exponent);
  const [top, bottom] = times < 0n ? reduced(base[1], base[0]) : base;
  if (Number(size(times)) * (bitsOf(base) - 4) > 4 * MOST_BITS) tooLong();
  return [top ** size(times), bottom ** size(times)];
}

export const OPERATORS = {
  "+": ([a, b], [c, d]) => reduced(a * d + c * b, b * d),
  "-": ([a, b], [c, d]) => reduced(a * d - c * b, b * d),
  "*": ([a, b], [c, d]) => reduced(a * c, b * d),
  "/": ([a, b], [c, d]) => reduced(a * d, b * c),
  mod: ([a, b], [c, d]) => reduced(a * d - floor(reduced(a * d, b * c)) * c * b, b * d),
  "^": power,
  "!": factorial(1n),
  "!!": factorial(2n),
} satisfies Record<string, Operation>;

const binomial = ofIntegers((n, k) => {
  const fewer = n >= 0n && n - k < k ? n - k : k;
  return fewer < 0n ? 0n : falling(n, fewer) / falling(fewer, fewer);
});

/** Each function comes with the number of its arguments. */
export const FUNCTIONS = new Map<string, [Operation, number]>([
  ["binomial", [binomial, 2]],
  ["factorial", [OPERATORS["!"], 1]],
  ["floor", [(x) => [floor(x), 1n], 1]],
  ["ceil", [([a, b]) => [-floor([-a, b]), 1n], 1]],
  ["abs", [([a, b]) => [size(a), b], 1]],
  ["min", [(x, y) => (isLess(y, x) ? y : x), 2]],
  ["max", [(x, y) => (isLess(x, y) ? y : x), 2]],
  ["gcd", [ofIntegers((x, y) => gcd(x, size(y))), 2]],
]);
