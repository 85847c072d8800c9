// Places the entries of a view, in pixels. x is measured from the middle of the drawing.

import { FIRST_WINDOW_ROWS, type Place, type Span } from "../declared";
import { clamp, range } from "../numbers/basics";
import { DIFFERENCE, type Wiring } from "../plowing/wiring";
import { FOLD, fitted, roomBetween, type Spacing, windowOf } from "./fold";
import { extents } from "./spread";
import { type Content, lines, TERMS_A_LINE, textWidths } from "./texts";

const TALLEST = 500;
const SHORTEST_RUN = 32; // A messenger's arrow needs this much, with the space at its ends.

/** A position says where the view has been scrolled and panned to. */
export interface Position {
  top: number;
  /** The middles of folded rows are moved by this many columns. */
  pan: number;
  /** The reader asked for the middle of this field, so it is shown even if room is short. */
  opened: number | null;
}

export type Rows = [first: number, last: number];

/** A slot says where an entry on show is drawn. */
export interface Slot {
  k: number;
  x: number;
}

export class Layout {
  readonly wiring: Wiring;
  readonly rows: number;
  /** A deep view has too many rows to show at once, so its cells fit the rows in view. */
  readonly deep: boolean;
  /** If this is true, long fractions and expressions take two lines. */
  readonly wraps: boolean;
  readonly font: number;
  readonly cellHeight: number;
  readonly rowHeight: number;
  /** The furrow turns with this radius. */
  readonly turn: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly viewHeight: number;
  /** Two layouts have the same key if they put everything in the same place. */
  readonly key: string;
  /** These fields are not folded away. */
  readonly shown: number[];
  /** These are the left and right sides of each field, or of its stub. */
  readonly #sides: number[][];
  /** The rows down to this one are whole, and form a true triangle. */
  readonly #lastWhole: number;
  readonly #wholePitch: number;
  readonly #fieldWidth: number;
  readonly #spacing: Spacing;
  readonly #textWidth: (n: number) => number;
  readonly #difference: boolean;

  constructor(
    content: Content,
    measure: (text: string) => number,
    readonly viewWidth: number,
    readonly position: Position,
  ) {
    const { wiring, rows, symbols } = content;
    const fields = wiring.count;
    this.wiring = wiring;
    this.rows = rows;
    this.deep = rows > FIRST_WINDOW_ROWS;
    this.#difference = content.difference;
    const crowds = (text: string) => (2 * measure(text) + 5) * 12 > viewWidth;
    const isBreakable = (text: string) => lines(text, false, true).length > 1 && crowds(text);
    this.wraps = !symbols && viewWidth < 700 && [...content.longest.values()].some(isBreakable);
    // With no room beside the ends, the messenger's load needs a line of its own.
    const notes = content.notes + Number(fields > 1 && viewWidth < 290 && rows > 9);
    const lineCount = symbols
      ? clamp(Math.ceil(rows / TERMS_A_LINE), 1, 3)
      : 1 + Number(this.wraps);
    const heightEm = 0.3 + 1.2 * lineCount;
    // A row that does not turn needs this room above it for a dotted line.
    const walk = wiring.word ? 0.4 : 0;
    const rowEm = heightEm + (notes ? 0.25 + walk + 1.05 * notes : fields > 1 ? 0.85 : 0.6);
    // A deep view's rows keep their height at any font, or it would jump as the entries grow.
    const foldedFont = viewWidth < 500 || symbols ? 13 : fields > 1 ? 14 : 15;
    const seen = (y: number) => Math.min(Math.ceil(y / Math.round(rowEm * foldedFont)), rows - 1);
    const inView: Rows = this.deep
      ? [Math.max(seen(position.top) - 3, 0), Math.min(seen(position.top + TALLEST) + 1, rows - 1)]
      : [0, rows - 1];
    this.#textWidth = textWidths(content, measure, inView, this.wraps);
    const text = this.#textWidth(rows);

    const fit = fitted(
      fields,
      position.opened ?? 0,
      this.deep ? Infinity : rows,
      text,
      [heightEm, rowEm],
      viewWidth,
      foldedFont,
    );
    const largest = symbols ? 16 : clamp(640 / (rows * rowEm), 14, rows > 9 ? 17 : 19);
    const font = Math.min(fit.font, fit.folds ? foldedFont : largest);
    this.font = font;
    this.#spacing = fit.spacing;
    this.#fieldWidth = fit.field * font;
    this.shown = fit.shown;
    const sides = extents(fields, fit.shown, fit.field, fit.gap, text + fit.spacing.padding);
    const half = (sides.at(-1)?.[1] ?? 0) / 2;
    this.#sides = sides.map((pair) => pair.map((x) => (x - half) * font));
    this.turn = fit.spacing.turn * font;

    const fits = (n: number) =>
      n * this.#ownPitch(n) + this.#ownWidth(n) <= this.#fieldWidth + 0.01;
    let lastWhole = fields > 2 ? -1 : 0; // Between two stubs, there may be no room at all.
    while (lastWhole + 1 < rows && fits(lastWhole + 1)) lastWhole++;
    this.#lastWhole = lastWhole;
    const span = this.#fieldWidth - this.#ownWidth(lastWhole);
    this.#wholePitch = Math.min(span / Math.max(lastWhole, 1), 1.6 * this.#ownPitch(lastWhole));

    this.cellHeight = heightEm * font;
    this.rowHeight = Math.round(rowEm * (this.deep ? foldedFont : font));
    this.top = Math.round(this.cellHeight / 2 + (fields > 1 ? 16 : this.deep ? 3 : 10));
    const reach = (half + fit.spacing.margin) * font;
    this.width = Math.max(Math.floor(2 * reach - 1), viewWidth);
    const bottom = Math.ceil(this.y(rows - 1) + this.cellHeight / 2 + 6 + 14 * notes);
    // The height is a whole number of rows, so that a view scrolled to the end starts on a row.
    this.height = this.deep ? Math.ceil(bottom / this.rowHeight) * this.rowHeight : bottom;
    const tallest = Math.floor(TALLEST / this.rowHeight) * this.rowHeight;
    this.viewHeight = this.deep ? Math.min(tallest, this.height) : this.height;
    const { pan, opened } = position;
    const widths = [this.#textWidth(0), text, this.width, this.#sides, this.shown];
    this.key = [...widths, font, this.rowHeight, lastWhole, pan, opened].join();
  }

  /** Returns the x of the middle of a field. */
  axis(field: number): number {
    return (this.#side(field, -1) + this.#side(field, 1)) / 2;
  }

  isAway(field: number): boolean {
    return !this.shown.includes(field);
  }

  /** Lists the fields that share a stub with this one. A field on show is listed alone. */
  sharing(field: number): number[] {
    return this.wiring.fields.filter((other) => this.axis(other) === this.axis(field));
  }

  /** Finds the field that is folded away at x. In a shared stub, it is nearest the opened one. */
  awayAt(x: number): number | undefined {
    const isNear = (field: number) =>
      x > this.#side(field, -1) - this.font && x < this.#side(field, 1) + this.font;
    const away = this.wiring.fields.filter((field) => this.isAway(field) && isNear(field));
    return away.find((field) => field > (this.position.opened ?? 0)) ?? away.at(-1);
  }

  /** Returns the x of the dots that stand for a field which is folded away. */
  stubDots(field: number, n: number): number {
    if (field < Math.min(...this.shown)) return this.dots(n, -1);
    return field > Math.max(...this.shown) ? this.dots(n, 1) : this.axis(field);
  }

  /** Lists the gaps whose messengers are on show in row n. */
  gaps(n: number): number[] {
    const gaps = this.wiring.gaps.filter((gap) => !this.isAway(gap) || !this.isAway(gap + 1));
    return this.isCompact(n) && !this.isFlanked(n) ? gaps.slice(-1) : gaps;
  }

  y(n: number): number {
    return this.top + n * this.rowHeight;
  }

  isFolded(n: number): boolean {
    return n > this.#lastWhole;
  }

  /** A compact row is so narrow that it shows only its outer ends and a bare arrow. */
  isCompact(n: number): boolean {
    return this.wiring.count > 1 && this.isFolded(n) && this.#between(n) === 0;
  }

  /** Tells whether a compact row shows a folded entry in place of the messenger's arrow. */
  isOpen(n: number): boolean {
    const hasRoom = 2 * this.dots(n, 1) - FOLD * this.font >= this.cellWidth(n);
    return this.isCompact(n) && this.position.opened !== null && hasRoom;
  }

  /** Tells whether an open row of many fields has room for dots and an arrow on each side. */
  isFlanked(n: number): boolean {
    const spare = this.dots(n, 1) - this.cellWidth(n) / 2 - FOLD * this.font;
    return this.wiring.count > 2 && this.isOpen(n) && spare >= SHORTEST_RUN;
  }

  /** Returns the x of the dots to the right of a flanked entry. */
  flank(n: number): number {
    return (this.cellWidth(n) + FOLD * this.font) / 2 + 2;
  }

  /** Returns the x of the dots beside the left or right end of a compact row or outer stub. */
  dots(n: number, side: 1 | -1): number {
    const field = side > 0 ? this.wiring.count - 1 : 0;
    return this.edge(field, n, side) - side * (this.cellWidth(n) / 2 + (FOLD * this.font) / 2 + 2);
  }

  cellWidth(n: number): number {
    return this.#ownWidth(Math.max(n, this.#lastWhole));
  }

  /** Returns the x of a row's first or last column, whether or not its entry is on show. */
  edge(field: number, n: number, side: 1 | -1): number {
    return this.isFolded(n) || this.isAway(field)
      ? this.#side(field, side) - (side * this.cellWidth(n)) / 2
      : this.axis(field) + (side * n * this.#wholePitch) / 2;
  }

  /** Lists the entries of one field's row that are on show, from the left. */
  slots(field: number, n: number): Slot[] {
    const slot = (column: number, x: number) => ({ k: this.wiring.fromLeft(n, column), x });
    const run = ([first, last]: Rows, pitch: number) =>
      range(first, last).map((j) => slot(j, this.axis(field) + (j - (first + last) / 2) * pitch));
    const isAway = this.isAway(field);
    if (!isAway && !this.isFolded(n)) return run([0, n], this.#wholePitch);
    const [left, right] = [slot(0, this.edge(field, n, -1)), slot(n, this.edge(field, n, 1))];
    const { pan, opened } = this.position;
    if (!isAway && !this.isCompact(n)) {
      return [left, ...run(windowOf(n, this.#between(n), pan), this.#ownPitch(n)), right];
    }
    const [isFirst, isLast] = [field === 0, field === this.wiring.count - 1];
    const column = clamp(Math.floor(n / 2) + pan, Number(isFirst), n - Number(isLast));
    const inner = field === opened && this.isOpen(n) ? [slot(column, 0)] : [];
    return [...(isFirst ? [left] : []), ...inner, ...(isLast ? [right] : [])];
  }

  shows([field, n, k]: Place): boolean {
    return this.slots(field, n).some((slot) => slot.k === k);
  }

  /** Returns the x of an entry, or of the fold that hides it. */
  x([field, n, k]: Place): number {
    const slots = this.slots(field, n);
    const column = (slot: Slot) => this.wiring.fromLeft(n, slot.k);
    const wanted = this.wiring.fromLeft(n, k);
    const before = slots.findLast((slot) => column(slot) <= wanted);
    const after = slots.find((slot) => column(slot) >= wanted);
    if (before && after) return (before.x + after.x) / 2;
    return this.isAway(field) ? this.stubDots(field, n) : this.dots(n, field === 0 ? -1 : 1);
  }

  /** Returns the pan that brings an entry out of its fold, to the middle or just into view. */
  panTo([, n, k]: Place, centred: boolean): number {
    const column = this.wiring.fromLeft(n, k);
    if (centred || this.#between(n) < 2) return column - Math.floor(n / 2);
    const [first, last] = windowOf(n, this.#between(n), 0);
    return clamp(this.position.pan, column - last, column - first);
  }

  /** Panning further than this changes nothing in view. */
  get widestPan(): number {
    const [, n] = this.rowsInView(0);
    return this.isFolded(n) ? Math.ceil((n - Math.max(this.#between(n) - 2, 0)) / 2) : 0;
  }

  rowsInView(spare: number): Rows {
    const at = (y: number) => (y - this.top) / this.rowHeight;
    const first = Math.ceil(at(this.position.top - this.font / 2)) - spare;
    const last = Math.floor(at(this.position.top + this.viewHeight + this.font / 2)) + spare;
    return [clamp(first, 0, this.rows - 1), clamp(last, 0, this.rows - 1)];
  }

  /** Lists what these rows need: the entries on show, `spare` more, and the messenger. */
  spans([first, last]: Rows, spare: number): Span[] {
    const found: Span[] = [];
    for (let n = first; n <= last; n++) {
      for (const field of this.wiring.fields) {
        const inner = this.slots(field, n)
          .map(({ k }) => k)
          .filter((k) => k > 0 && k < n);
        found.push([field, n, 0, 0]);
        if (inner.length) {
          const [low, high] = [Math.min(...inner) - spare, Math.max(...inner) + spare];
          found.push([field, n, Math.max(low, 1), Math.min(high, n - 1)]);
        }
        if (n) found.push([field, n, n, n]);
      }
      if (this.#difference) found.push([DIFFERENCE, n, 0, 0]);
    }
    return found;
  }

  /** Finds the entry on show in row n that is nearest to x. */
  nearest(x: number, n: number): Place {
    const all = this.wiring.fields.flatMap((field) =>
      this.slots(field, n).map((slot) => ({ field, k: slot.k, distance: Math.abs(slot.x - x) })),
    );
    const best = all.reduce((one, other) => (other.distance < one.distance ? other : one));
    return [best.field, n, best.k];
  }

  #side(field: number, side: 1 | -1): number {
    return this.#sides[field]?.[Number(side > 0)] ?? 0;
  }

  #ownWidth(n: number): number {
    return (this.#textWidth(n) + this.#spacing.padding) * this.font;
  }

  #ownPitch(n: number): number {
    return this.#ownWidth(n) + this.#spacing.between * this.font;
  }

  #between(n: number): number {
    const ems = [this.#fieldWidth, this.#ownWidth(n), this.#ownPitch(n)].map(
      (px) => px / this.font,
    );
    return roomBetween(...(ems as [number, number, number]));
  }
}
