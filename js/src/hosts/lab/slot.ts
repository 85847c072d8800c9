// The place of one displayed widget: the live view while there is one, and else the stored one.
import type { CodeCell, IOutputModel, NotebookPanel } from "@jupyterlab/notebook";
import type { Stored } from "../../core/stored";
import { html } from "../../views/dom";
import type { Live, Widget } from "../live";
import { pythonLine, showKept } from "./kept-view";
import { type Revived, revived, storedOf } from "./kept-widget";
import { KEY } from "./marks";
import { record } from "./recorder";
import { within } from "./signals";
import { whenNeeded } from "./turns";
import { keepWork } from "./work";

export const ONLY_A_PICTURE = "This is a picture. The widget needs Python.";
const LIVE_DUE_MS = 3000;

export interface Setting {
  panel: NotebookPanel;
  cell: CodeCell;
  runCells(): void;
}

/** Two views of a notebook share its outputs, and so each output's widget. */
const shared = new WeakMap<IOutputModel, Revived>();

export class Slot {
  #live: Live | undefined;
  #shown: AbortController | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly output: IOutputModel,
    readonly view: HTMLElement | undefined,
    readonly picture: HTMLElement,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => view?.classList.remove("b-replaced"));
  }

  follow(live: Live | undefined): void {
    if (this.#shown && live === this.#live) return;
    const isAwaited = !this.#shown && this.setting.cell.model.executionState === "running";
    const left = this.#live?.widget;
    this.#live = live;
    this.#shown?.abort();
    this.#shown = within(this.signal);
    const { signal } = this.#shown;
    signal.addEventListener("abort", () => this.picture.classList.remove("b-replaced"));
    if (live) this.#showLive(live, signal);
    else if (isAwaited) {
      const timer = setTimeout(() => this.#showStored(signal), LIVE_DUE_MS);
      signal.addEventListener("abort", () => clearTimeout(timer));
    } else this.#showStored(signal, left);
  }

  get #stored(): Stored {
    return this.output.metadata[KEY] as Stored;
  }

  #showLive({ widget, host }: Live, signal: AbortSignal): void {
    shared.delete(this.output);
    this.view?.classList.remove("b-replaced");
    this.picture.classList.add("b-replaced");
    record(this.setting.panel, this.output, widget, host, this.#stored.snapshot, signal);
  }

  /** A widget that was `left` by its kernel goes on from where it was, scrolled or not. */
  #showStored(signal: AbortSignal, left?: Widget): void {
    const { output, picture } = this;
    const { panel, runCells } = this.setting;
    this.view?.classList.add("b-replaced");
    whenNeeded(picture, signal, () => {
      const widget = shared.get(output) ?? revived(left ? storedOf(left) : this.#stored);
      shared.set(output, widget);
      if (widget === "damaged") return;
      const host = html("div", { class: "b-kept" });
      const drawn = () => picture.querySelector(".jp-OutputArea-output");
      const place = html("div", { class: "jp-OutputArea-output b-kept-output" }, host);
      signal.addEventListener("abort", () => {
        picture.classList.remove("b-revived");
        place.remove();
        host.remove();
      });
      if (widget === "python") {
        host.append(pythonLine(ONLY_A_PICTURE, runCells));
        drawn()?.append(host);
        return;
      }
      picture.append(place);
      picture.classList.add("b-revived");
      record(panel, output, widget, host, storedOf(widget).snapshot, signal);
      keepWork(this.setting, widget, signal);
      showKept(host, widget, runCells, signal);
    });
  }
}
