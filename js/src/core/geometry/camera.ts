// A camera says which part of the fields a picture shows. Pixels count from its top left.

import type { Sides } from "../declared";
import { clamp } from "../numbers/basics";

/** `across` is in columns from the field's middle. */
export type Spot = [field: number, n: number, across: number];
export type Point = [x: number, y: number];

export interface Frame {
  width: number;
  height: number;
  rows: number;
  fields: number;
}

/** A cell is this many times as wide as it is high. */
export const ASPECT = 1.3;
/** This many pixels are left above the whole triangle, for the controls. */
export const HEADROOM = 32;
const FIELD_PITCH = 1.04; // The middles of fields are this many field widths apart.

/** Returns the row height at which all the rows just fit. */
export function wholeScale({ width, height, rows, fields }: Frame): number {
  return Math.min(height - HEADROOM, width / (ASPECT * FIELD_PITCH * fields)) / rows;
}

export class Camera {
  /** A row is this many pixels high. */
  readonly scale: number;
  readonly isWhole: boolean;
  /** These give the middle of row 0. */
  readonly #x0: number;
  readonly #y0: number;
  /** Fields are this far apart, so that they nearly meet in the last row in view. */
  readonly #pitch: number;

  /** Puts a spot at the point (x, y), or as near to it as keeps the fields in the picture. */
  constructor(
    readonly frame: Frame,
    scale: number,
    [field, n, across]: Spot,
    [x, y]: Point,
  ) {
    const { width, height, rows, fields } = frame;
    const whole = wholeScale(frame);
    this.isWhole = scale <= whole * 1.001;
    this.scale = this.isWhole ? whole : scale;
    // Less of the picture may be empty as it zooms out, and none once the whole is in view.
    const slack = Math.min(this.scale / whole - 1, 1) / 2;
    const onFloor = height - rows * this.scale;
    const highest = Math.min(onFloor, HEADROOM) - slack * height;
    const lowest = Math.max(onFloor, HEADROOM) + slack * height;
    const apex = clamp(y - (n + 0.5) * this.scale, highest, lowest);
    this.#y0 = apex + this.scale / 2;
    this.#pitch = Math.min((height - apex) / this.scale, rows) * FIELD_PITCH * this.column;
    const reach = Math.max(fields * this.#pitch - width, 0) / 2 + slack * width;
    const wanted = x - across * this.column - (field - (fields - 1) / 2) * this.#pitch;
    this.#x0 = clamp(wanted, width / 2 - reach, width / 2 + reach);
  }

  /** Returns the width of a cell. */
  get column(): number {
    return this.scale * ASPECT;
  }

  get rowsInView(): [top: number, bottom: number] {
    return [this.#rowAt(0), this.#rowAt(this.frame.height)];
  }

  sides(field: number): Sides {
    const [middle] = this.pointOf([field, 0, 0]);
    return [-middle / this.column, (this.frame.width - middle) / this.column];
  }

  pointOf([field, n, across]: Spot): Point {
    const middle = this.#x0 + (field - (this.frame.fields - 1) / 2) * this.#pitch;
    return [middle + across * this.column, this.#y0 + n * this.scale];
  }

  /** Returns the middle of the cell nearest to a point, in the row at that height. */
  spotAt([x, y]: Point): Spot {
    const last = this.frame.fields - 1;
    const field = clamp(Math.round((x - this.#x0) / this.#pitch + last / 2), 0, last);
    const n = this.#rowAt(y);
    const fromLeft = Math.round(x / this.column + this.sides(field)[0] + n / 2);
    return [field, n, clamp(fromLeft, 0, n) - n / 2];
  }

  #rowAt(y: number): number {
    return clamp(Math.round((y - this.#y0) / this.scale), 0, this.frame.rows - 1);
  }
}
