// Paints laid-out HTML on a canvas. It knows as much of CSS as the widgets' style sheets use.

import { paintShape } from "./svg-painter";
import { paintText } from "./text-painter";

const COLOUR = /(?:rgba?|color)\([^)]*\)/g;
const RING = /((?:rgba?|color)\([^)]*\)) 0px 0px 0px (\S+)px( inset)?/g;

/**
 * Paints in document order, which is also the order in which a widget's parts lie on one another.
 * It pauses at each row.
 */
export function* paintElement(
  context: CanvasRenderingContext2D,
  element: Element,
): Generator<void> {
  if (element.role === "row") yield;
  const style = getComputedStyle(element);
  if (style.display === "none" || style.visibility === "hidden") return;
  context.save();
  context.globalAlpha *= Number(style.opacity);
  if (element instanceof SVGElement && element.ownerSVGElement) {
    paintShape(context, element, style);
  } else {
    const box = element.getBoundingClientRect();
    paintBox(context, box, style);
    if (style.overflowY !== "visible") context.clip(outline(box, 0));
    if (element instanceof HTMLCanvasElement) paintCanvas(context, element, box);
    if (element.matches(".b-unplowed")) paintDot(context, element, box);
  }
  for (const child of element.childNodes) {
    if (child instanceof Element) yield* paintElement(context, child);
    else if (child instanceof Text && element instanceof HTMLElement) {
      paintText(context, child, style);
    }
  }
  context.restore();
}

/** Outlines a box on whole pixels, as a browser does, and then grows it on every side. */
function outline(box: DOMRect, radius: number, grown = 0): Path2D {
  const [left, top] = [Math.round(box.left) - grown, Math.round(box.top) - grown];
  const [right, bottom] = [Math.round(box.right) + grown, Math.round(box.bottom) + grown];
  const path = new Path2D();
  path.roundRect(left, top, right - left, bottom - top, radius && Math.max(radius + grown, 0));
  return path;
}

function paintBox(context: CanvasRenderingContext2D, box: DOMRect, style: CSSStyleDeclaration) {
  const { backgroundColor, backgroundImage, boxShadow } = style;
  const radius = Number.parseFloat(style.borderTopLeftRadius);
  if (backgroundColor !== "rgba(0, 0, 0, 0)") {
    context.fillStyle = backgroundColor;
    context.fill(outline(box, radius));
  }
  if (backgroundImage.startsWith("linear-gradient")) {
    const ramp = context.createLinearGradient(box.left, 0, box.right, 0);
    const stops = backgroundImage.match(COLOUR) ?? [];
    for (const [i, stop] of stops.entries()) ramp.addColorStop(i / (stops.length - 1), stop);
    context.fillStyle = ramp;
    context.fill(outline(box, radius));
  }
  // The only shadows left in a still copy are rings, outside the box or inside.
  for (const [, colour = "", spread, inset] of boxShadow.matchAll(RING)) {
    const ring = outline(box, radius);
    ring.addPath(outline(box, radius, inset ? -Number(spread) : Number(spread)));
    context.fillStyle = colour;
    context.fill(ring, "evenodd");
  }
}

function paintCanvas(context: CanvasRenderingContext2D, canvas: HTMLCanvasElement, box: DOMRect) {
  // Cells keep their sharp edges when they are enlarged.
  context.imageSmoothingEnabled = canvas.width > box.width * context.getTransform().a;
  context.drawImage(canvas, Math.round(box.x), Math.round(box.y), box.width, box.height);
}

/** Paints the `::before` dot in the middle of an entry that is not yet plowed. */
function paintDot(context: CanvasRenderingContext2D, entry: Element, box: DOMRect): void {
  const style = getComputedStyle(entry, "::before");
  const size = Number.parseFloat(style.width);
  const [x, y] = [box.x + (box.width - size) / 2, box.y + (box.height - size) / 2];
  paintBox(context, new DOMRect(x, y, size, size), style);
}
