// A tile is one window of coloured cells. It keeps its numbers, and a bitmap of each field.

import { IN_DOUBT, type Parts, type Requests } from "../../../core/declared";
import type { Camera } from "../../../core/geometry/camera";
import { range } from "../../../core/numbers/basics";
import { html } from "../../dom";

export type Extent = Omit<Requests["overview"], "modulus" | "share">;

/** `colour` gives the same answers for as long as `key` is the same. */
export interface Paint {
  key: number;
  colour(value: number): string;
}

interface Strip {
  n: number;
  field: number;
  first: number;
  values: number[];
}

// Rows of fewer pixels are blended, or they would make a moiré pattern on the screen.
const CRISP_FROM = 2.5;

function numbers(base64: string): number[] {
  const bytes = atob(base64);
  return range(0, bytes.length / 2 - 1).map(
    (i) => bytes.charCodeAt(2 * i) + 256 * bytes.charCodeAt(2 * i + 1),
  );
}

export class Tile {
  readonly strips: Strip[] = [];
  largest = 0;
  hasDoubt = false;
  isComplete = false;
  /** An entry takes two pixels, so that each row can sit half an entry out from the one above. */
  readonly #bitmaps: { canvas: HTMLCanvasElement; origin: number }[];
  #painted = { key: 0, strips: 0 };

  constructor(readonly extent: Extent) {
    const { top, bottom, stride, across } = extent;
    const height = Math.floor((bottom - top) / stride) + 1;
    this.#bitmaps = across.map(([left, right]) => {
      const origin = Math.floor((2 * left) / stride);
      const width = Math.max(Math.ceil((2 * right) / stride) - origin, 0) + 2;
      return { canvas: html("canvas", { width, height }), origin };
    });
  }

  add(parts: Parts["overview"][]): void {
    for (const [n, field, first, packed] of parts) {
      const values = numbers(packed);
      this.strips.push({ n, field, first, values });
      for (const value of values) {
        if (value === IN_DOUBT) this.hasDoubt = true;
        else this.largest = Math.max(this.largest, value);
      }
    }
  }

  /** Tells whether the tile holds all of `other`, at least as finely. */
  covers(other: Extent): boolean {
    const { top, bottom, stride, across } = this.extent;
    const wide = other.across.every(([left, right], field) => {
      const [from = 0, to = 0] = across[field] ?? [];
      return left > right || (from <= left && right <= to);
    });
    return wide && stride <= other.stride && top <= other.top && other.bottom <= bottom;
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, paint: Paint): void {
    const { top, stride } = this.extent;
    this.#paint(paint);
    context.imageSmoothingEnabled = camera.scale * stride * devicePixelRatio < CRISP_FROM;
    for (const [field, { canvas, origin }] of this.#bitmaps.entries()) {
      const [x, y] = camera.pointOf([field, top - stride / 2, ((origin - 1) * stride) / 2]);
      const [wide, high] = [(camera.column * stride) / 2, camera.scale * stride];
      // Only the part in view is drawn. Close up, a whole bitmap is too large for some browsers.
      const [left, upper] = [
        Math.max(Math.floor(-x / wide), 0),
        Math.max(Math.floor(-y / high), 0),
      ];
      const columns = Math.min(Math.ceil((camera.frame.width - x) / wide), canvas.width) - left;
      const rows = Math.min(Math.ceil((camera.frame.height - y) / high), canvas.height) - upper;
      if (columns <= 0 || rows <= 0) continue;
      const target = [x + left * wide, y + upper * high, columns * wide, rows * high] as const;
      context.drawImage(canvas, left, upper, columns, rows, ...target);
    }
  }

  #paint({ key, colour }: Paint): void {
    const { top, stride } = this.extent;
    const fresh = this.strips.slice(key === this.#painted.key ? this.#painted.strips : 0);
    for (const { n, field, first, values } of fresh) {
      const bitmap = this.#bitmaps[field];
      const context = bitmap?.canvas.getContext("2d");
      if (!bitmap || !context) continue;
      const left = 2 * first - n / stride - bitmap.origin;
      let start = 0;
      for (const [i, value] of values.entries()) {
        if (value === values[i + 1]) continue;
        context.fillStyle = colour(value);
        context.fillRect(left + 2 * start, (n - top) / stride, 2 * (i + 1 - start), 1);
        start = i + 1;
      }
    }
    this.#painted = { key, strips: this.strips.length };
  }
}
