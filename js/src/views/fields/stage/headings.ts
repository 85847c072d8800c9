// Numbers three or more fields. The headings do not scroll, and so are always in view.

import type { Layout } from "../../../core/geometry/layout";
import { html } from "../../dom";
import { RowLayer } from "./row-layer";

export class Headings {
  readonly element = html("div", { class: "b-headings", "aria-hidden": "true" });
  readonly #labels = new RowLayer(this.element, () => html("span"));

  /** `left` is where the drawing starts. */
  draw(layout: Layout, left: number): void {
    const { fields, count } = layout.wiring;
    this.element.hidden = count < 3;
    this.#labels.draw(
      fields.filter((field) => count > 2 && layout.sharing(field)[0] === field),
      () => layout.key + left,
      (label, field) => {
        const last = layout.sharing(field).at(-1);
        const name = layout.isAway(field) ? `${field}` : `field ${field}`;
        label.textContent = last === field ? name : `${field}–${last}`;
        label.style.left = `${left + layout.width / 2 + layout.axis(field)}px`;
      },
    );
  }
}
