// Draws the oxen that walk the furrows during play, and the messenger who runs between them.

import type { Place } from "../../../core/declared";
import type { Layout } from "../../../core/geometry/layout";
import { html, svg } from "../../dom";
import type { View } from "../view";

const BODY =
  "M8 9q1-2 5-2h7q2-3 6-2l4 2 3-.5q2 0 2.5 2l2 5q.3 2-2 2l-3.5-1.5-2 1.5-1.5 3-.5 6h-2.2l-.6-5.5q-5 1-9.5-.3l-1.7 2.3.3 3.5h-2.2l-1-4.5q-2.5-5-1.1-11z";
const FAR_LEGS = "M14.5 17l1.5 4-.3 4h2l.6-4.5-.3-3.5zM22 17l-1 8h2l2-7z";
const HORNS = "M32.5 7q-3.5-1.5-2-5M34 7q3.5-1 3.5-4.8";
const TAIL_AND_PLOW = "M8.5 9q-3.5 1-3 8M9 14L2 22M0 15l2 7 3.5 3";
const RUNNER = "M11 7l-2.5 6 3.5 3-1 5M8.5 13l-2 4-4.5.5M10.5 8.5l3 3 3-1.5M10.5 8.5l-4-.5-2 3";

function ox(): HTMLElement {
  const drawing = svg(
    "svg",
    { viewBox: "-1 0 40 26" },
    svg("path", { d: FAR_LEGS, opacity: 0.6 }),
    svg("path", { d: BODY }),
    svg("path", { d: HORNS + TAIL_AND_PLOW, class: "b-strokes" }),
    svg("circle", { cx: 34, cy: 10, r: 0.8, fill: "var(--b-paper)" }),
  );
  return html("div", { class: "b-ox", "aria-hidden": "true" }, drawing);
}

export class Oxen {
  readonly #oxen: HTMLElement[] = [];
  readonly runner = html(
    "div",
    { class: "b-runner", "aria-hidden": "true", hidden: true },
    svg(
      "svg",
      { viewBox: "0 0 18 22" },
      svg("circle", { cx: 12.5, cy: 3.5, r: 2.4 }),
      svg("path", { d: RUNNER, class: "b-strokes" }),
    ),
  );
  #drawnStep = -1;

  constructor(private readonly view: View) {}

  draw(layout: Layout): void {
    const { wiring, step, steps } = this.view;
    const at = (x: number, n: number) => `${layout.width / 2 + x}px ${layout.y(n)}px`;
    const next = wiring.placeAt(Math.min(step, steps - 1));
    for (const field of wiring.fields.slice(this.#oxen.length)) {
      this.#oxen[field] = ox();
      this.runner.before(this.#oxen[field]);
    }
    for (const [field, element] of this.#oxen.entries()) {
      const waits = field !== next[0];
      element.hidden = step >= steps || (waits && layout.isAway(field));
      if (element.hidden) continue;
      // An ox stands on the next entry of its own field, or before it if that is already written.
      const n = Math.min(
        next[1] + Number(wiring.turnOf(next[1], field) < wiring.turnOf(next[1], next[0])),
        layout.rows - 1,
      );
      const place: Place = waits ? [field, n, 0] : next;
      const way = wiring.runsRight(n) ? 1 : -1;
      const back =
        this.view.reveals(place) && layout.shows(place)
          ? -way * (layout.cellWidth(n) / 2 + layout.font)
          : 0;
      element.style.translate = at(layout.x(place) + back, n);
      element.style.setProperty("--b-way", String(way));
    }

    const last = step > 0 ? wiring.placeAt(step - 1) : null;
    const [from] = last?.[2] === 0 && step < steps ? wiring.sources(last) : [];
    this.runner.hidden = !from;
    if (last && from) {
      const way = wiring.runsRight(last[1]) ? 1 : -1;
      const clear = way * (layout.cellWidth(last[1]) / 2 + layout.font * 0.7);
      const start = at(layout.x(from) + clear, last[1]);
      const end = at(layout.x(last) - clear, last[1]);
      this.runner.style.translate = end;
      this.runner.style.setProperty("--b-way", String(way));
      if (step === this.#drawnStep + 1 && !matchMedia("(prefers-reduced-motion)").matches) {
        this.runner.animate({ translate: [start, end] }, { duration: 800, easing: "ease-in-out" });
      }
    }
    this.#drawnStep = step;
  }
}
