// Copies only what belongs in a figure of a widget: no controls, and no trace of the pointer.

import { html } from "../dom";
import { all, pixels } from "./reading";
import { keepRowsInView } from "./rows-in-view";

const FIGURE_WIDTH = 880; // Python's figures have the same width.
const CONTROLS = `.b-bar, .b-zoom, .b-gutter:has(button), .b-result a,
  button, input, select, textarea`;
// The sentence under a picture follows the pointer, or is a passing remark or a hint.
const PASSING = `.b-caption:has([role="status"]), .b-alert, .b-python, .b-progress, .b-folded,
  .b-cursor, .b-aimed, .b-profile, .b-notices, .b-unsaved`;
const PASSING_MARKS = ["b-lit", "b-subject", "b-changed"];
const WAITING = ".b-stand-in:not([hidden]), .b-overview:not([hidden]) + .b-progress:not([hidden])";

/** Copies a widget even if it is not on show. Returns null while it is still being drawn. */
export function stillCopy(root: HTMLElement, isDue: boolean): HTMLElement | null {
  if (root.querySelector(WAITING)) return null;
  const copy = root.cloneNode(true) as HTMLElement;
  copy.className = "boustro";
  // Outside practice, the result is hidden only to make room for a long sentence.
  if (!copy.querySelector(".b-blank")) copy.querySelector(".b-result")?.removeAttribute("hidden");
  for (const part of all(copy, `[hidden], ${CONTROLS}, ${PASSING}`)) part.remove();
  for (const marked of all(copy, PASSING_MARKS.map((mark) => `.${mark}`).join())) {
    marked.classList.remove(...PASSING_MARKS);
  }
  keepRowsInView(copy);
  const width = copyOverview(root, copy) ?? drawnWidth(copy);
  if (!width || (!isDue && copy.querySelector('[aria-busy="true"]'))) return null;
  copy.style.cssText = `box-sizing:content-box;width:${width}px`;
  setForPrint(copy);
  return copy;
}

function setForPrint(copy: HTMLElement): void {
  // Generated text has no rectangle that can be asked for.
  for (const small of all(copy, "[data-note]")) {
    small.append(html("div", {}, small.dataset.note ?? ""));
    small.removeAttribute("data-note");
  }
  for (const words of all(copy, ".b-legend, .b-inset, .b-result .b-quiet")) {
    words.style.font = "14px var(--b-serif)";
  }
  for (const result of all(copy, ".b-result")) {
    result.style.cssText = "margin-top:6px;gap:0 14px;align-items:baseline;flex-wrap:wrap";
  }
  for (const panel of all(copy, ".b-words")) panel.style.border = "0";
}

/** Returns the overview's width, which is 0 if it is still blank, or null if none is shown. */
function copyOverview(root: HTMLElement, copy: HTMLElement): number | null {
  const [from, to] = [root, copy].map((widget) => widget.querySelector("canvas"));
  if (!from || !to) return null;
  const context = to.getContext("2d", { willReadFrequently: true });
  if (!context || !from.width || !from.height) return 0;
  context.drawImage(from, 0, 0);
  if (!context.getImageData(0, 0, to.width, to.height).data.some(Boolean)) return 0;
  // Only a control says how deep it goes.
  const depth = root.querySelector(".b-zoom option:checked")?.textContent;
  if (depth) {
    const words = from.matches(".b-movable") ? `Part of ${depth}` : depth;
    copy.querySelector(".b-legend")?.prepend(`${words} · `);
  }
  return Math.round((from.width * pixels(from.style.height)) / from.height);
}

function drawnWidth(copy: HTMLElement): number {
  if (copy.querySelector(".b-figures")) return FIGURE_WIDTH;
  return all(copy, ".b-scroller > *").reduce((sum, part) => sum + pixels(part.style.width), 0);
}
