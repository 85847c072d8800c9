// Writes the result, such as b = 1, 2, 4, 9, 24, …, with a copy button and an OEIS link.

import { recognised } from "../../../core/documents/field-document";
import { grouped } from "../../../core/numbers/basics";
import { assign, button, html, ICONS, setText } from "../../dom";
import type { View } from "../view";

const FONT = 16;
const MOST_TERMS = 10;
const ROOMY = 620; // From this width in pixels, the match is named as well as linked.

export class ResultLine {
  readonly #letter = html("span");
  readonly #terms = html("span");
  readonly #copyButton: HTMLElement;
  readonly #link = html("a", { target: "_blank", rel: "noopener" });
  readonly #facts = html("span", { class: "b-quiet" });
  readonly element: HTMLElement;

  constructor(
    private readonly view: View,
    private readonly measure: (text: string) => number,
    copy: () => void,
  ) {
    this.#copyButton = button("Copy output", copy, ICONS.copy);
    const result = html("span", { class: "b-maths" }, this.#letter, this.#terms);
    const parts = [result, this.#copyButton, this.#link, this.#facts];
    this.element = html("div", { class: "b-result" }, ...parts);
  }

  draw(width: number): void {
    const { view } = this;
    const { inverse } = view.state;
    const { offset, length } = view.input;
    const { link, match } = recognised(view.store.document, view.store.window);
    const linked = link.startsWith("https://oeis.org/") && !view.symbols;
    const id = linked ? (/\/(A\d+)$/.exec(link)?.[1] ?? "") : "";
    const named = view.symbols ? "" : match.replace(`${id}, `, id ? "" : ", ");
    const ended = view.length < view.state.rows;
    const ending = view.length === length ? "ends after" : "this page holds";
    const facts = [
      width > ROOMY && named,
      offset !== 0 && `Offset ${offset}`,
      ended && `${ending} ${grouped(view.rows)} term${view.rows > 1 ? "s" : ""}`,
    ]
      .filter(Boolean)
      .join(" · ");
    const linkText = id || (width > ROOMY ? "Search the OEIS" : "OEIS");
    const label = inverse ? "Copy input" : "Copy output";
    setText(this.#facts, facts);
    assign(this.#facts, { title: offset !== 0 && `Row 0 holds the source's term ${offset}.` });
    setText(this.#link, linkText);
    assign(this.#link, { hidden: !linked, href: linked && link, title: named || null });
    assign(this.#copyButton, { "aria-label": label, title: label });
    assign(this.#letter, { class: inverse ? "b-input" : "b-output" });
    setText(this.#letter, inverse ? "a" : "b");
    const room = width - 90 - 7.5 * (facts.length + (linked ? linkText.length : 0));
    setText(this.#terms, ` = ${this.#fitting(room / FONT)}`);
  }

  /** Writes as many of the first results as have been plowed and fit in `room` ems. */
  #fitting(room: number): string {
    const { view } = this;
    const { wiring } = view;
    const terms: string[] = [];
    for (let n = 0; n < Math.min(view.rows, MOST_TERMS); n++) {
      const place = wiring.resultPlace(n);
      const text = view.reveals(place) ? view.cells.get(place)?.text : undefined;
      if (!text || this.measure([...terms, text, "…"].join(", ")) > room) break;
      terms.push(text);
    }
    return [...terms, ...(terms.length === view.input.length ? [] : ["…"])].join(", ");
  }
}
