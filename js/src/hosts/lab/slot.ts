// The place of one displayed widget. It has one store, whether or not a kernel is behind that.
import type { IOutputModel } from "@jupyterlab/notebook";
import type { FieldDocument, PathDocument } from "../../core/documents/document";
import { needsPython } from "../../core/documents/field-document";
import type { Store } from "../../core/stores/store";
import { html } from "../../views/dom";
import { mountFields } from "../../views/fields/widget";
import { pythonOffer } from "../../views/notices";
import { mountPath } from "../../views/paths/widget";
import type { Live } from "../live";
import { fileWork } from "./cell-work";
import type { CellPlace } from "./marks";
import { PictureOutput } from "./picture-output";
import { record } from "./recorder";
import { within } from "./signals";
import { whenNeeded } from "./turns";

const ONLY_A_PICTURE = "This is a picture. The widget needs Python.";
const LIVE_DUE_MS = 3000;

/** All the views of a notebook share its outputs, and so each output's store. */
const stores = new WeakMap<IOutputModel, Store>();

function isStranded({ link, document }: Store): boolean {
  return !link && document.widget !== "path" && needsPython(document);
}

export class Slot {
  #live: Live | undefined;
  #shown: AbortController | undefined;
  readonly #output: PictureOutput;

  constructor(
    private readonly place: CellPlace,
    private readonly model: IOutputModel,
    readonly view: HTMLElement | undefined,
    readonly picture: HTMLElement,
    private readonly signal: AbortSignal,
  ) {
    this.#output = new PictureOutput(place, model);
    signal.addEventListener("abort", () => view?.classList.remove("b-replaced"));
  }

  follow(offered: Live | undefined): void {
    const live = offered?.store && !isStranded(offered.store) ? offered : undefined;
    if (!this.#shown || live !== this.#live) {
      const isAwaited = !this.#shown && !offered && this.place.cell.executionState === "running";
      this.#live = live;
      this.#shown?.abort();
      this.#shown = within(this.signal);
      const { signal } = this.#shown;
      if (live?.store) this.#showLive(live.store, live.host, signal);
      else if (isAwaited) {
        const timer = setTimeout(() => this.#showStored(signal), LIVE_DUE_MS);
        signal.addEventListener("abort", () => clearTimeout(timer));
      } else this.#showStored(signal);
    }
    if (!live) offered?.life.abort();
  }

  #showLive(store: Store, host: HTMLElement, signal: AbortSignal): void {
    const held = stores.get(this.model) ?? this.#output.read();
    if (held && held !== store) store.meet(held);
    this.view?.classList.remove("b-replaced");
    this.picture.classList.add("b-replaced");
    signal.addEventListener("abort", () => this.picture.classList.remove("b-replaced"));
    this.#save(store, host, signal);
  }

  #showStored(signal: AbortSignal): void {
    const { picture } = this;
    const { runCells } = this.place;
    this.view?.classList.add("b-replaced");
    whenNeeded(picture, signal, () => {
      const store = stores.get(this.model) ?? this.#output.read();
      const host = html("div", { class: "b-stored" });
      const area = html("div", { class: "jp-OutputArea-output b-stored-output" }, host);
      signal.addEventListener("abort", () => {
        picture.classList.remove("b-revived");
        area.remove();
        host.remove();
      });
      if (store ? isStranded(store) : this.#output.lacksSnapshot) {
        host.append(pythonOffer(ONLY_A_PICTURE, runCells));
        picture.querySelector(".jp-OutputArea-output")?.append(host);
      } else if (store) {
        picture.append(area);
        picture.classList.add("b-revived");
        store.runCells = runCells;
        this.#save(store, host, signal);
        if (store.document.widget === "path") mountPath(host, store as Store<PathDocument>, signal);
        else mountFields(host, store as Store<FieldDocument>, signal);
      }
    });
  }

  #save(store: Store, host: HTMLElement, signal: AbortSignal): void {
    const stored = this.#output.read() ?? store;
    stores.set(this.model, store);
    fileWork(this.place, store, stored.document, signal);
    record(this.place.panel, this.#output, store, stored, host, signal);
  }
}
