// Handles the pointer and the keyboard on the entries.

import type { Place } from "../../../core/declared";
import { plainNumber } from "../../../core/language/typing";
import { clamp } from "../../../core/numbers/basics";
import { samePlace } from "../../../core/plowing/wiring";
import { isCommand, isEnter, isShortcut } from "../../keys";
import type { Player } from "../controls/player";
import type { View } from "../view";
import { placeOf } from "./grid";
import type { Stage } from "./stage";

function neighbour(view: View, [field, n, k]: Place, event: KeyboardEvent): Place | null {
  const { wiring } = view;
  const column = wiring.fromLeft(n, k);
  const at = (side: number, row: number, j: number): Place => [
    side,
    row,
    wiring.fromLeft(row, clamp(j, 0, row)),
  ];
  // Rounding towards alternate sides keeps a run of moves in one vertical line.
  const vertical = (rows: number) => {
    const row = clamp(n + rows, 0, view.rows - 1);
    return at(field, row, column + Math.floor(row / 2) - Math.floor(n / 2));
  };
  const moves: Record<string, () => Place> = {
    ArrowLeft: () => (column === 0 && field > 0 ? at(field - 1, n, n) : at(field, n, column - 1)),
    ArrowRight: () =>
      column === n && field < wiring.count - 1 ? at(field + 1, n, 0) : at(field, n, column + 1),
    ArrowUp: () => vertical(-1),
    ArrowDown: () => vertical(1),
    PageUp: () => vertical(-10),
    PageDown: () => vertical(10),
    Home: () => (event.ctrlKey ? [0, 0, 0] : at(field, n, 0)),
    End: () => (event.ctrlKey ? vertical(view.rows) : at(field, n, n)),
  };
  return moves[event.key]?.() ?? null;
}

export function attachGestures(view: View, stage: Stage, player: Player, copy: () => void): void {
  const { drawing, editor } = stage;
  const point = (place: Place | null) => {
    if (place === view.pointed || samePlace(place, view.pointed)) return;
    view.pointed = place;
    if (place && !view.state.practice) view.remark = "";
    view.redraw();
  };
  drawing.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "touch") point(placeOf(event.target, view.wiring));
  });
  drawing.addEventListener("pointerleave", () => point(null));

  drawing.addEventListener("click", (event) => {
    if (event.target === editor.element) return;
    const place = placeOf(event.target, view.wiring);
    const again = samePlace(place, view.selected);
    if (!place) {
      stage.openAt(event.clientX);
      return view.select(null);
    }
    stage.moveTo(place);
    if (again || view.state.practice) editor.open(place);
  });

  drawing.addEventListener("keydown", (event) => {
    const place = placeOf(event.target, view.wiring);
    if (!place) return;
    const next = neighbour(view, place, event);
    const typed = plainNumber(event.key);
    if (typed === "-" && !editor.canEdit(place)) return; // This key zooms out.
    if (next) stage.moveTo(next);
    else if (event.key === " ") player.toggle();
    else if (event.key === "Escape") view.select(null);
    else if (isShortcut(event, "c")) {
      view.select(place);
      copy();
    } else if (isEnter(event) || (!isCommand(event) && /^(F2|[\d-])$/.test(typed))) {
      view.select(place);
      editor.open(place, typed.length === 1 ? typed : "");
    } else return;
    event.preventDefault();
  });
}
