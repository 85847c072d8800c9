// Draws the entries of one field as an ARIA grid, which holds only those in view.

import { residueColour } from "../../../core/colours";
import type { Place } from "../../../core/declared";
import type { Layout } from "../../../core/geometry/layout";
import { lines, pathsNote } from "../../../core/geometry/texts";
import { samePlace, type Wiring } from "../../../core/plowing/wiring";
import { assign, html } from "../../dom";
import { subject } from "../notes/sentences";
import type { View } from "../view";
import { RowLayer } from "./row-layer";

export function placeOf(target: EventTarget | null, wiring: Wiring): Place | null {
  const cell = (target as Element | null)?.closest?.<HTMLElement>('[role="gridcell"]');
  if (!cell) return null;
  const field = wiring.marked(cell.closest<HTMLElement>('[role="grid"]')?.dataset.field);
  return [field, Number(cell.dataset.n), Number(cell.dataset.k)];
}

/** A look holds all that decides how a cell is drawn. */
interface Look {
  k: number;
  x: number;
  classes: string;
  lines: string[];
  size: string;
  note: string;
  label: string;
  tint: string;
  selected: boolean;
  readonly: boolean;
  busy: boolean;
  tab: boolean;
}

function dress(element: HTMLElement, look: Look): void {
  assign(element, {
    class: look.classes,
    style: `left:${look.x}px${look.tint && `;--b-tint:${look.tint}`}`,
    tabindex: look.tab ? 0 : -1,
    "data-k": look.k,
    "aria-selected": String(look.selected),
    "aria-readonly": String(look.readonly),
    "aria-busy": look.busy && "true",
    "aria-label": look.label,
  });
  // Changing a text node spares the browser making the cell's boxes again.
  const [line = "", ...more] = look.lines;
  if (element.childNodes.length === 1 && !more.length) (element.firstChild as Text).data = line;
  else element.replaceChildren(line, ...more.flatMap((next) => [" ", html("br"), next]));
  if (!look.size && !look.note) return;
  element.append(html("small", { "data-note": look.note || null }, look.size && ` ${look.size}`));
}

export class Grid {
  readonly element: HTMLElement;
  readonly #rows: RowLayer<HTMLElement>;
  readonly #cells = new WeakMap<Element, RowLayer<HTMLElement>>();

  constructor(
    private readonly view: View,
    private readonly field: number,
  ) {
    const name = view.wiring.fieldName(field);
    this.element = html("div", {
      role: "grid",
      "data-field": view.wiring.mark(field),
      "aria-label": name.charAt(0).toUpperCase() + name.slice(1),
    });
    this.#rows = new RowLayer(this.element, (n) => {
      const row = html("div", { role: "row", "aria-rowindex": n + 1 });
      const makeCell = (column: number) =>
        html("div", { role: "gridcell", "aria-colindex": column + 1, "data-n": n });
      this.#cells.set(row, new RowLayer(row, makeCell));
      return row;
    });
  }

  cell([, n, k]: Place): HTMLElement | undefined {
    return this.#cellsOf(n)?.get(this.view.wiring.fromLeft(n, k));
  }

  /** `tabStop` is kept even out of view, so that scrolling never takes the focus away. */
  draw(layout: Layout, inView: number[], tabStop: Place): void {
    const { field, view } = this;
    const { wiring } = view;
    const left = layout.width / 2;
    const kept = tabStop[0] === field && !inView.includes(tabStop[1]) ? [tabStop[1]] : [];
    const hasCells = (n: number) =>
      layout.slots(field, n).length > 0 || (tabStop[0] === field && tabStop[1] === n);
    const rows = [...inView, ...kept].filter(hasCells).sort((a, b) => a - b);
    assign(this.element, { "aria-rowcount": layout.rows, "aria-colcount": layout.rows });
    this.element.hidden = rows.length === 0;
    const style = (n: number) =>
      `top:${layout.y(n) - layout.cellHeight / 2}px;--b-width:${layout.cellWidth(n)}px`;
    this.#rows.draw(rows, style, (row, n) => assign(row, { style: style(n) }));

    const about = subject(view);
    const lit = about ? wiring.sources(about) : [];
    for (const n of rows) {
      const places = layout.slots(field, n).map(({ k }): Place => [field, n, k]);
      const hidden = tabStop[0] === field && tabStop[1] === n && !layout.shows(tabStop);
      const sized = this.#sizedIn(layout, n);
      const looks = new Map<number, Look>();
      for (const place of hidden ? [...places, tabStop] : places) {
        const flags = [
          samePlace(place, about) && "b-subject",
          lit.some((source) => samePlace(source, place)) && "b-lit",
          layout.isFolded(n) && wiring.isCarried(place) && "b-carried",
          hidden && place === tabStop && "b-folded",
        ];
        looks.set(wiring.fromLeft(n, place[2]), {
          ...this.#lookOf(layout, place, flags, samePlace(place, sized)),
          x: left + layout.x(place) - layout.cellWidth(n) / 2,
          tab: samePlace(place, tabStop),
        });
      }
      this.#cellsOf(n)?.draw(
        [...looks.keys()].sort((a, b) => a - b),
        (column) => Object.values(looks.get(column) as Look).join("|"),
        (cell, column) => dress(cell, looks.get(column) as Look),
      );
    }
  }

  #cellsOf(n: number): RowLayer<HTMLElement> | undefined {
    const row = this.#rows.get(n);
    return row && this.#cells.get(row);
  }

  /** Picks the one entry of a row whose length is written: the output, or another long one. */
  #sizedIn(layout: Layout, n: number): Place | null {
    const { view } = this;
    const isLong = (place: Place) => view.reveals(place) && view.cells.get(place)?.size;
    const output = view.wiring.outputPlace(n);
    if (isLong(output)) return output;
    if (!view.cells.hasSizes) return null;
    const onShow = view.wiring.fields.flatMap((field) =>
      layout.slots(field, n).map(({ k }): Place => [field, n, k]),
    );
    return onShow.find(isLong) ?? null;
  }

  #lookOf(layout: Layout, place: Place, flags: unknown[], sized: boolean): Omit<Look, "x" | "tab"> {
    const { view } = this;
    const { wiring, before } = view;
    const revealed = view.reveals(place);
    const cell = revealed ? view.cells.get(place) : undefined;
    const old = before && performance.now() < before.until ? before.cells.get(place) : undefined;
    const absence = revealed ? "waiting" : view.state.practice ? "blank" : "unplowed";
    const times = cell ? this.#times(place) : "";
    const residue = cell?.residue ?? null;
    const classes = [
      ...flags,
      wiring.isInput(place) && "b-input",
      wiring.isOutput(place) && "b-output",
      wiring.isGiven(place) && "b-given",
      !cell && `b-${absence}`,
      cell && old && (old.text !== cell.text || old.size !== cell.size) && "b-changed",
      residue !== null && "b-residue",
      residue && "b-tinted",
      times && "b-reached",
    ];
    const notes = [residue !== null && `≡ ${residue}`, times && pathsNote(times)].filter(Boolean);
    const role = wiring.isInput(place) ? ", input" : wiring.isOutput(place) ? ", output" : "";
    const said = cell ? `= ${cell.text} ${cell.size} ${notes.join(" ")}`.trim() : `is ${absence}`;
    return {
      k: place[2],
      classes: classes.filter(Boolean).join(" "),
      lines: lines(cell?.text ?? "", view.symbols, layout.wraps),
      size: (sized && cell?.size) || "",
      note: String(notes.at(-1) ?? ""),
      label: `${wiring.name(place)} ${said}${role}`,
      tint: residue ? `rgb(${residueColour(residue, view.modulus)})` : "",
      selected: samePlace(place, view.selected),
      readonly: !wiring.isGiven(place) && absence !== "blank",
      busy: !cell && revealed,
    };
  }

  /** Returns the number of paths between this entry and the selected one, as text. */
  #times(place: Place): string {
    const { paths, contributions, wiring } = this.view;
    if (paths) return paths.get(place)?.text.replace(/^0$/, "") ?? "";
    return (wiring.isInput(place) && contributions.find(([i]) => i === place[1])?.[1]) || "";
  }
}
