// The toolbar holds the controls, in one line.

import { MOST_OXEN } from "../../../core/declared";
import { button, html, ICONS, numberBox, setText, showValue } from "../../dom";
import type { Stage } from "../stage/stage";
import type { View } from "../view";

export class Toolbar {
  readonly element: HTMLElement;
  readonly #rows = numberBox("Rows", (rows) => this.view.setRows(rows));
  readonly #rowControls = html("div", { class: "b-group b-rows" });
  readonly #oxen = numberBox("Oxen", (oxen) => this.#setOxen(oxen));
  readonly #noun = html("span", { class: "b-quiet", "aria-hidden": "true" });

  constructor(
    private readonly view: View,
    private readonly stage: Stage,
    parts: Record<"box" | "player" | "locator" | "menu", { element: HTMLElement }>,
  ) {
    this.#rowControls.append(
      button("Remove a row", () => view.setRows(Math.max(view.rows - 1, 1)), ICONS.minus),
      this.#rows,
      html("span", { class: "b-quiet", "aria-hidden": "true" }, "rows"),
      button("Add a row", () => this.#addRow(), ICONS.plus),
    );
    const { box, player, locator, menu } = parts;
    const end = html("div", { class: "b-group" }, this.#rowControls, locator.element, menu.element);
    this.element = html("div", { class: "b-bar b-toolbar" }, box.element, player.element, end);
    if (view.store.document.widget !== "oxen") return;
    const add = (more: number) => () => this.#setOxen(view.state.oxen + more);
    this.element.append(
      html(
        "div",
        { class: "b-group b-oxen" },
        button("Remove an ox", add(-1), ICONS.minus),
        this.#oxen,
        this.#noun,
        button("Add an ox", add(1), ICONS.plus),
      ),
      // Where one line is too short, these go to the next together.
      html("div", { class: "b-group b-plowing" }, player.element, end),
    );
  }

  draw(): void {
    const rows = String(this.view.state.rows);
    this.#rowControls.hidden = this.view.state.overview > 0;
    showValue(this.#rows, rows);
    this.#rows.style.width = `${rows.length + 2}ch`;
    const { oxen } = this.view.state;
    showValue(this.#oxen, String(oxen));
    setText(this.#noun, oxen === 1 ? "ox" : "oxen");
  }

  #setOxen(oxen: number): void {
    const isAllowed = oxen >= 1 && oxen <= MOST_OXEN;
    this.view.say(isAllowed ? "" : `There can be 1 to ${MOST_OXEN} oxen.`);
    if (isAllowed) this.view.set({ oxen });
  }

  #addRow(): void {
    const { view, stage } = this;
    if (view.setRows(view.state.rows + 1) && stage.layout.deep) {
      stage.reveal(view.wiring.inputPlace(view.rows - 1));
    }
  }
}
