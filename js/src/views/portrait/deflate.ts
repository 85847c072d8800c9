// DEFLATE (RFC 1951) for pictures. The browser's own, `CompressionStream`, cannot answer at once.

import { range } from "../../core/numbers";

const WINDOW = 32768;
const [SHORTEST, LONGEST] = [4, 258];
const MOST_TRIES = 12;
const END_OF_BLOCK = 256;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A symbol, and the further bits that say which of its values is meant. */
type Coded = [symbol: number, extra: number, extraBits: number];

interface Visitor {
  literal(byte: number): void;
  repeat(length: Coded, distance: Coded): void;
}

/** One block, with codes of its own. `stride` is the distance to the line above. */
export function deflate(bytes: Uint8Array, stride: number): number[] {
  const tokens = tokenised(bytes, stride);
  const [letterCounts, distanceCounts] = [new Array(286).fill(0), new Array(30).fill(0)];
  // A code must have two symbols at least.
  letterCounts[0] = letterCounts[END_OF_BLOCK] = distanceCounts[0] = distanceCounts[1] = 1;
  visit(tokens, {
    literal: (byte) => letterCounts[byte]++,
    repeat([length], [distance]) {
      letterCounts[length]++;
      distanceCounts[distance]++;
    },
  });
  const [letterSizes, distanceSizes] = [codeSizes(letterCounts), codeSizes(distanceCounts)];

  const out = new Bits();
  out.write(0b101, 3); // the last block, with dynamic codes
  out.write(letterSizes.length - 257, 5);
  out.write(distanceSizes.length - 1, 5);
  out.write(LENGTH_ORDER.length - 4, 4);
  // The sizes go plainly, in four bits each: packing them would save about 100 bytes.
  for (const symbol of LENGTH_ORDER) out.write(symbol < 16 ? 4 : 0, 3);
  for (const size of [...letterSizes, ...distanceSizes]) out.write(reversed(size, 4), 4);
  const [writeLetter, writeDistance] = [coder(out, letterSizes), coder(out, distanceSizes)];
  visit(tokens, {
    literal: writeLetter,
    repeat(length, distance) {
      writeLetter(...length);
      writeDistance(...distance);
    },
  });
  writeLetter(END_OF_BLOCK);
  out.write(0, 7);
  return out.bytes;
}

/** A token is a byte, or else `distance << 9 | length` for a repeat of what came before. */
function tokenised(bytes: Uint8Array, stride: number): number[] {
  const tokens: number[] = [];
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const latest = new Int32Array(1 << 16).fill(-1);
  const earlier = new Int32Array(WINDOW);
  const remember = (at: number) => {
    if (at + 4 > bytes.length) return -1;
    const hash = Math.imul(words.getInt32(at), 0x9e3779b1) >>> 16;
    const previous = latest[hash] as number;
    earlier[at % WINDOW] = previous;
    latest[hash] = at;
    return previous;
  };
  let [at, length, distance] = [0, 0, 0];
  const consider = (from: number) => {
    const most = Math.min(LONGEST, bytes.length - at);
    if (from < 0 || at - from > WINDOW || length >= most) return;
    if (bytes[from + length] !== bytes[at + length]) return;
    let same = 0;
    while (same < most && bytes[from + same] === bytes[at + same]) same++;
    if (same > length) [length, distance] = [same, at - from];
  };
  while (at < bytes.length) {
    length = 0;
    consider(at - 1);
    consider(at - stride);
    let from = remember(at);
    for (let tries = 0; tries < MOST_TRIES && from >= 0 && at - from < WINDOW; tries++) {
      consider(from);
      from = earlier[from % WINDOW] as number;
    }
    if (length < SHORTEST) length = 1;
    tokens.push(length > 1 ? (distance << 9) | length : (bytes[at] as number));
    // The inside of a long repeat is mostly blank paper, and not worth remembering.
    for (let i = Math.max(1, length - 24); i < length; i++) remember(at + i);
    at += length;
  }
  return tokens;
}

function visit(tokens: number[], { literal, repeat }: Visitor): void {
  for (const token of tokens) {
    const [length, distance] = [token & 511, token >> 9];
    if (!distance) literal(token);
    else
      repeat(
        length === LONGEST ? [285, 0, 0] : coded(length - 3, 2, 257),
        coded(distance - 1, 1, 0),
      );
  }
}

/** Each doubling of the value has `2 ** fineness` symbols. */
function coded(value: number, fineness: number, firstSymbol: number): Coded {
  const extraBits = Math.max(31 - Math.clz32(value) - fineness, 0);
  const symbol = firstSymbol + (extraBits << fineness) + (value >> extraBits);
  return [symbol, value & ((1 << extraBits) - 1), extraBits];
}

/** Huffman's sizes in bits. If any is over the format's 15, the counts are evened out. */
function codeSizes(counts: number[]): number[] {
  const sizes = counts.map(() => 0);
  const trees = counts.flatMap((count, symbol) => (count ? [{ count, symbols: [symbol] }] : []));
  while (trees.length > 1) {
    const rarest = trees.sort((a, b) => b.count - a.count).splice(-2);
    const symbols = rarest.flatMap((tree) => tree.symbols);
    for (const symbol of symbols) sizes[symbol] = (sizes[symbol] ?? 0) + 1;
    trees.push({ count: rarest.reduce((sum, tree) => sum + tree.count, 0), symbols });
  }
  return Math.max(...sizes) > 15 ? codeSizes(counts.map((count) => Math.ceil(count / 4))) : sizes;
}

function coder(out: Bits, sizes: number[]) {
  const codes = sizes.map(() => 0);
  let next = 0;
  for (const size of range(1, 15)) {
    for (const symbol of sizes.keys()) {
      if (sizes[symbol] === size) codes[symbol] = reversed(next++, size);
    }
    next *= 2;
  }
  return (symbol: number, extra = 0, extraBits = 0) => {
    out.write(codes[symbol] as number, sizes[symbol] as number);
    out.write(extra, extraBits);
  };
}

function reversed(code: number, size: number): number {
  return range(0, size - 1).reduce((result, bit) => (result << 1) | ((code >> bit) & 1), 0);
}

class Bits {
  readonly bytes: number[] = [];
  #held = 0;
  #count = 0;

  write(value: number, size: number): void {
    this.#held |= value << this.#count;
    for (this.#count += size; this.#count >= 8; this.#count -= 8) {
      this.bytes.push(this.#held & 255);
      this.#held >>>= 8;
    }
  }
}
