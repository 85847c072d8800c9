// Looks after the widgets in one view of a code cell's outputs.
import type { IOutputModel, OutputArea } from "@jupyterlab/notebook";
import { batched } from "../../core/stores/lifetime";
import type { Live } from "../live";
import { fileWork } from "./cell-work";
import { type CellPlace, partOf } from "./marks";
import { connect, within } from "./signals";
import { Slot } from "./slot";

export class Area {
  readonly #slots = new Map<IOutputModel, [Slot, AbortController]>();
  readonly #lives = new Set<Live>();
  readonly #refreshSoon: () => void;

  constructor(
    readonly place: CellPlace,
    private readonly outputs: OutputArea,
    private readonly signal: AbortSignal,
  ) {
    this.#refreshSoon = batched(() => this.#refresh(), signal);
    connect(place.cell.outputs.changed, this.#refreshSoon, signal);
    this.#refresh();
  }

  adopt(live: Live): void {
    const { store, host, life } = live;
    // A view of saved widget state, or of a model whose kernel has gone, has no kernel behind it.
    if (host.closest(".jupyter-widgets-disconnected")) store?.disconnect();
    if (store) store.runCells = this.place.runCells;
    this.#lives.add(live);
    life.signal.addEventListener("abort", () => {
      this.#lives.delete(live);
      this.#refreshSoon();
    });
    this.#refresh();
    // A widget in a box has no picture, so only its work is saved.
    const hasSlot = [...this.#slots.values()].some(([slot]) => slot.view?.contains(host));
    if (store && !hasSlot) fileWork(this.place, store, store.opened, life.signal);
  }

  loseKernel(): void {
    for (const { store } of this.#lives) store?.disconnect();
    this.#refresh();
  }

  #refresh(): void {
    const gone = new Map(this.#slots);
    let view: HTMLElement | undefined;
    for (const [index, { node }] of this.outputs.widgets.entries()) {
      const output = this.place.cell.outputs.get(index);
      if (partOf(output) === "view") view = node;
      if (!output || partOf(output) !== "picture") continue;
      let [slot, life] = this.#slots.get(output) ?? [];
      if (slot?.picture !== node || slot.view !== view) {
        life?.abort();
        life = within(this.signal);
        slot = new Slot(this.place, output, view, node, life.signal);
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
  }
}
