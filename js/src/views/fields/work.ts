// What is said of work that takes a while: that the kernel has not begun it, or how far it is.
import { assign, button, html, setText } from "../dom";
import { lagging } from "./settings";
import { PATIENCE_MS, type View } from "./view";

export class Work {
  /** It stands under the picture, since the numbers can still be used however long it lasts. */
  readonly waiting = html("span", { class: "b-quiet b-wait", "aria-live": "polite" });
  readonly #doing = html("span");
  readonly #bar = html("progress", { "aria-label": "Progress" });
  readonly #stop = button("Cancel", () => this.#stopOrResume());
  readonly progress = html("div", { class: "b-work" }, this.#doing, this.#bar, this.#stop);
  #cancelled = false;
  /** A setting is sent as a trait, so no request says how long it has waited. */
  #laggingSince: number | null = null;

  constructor(private readonly view: View) {}

  draw(): void {
    const { view } = this;
    const now = performance.now();
    const [pending, started = now] = [...view.requests][0] ?? [];
    const isSlow = now - started >= PATIENCE_MS;
    const isPlowing = isSlow && pending?.progress !== null;
    if (lagging(view).length === 0) this.#laggingSince = null;
    else if (this.#laggingSince === null) {
      this.#laggingSince = now;
      setTimeout(view.redraw, PATIENCE_MS + 10);
    }
    this.waiting.hidden =
      isPlowing || !(isSlow || now - (this.#laggingSince ?? now) >= PATIENCE_MS);
    setText(this.waiting, this.waiting.hidden ? "" : "Waiting for the kernel");
    this.#cancelled &&= view.cells.stopped;
    this.progress.hidden = !isPlowing && !this.#cancelled;
    this.#bar.hidden = !isPlowing;
    setText(this.#doing, isPlowing ? "Plowing" : "Stopped");
    setText(this.#stop, isPlowing ? "Cancel" : "Go on");
    assign(this.#bar, { value: pending?.progress || null });
  }

  #stopOrResume(): void {
    const { view } = this;
    this.#cancelled = view.requests.size > 0;
    for (const cache of [view.cells, view.paths]) {
      if (this.#cancelled) cache?.close();
      else cache?.resume();
    }
    for (const pending of view.requests.keys()) pending.cancel();
    view.redraw();
  }
}
