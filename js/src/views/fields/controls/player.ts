// The player plays, pauses, steps and scrubs through the plowing.

import { stepsOf } from "../../../core/documents/field-document";
import { clamp, grouped } from "../../../core/numbers/basics";
import { assign, button, html, ICONS, icon } from "../../dom";
import type { Stage } from "../stage/stage";
import type { View } from "../view";

const STEP_MS = 650;
const RUN_MS = 1100;

export class Player {
  #timer = 0;
  readonly #playButton = button("Play", () => this.toggle(), ICONS.play);
  readonly #scrubber = html("input", { type: "range", "aria-label": "Plowing step" });
  readonly element = html(
    "div",
    { class: "b-group b-player" },
    button("Step back", () => this.#byHand(this.view.step - 1), ICONS.back),
    this.#playButton,
    button("Step forward", () => this.#forward(), ICONS.forward),
    this.#scrubber,
  );

  constructor(
    private readonly view: View,
    private readonly stage: Stage,
    signal: AbortSignal,
  ) {
    this.#scrubber.addEventListener("input", () => this.#byHand(Number(this.#scrubber.value)));
    signal.addEventListener("abort", () => clearTimeout(this.#timer));
  }

  toggle(): void {
    if (this.#timer) this.#setTimer(0);
    else if (!this.view.state.practice) this.#advance(this.view.step >= this.view.steps);
  }

  draw(): void {
    const { step, steps, state } = this.view;
    this.element.hidden = this.view.state.practice || state.overview > 0;
    if (this.element.hidden && this.#timer) this.#setTimer(0);
    assign(this.#scrubber, {
      max: steps,
      "aria-valuetext": `${grouped(step)} of ${grouped(steps)}`,
    });
    if (this.#scrubber.value !== String(step)) this.#scrubber.value = String(step);
  }

  #forward(): void {
    this.#byHand(this.view.step >= this.view.steps ? 1 : this.view.step + 1);
  }

  #byHand(step: number): void {
    this.#setTimer(0);
    this.#go(step);
  }

  #advance(fromStart: boolean): void {
    const { view } = this;
    this.#go(fromStart ? 1 : view.step + 1);
    const running = view.wiring.sources(view.wiring.placeAt(view.step - 1)).length === 1;
    const later = () => setTimeout(() => this.#advance(false), running ? RUN_MS : STEP_MS);
    this.#setTimer(view.step < view.steps ? later() : 0);
  }

  #go(wanted: number): void {
    const { view } = this;
    const step = clamp(wanted, 0, view.steps);
    view.stepping = true;
    view.remark = "";
    view.pointed = step === view.steps ? view.wiring.placeAt(step - 1) : null;
    // A page with no kernel may draw fewer rows than the document has.
    view.set({ step: step === view.steps ? stepsOf(view.store.document) : step });
    this.stage.reveal(view.wiring.placeAt(Math.max(step - 1, 0)));
  }

  #setTimer(timer: number): void {
    if (!timer) clearTimeout(this.#timer);
    if (!timer !== !this.#timer) {
      const label = timer ? "Pause" : "Play";
      assign(this.#playButton, { "aria-label": label, title: label });
      this.#playButton.replaceChildren(icon(timer ? ICONS.pause : ICONS.play));
    }
    this.#timer = timer;
  }
}
