// Reports on slow work: either the kernel has not begun it, or it has come so far.
import { assign, button, html, setText } from "../../dom";
import { BEHIND } from "../../notices";
import { PATIENCE_MS, type View } from "../view";

export class Progress {
  /** It stands under the picture, since the numbers can still be used however long it lasts. */
  readonly waiting = html("span", { class: "b-quiet b-wait", "aria-live": "polite" });
  readonly #doing = html("span");
  readonly #bar = html("progress", { "aria-label": "Progress" });
  readonly #stop = button("Cancel", () => this.#stopOrResume());
  readonly progress = html("div", { class: "b-progress" }, this.#doing, this.#bar, this.#stop);

  constructor(private readonly view: View) {}

  draw(): void {
    const { view } = this;
    const now = performance.now();
    const [pending, started = now] = [...view.requests][0] ?? [];
    const isSlow = now - started >= PATIENCE_MS;
    const isPlowing = isSlow && pending?.progress !== null;
    const note = isSlow ? "Waiting for the kernel" : view.store.link?.isBehind ? BEHIND : "";
    this.waiting.hidden = isPlowing || !note;
    setText(this.waiting, isPlowing ? "" : note);
    this.progress.hidden = !isPlowing && view.cells.stopped !== "cancelled";
    this.#bar.hidden = !isPlowing;
    setText(this.#doing, isPlowing ? "Plowing" : "Stopped");
    setText(this.#stop, isPlowing ? "Cancel" : "Go on");
    assign(this.#bar, { value: pending?.progress || null });
  }

  #stopOrResume(): void {
    const { view } = this;
    const isWorking = view.requests.size > 0;
    for (const cache of [view.cells, view.paths]) {
      if (isWorking) cache?.close();
      else cache?.resume();
    }
    for (const pending of view.requests.keys()) pending.cancel();
    view.redraw();
  }
}
