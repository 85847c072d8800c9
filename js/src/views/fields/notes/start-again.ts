// This button is the only way to wipe a student's entries, and it asks first.
import { workOn } from "../../../core/documents/field-document";
import { button, html } from "../../dom";
import type { View } from "../view";

export class StartAgain {
  readonly #offer = button("Start again", () => this.#ask(true));
  readonly #confirm = html("button", { type: "button" }, "Wipe");
  readonly #keep = button("Keep", () => this.#ask(false));
  readonly #question = html(
    "div",
    { class: "b-group b-spaced", role: "group", "aria-label": "Wipe all your entries?" },
    "Wipe all your entries?",
    this.#confirm,
    this.#keep,
  );
  readonly element = html("div", { class: "b-start-again" }, this.#offer, this.#question);
  isAsking = false;

  constructor(private readonly view: View) {
    // It appears under the pointer, where the second half of a double click would hit it.
    this.#confirm.addEventListener("click", ({ detail }) => detail < 2 && this.#wipe());
    this.#question.addEventListener("keydown", ({ key }) => key === "Escape" && this.#ask(false));
  }

  draw(hasRoom: boolean): void {
    const { entries, mistakes } = this.view.state.attempts;
    const isOffered = this.view.state.practice && entries.length + mistakes > 0;
    this.isAsking &&= isOffered;
    this.element.hidden = !isOffered || !(hasRoom || this.isAsking);
    this.#offer.hidden = this.isAsking;
    this.#question.hidden = !this.isAsking;
  }

  #ask(isAsking: boolean): void {
    this.isAsking = isAsking;
    this.draw(true);
    // The harmless answer gets the focus, so that a key pressed twice wipes nothing.
    (isAsking ? this.#keep : this.#offer).focus({ preventScroll: true });
    this.view.redraw();
  }

  #wipe(): void {
    this.view.remark = "";
    this.view.store.edit({ forget: workOn(this.view.store.document) });
  }
}
