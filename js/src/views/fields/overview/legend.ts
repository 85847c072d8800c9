// Chooses the overview's colours, and writes the one line that explains them.

import { type Colour, isLight, rampColour, residueColour, UNSURE } from "../../../core/colours";
import { IN_DOUBT, WHOLE_SHARE } from "../../../core/declared";
import { grouped, range } from "../../../core/numbers/basics";
import { type Child, html } from "../../dom";
import type { Paint } from "./tile";
import type { Tiles } from "./tiles";

const MOST_SWATCHES = 12;

function swatch(colour: Colour, label: string): HTMLElement {
  const ink = isLight(colour) ? "#000" : "#fff";
  return html(
    "span",
    { class: "b-swatch", style: `background:rgb(${colour});color:${ink}` },
    label,
  );
}

function ramp(from: string, to: string): HTMLElement {
  const stops = range(0, 5).map((i) => `rgb(${rampColour(i / 5)})`);
  const style = `background:linear-gradient(90deg,${stops})`;
  return html("span", { class: "b-ramp" }, from, html("i", { style }), to);
}

function explanation({ share, modulus }: Tiles, largest: number): Child[] {
  if (share) return ["Share of row’s largest", ramp("0", "1")];
  if (!modulus) return ["Digits", ramp("1", grouped(largest))];
  const residues = range(0, modulus > MOST_SWATCHES ? 0 : modulus - 1);
  const swatches = residues.map((r) => swatch(residueColour(r, modulus), String(r)));
  if (modulus > MOST_SWATCHES) swatches.push(ramp("1", String(modulus - 1)));
  return [`Modulo ${modulus}`, ...swatches];
}

export class Legend {
  readonly element = html("div", { class: "b-legend" });
  #shown = "";

  /** Explain the colours of these tiles, and return them. */
  draw(tiles: Tiles): Paint {
    const { share, modulus, all } = tiles;
    const largest = share ? WHOLE_SHARE : modulus || Math.max(1, ...all.map((t) => t.largest));
    const hasDoubt = all.some((tile) => tile.hasDoubt);
    const shown = String([share, modulus, largest, hasDoubt]);
    if (shown !== this.#shown) {
      const doubt = hasDoubt ? [swatch(UNSURE, "in doubt")] : [];
      this.element.replaceChildren(...explanation(tiles, largest), ...doubt);
    }
    this.#shown = shown;
    const known = new Map([[IN_DOUBT, `rgb(${UNSURE})`]]);
    const colour = (value: number) => {
      const found =
        known.get(value) ??
        `rgb(${modulus && !share ? residueColour(value, modulus) : rampColour(value / largest)})`;
      known.set(value, found);
      return found;
    };
    return { key: largest, colour };
  }
}
