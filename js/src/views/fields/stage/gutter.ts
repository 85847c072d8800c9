// Draws the margin beside the fields, with row numbers and the buttons that turn a row.

import { FIRST_WINDOW_ROWS } from "../../../core/declared";
import type { Layout } from "../../../core/geometry/layout";
import { grouped, range } from "../../../core/numbers/basics";
import { assign, button, html, setText } from "../../dom";
import type { View } from "../view";
import { RowLayer } from "./row-layer";

export function wordOf(view: View, letters: number): string {
  return range(1, letters)
    .map((n) => (view.wiring.runsRight(n) ? "U" : "D"))
    .join("");
}

export class Gutter {
  readonly element = html("div", { class: "b-gutter" });
  width = 0;
  #turning = false;
  readonly #labels = new RowLayer<HTMLElement>(this.element, (n) =>
    this.#turning ? button("", () => this.#turn(n)) : html("span", {}, grouped(n)),
  );

  constructor(private readonly view: View) {}

  /** Call this before making the layout, which needs the gutter's width. */
  prepare(): void {
    const { rows, state } = this.view;
    const turning = state.word !== null;
    if (turning !== this.#turning) this.#labels.clear();
    this.#turning = turning;
    const numbers = rows > FIRST_WINDOW_ROWS ? 3 + 6 * grouped(rows - 1).length : 0;
    const width = turning ? 48 : numbers;
    this.width = width;
    const style = `width:${width}px`;
    assign(this.element, { style, hidden: !width, "aria-hidden": !turning && "true" });
  }

  draw(layout: Layout, inView: number[]): void {
    const { wiring } = this.view;
    const rows = this.element.hidden ? [] : inView.filter((n) => n > 0 || !this.#turning);
    const look = (n: number) => `${layout.y(n)} ${wiring.runsRight(n)}`;
    this.#labels.draw(rows, look, (label, n) => {
      label.style.top = `${layout.y(n)}px`;
      if (!this.#turning) return;
      const rises = wiring.runsRight(n);
      setText(label, rises ? "U →" : "← D");
      assign(label, { "aria-label": `Turn row ${n}, now ${rises ? "U, a rise" : "D, a fall"}` });
    });
  }

  #turn(n: number): void {
    const word = this.view.state.word ?? "";
    const letters = range(1, Math.max(n, word.length, this.view.rows - 1)).map(
      (row) => word[row - 1] ?? (row % 2 ? "U" : "D"),
    );
    letters[n - 1] = letters[n - 1] === "U" ? "D" : "U";
    this.view.set({ word: letters.join("") });
  }
}
