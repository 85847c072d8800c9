/** The plow rule, for the pages that compute without a kernel. */
export function plow(start: bigint, above: bigint[]): bigint[] {
  let sum = start;
  const row = [sum];
  for (const entry of above) {
    sum += entry;
    row.push(sum);
  }
  return row;
}

/** A number below `count`, each as likely as any other. */
export function randomBelow(count: bigint): bigint {
  const bits = count.toString(2).length;
  for (;;) {
    const words = crypto.getRandomValues(new Uint32Array(Math.ceil(bits / 32)));
    const value = BigInt.asUintN(
      bits,
      words.reduce((all, word) => (all << 32n) | BigInt(word), 0n),
    );
    if (value < count) return value;
  }
}
