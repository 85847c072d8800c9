// Fits rows to a width, and folds those that are too long. Lengths are in ems.

import { range } from "../numbers/basics";
import { choices, extents } from "./spread";

/** A fold adds this much to the distance between its neighbours. */
export const FOLD = 1.1;
const GAP = 3.4; // Folded fields are this far apart.
const SMALLEST_FONT = 12; // pixels

export interface Spacing {
  /** This space lies around an entry's text, inside its cell. */
  padding: number;
  between: number;
  /** `turn` is the radius of the furrow's turns, and `margin` the room that they need. */
  turn: number;
  margin: number;
}

export interface Fit {
  /** This is the largest font size that fits, in pixels. */
  font: number;
  spacing: Spacing;
  /** These fields are not folded away. */
  shown: number[];
  field: number;
  gap: number;
  folds: boolean;
}

type Heights = [cell: number, row: number];

function spaced(air: number, [cellHeight, rowHeight]: Heights): Spacing {
  const tightest = cellHeight / 2 + 0.2;
  const turn = tightest + air * (Math.min(rowHeight / 2, tightest + 0.4) - tightest);
  const margin = turn + cellHeight / 6 + 0.1;
  return { padding: 0.3 + 0.25 * air, between: 0.55 + 0.25 * air, turn, margin };
}

/** To fit, the spacing shrinks first, and then the font. After that rows fold, and then fields. */
export function fitted(
  fields: number,
  opened: number,
  rows: number,
  text: number,
  heights: Heights,
  pixels: number,
  foldedFont: number,
): Fit {
  /** Returns the width that the margins, gaps and stubs take. */
  const beside = (shown: number[], gap: number, { margin, padding }: Spacing) =>
    2 * margin + (extents(fields, shown, 0, gap, text + padding).at(-1)?.[1] ?? 0);

  const whole = (shown: number[]): Fit | undefined => {
    for (const [i, air] of [1, 0.5, 0].entries()) {
      const spacing = spaced(air, heights);
      const cell = text + spacing.padding;
      const field = rows * (cell + spacing.between) - spacing.between;
      const gap = Math.max(cell + 0.3, 2.6) + 1.4 * air;
      const ems = shown.length * field + beside(shown, gap, spacing);
      const font = Math.floor((pixels / ems) * 4) / 4;
      if (font >= SMALLEST_FONT + 2 - i) return { font, spacing, shown, field, gap, folds: false };
    }
  };

  const spacing = spaced(pixels < 500 || fields > 1 ? 0 : 0.6, heights);
  const cell = text + spacing.padding;
  const pitch = cell + spacing.between;
  const fit = (shown: number[], font: number, gap: number, leastEms = 0): Fit => {
    const ems = Math.max(pixels / font, leastEms + 2 * spacing.margin);
    const field = (ems - beside(shown, gap, spacing)) / shown.length;
    return { font, spacing, shown, field, gap, folds: true };
  };
  const roomy = (shown: number[]) =>
    whole(shown) ??
    range(SMALLEST_FONT, foldedFont)
      .map((font) => fit(shown, font, GAP))
      .findLast(({ field }) => roomBetween(field, cell, pitch) > 0);

  const [all = [], ...fewer] = choices(fields, opened);
  let found = roomy(all);
  // If a field must fold away, three whole fields show more than many with folded rows.
  for (const shown of fewer) if (shown.length > 2) found ??= whole(shown);
  for (const shown of fewer) found ??= roomy(shown);
  if (found) return found;
  if (fields === 1) return fit(all, SMALLEST_FONT, 0, cell + pitch + FOLD);
  // Only the outermost ends stay. The gap has room for the messenger's load if it can.
  const spare = pixels / SMALLEST_FONT - 2 * (spacing.margin + cell + FOLD);
  const gap = fields > 2 ? GAP : Math.max(Math.min(spare, cell + 0.4), GAP);
  return fit(fewer.at(-1) ?? all, SMALLEST_FONT, gap, 2 * (cell + FOLD) + 0.6);
}

/** Counts the entries that a folded row shows between its ends. */
export function roomBetween(field: number, cell: number, pitch: number): number {
  return Math.max(Math.floor((field - cell - 2 * FOLD) / pitch + 1e-9) - 1, 0);
}

/**
 * Returns the first and last column that a folded row shows between its ends, `pan` columns from
 * its middle. Where there is room, every other row shows one fewer, so that entries lie like
 * bricks.
 */
export function windowOf(n: number, between: number, pan: number): [first: number, last: number] {
  const count = Math.min(between - Number(between > 2 && (n + between) % 2 === 0), n - 1);
  const first = Math.max(Math.min(Math.floor((n - count + 1) / 2) + pan, n - count), 1);
  return [first, first + count - 1];
}
