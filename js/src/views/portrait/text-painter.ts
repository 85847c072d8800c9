// Paints text on a canvas, just where the browser has laid it out.

export function fontOf(style: CSSStyleDeclaration): string {
  return `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
}

export function paintText(
  context: CanvasRenderingContext2D,
  node: Text,
  style: CSSStyleDeclaration,
): void {
  context.font = fontOf(style);
  context.fillStyle = style.color;
  const range = document.createRange();
  const density = context.getTransform().a;
  // Each letter is painted alone, since a canvas neither wraps nor has tabular digits. It goes on
  // whole pixels, so that a digit is the same wherever it stands, and the picture compresses.
  for (const { 0: letter, index } of node.data.matchAll(/\S\p{M}*/gu)) {
    range.setStart(node, index);
    range.setEnd(node, index + letter.length);
    const box = range.getBoundingClientRect();
    const { width, fontBoundingBoxAscent } = context.measureText(letter);
    const left = Math.round((box.x + Math.max(box.width - width, 0) / 2) * density) / density;
    context.fillText(letter, left, Math.round(box.y + fontBoundingBoxAscent));
  }
}
