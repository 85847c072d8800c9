// Cuts a copy of a deep view down to the whole rows that it is scrolled to.

import { all, pixels } from "./reading";

const HEADROOM = 18; // A messenger's label needs this much above its row.

const middleOf = (strip: SVGSVGElement) => pixels(strip.style.top) - strip.viewBox.baseVal.y;

/** The rows are known from the furrow that is drawn, since a hidden box forgets its scrolling. */
export function keepRowsInView(copy: HTMLElement): void {
  const [scroller] = all(copy, ".b-deep");
  const [drawing] = all(copy, ".b-drawing");
  if (!scroller || !drawing) return;
  const middles = all<SVGSVGElement>(drawing, ".b-ground:first-child > svg").map(middleOf);
  const [first = 0, second = 0] = middles;
  const [last, pitch] = [middles.at(-1) ?? 0, second - first];
  const half = pixels(drawing.style.getPropertyValue("--b-height")) / 2;
  const middleOfRow = (row: HTMLElement) => pixels(row.style.top) + half;
  const isAt = (index: unknown, middle: number) =>
    all(drawing, `[aria-rowindex="${index}"]`).some((r) => Math.abs(middleOfRow(r) - middle) < 1);
  const count = drawing.querySelector('[role="grid"]')?.getAttribute("aria-rowcount");
  // One spare row is drawn beyond each end of the view, unless the triangle ends there.
  const top = isAt(1, first) ? first : second;
  const bottom = isAt(count, last) ? last : last - pitch;

  const dropIfOutside = (element: Element, middle: number) => {
    if (middle < top - 1 || middle > bottom + 1) element.remove();
  };
  for (const row of all(copy, '[role="row"]')) dropIfOutside(row, middleOfRow(row));
  for (const label of all(copy, ".b-gutter > *")) dropIfOutside(label, pixels(label.style.top));
  for (const strip of all<SVGSVGElement>(copy, ".b-ground > svg")) {
    dropIfOutside(strip, middleOf(strip));
  }
  const start = Math.round(top - half - HEADROOM);
  scroller.className = "b-scroller";
  scroller.style.cssText = `overflow:hidden;height:${Math.round(bottom + pitch - half) - start}px`;
  for (const part of all(scroller, ":scope > *")) part.style.marginTop = `${-start}px`;
}
