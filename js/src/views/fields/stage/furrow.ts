// Draws what lies under the numbers: the furrow, its arrowheads, and the dots of its folds.

import type { Layout } from "../../../core/geometry/layout";
import { clamp } from "../../../core/numbers/basics";
import { assign, html, svg } from "../../dom";
import type { View } from "../view";
import { RowLayer } from "./row-layer";

type Paths = Record<"fallow" | "plowed" | "heads" | "walks" | "folds", string>;

/** Places row n's strip, with its origin mid-row, since SVG is imprecise far from an origin. */
export function placeStrip(
  strip: SVGElement,
  layout: Layout,
  n: number,
  above: number,
  below: number,
) {
  const { width } = layout;
  const [up, height] = [Math.ceil(above), Math.ceil(above) + Math.ceil(below)];
  const style = `top:${layout.y(n) - up}px`;
  assign(strip, { width, height, viewBox: `${-width / 2} ${-up} ${width} ${height}`, style });
}

export class Furrow {
  readonly element = html("div", { class: "b-ground", "aria-hidden": "true" });
  readonly #strips = new RowLayer(this.element, () => svg("svg"));

  constructor(private readonly view: View) {}

  draw(layout: Layout, rows: number[]): void {
    const { wiring, step } = this.view;
    const look = (n: number) =>
      `${layout.key} ${layout.cellWidth(n)} ${wiring.word} ${clamp(step, wiring.steps(n), wiring.steps(n + 1))}`;
    this.#strips.draw(rows, look, (strip, n) => {
      const paths: Paths = { fallow: "", plowed: "", heads: "", walks: "", folds: "" };
      for (const field of wiring.fields) this.#trace(paths, layout, field, n);
      placeStrip(strip, layout, n, layout.rowHeight + layout.cellHeight / 2, layout.cellHeight / 2);
      const drawn = Object.entries(paths).filter(([, d]) => d);
      strip.replaceChildren(...drawn.map(([name, d]) => svg("path", { class: `b-${name}`, d })));
    });
  }

  #trace(paths: Paths, layout: Layout, field: number, n: number): void {
    const { wiring, step } = this.view;
    const way = wiring.runsRight(n) ? 1 : -1;
    const back = way > 0 ? -1 : 1;
    const lead = way * Math.max(layout.cellWidth(n) / 2 - layout.cellHeight / 3, 0);
    const done = step - wiring.stepOf([field, n, 0]) - 1;
    const [start, end] = [layout.edge(field, n, back), layout.edge(field, n, way)];
    const isAway = layout.isAway(field);
    const isCompact = isAway || layout.isCompact(n);
    const slots = layout.slots(field, n).filter(({ x }) => !isCompact || x !== 0);
    if (way < 0) slots.reverse();

    const [lone] = slots;
    const outer = field === 0 ? -1 : 1;
    if (!isCompact) paths.fallow += `M${start - lead} 0H${end + lead}`;
    else if (lone) paths.fallow += `M${lone.x} 0H${layout.dots(n, outer)}`;
    const size = layout.font / 7;
    const dots = (x: number) => [-5, 0, 5].map((dx) => `M${x + dx} 0h0.01`).join("");
    for (const [i, { k, x }] of slots.entries()) {
      const previous = slots[i - 1];
      const joined = previous?.k === k - 1;
      if (k <= done) paths.plowed += `M${joined ? previous.x : x - lead} 0H${x + lead}`;
      if (!previous) continue;
      const middle = (previous.x + x) / 2;
      if (!joined) paths.folds += dots(middle);
      else if (k <= done) {
        paths.heads += `M${middle - way * 0.7 * size} ${-size}v${2 * size}l${way * 1.6 * size} ${-size}z`;
      }
    }
    const inner = layout.isFlanked(n) && layout.slots(field, n).find(({ x }) => x === 0);
    if (inner) {
      paths[inner.k <= done ? "plowed" : "fallow"] += `M${-lead} 0H${lead}`;
      if (inner.k > 0) paths.folds += dots(-way * layout.flank(n));
      if (inner.k < n) paths.folds += dots(way * layout.flank(n));
    }
    if (isCompact && lone) paths.folds += dots(layout.dots(n, outer));
    else if (isAway && !layout.isCompact(n)) paths.folds += dots(layout.stubDots(field, n));

    if (n === 0 || (isCompact && lone?.k !== 0)) return;
    const { turn, rowHeight } = layout;
    const from = layout.edge(field, n - 1, wiring.runsRight(n - 1) ? 1 : -1);
    if (!wiring.turns(n)) paths.walks += `M${from} ${-layout.cellHeight / 2 - 3}H${start}`;
    else {
      const r = Math.min(turn, rowHeight / 2);
      const corner = (dx: number) => `a${r} ${r} 0 0 ${way > 0 ? 0 : 1} ${dx} ${r}`;
      const bend = `${corner(-way * r)}v${rowHeight - 2 * r}${corner(way * r)}`;
      paths[done >= 0 ? "plowed" : "fallow"] += `M${from} ${-rowHeight}H${start - lead}${bend}`;
    }
  }
}
