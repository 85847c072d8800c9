export type Rational = [numerator: bigint, denominator: bigint];

/** An integer, a fraction or an exact decimal, not reduced. Null for anything else. */
export function parseRational(text: string): Rational | null {
  const match = /^([+-]?)(\d*)(?:\.(\d+)|\/(\d+))?$/.exec(text.replace(/^[−–]/, "-"));
  const [, sign, whole = "", decimals = "", below] = match ?? [];
  if (!whole && !decimals) return null;
  const denominator = below ? BigInt(below) : 10n ** BigInt(decimals.length);
  return denominator ? [BigInt(whole + decimals) * (sign === "-" ? -1n : 1n), denominator] : null;
}

export function gcd(x: bigint, y: bigint): bigint {
  let [a, b] = [x < 0n ? -x : x, y];
  while (b) [a, b] = [b, a % b];
  return a;
}
