// The editor is a box that opens over an entry, to change a term or to answer in practice.

import type { Place } from "../../../core/declared";
import type { Layout } from "../../../core/geometry/layout";
import { plainNumber } from "../../../core/language/typing";
import { assign, html, showWaiting } from "../../dom";
import { isEnter } from "../../keys";
import { attempt, nextBlank } from "../practice";
import type { View } from "../view";

export class Editor {
  readonly element = html("input", {
    class: "b-editor",
    hidden: true,
    autocomplete: "off",
    autocapitalize: "off",
    enterkeyhint: "done",
  });
  #place: Place | null = null;
  #original = "";
  /** The answers at these places are awaited. Others can be filled in meanwhile. */
  readonly #sending = new Set<string>();

  constructor(
    private readonly view: View,
    private readonly moveTo: (place: Place) => void,
  ) {
    this.element.addEventListener("keydown", (event) => {
      if (isEnter(event)) this.#commit(true);
      else if (event.key === "Escape") this.close(true);
      else return;
      event.preventDefault();
    });
    this.element.addEventListener("cancel", () => this.close(true));
    this.element.addEventListener("enter", () => this.#commit(true));
    this.element.addEventListener("blur", () => {
      if (document.hasFocus()) this.#commit(false);
    });
  }

  canEdit(place: Place): boolean {
    const { view } = this;
    if (view.state.practice) return !view.reveals(place);
    return view.wiring.isGiven(place) && !view.symbols;
  }

  /** `typed` is the key that opened the box, and replaces what was there. */
  open(place: Place, typed = ""): void {
    if (!this.canEdit(place)) return;
    const { view, element } = this;
    const cell = view.reveals(place) ? view.cells.get(place) : undefined;
    const whole = cell && !cell.size && !cell.text.startsWith("≈");
    this.#place = place;
    this.#original = whole ? cell.text : "";
    element.value = typed || this.#original;
    const term = `${view.wiring.inverse ? "b" : "a"}(${place[1]})`;
    const label = view.reveals(place)
      ? `New value of ${term}`
      : `Value of ${view.wiring.name(place)}`;
    assign(element, { hidden: false, "aria-label": label, "aria-invalid": null });
    element.focus({ preventScroll: true });
    if (!typed) element.select();
    view.redraw();
    if (!cell || whole || typed) return;
    view.exact(place).then((text) => {
      if (text === null || this.#place !== place || element.value) return;
      element.value = this.#original = text;
      element.select();
    });
  }

  draw(layout: Layout): void {
    if (this.#place && this.#place[1] >= layout.rows) this.close(false);
    if (!this.#place) return;
    showWaiting(this.element, this.#sending.has(String(this.#place)));
    const width = Math.max(layout.cellWidth(this.#place[1]) + 6, layout.font * 2.6);
    const left = layout.width / 2 + layout.x(this.#place) - width / 2;
    const top = layout.y(this.#place[1]) - layout.cellHeight / 2;
    this.element.style.cssText = `left:${left}px;top:${top}px;width:${width}px`;
  }

  async #commit(byEnter: boolean): Promise<void> {
    const { view, element } = this;
    const place = this.#place;
    const text = plainNumber(element.value);
    if (!place || this.#sending.has(String(place))) return;
    if (text === "" || text === plainNumber(this.#original)) return this.close(byEnter);
    const practice = view.state.practice;
    this.#sending.add(String(place));
    showWaiting(element, true);
    const accepted = practice
      ? await attempt(view, place, text)
      : (await view.setTerm(place[1], text)).status === "done";
    this.#sending.delete(String(place));
    showWaiting(element, this.#sending.has(String(this.#place)));
    if (this.#place !== place) return;
    if (!accepted) {
      element.setAttribute("aria-invalid", "true");
      if (byEnter) element.select();
      else if (practice) this.close(false);
      return;
    }
    view.sync();
    const next = practice && byEnter ? nextBlank(view, place) : null;
    this.close(byEnter);
    if (practice && byEnter && !next) view.select(null);
    if (!next) return;
    this.moveTo(next);
    this.open(next);
  }

  close(refocus: boolean): void {
    const place = this.#place;
    this.#place = null;
    if (place && refocus) this.moveTo(place);
    this.element.hidden = true;
  }
}
