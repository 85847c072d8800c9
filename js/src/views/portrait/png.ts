// Encodes a PNG with a palette. A canvas writes only full colour, in files several times as large.

import { Zlib } from "fflate";
import { range } from "../../core/numbers/basics";
import type { IndexedPicture } from "./pixels";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
const EIGHT_BITS_INDEXED = [8, 3, 0, 0, 0];
const LINES_A_STEP = 128;
const CRC_TABLE = range(0, 255).map((byte) =>
  range(1, 8).reduce((crc) => (crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1), byte),
);

const bigEndian = (value: number) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

/** Returns the file in base 64. */
export function* encodePng({
  width,
  height,
  palette,
  indices,
}: IndexedPicture): Generator<void, string> {
  const packed: number[][] = [];
  const zlib = new Zlib((piece) => packed.push([...piece]));
  for (let top = 0; top < height; top += LINES_A_STEP) {
    yield;
    const count = Math.min(LINES_A_STEP, height - top);
    // Each line starts with a 0, for "not filtered".
    const lines = new Uint8Array((width + 1) * count);
    for (let y = 0; y < count; y++) {
      lines.set(indices.subarray((top + y) * width, (top + y + 1) * width), y * (width + 1) + 1);
    }
    zlib.push(lines, top + count === height);
  }
  return btoa(
    SIGNATURE +
      chunk("IHDR", [...bigEndian(width), ...bigEndian(height), ...EIGHT_BITS_INDEXED]) +
      chunk("PLTE", palette.flat()) +
      chunk("IDAT", packed.flat()) +
      chunk("IEND", []),
  );
}

function chunk(name: string, data: number[]): string {
  const body = name + characters(data);
  let crc = -1;
  for (let i = 0; i < body.length; i++) {
    crc = (CRC_TABLE[(crc ^ body.charCodeAt(i)) & 255] as number) ^ (crc >>> 8);
  }
  return characters(bigEndian(data.length)) + body + characters(bigEndian(~crc));
}

function characters(bytes: number[]): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 4096) {
    text += String.fromCharCode(...bytes.slice(i, i + 4096));
  }
  return text;
}
