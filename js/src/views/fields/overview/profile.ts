// Draws one row's shares as a curve, beside the quarter of a sine wave that deep rows tend to.

import { IN_DOUBT, WHOLE_SHARE } from "../../../core/declared";
import { grouped, range } from "../../../core/numbers/basics";
import type { Wiring } from "../../../core/plowing/wiring";
import { assign, html, setText, svg } from "../../dom";
import type { Tile } from "./tile";

const at = (along: number, share: number) =>
  `${(2 + 116 * along).toFixed(1)} ${(54 - 52 * share).toFixed(1)}`;

export class Profile {
  readonly #row = svg("path", { class: "b-shares" });
  readonly #sine = svg("path", { class: "b-sine" });
  readonly #label = html("span");
  readonly element = html(
    "div",
    { class: "b-profile" },
    svg("svg", { viewBox: "0 0 120 56", "aria-hidden": "true" }, this.#row, this.#sine),
    this.#label,
  );

  /** Draws row `near`, or the last row above it that the tile has. */
  draw(whole: Tile, near: number, wiring: Wiring): void {
    const { stride } = whole.extent;
    const n = near - (near % stride);
    let path = "";
    for (const { field, values } of whole.strips.filter((strip) => strip.n === n)) {
      for (const [i, value] of values.entries()) {
        if (value === IN_DOUBT) continue;
        const joined = (values[i - 1] ?? IN_DOUBT) !== IN_DOUBT;
        const along = (field + (i * stride) / (n || 1)) / wiring.count;
        path += (joined ? "L" : "M") + at(along, value / WHOLE_SHARE);
      }
    }
    const sine = range(0, 20).map((i) =>
      at(wiring.runsRight(n) ? i / 20 : 1 - i / 20, Math.sin((Math.PI * i) / 40)),
    );
    assign(this.#row, { d: path });
    assign(this.#sine, { d: `M${sine.join("L")}` });
    setText(this.#label, `row ${grouped(n)}; sine dashed`);
  }
}
