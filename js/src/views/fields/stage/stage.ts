// The stage is the scrolling window onto the fields.

import type { Place, Span } from "../../../core/declared";
import type { Point } from "../../../core/geometry/camera";
import { Layout, type Position } from "../../../core/geometry/layout";
import type { Content } from "../../../core/geometry/texts";
import { clamp, range } from "../../../core/numbers/basics";
import { assign, html } from "../../dom";
import { subject } from "../notes/sentences";
import type { View } from "../view";
import { Editor } from "./editor";
import { Furrow } from "./furrow";
import { Grid } from "./grid";
import { Gutter } from "./gutter";
import { Headings } from "./headings";
import { measurer } from "./measurer";
import { Messengers } from "./messengers";
import { Oxen } from "./oxen";

const DRAWN_SPARE = 1;
const FETCHED_ROWS = 16; // Rows are fetched ahead in stretches of this many.
const FETCHED_COLUMNS = 4;
const QUOTED_BELOW = 1000; // A caption is not worth work deeper than this row.
const UNSEEN_WIDTH = 800;

export class Stage {
  readonly editor: Editor;
  readonly drawing = html("div", { class: "b-drawing" });
  readonly element: HTMLElement;
  readonly measure = measurer(this.drawing);
  layout!: Layout;
  /** The stage's width is observed, since reading it would force a layout in every frame. */
  width = 0;
  #position: Position = { top: 0, pan: 0, opened: null };
  #scrolledTo = 0;
  #pending: { place: Place; centred: boolean; scrolls: boolean } | null = null;
  #settling = 0;
  readonly #scroller = html("div", { class: "b-scroller" });
  readonly #headings = new Headings();
  #grids: Grid[] = [];
  readonly #furrow: Furrow;
  readonly #messengers: Messengers;
  readonly #oxen: Oxen;
  readonly #gutter: Gutter;

  constructor(
    private readonly view: View,
    signal: AbortSignal,
  ) {
    this.#furrow = new Furrow(view);
    this.#messengers = new Messengers(view);
    this.#oxen = new Oxen(view);
    this.#gutter = new Gutter(view);
    this.editor = new Editor(view, (place) => this.moveTo(place));
    const ground = [this.#furrow.element, this.#messengers.element];
    this.drawing.append(...ground, this.#oxen.runner, this.editor.element);
    this.#scroller.append(this.#gutter.element, this.drawing);
    this.element = html("div", { class: "b-stage" }, this.#headings.element, this.#scroller);
    this.#scroller.addEventListener("scroll", () => this.#scrolled(), { passive: true });
    // A host that takes the widget out of the page and puts it back resets the scrolling.
    const remeasure = () => {
      this.width = this.#scroller.clientWidth;
      this.#scrolledTo = this.#scroller.scrollTop;
      view.redraw();
    };
    // A host draws a view before it is in the page. This measures it before it is first painted.
    requestAnimationFrame(remeasure);
    const resized = new ResizeObserver(() => requestAnimationFrame(remeasure));
    resized.observe(this.#scroller);
    const seen = new IntersectionObserver(remeasure);
    seen.observe(this.#scroller);
    signal.addEventListener("abort", () => {
      resized.disconnect();
      seen.disconnect();
      clearTimeout(this.#settling);
    });
  }

  /** Returns the middle entry of the selected row if that is in view, or else of the view. */
  get centre(): Place {
    const [first, last] = this.layout.rowsInView(0);
    const chosen = this.view.selected?.[1] ?? -1;
    const isInView = chosen >= first && chosen <= last;
    return this.#centreOf(isInView ? chosen : Math.round((first + last) / 2));
  }

  #centreOf(n: number): Place {
    const chosenField = this.view.selected?.[0] ?? 0;
    const column = clamp(Math.floor(n / 2) + this.#position.pan, 0, n);
    return [this.#position.opened ?? chosenField, n, this.view.wiring.fromLeft(n, column)];
  }

  /** Finds the entry nearest to a point of the window. */
  placeAt(clientX: number, clientY: number): Place {
    const { layout } = this;
    const { left, top } = this.drawing.getBoundingClientRect();
    const n = clamp(
      Math.round((clientY - top - layout.top) / layout.rowHeight),
      0,
      layout.rows - 1,
    );
    return layout.nearest(clientX - left - layout.width / 2, n);
  }

  /** Returns the point of the window at the middle of an entry. */
  pointOf(place: Place): Point {
    const { layout } = this;
    const { left, top } = this.drawing.getBoundingClientRect();
    return [left + layout.width / 2 + layout.x(place), top + layout.y(place[1])];
  }

  /** Scroll and pan until an entry on show is as near to a point of the window as it can be. */
  bring(place: Place, [x, y]: Point): void {
    const [nowX, nowY] = this.pointOf(place);
    const wanted = this.layout.x(place) + x - nowX;
    const miss = (layout: Layout) =>
      layout.shows(place) ? Math.abs(layout.x(place) - wanted) : Infinity;
    let best = this.layout;
    for (;;) {
      this.#position = { ...best.position, pan: best.position.pan + Math.sign(nowX - x) };
      const next = this.#laidOut();
      if (miss(next) >= miss(best)) break;
      best = next;
    }
    this.#position = { ...best.position, top: Math.max(best.position.top + nowY - y, 0) };
    this.reveal(place);
    this.#noteCentre();
  }

  /** Bring an entry out of its fold and, if it `scrolls`, into view. */
  reveal(place: Place, centred = false, scrolls = true): void {
    if (scrolls || !this.#pending) this.#pending = { place, centred, scrolls };
    this.view.redraw();
  }

  /** Move the middles of folded rows. Past the side of a field, it opens the next that is hidden. */
  panBy(columns: number): void {
    const { layout } = this;
    const position = this.#position;
    const most = layout.widestPan;
    let [pan, opened] = [position.pan + columns, position.opened ?? 0];
    const isCompact = layout.isCompact(layout.rowsInView(0)[1]);
    const beyond = layout.wiring.fields.filter(
      (field) => (field - opened) * pan > 0 && (isCompact || layout.isAway(field)),
    );
    const next = beyond.at(pan > 0 ? 0 : -1);
    if (Math.abs(pan) > most && next !== undefined) [pan, opened] = [-Math.sign(pan) * most, next];
    this.#position = { ...position, pan: clamp(pan, -most, most), opened };
    this.#noteCentre();
    this.view.redraw();
  }

  /** Open a field that is folded away under a point of the window, if there is one. */
  openAt(clientX: number): void {
    const { layout } = this;
    const position = this.#position;
    const x = clientX - this.drawing.getBoundingClientRect().left - layout.width / 2;
    this.#position = { ...position, opened: layout.awayAt(x) ?? position.opened };
  }

  /** Select an entry, scroll to it and give it the focus. */
  moveTo(place: Place, centred = false): void {
    this.view.pointed = null;
    this.view.select(place);
    this.reveal(place, centred);
    this.#noteCentre();
    this.draw();
    this.#grids[place[0]]?.cell(place)?.focus({ preventScroll: true });
  }

  draw(): void {
    const { view } = this;
    const scroller = this.#scroller;
    this.width ||= scroller.clientWidth;
    if (this.#grids.length !== view.wiring.count) this.#makeGrids();
    const layout = this.#laidOut();
    this.layout = layout;
    view.away = view.wiring.fields.filter((field) => layout.isAway(field));
    const [top, bottom] = layout.rowsInView(0);
    view.isInView = (place) => place[1] >= top && place[1] <= bottom && layout.shows(place);
    view.folds = layout.isFolded(layout.rowsInView(0)[1]) || view.away.length > 0;
    assign(this.drawing, {
      style: `width:${layout.width}px;height:${layout.height}px;font-size:${layout.font}px;--b-height:${layout.cellHeight}px`,
    });
    assign(scroller, {
      class: layout.deep ? "b-scroller b-deep" : "b-scroller",
      style: layout.deep ? `height:${layout.viewHeight}px` : null,
    });
    const rows = range(...layout.rowsInView(DRAWN_SPARE));
    const [, n] = this.centre;
    const tabStop = view.selected ?? (layout.deep ? view.wiring.inputPlace(n) : [0, 0, 0]);
    for (const grid of this.#grids) grid.draw(layout, rows, tabStop);
    for (const part of [this.#furrow, this.#messengers, this.#gutter]) part.draw(layout, rows);
    this.#headings.draw(layout, this.#gutter.width);
    this.#oxen.draw(layout);
    this.editor.draw(layout);
    if (!this.width) return;
    if (Math.abs(this.#scrolledTo - this.#position.top) >= 1) {
      scroller.scrollTop = this.#position.top;
      this.#scrolledTo = scroller.scrollTop;
    }
    this.#fetch(layout);
  }

  /** Makes every grid anew, since the fields' marks and names depend on how many there are. */
  #makeGrids(): void {
    const { view } = this;
    for (const grid of this.#grids) grid.element.remove();
    this.#grids = view.wiring.fields.map((field) => new Grid(view, field));
    this.#messengers.element.after(...this.#grids.map((grid) => grid.element));
    this.#position = { ...this.#position, opened: null };
    if (this.#pending && this.#pending.place[0] >= view.wiring.count) this.#pending = null;
    this.editor.close(false);
    view.pointed = null;
    if (view.selected) this.reveal(view.selected, false, false);
  }

  /** Returns the layout for the present position, after any move that is pending. */
  #laidOut(): Layout {
    const content = this.#content();
    this.#gutter.prepare();
    const width = (this.width || UNSEEN_WIDTH) - this.#gutter.width;
    const moved = (change: Partial<Position>) => {
      this.#position = { ...this.#position, ...change };
      return new Layout(content, this.measure, width, this.#position);
    };
    let layout = moved({});
    if (this.#position.top && layout.rowHeight !== this.layout.rowHeight) {
      const [, n] = this.centre;
      layout = moved({ top: Math.max(this.#position.top + layout.y(n) - this.layout.y(n), 0) });
    }
    if (this.#pending && this.#pending.place[1] < layout.rows) {
      const { place, centred, scrolls } = this.#pending;
      const [field, n, k] = place;
      const fitting = Math.floor(layout.viewHeight / layout.rowHeight);
      const [highest, lowest] = centred ? [fitting >> 1, fitting >> 1] : [1, fitting - 2];
      const topWith = (above: number) => Math.max(n - above, 0) * layout.rowHeight;
      if (scrolls)
        layout = moved({ top: clamp(this.#position.top, topWith(lowest), topWith(highest)) });
      const isHeld = layout.isFolded(n) && (k === 0 || k === n) && layout.shows(place);
      if (!layout.shows(place) || (layout.isFolded(n) && centred && !isHeld)) {
        layout = moved({ opened: field });
        if (layout.isFolded(n)) layout = moved({ pan: layout.panTo(place, centred) });
      } else if (centred && isHeld) {
        const opened = layout.wiring.isCarried(place) ? field : null;
        layout = moved({ pan: layout.panTo(place, true), opened });
      }
      if (this.width) this.#pending = null;
    }
    const bottom = layout.height - layout.viewHeight;
    return this.#position.top > bottom ? moved({ top: bottom }) : layout;
  }

  #content(): Content {
    const { view } = this;
    const { wiring, rows, symbols, cells } = view;
    const [influence, difference] = [view.state.influence, view.state.difference];
    const counts = [
      ...(view.paths?.longest.values() ?? []),
      ...view.contributions.map((c) => c[1]),
    ];
    const sized = rows > 16 || cells.hasSizes;
    const notes = Number(view.modulus > 0 || influence) + Number(sized) + Number(difference);
    return {
      wiring,
      rows,
      symbols,
      difference,
      practice: view.state.practice,
      notes,
      longest: cells.longest,
      longestCount: influence ? counts.reduce((a, b) => (b.length > a.length ? b : a), "00") : null,
    };
  }

  #fetch(layout: Layout): void {
    const { view } = this;
    const inView = layout.rowsInView(0);
    const visible = layout.spans(inView, 0);
    const [first, last] = inView.map((n) => Math.floor(n / FETCHED_ROWS) * FETCHED_ROWS) as [
      number,
      number,
    ];
    const ahead: [number, number] = [
      Math.max(first - FETCHED_ROWS, 0),
      Math.min(last + 2 * FETCHED_ROWS, layout.rows) - 1,
    ];
    const around = layout.deep ? layout.spans(ahead, FETCHED_COLUMNS) : [];
    view.paths?.want(visible, around);
    // The caption quotes entries that may lie out of view.
    const about = subject(view) ?? view.selected;
    const quoted = about ? [about, ...view.wiring.sources(about)] : [];
    const near = quoted.filter(([, n]) => n <= layout.rowsInView(QUOTED_BELOW)[1]);
    view.cells.want([...visible, ...near.map((place): Span => [...place, place[2]])], around);
  }

  #scrolled(): void {
    const top = this.#scroller.scrollTop;
    if (top === this.#scrolledTo || !this.width) return;
    this.#scrolledTo = top;
    this.#position = { ...this.#position, top };
    this.#noteCentre();
    // The browser moves what is drawn. There is work only when another row comes near.
    const step = (y: number) => Math.floor(y / this.layout.rowHeight);
    if (step(top) !== step(this.layout.position.top)) this.view.redraw();
  }

  #noteCentre(): void {
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => {
      this.draw();
      const { deep, rows, rowHeight, viewHeight } = this.layout;
      // `reveal` would put this row in the middle, so a reload shows the same rows.
      const middle = Math.round(this.#position.top / rowHeight) + ((viewHeight / rowHeight) >> 1);
      if (deep) this.view.set({ centre: this.#centreOf(Math.min(middle, rows - 1)) });
    }, 400);
  }
}
