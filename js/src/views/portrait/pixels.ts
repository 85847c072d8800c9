// Crops a canvas's pixels, puts them on white, and keeps only the colours that they need.

import type { Colour } from "../../core/colours";

export interface Picture {
  width: number;
  height: number;
  /** The pixels go row by row, each as the four bytes of `ImageData`. */
  pixels: Uint32Array;
}

export interface IndexedPicture {
  width: number;
  height: number;
  palette: Colour[];
  indices: Uint8Array;
}

const WHITE = 0xffffffff;
const MOST_COLOURS = 256;
const UNNOTICED = 14; // At the edge of a letter, nobody sees this distance between colours.
// A colour with this many pixels fills areas, where a small change would show.
const FLAT_FROM = 2000;

const isInk = (pixel: number | undefined) => pixel !== 0 && pixel !== WHITE;

/** Crops an image to its ink and a margin, with even sides. Returns null if it is blank. */
export function cropped(image: ImageData, margin: number): Picture | null {
  const source = new Uint32Array(image.data.buffer);
  let [left, right, top, bottom] = [image.width, 0, image.height, 0];
  for (let y = 0; y < image.height; y++) {
    const start = y * image.width;
    let [from, to] = [0, image.width];
    while (from < to && !isInk(source[start + from])) from++;
    if (from === to) continue;
    while (!isInk(source[start + to - 1])) to--;
    [left, right] = [Math.min(left, from), Math.max(right, to)];
    [top, bottom] = [Math.min(top, y), y + 1];
  }
  if (left >= right) return null;
  const side = (length: number) => length + (length % 2) + 2 * margin;
  const [width, height] = [side(right - left), side(bottom - top)];
  const pixels = new Uint32Array(width * height).fill(WHITE);
  for (let y = top; y < bottom; y++) {
    const row = source.subarray(y * image.width + left, y * image.width + right);
    pixels.set(row, (y - top + margin) * width + margin);
  }
  return { width, height, pixels };
}

export function* indexed({ width, height, pixels }: Picture): Generator<void, IndexedPicture> {
  const counts = new Map<number, number>();
  forEachRun(pixels, (pixel, from, to) => counts.set(pixel, (counts.get(pixel) ?? 0) + to - from));
  yield;
  const shades = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([pixel, count]) => ({ pixel, count, colour: onWhite(pixel) }));
  const palette = paletteFor(shades, UNNOTICED);
  const places = new Map(
    shades.map(({ pixel, colour }) => [pixel, nearest(palette, colour).place]),
  );
  yield;
  const indices = new Uint8Array(pixels.length);
  forEachRun(pixels, (pixel, from, to) => indices.fill(places.get(pixel) ?? 0, from, to));
  return { width, height, palette, indices };
}

function forEachRun(pixels: Uint32Array, visit: (pixel: number, from: number, to: number) => void) {
  for (let from = 0, to = 0; from < pixels.length; from = to) {
    const pixel = pixels[from] as number;
    while (to < pixels.length && pixels[to] === pixel) to++;
    visit(pixel, from, to);
  }
}

function onWhite(pixel: number): Colour {
  const opacity = (pixel >>> 24) / 255;
  const part = (shift: number) => Math.round(255 - (255 - ((pixel >>> shift) & 255)) * opacity);
  return [part(0), part(8), part(16)];
}

/** The commonest shades come first, and so are kept exactly. */
function paletteFor(shades: { colour: Colour; count: number }[], tolerance: number): Colour[] {
  const palette: Colour[] = [];
  for (const { colour, count } of shades) {
    const allowed = count < FLAT_FROM ? tolerance : tolerance / 5;
    if (nearest(palette, colour).distance > allowed) palette.push(colour);
    if (palette.length > MOST_COLOURS) return paletteFor(shades, tolerance * 1.5);
  }
  return palette;
}

function nearest(palette: Colour[], colour: Colour): { place: number; distance: number } {
  let [place, least] = [0, Infinity];
  for (let i = 0; i < palette.length; i++) {
    const other = palette[i] as Colour;
    const square =
      (other[0] - colour[0]) ** 2 + (other[1] - colour[1]) ** 2 + (other[2] - colour[2]) ** 2;
    if (square < least) [place, least] = [i, square];
  }
  return { place, distance: Math.sqrt(least) };
}
