// Handles the pointer and the keyboard on the graph and the box diagram.

import { clamp, range } from "../../core/numbers/basics";
import { movingStar, throughNode } from "../../core/plowing/moves";
import type { Ends, Route } from "../../core/plowing/route";

/** The gestures read and move these pictures. */
interface Pictures {
  readonly root: HTMLElement;
  readonly graph: SVGSVGElement;
  readonly boxes: SVGSVGElement;
  readonly ends: Ends;
  readonly route: Route | null;
  readonly level: number | null;
  readonly stars: number;
  side(column: number): number;
  light(level: number | null): void;
  move(result: Route | string): void;
}

/** Pictures are redrawn during a drag, so targets are found by position and not by event. */
function datum(event: PointerEvent, name: string): number | null {
  const scope = (event.currentTarget as Element).getRootNode() as Document | ShadowRoot;
  const under = scope.elementFromPoint(event.clientX, event.clientY);
  const found = under?.closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
  return found == null ? null : Number(found);
}

function onDrag(
  picture: SVGElement,
  begin: (start: PointerEvent) => (event: PointerEvent) => void,
) {
  let follow: ((event: PointerEvent) => void) | null = null;
  picture.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    picture.setPointerCapture(event.pointerId);
    follow = begin(event);
    // A finger may be starting to scroll, so it acts only once it lifts or slides sideways.
    if (event.pointerType !== "touch") follow(event);
  });
  picture.addEventListener("pointermove", (event) => follow?.(event));
  picture.addEventListener("pointerup", (event) => follow?.(event));
  picture.addEventListener("lostpointercapture", () => {
    follow = null;
  });
}

export function attachGestures(view: Pictures): void {
  view.root.addEventListener("pointermove", (event) => view.light(datum(event, "level")));
  view.root.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") view.light(null);
  });

  onDrag(view.graph, (start) => {
    const firstRow = datum(start, "n");
    let last: [number, number] | null = null;
    let descending = false;
    return (event) => {
      const [n, k] = [datum(event, "n"), datum(event, "k")];
      if (n === null || k === null || !view.route) return;
      // Along the first row, a drag slides the arrival. After that it traces a path downwards.
      descending ||= n !== firstRow;
      if (n === last?.[0] && (descending || k === last[1])) return;
      last = [n, k];
      view.light(datum(event, "level"));
      view.move(throughNode(view.route, last));
    };
  });

  onDrag(view.boxes, (start) => {
    const level = datum(start, "level");
    let last: number | null = null;
    return (event) => {
      const column = datum(event, "column");
      if (level === null || column === null || column === last || !view.route) return;
      if (view.route.stars.slice(0, level).includes(column)) return;
      last = column;
      view.light(level);
      if (column !== view.route.stars[level]) view.move(movingStar(view.route, level, column));
    };
  });

  for (const picture of [view.graph, view.boxes]) {
    picture.addEventListener("blur", () => view.light(null));
    picture.addEventListener("keydown", (event) => {
      if (!/^(Arrow| $)/.test(event.key)) return;
      event.preventDefault();
      const { route, level, ends } = view;
      const up = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      const right = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
      if (!route || view.stars === 0) return;
      if (level === null || !right) {
        view.light(level === null ? 0 : clamp(level + (up ?? 0), 0, view.stars - 1));
      } else if (picture === view.graph) {
        const row = ends.columns - level;
        const k = route.arrival(row) + (row % 2 ? right : -right);
        const blocked = `No path can enter row ${row} any further along.`;
        view.move(k > ends.latest(row) && row <= ends.n ? blocked : throughNode(route, [row, k]));
      } else {
        const free = range(1, ends.columns).filter((c) => !route.stars.slice(0, level).includes(c));
        const way = view.side(1) === 1 ? right : -right;
        const column = free[free.indexOf(route.stars[level] ?? 0) + way];
        if (column) view.move(movingStar(route, level, column));
      }
    });
  }
}
