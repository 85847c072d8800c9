// Draws the messenger's runs between the fields, and the difference b − m under each output.

import type { Layout } from "../../../core/geometry/layout";
import { DIFFERENCE } from "../../../core/plowing/wiring";
import { html, svg } from "../../dom";
import type { View } from "../view";
import { placeStrip } from "./furrow";
import { RowLayer } from "./row-layer";

export class Messengers {
  readonly element = html("div", { class: "b-ground" });
  readonly #strips = new RowLayer(this.element, () => svg("svg"));

  constructor(private readonly view: View) {}

  draw(layout: Layout, rows: number[]): void {
    const look = (n: number) =>
      JSON.stringify([
        layout.key,
        layout.cellWidth(n),
        this.#difference(n),
        layout.gaps(n).map((gap) => this.#load(n, gap)),
      ]);
    this.#strips.draw(layout.wiring.count > 1 ? rows : [], look, (strip, n) => {
      placeStrip(strip, layout, n, layout.cellHeight / 2 + 16, layout.rowHeight);
      strip.replaceChildren(...layout.gaps(n).map((gap) => this.#run(layout, n, gap)));
      const difference = this.#difference(n);
      if (!difference) return;
      const way = this.view.wiring.runsRight(n) ? 1 : -1;
      const x = layout.x(this.view.wiring.outputPlace(n)) + (way * layout.cellWidth(n)) / 2;
      const y = layout.rowHeight - layout.cellHeight / 2 - 9;
      const style = `text-anchor:${way > 0 ? "end" : "start"}`;
      strip.append(svg("text", { class: "b-difference", x, y, style }, `b − m = ${difference}`));
    });
  }

  #difference(n: number): string | undefined {
    const { view } = this;
    const shown = view.state.difference && view.reveals(this.view.wiring.outputPlace(n));
    return shown ? view.cells.get([DIFFERENCE, n, 0])?.text : undefined;
  }

  /** Returns what the messenger carries over a gap, if that may be seen, and whether it has run. */
  #load(n: number, gap: number): { carried?: string; hasRun: boolean } {
    const { view } = this;
    const [from, to] = view.wiring.crossing(n, gap);
    const known = view.reveals(view.state.practice ? from : to);
    const hasRun = view.step > view.wiring.stepOf(to);
    return { carried: known ? view.cells.get(from)?.text : undefined, hasRun };
  }

  #run(layout: Layout, n: number, gap: number): SVGElement {
    const { wiring, symbols } = this.view;
    const { carried, hasRun } = this.#load(n, gap);
    const way = wiring.runsRight(n) ? 1 : -1;
    const [from] = wiring.crossing(n, gap);
    const name = wiring.messengerName(from);
    const clear = layout.cellWidth(n) / 2 + 4;
    let [left, right] = [layout.edge(gap, n, 1) + clear, layout.edge(gap + 1, n, -1) - clear];
    if (layout.isAway(gap)) left = layout.stubDots(gap, n) + 12;
    if (layout.isAway(gap + 1)) right = layout.stubDots(gap + 1, n) - 12;
    const isFlanked = layout.isFlanked(n);
    const isCompact = layout.isCompact(n) && !isFlanked;
    if (isFlanked && layout.isAway(gap)) right = -layout.flank(n) - 12;
    else if (isFlanked) left = layout.flank(n) + 12;
    if (isCompact) [left, right] = [layout.dots(n, -1) + 12, layout.dots(n, 1) - 12];
    const middle = (left + right) / 2;
    let [y, labelY] = [0, -Math.max(layout.font * 0.62, 8)];
    // Between two entries that both show it, a load that is longer than its arrow is left out.
    // Many messengers would crowd the entries, so theirs need more room.
    const isMany = wiring.count > 2;
    const isWritten = isCompact
      ? !(isMany && layout.isOpen(n))
      : right - left >= layout.cellWidth(n) - (isMany ? 0 : 8);
    // Where an entry has taken the arrow's place, a short one stands beside the label.
    if (isCompact && layout.isOpen(n)) {
      y = labelY = -layout.cellHeight / 2 - 7;
      left = middle + way * (clear + 4) - 7;
      right = left + 14;
    } else if (isCompact && right - left < layout.cellWidth(n) - 20) {
      labelY = -layout.cellHeight / 2 - 7;
      if (right - left < 10) [left, right] = [-5, 5];
    }
    const label = carried && isWritten ? (symbols ? name : carried) : "";
    const [start, end] = way > 0 ? [left, right] : [right, left];
    return svg(
      "g",
      {
        "data-messenger": n,
        role: "img",
        class: hasRun ? "b-run" : "b-run b-ahead",
        "aria-label": `The messenger runs ${way > 0 ? "right" : "left"} with ${carried ?? name}`,
      },
      svg("path", { d: `M${start} ${y}H${end}l${-7 * way} -3v6l${7 * way} -3` }),
      svg("text", { x: middle, y: labelY }, label),
    );
  }
}
