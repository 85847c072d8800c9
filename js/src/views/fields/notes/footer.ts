// Draws the two lines under the picture, and copies from them.

import type { Place } from "../../../core/declared";
import { runnable } from "../../../core/documents/python-code";
import { grouped } from "../../../core/numbers/basics";
import { samePlace } from "../../../core/plowing/wiring";
import { Clipboard } from "../../clipboard";
import { assign, button, html, setText } from "../../dom";
import { alertLine, pythonOffer, unsavedPractice } from "../../notices";
import type { Stage } from "../stage/stage";
import type { View } from "../view";
import { ResultLine } from "./result-line";
import { caption, hidesShares, invitation, subject } from "./sentences";
import { StartAgain } from "./start-again";

const BUTTON_WIDTH = 60;
const COPIED_MS = 4000; // An overview, which has no caption, reports a copy for this long.

export class Footer {
  readonly #sentence = html("span", { role: "status" });
  readonly #copyButton = button("Copy", () => this.copySelected());
  readonly #editButton = button("Edit", () => {
    if (this.view.selected) this.stage.editor.open(this.view.selected);
  });
  readonly #sharesButton = button("Show", () => this.zoomOut());
  readonly #buttons = [this.#copyButton, this.#editButton, this.#sharesButton];
  readonly #caption = html("div", { class: "b-caption" }, this.#sentence, ...this.#buttons);
  readonly #clipboard = new Clipboard();
  readonly #alert = alertLine();
  readonly #python: HTMLElement;
  readonly #unsaved = unsavedPractice();
  readonly #result: ResultLine;
  readonly #startAgain: StartAgain;
  readonly element: HTMLElement;
  #copiedUntil = 0;

  constructor(
    private readonly view: View,
    private readonly stage: Stage,
    private readonly waiting: HTMLElement,
    private readonly zoomOut: () => void,
  ) {
    this.#result = new ResultLine(view, stage.measure, () => this.#copy("results"));
    this.#python = pythonOffer("Python is not running for this widget.", () =>
      view.store.runCells?.(),
    );
    this.#startAgain = new StartAgain(view);
    const notices = html(
      "div",
      { class: "b-notices" },
      waiting,
      this.#unsaved,
      this.#startAgain.element,
    );
    const lines = [
      this.#alert.element,
      this.#caption,
      this.#result.element,
      notices,
      this.#python,
      this.#clipboard.byHand,
    ];
    this.element = html("div", { class: "b-footer" }, ...lines);
  }

  copySelected(): void {
    const { selected } = this.view;
    if (selected && this.view.reveals(selected)) this.#copy(selected);
  }

  async copyCode(): Promise<void> {
    const code = await this.view.text("code", {});
    await this.#copyText(code && runnable(this.view.store.document, code), "the Python code");
  }

  draw(): void {
    const { view } = this;
    const { selected } = view;
    const { editor, measure } = this.stage;
    const width = this.stage.width || this.element.clientWidth || 800;
    const isOverview = view.state.overview > 0;
    const chosen = !isOverview && samePlace(subject(view), selected) ? selected : null;
    const said = caption(view);
    this.#copyButton.hidden = !chosen || !view.reveals(chosen);
    this.#editButton.hidden = !chosen || !editor.canEdit(chosen);
    this.#sharesButton.hidden = said.length > 0 || !hidesShares(view);

    // The caption is the fullest wording that fits on one line. If none fits, it takes both lines.
    const wordings = said.length ? said : invitation(view);
    const buttons = this.#buttons.filter(({ hidden }) => !hidden);
    const room = (width - BUTTON_WIDTH * buttons.length) / (said.length ? 15.4 : 16.2);
    const fitting = wordings.find((text) => measure(text) <= room);
    // A fault takes the caption's place, below the picture, so that nothing moves.
    const { fault, store } = view;
    this.#alert.say(fault);
    const isShort = Math.max(view.state.rows, view.state.overview) > view.length;
    const isCut = isShort && view.length !== view.input.length;
    this.#python.hidden =
      !!store.link || !store.runCells || !(fault || isCut || store.canUndo) || view.state.locked;
    this.#caption.hidden = isOverview && performance.now() >= this.#copiedUntil;
    setText(this.#sentence, fitting ?? wordings.at(-1) ?? "");
    assign(this.#sentence, { class: said.length ? "b-maths" : "b-quiet" });
    // Under an overview, the legend is the first line.
    const hasRoom = isOverview ? this.#caption.hidden === true : fitting !== undefined;
    this.#caption.hidden ||= fault !== "" && !view.remark;
    this.#result.element.hidden = view.state.practice || !hasRoom || !this.waiting.hidden;
    this.#result.draw(width);
    this.#startAgain.draw(hasRoom);
    const isFree = view.state.practice && !view.state.locked;
    this.#unsaved.hidden = !isFree || !hasRoom || this.#startAgain.isAsking;
    this.waiting.hidden ||= this.#startAgain.isAsking;
  }

  async #copy(of: Place | "results"): Promise<void> {
    const { view } = this;
    const what = of === "results" ? `all ${grouped(view.rows)} terms` : view.wiring.name(of);
    await this.#copyText(await view.exact(of), what);
  }

  async #copyText(text: string | null, what: string): Promise<void> {
    if (text === null) return;
    const { view } = this;
    view.remark = await this.#clipboard.copy(text, what);
    this.#copiedUntil = view.state.overview > 0 ? performance.now() + COPIED_MS : 0;
    setTimeout(view.redraw, COPIED_MS + 10);
    view.redraw();
  }
}
