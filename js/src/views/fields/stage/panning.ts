// A sideways wheel or a drag moves the middles of folded rows.

import type { View } from "../view";
import type { Stage } from "./stage";

const COLUMN_PIXELS = 50;
const DRAG_FROM = 8; // A drag of fewer pixels is a click.

export function attachPanning(view: View, stage: Stage): void {
  const { drawing } = stage;
  let owed = 0;
  const move = (pixels: number) => {
    owed += pixels / COLUMN_PIXELS;
    const columns = Math.trunc(owed);
    owed -= columns;
    if (columns) stage.panBy(columns);
  };

  drawing.addEventListener(
    "wheel",
    (event) => {
      const [along, across] = [event.deltaX || (event.shiftKey ? event.deltaY : 0), event.deltaY];
      if (event.ctrlKey || !along || Math.abs(along) < Math.abs(across) || !view.folds) return;
      event.preventDefault();
      move(event.deltaMode ? along * 20 : along);
    },
    { passive: false },
  );

  let held: { id: number; x: number } | null = null;
  let dragged = false;
  drawing.addEventListener("pointerdown", (event) => {
    const starts = event.isPrimary && event.button === 0 && event.target !== stage.editor.element;
    held = starts && view.folds ? { id: event.pointerId, x: event.clientX } : null;
    dragged = false;
  });
  drawing.addEventListener("pointermove", (event) => {
    if (held?.id !== event.pointerId || !event.buttons) return;
    if (!dragged && Math.abs(event.clientX - held.x) < DRAG_FROM) return;
    // The cell under a finger may go into the fold, and would take the drag with it.
    if (!dragged) drawing.setPointerCapture(event.pointerId);
    dragged = true;
    move(held.x - event.clientX);
    held.x = event.clientX;
  });
  drawing.addEventListener("click", (event) => dragged && event.stopImmediatePropagation(), true);
}
