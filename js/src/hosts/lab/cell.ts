// Looks after the widgets of one code cell, in one view of a notebook.
import type { IOutputModel } from "@jupyterlab/notebook";
import { batched } from "../../core/model";
import { html } from "../../views/dom";
import type { Live } from "../live";
import { pythonLine, showKept } from "./kept-view";
import { revived, storedOf } from "./kept-widget";
import { partOf } from "./marks";
import { connect, within } from "./signals";
import { type Setting, Slot } from "./slot";
import { dropInstructorsWork, keepWork } from "./work";

export class CellKeeper {
  readonly #slots = new Map<IOutputModel, [Slot, AbortController]>();
  readonly #lives = new Set<Live>();
  /** Widgets in boxes that have outlived their kernel. */
  readonly #orphans = new Map<HTMLElement, AbortController>();
  readonly #refreshSoon: () => void;

  constructor(
    private readonly setting: Setting,
    private readonly signal: AbortSignal,
  ) {
    dropInstructorsWork(setting);
    this.#refreshSoon = batched(() => this.#refresh(), signal);
    connect(setting.cell.model.outputs.changed, this.#refreshSoon, signal);
    this.#refresh();
  }

  adopt(live: Live): void {
    // A view of saved widget state has no kernel behind it.
    if (live.host.closest(".jupyter-widgets-disconnected")) {
      this.#release(live);
      return;
    }
    this.#lives.add(live);
    live.life.signal.addEventListener("abort", () => {
      this.#lives.delete(live);
      this.#refreshSoon();
    });
    keepWork(this.setting, live.widget, live.life.signal);
    this.#refresh();
  }

  loseKernel(): void {
    const lost = [...this.#lives];
    this.#lives.clear();
    this.#refresh(); // while the views are there to be painted
    for (const live of lost) this.#release(live);
  }

  #release({ host, widget, life }: Live): void {
    const { runCells } = this.setting;
    life.abort();
    if ([...this.#slots.values()].some(([slot]) => slot.view?.contains(host))) return;
    const own = html("div", { class: "b-kept" });
    const orphan = within(this.signal);
    this.#orphans.set(own, orphan);
    host.append(own);
    const made = revived(storedOf(widget));
    if (typeof made === "string") own.append(pythonLine("This widget needs Python.", runCells));
    else {
      keepWork(this.setting, made, orphan.signal);
      showKept(own, made, runCells, orphan.signal);
    }
  }

  #refresh(): void {
    const { model, outputArea } = this.setting.cell;
    const gone = new Map(this.#slots);
    let view: HTMLElement | undefined;
    for (const [index, { node }] of outputArea.widgets.entries()) {
      const output = model.outputs.get(index);
      if (partOf(output) === "view") view = node;
      if (!output || partOf(output) !== "picture") continue;
      let [slot, life] = this.#slots.get(output) ?? [];
      if (slot?.picture !== node || slot.view !== view) {
        life?.abort();
        life = within(this.signal);
        slot = new Slot(this.setting, output, view, node, life.signal);
        this.#slots.set(output, [slot, life]);
      }
      gone.delete(output);
      slot.follow([...this.#lives].findLast(({ host }) => view?.contains(host)));
      view = undefined;
    }
    for (const [output, [, life]] of gone) {
      this.#slots.delete(output);
      life.abort();
    }
    for (const [element, life] of this.#orphans) {
      if (outputArea.node.contains(element)) continue;
      this.#orphans.delete(element);
      life.abort();
    }
  }
}
