// When rows are turned, this panel shows the word that they spell, and its permutations.

import type { PendingRequest } from "../../../core/stores/kernel-link";
import { button, html, setText, showWaiting } from "../../dom";
import { zigzag } from "../../zigzag";
import { wordOf } from "../stage/gutter";
import type { View } from "../view";
import { hasUnitInput } from "./sentences";

const LONGEST_DRAWN = 24;

export class WordPanel {
  readonly #summary = html("p", { class: "b-maths", "aria-live": "polite" });
  readonly #samples = html("div", { class: "b-samples" });
  readonly #useUnit = button("Use the input 1, 0, 0, …", () => this.view.setSequence("unit"));
  readonly element = html(
    "div",
    { class: "b-words" },
    html(
      "div",
      { class: "b-caption" },
      this.#summary,
      button("Other samples", () => {
        this.#seed++;
        this.view.redraw();
      }),
      this.#useUnit,
    ),
    this.#samples,
  );
  #seed = 0;
  #subject = "";
  #pending: PendingRequest | null = null;

  constructor(private readonly view: View) {}

  draw(): void {
    const { view } = this;
    const { word } = view.state;
    this.element.hidden = word === null || view.state.overview > 0 || view.state.practice;
    const subject = this.element.hidden ? "" : `${view.cells.subject} ${view.rows} ${this.#seed}`;
    if (subject === this.#subject) return;
    this.#subject = subject;
    this.#pending?.cancel();
    if (!subject) return;
    this.#useUnit.hidden = hasUnitInput(view) || view.wiring.inverse;
    const letters = wordOf(view, view.rows - 1) || "of no letters";
    showWaiting(this.element, true);
    this.#pending = view.ask("word", { seed: this.#seed }, (parts) => {
      for (const [count, sample] of parts) {
        if (count) {
          showWaiting(this.element, false);
          const noun = count === "1" ? "permutation" : "permutations";
          setText(this.#summary, `The word ${letters} has ${count} ${noun}, such as:`);
          this.#samples.replaceChildren();
        } else if (sample.length <= LONGEST_DRAWN) this.#samples.append(zigzag(sample, 84, 17));
        else this.#samples.append(html("p", { class: "b-quiet" }, sample.join(" ")));
      }
    });
    this.#pending.outcome.then(({ status, error }) => {
      // A notebook's cell may keep the kernel busy past the timeout, so the request is made again.
      if (status === "timeout") this.#subject = "";
      if (!error || status === "timeout") return;
      showWaiting(this.element, false);
      setText(this.#summary, `No count: ${error}.`);
      this.#samples.replaceChildren();
    });
  }
}
