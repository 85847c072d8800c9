// Chooses which fields are on show, and places them. `field_layout.py` does the same for a figure.
// Neighbours that are folded away share one stub, which holds the rows' ends if it is outermost.

import { clamp, range } from "../numbers/basics";

const STUB = 1.5; // The dots of a stub take this many ems.

/** Lists the sets of fields that may be on show, the fullest first. Each has the `opened` one. */
export function choices(fields: number, opened: number): number[][] {
  const last = fields - 1;
  if (fields <= 2) return [range(0, last)];
  const sets = range(Number(opened > 0 && opened < last), fields - 2).map((inner) => {
    const first = clamp(opened - (inner >> 1), 1, last - inner);
    return [0, ...range(first, first + inner - 1), last];
  });
  return [[opened], ...sets].reverse();
}

/** Returns the sides of each field, or of its stub, measured from the left. */
export function extents(fields: number, shown: number[], field: number, gap: number, cell: number) {
  let [left, right] = [0, -gap];
  return range(0, fields - 1).map((f): [left: number, right: number] => {
    if (f === 0 || shown.includes(f) || shown.includes(f - 1)) {
      const isOutermost = f === 0 || f > Math.max(...shown);
      left = right + gap;
      right = left + (shown.includes(f) ? field : STUB + (isOutermost ? cell : 0));
    }
    return [left, right];
  });
}
