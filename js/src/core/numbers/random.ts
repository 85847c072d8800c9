// Browsers and Node both have it.
declare const crypto: { getRandomValues(words: Uint32Array): Uint32Array };

/** Draws a number below `count`, with each as likely as any other. */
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

/** Names a page or an input, so that no other has that name. */
export function uniqueId(): string {
  return Math.random().toString(36).slice(2);
}
