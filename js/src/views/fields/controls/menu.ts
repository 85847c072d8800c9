// The menu behind the ☰ button offers a short list of views.

import { MAX_MODULUS } from "../../../core/declared";
import { type SwitchName, settingsOf } from "../../../core/documents/state";
import { assign, button, checkbox, html, ICONS, numberBox, showValue } from "../../dom";
import { wordOf } from "../stage/gutter";
import type { View } from "../view";
import { Popover } from "./popover";
import { isSet, type Setting, whyIgnored } from "./settings";

export class Menu {
  readonly #opener = button("More options", () => {}, ICONS.menu);
  readonly #popover = new Popover(this.#opener, "b-menu");
  readonly element = this.#popover.element;
  readonly #modulus = numberBox("Colour modulo", (m) => this.#setModulus(m));
  readonly #items: { name: Setting; input: HTMLInputElement; element: HTMLElement }[] = [];
  readonly #undo = button("Undo", () => this.view.store.undo());
  #lastModulus = 2;

  constructor(
    private readonly view: View,
    fileButton: HTMLElement,
    zoomOut: () => void,
    copyCode: () => void,
  ) {
    const { widget } = view.store.document;
    const switches = settingsOf(widget).filter(({ label }) => label);
    const listed = switches.map(({ name, label }) =>
      this.#item(name as SwitchName, label, (on) => {
        view.set({ [name]: on });
        // Only the overview shows shares.
        if (name === "share" && on && !view.state.overview) zoomOut();
      }),
    );
    if (widget === "triangle") {
      const turn = (on: boolean) => view.set({ word: on ? wordOf(view, view.rows - 1) : null });
      listed.push(this.#item("word", "Turn rows", turn));
    }
    const colour = (on: boolean) => this.#colourModulo(on ? this.#lastModulus : 0);
    const residues = this.#item("modulus", "Residues modulo", colour);
    const commands = [fileButton, this.#undo, button("Copy as Python", copyCode)];
    for (const command of commands) command.addEventListener("click", () => this.#popover.close());
    this.#popover.panel.append(
      ...listed,
      html("div", { class: "b-group" }, residues, this.#modulus),
      ...commands,
    );
  }

  draw(): void {
    const { view } = this;
    this.#lastModulus = view.state.modulus || this.#lastModulus;
    showValue(this.#modulus, String(this.#lastModulus));
    this.#undo.disabled = !view.store.canUndo;
    for (const { name, input, element } of this.#items) {
      const excuse = whyIgnored(view, name);
      // A tick says that the picture follows the setting.
      input.checked = isSet(view, name) && !excuse;
      input.indeterminate = excuse !== "";
      assign(element, { "data-note": excuse || null });
    }
  }

  #item(name: Setting, label: string, act: (on: boolean) => void): HTMLElement {
    const { input, element } = checkbox(label, () => {
      this.view.remark = "";
      act(!isSet(this.view, name));
      this.#popover.close();
    });
    this.#items.push({ name, input, element });
    return element;
  }

  /** Shares would hide the residues that were just asked for. */
  #colourModulo(modulus: number): void {
    this.view.set(modulus ? { modulus, share: false } : { modulus });
  }

  #setModulus(typed: number): void {
    const modulus = this.#modulus.value === "" ? 0 : typed;
    if (modulus <= MAX_MODULUS) {
      this.view.alert = "";
      this.#colourModulo(modulus);
    } else this.view.say(`The modulus must be a whole number up to ${MAX_MODULUS}, or empty.`);
  }
}
