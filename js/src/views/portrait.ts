// Paints a still picture of a live widget, in short steps so that it never holds the page up.

import { html } from "./dom";
import { paintElement } from "./portrait/html-painter";
import { cropped, indexed } from "./portrait/pixels";
import { encodePng } from "./portrait/png";
import { stillCopy } from "./portrait/still-copy";

const DENSITY = 2; // The picture has this many pixels to a CSS pixel.
const MARGIN = 8;
const MOST_PIXELS = 16_000_000; // Safari allows no larger canvas.
const OUT_OF_SIGHT = "position:fixed;top:0;left:0;contain:strict;forced-color-adjust:none";

/**
 * Paints a widget's `.boustro` element, and returns a PNG in base 64 with its width in CSS pixels.
 * It returns null while there is nothing sound to draw. If the picture `isDue`, numbers that are
 * still awaited are left blank.
 */
export function* portrait(
  root: HTMLElement,
  isDue: boolean,
): Generator<void, { png: string; width: number } | null> {
  const copy = stillCopy(root, isDue);
  if (!copy) return null;
  yield;
  // The widget itself may be hidden or out of the page, where nothing has a size.
  const studio = html("div", { style: OUT_OF_SIGHT, inert: true, "aria-hidden": "true" }, copy);
  document.body.append(studio);
  let context: CanvasRenderingContext2D | null;
  try {
    context = yield* photograph(copy);
  } finally {
    studio.remove();
  }
  if (!context) return null;
  yield;
  const painted = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  yield;
  const picture = cropped(painted, MARGIN * DENSITY);
  if (!picture) return null;
  yield;
  return { png: yield* encodePng(yield* indexed(picture)), width: picture.width / DENSITY };
}

function* photograph(copy: HTMLElement): Generator<void, CanvasRenderingContext2D | null> {
  const isStyled = getComputedStyle(copy).getPropertyValue("--b-paper") !== "";
  const box = copy.getBoundingClientRect();
  const width = Math.ceil(box.width + 2 * MARGIN) * DENSITY;
  const height = Math.ceil(box.height + 2 * MARGIN) * DENSITY;
  if (!isStyled || width * height > MOST_PIXELS) return null;
  const context = html("canvas", { width, height }).getContext("2d", { willReadFrequently: true });
  if (!context) return null;
  context.scale(DENSITY, DENSITY);
  context.translate(MARGIN - box.left, MARGIN - box.top);
  yield* paintElement(context, copy);
  return context;
}
