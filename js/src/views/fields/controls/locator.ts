// The locator is a small map that says where the view is, and offers ways to go elsewhere.

import type { Place } from "../../../core/declared";
import { grouped } from "../../../core/numbers/basics";
import { assign, button, digitsBox, html, setText, svg, wholeNumber } from "../../dom";
import { isEnter } from "../../keys";
import type { Stage } from "../stage/stage";
import type { View } from "../view";
import { Popover } from "./popover";

const FEWEST_OVERVIEW_ROWS = 128;

const mapWidth = (fields: number) => Math.min(40 / fields, 28);

/** Returns an x on the small map. `across` counts field widths from a field's middle. */
function mapX(fields: number, field: number, across: number): number {
  return 22 + (field - (fields - 1) / 2 + across) * mapWidth(fields);
}

export class Locator {
  readonly #outline = svg("path");
  readonly #dot = svg("circle");
  readonly #where = html("span", { class: "b-quiet" });
  readonly #row = digitsBox();
  readonly #place = digitsBox({ placeholder: "mid" });
  readonly #popover: Popover;
  readonly element: HTMLElement;
  #depth = FEWEST_OVERVIEW_ROWS;

  constructor(
    private readonly view: View,
    private readonly stage: Stage,
    showWhole: () => void,
  ) {
    const map = svg(
      "svg",
      { class: "b-map", viewBox: "0 0 44 26", "aria-hidden": "true" },
      this.#outline,
      this.#dot,
    );
    const edges = html(
      "div",
      { class: "b-group b-spaced" },
      button("Left edge", () => this.#across(0)),
      button("Middle", () => this.#across(0.5)),
      button("Right edge", () => this.#across(1)),
    );
    const travel = html(
      "div",
      { class: "b-group b-spaced" },
      html("label", {}, "Go to row", this.#row),
      html("label", {}, "k", this.#place),
      button("Go", () => this.#goToTyped()),
    );
    const zoomOut = button("Zoom out", () => {
      this.#popover.close();
      this.zoomOut();
      showWhole();
    });
    const opener = html(
      "button",
      { type: "button", "aria-label": "Locator", title: "Go to…" },
      map,
    );
    opener.className = "b-icon b-locate";
    this.#popover = new Popover(opener, "b-locator", this.#where, edges, travel, zoomOut);
    this.element = this.#popover.element;
    travel.addEventListener("keydown", (event) => {
      if (!isEnter(event) || !(event.target instanceof HTMLInputElement)) return;
      event.preventDefault();
      this.#goToTyped();
    });
  }

  goTo(place: Place): void {
    const { view } = this;
    const { length } = view;
    if (place[1] <= view.maxRow && place[1] >= length) {
      view.say(`The sequence has only ${grouped(length)} terms, so there is no row ${place[1]}.`);
    } else if (view.setRows(Math.max(view.state.rows, place[1] + 1))) {
      view.set({ overview: 0, step: view.reveals(place) ? view.state.step : view.steps });
      this.stage.element.hidden = false;
      this.stage.moveTo(place, true);
    }
  }

  draw(): void {
    const { layout } = this.stage;
    this.#depth = this.view.state.overview || this.#depth;
    const [first, last] = layout.rowsInView(0);
    const [field, n, k] = this.stage.centre;
    const { wiring } = this.view;
    const half = mapWidth(wiring.count) / 2;
    const triangle = (f: number) => `M${mapX(wiring.count, f, 0)} 3l${half} 20h${-2 * half}z`;
    assign(this.#outline, { d: wiring.fields.map(triangle).join("") });
    const side = wiring.gaps.length ? `${wiring.fieldName(field).replace("the ", "")}, ` : "";
    setText(this.#where, `Rows ${grouped(first)}–${grouped(last)}, ${side}near k = ${grouped(k)}`);
    const depth = (n + 1) / layout.rows;
    const across = (wiring.fromLeft(n, k) / Math.max(n, 1) - 0.5) * depth;
    const cx = mapX(wiring.count, field, across);
    assign(this.#dot, { r: layout.deep || this.view.folds ? 3 : 0, cx, cy: 3 + 20 * depth });
  }

  #across(fraction: number): void {
    const { wiring } = this.view;
    const n = this.stage.centre[1];
    const field = Math.floor(fraction * (wiring.count - 1));
    const column = Math.round(n * fraction);
    this.#popover.close();
    this.stage.reveal([field, n, wiring.fromLeft(n, column)], true);
  }

  #goToTyped(): void {
    const n = wholeNumber(this.#row.value);
    const k = this.#place.value === "" ? n >> 1 : wholeNumber(this.#place.value);
    const [field] = this.view.away.length ? this.stage.centre : (this.view.selected ?? [0]);
    if (Number.isNaN(n)) this.view.say("A row is a whole number, 0 or more.");
    else if (!(k <= n)) this.view.say(`Row ${n} has the entries k = 0 to ${n}.`);
    else this.goTo([field, n, k]);
  }

  zoomOut(): void {
    const { view } = this;
    const most = Math.min(view.maxRow + 1, view.length);
    view.set({ overview: Math.min(Math.max(view.rows, this.#depth), most) });
  }
}
