// A stand-in replaces a deep view until a kernel answers. With saved state, none ever does.

import { range } from "../../../core/numbers/basics";
import { html } from "../../dom";
import { storedPicture } from "../../stored-picture";
import type { View } from "../view";
import type { Stage } from "./stage";

const WAIT_MS = 1000;
const ROWS_QUOTED = 6;

export class StandIn {
  readonly element = html("div", { class: "b-stand-in", hidden: true });
  #isExpected = false;
  #isDue = false;
  #timer = 0;
  #shown: string | undefined | null = null;

  constructor(
    private readonly view: View,
    private readonly stage: Stage,
    private readonly mark: string,
    signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => clearTimeout(this.#timer));
  }

  /** The view has been put somewhere, and not by a person, who could scroll back. */
  expect(): void {
    clearTimeout(this.#timer);
    this.#isExpected = true;
    this.#isDue = false;
    this.#timer = setTimeout(() => {
      this.#isDue = true;
      this.view.redraw();
    }, WAIT_MS);
  }

  draw(): void {
    const { view, mark } = this;
    const isEmpty = view.state.overview > 0 || !view.cells.get(this.stage.centre);
    this.#isExpected &&= isEmpty && !view.isAnswered;
    this.element.hidden = !(this.#isExpected && this.#isDue && mark);
    if (this.element.hidden || !mark) return;
    const src = storedPicture(mark);
    // A picture is drawn after its widget is displayed, and may come at any time.
    clearTimeout(this.#timer);
    if (!src) this.#timer = setTimeout(view.redraw, WAIT_MS);
    if (src === this.#shown) return;
    this.#shown = src;
    const instead = src ? "This is its stored picture." : "These are its first rows.";
    this.element.replaceChildren(
      src ? html("img", { src, alt: "The stored picture" }) : this.#firstRows(),
      html("p", { class: "b-quiet" }, `This view needs a kernel to answer. ${instead}`),
    );
  }

  #firstRows(): HTMLElement {
    const { view } = this;
    const { wiring } = view;
    const line = (field: number, n: number) =>
      range(0, n).map((column) => {
        const k = wiring.fromLeft(n, column);
        return (view.reveals([field, n, k]) && view.cells.get([field, n, k])?.text) || "·";
      });
    const rows = range(0, Math.min(ROWS_QUOTED, view.rows) - 1);
    const fields = wiring.fields.map((field) =>
      html("div", {}, ...rows.map((n) => html("p", {}, line(field, n).join("\u2003")))),
    );
    return html("div", { class: "b-bar b-maths" }, ...fields);
  }
}
