// A view of a widget of fields joins the store's document to what only this view knows.

import {
  FIRST_WINDOW_ROWS,
  type FieldState,
  PAGE_TERMS,
  type Parts,
  type Place,
  type Requests,
  type Span,
} from "../../core/declared";
import type { FieldDocument, Input } from "../../core/documents/document";
import { plowed, subjectOf } from "../../core/documents/field-document";
import { typedInput, withTerm } from "../../core/documents/input";
import { selectedPlace, selection, solved, wiringOf } from "../../core/documents/state";
import { grouped, range } from "../../core/numbers/basics";
import { DIFFERENCE, type Wiring } from "../../core/plowing/wiring";
import { ask } from "../../core/stores/answers";
import type { Kind, Outcome, PendingRequest } from "../../core/stores/kernel-link";
import type { Store } from "../../core/stores/store";
import { CellCache } from "./cell-cache";

/** Work goes on for this long before its progress is shown. */
export const PATIENCE_MS = 350;
const CHANGES_SHOW_MS = 1600;

export class View {
  wiring!: Wiring;
  cells!: CellCache;
  /** The cells from before the last edit are kept, so that those that changed can be marked. */
  before: { cells: CellCache; until: number } | null = null;
  /** This counts the paths from the selected input to each entry. */
  paths: CellCache | null = null;
  /** This says how many times the selected entry holds each input. */
  contributions: Parts["contributions"][] = [];
  solved = new Set<string>();
  pointed: Place | null = null;
  /** The caption follows the ox if this is true, and otherwise the selection. */
  stepping = true;
  /** This remark takes the caption's place until the next move. */
  remark = "";
  /** If the sequence came in through this view, the view says how it was read. */
  explainsInput = false;
  /** `folds` says whether any row in view or any field is folded, and `away` lists those fields. */
  folds = false;
  away: number[] = [];
  /** Tells whether an entry is drawn in view, and not folded or scrolled away. */
  isInView: (place: Place) => boolean = () => true;
  /** This is true once any reply has come. */
  isAnswered = false;
  alert = "";
  readonly requests = new Map<PendingRequest, number>();
  #contributionsOf = "";
  #heard: unknown[] = [];
  #termsAsked = 0;

  constructor(
    readonly store: Store<FieldDocument>,
    readonly redraw: () => void,
  ) {}

  get state(): FieldState {
    return this.store.document.state;
  }

  get input(): Input {
    return this.store.document.input;
  }

  /** Counts the terms. With no kernel, it counts those that the page has. */
  get length(): number {
    const { document, link } = this.store;
    const held = Math.max(plowed(document).terms.length, this.input.terms.length);
    return Math.min(this.input.length ?? Infinity, link ? Infinity : held || FIRST_WINDOW_ROWS);
  }

  get maxRow(): number {
    return this.store.link ? this.store.document.maxRow : PAGE_TERMS - 1;
  }

  /** Counts the rows that there are terms for. */
  get rows(): number {
    return Math.min(this.state.rows, this.length);
  }

  get steps(): number {
    return this.wiring.steps(this.rows);
  }

  get step(): number {
    return this.state.practice ? this.steps : Math.min(this.state.step, this.steps);
  }

  get selected(): Place | null {
    const place = selectedPlace(this.state);
    return place && place[1] < this.rows ? place : null;
  }

  get symbols(): boolean {
    return this.state.symbolic;
  }

  get modulus(): number {
    return this.symbols ? 0 : this.state.modulus;
  }

  /** Returns what has gone wrong, if anything has. */
  get fault(): string {
    const { window, objection } = this.store;
    const isCurrent = window?.subject === this.cells.subject && window.rows === this.state.rows;
    return this.alert || objection || this.cells.problem || (isCurrent ? window.problem : "");
  }

  /** Tells whether an entry may be seen: it is given, or has been plowed or solved. */
  reveals(place: Place): boolean {
    if (this.wiring.isGiven(place)) return true;
    if (this.state.practice) return this.solved.has(String(place));
    return this.wiring.stepOf(place) < this.step;
  }

  set(settings: Partial<FieldState>): void {
    this.store.edit({ settings });
    this.redraw();
  }

  say(alert: string): void {
    this.alert = alert;
    this.redraw();
  }

  followSelection(): void {
    this.stepping = false;
    this.pointed = null;
  }

  select(place: Place | null): void {
    this.followSelection();
    this.explainsInput = false;
    this.remark = "";
    this.set({ selected: place && selection(this.wiring, place) });
  }

  /** Asks for `rows` rows. If that cannot be, it says why and returns false. */
  setRows(rows: number): boolean {
    const limit = this.maxRow;
    if (!(rows >= 1)) this.say("The number of rows must be a whole number, 1 or more.");
    else if (rows > Math.max(limit + 1, this.state.rows)) {
      const advice = this.store.link
        ? `In Python, make the widget with max_row=${rows - 1} to raise it.`
        : "A notebook with a kernel goes further than this page.";
      this.say(`Row ${grouped(rows - 1)} is past the limit of row ${grouped(limit)}. ${advice}`);
    } else {
      this.alert = "";
      this.set({ rows });
      return true;
    }
    return false;
  }

  /** Returns an entry of a layer, if the page can plow it and no kernel could do better. */
  ownCell(layer: string, place: Place) {
    const entries = plowed(this.store.document);
    const isKnown = entries.knows(place[1], !!this.store.link && layer.startsWith("symbols"));
    return isKnown ? entries.cell(layer, place) : null;
  }

  ask<K extends Kind>(
    kind: K,
    request: Requests[K],
    receive?: (parts: Parts[K][]) => void,
  ): PendingRequest {
    const pending = ask(this.store, kind, request, (parts) => {
      this.isAnswered = true;
      receive?.(parts);
      if (pending.progress !== 1) this.redraw(); // The last part is drawn with the outcome.
    });
    this.requests.set(pending, performance.now());
    const slow = setTimeout(this.redraw, PATIENCE_MS + 10);
    pending.outcome.then(() => {
      clearTimeout(slow);
      this.requests.delete(pending);
      this.redraw();
    });
    return pending;
  }

  setSequence(text: string): Promise<Outcome> {
    return this.#setInput(() => typedInput(text), "set_sequence", { text });
  }

  async setTerm(index: number, text: string): Promise<Outcome> {
    // A term that is changed after one that only Python can read must wait its turn.
    const isFirst = this.#termsAsked++ === 0;
    const isOwn = isFirst && plowed(this.store.document).knows(index);
    const own = () => (isOwn ? withTerm(this.input, index, text) : null);
    try {
      return await this.#setInput(own, "set_term", { index, text });
    } finally {
      this.#termsAsked--;
    }
  }

  /** Has Python read an input. A fault is said, and nothing else changes. */
  async askForInput<K extends Kind>(kind: K, request: Requests[K]): Promise<Outcome> {
    const before = this.store.document;
    const outcome = await this.ask(kind, request).outcome;
    if (this.input.id !== before.input.id && outcome.status === "done") {
      this.store.allowUndo({ ...this.store.document, input: before.input });
    }
    this.say(outcome.error);
    return outcome;
  }

  async #setInput<K extends Kind>(own: () => Input | null, kind: K, request: Requests[K]) {
    let [input, error]: [Input | null, string] = [null, ""];
    try {
      input = own();
    } catch (fault) {
      if (!this.store.link) error = (fault as Error).message;
    }
    if (!input && !error) return this.askForInput(kind, request);
    if (input) this.store.edit({ input });
    this.say(error);
    return { status: input ? "done" : "error", error } as const;
  }

  /** Returns every digit of an entry or of the results, or null after a cancel or a failure. */
  async exact(of: Place | "results"): Promise<string | null> {
    const known = of === "results" ? undefined : this.cells.get(of);
    if (known && !known.size && !/[≈…]/.test(known.text)) return known.text;
    return this.text("exact", { of, symbols: this.symbols });
  }

  /** Joins an answer that comes in pieces of text, or returns null after a cancel or a failure. */
  async text<K extends "exact" | "code">(kind: K, request: Requests[K]): Promise<string | null> {
    const pieces: string[] = [];
    const pending = this.ask(kind, request, (parts) => pieces.push(...parts));
    const { status, error } = await pending.outcome;
    if (error) this.say(error);
    return status === "done" ? pieces.join("") : null;
  }

  /** Brings what is derived from the document up to date. */
  sync(): void {
    const { state, store } = this;
    const subject = subjectOf(store.document);
    this.#syncCells(subject, state.symbolic ? "symbols 0" : `numbers ${state.modulus}`);
    this.solved = new Set(state.practice ? solved(state.attempts).map(String) : []);

    const traced = state.influence && !state.practice ? this.selected : null;
    const layer = traced && this.wiring.isInput(traced) ? `paths ${traced[1]}` : null;
    if (layer !== this.paths?.layer || this.paths.subject !== subject) {
      this.paths?.close();
      this.paths = layer ? new CellCache(this, subject, layer) : null;
    }
    const asked = traced && !layer ? `${subject} ${traced}` : "";
    if (asked === this.#contributionsOf) return;
    this.#contributionsOf = asked;
    const found: Parts["contributions"][] = [];
    this.contributions = found;
    if (!traced || !asked) return;
    this.ask("contributions", { place: traced }, (parts) => found.push(...parts)).outcome.then(
      ({ status, error }) => {
        if (this.contributions !== found) return;
        // A notebook's cell may keep the kernel busy past the timeout, so the request is made
        // again.
        if (status === "timeout") this.#contributionsOf = "";
        else if (error) this.remark = `Sorry, ${error}.`;
      },
    );
  }

  #syncCells(subject: string, layer: string): void {
    const { state } = this;
    const { window, link } = this.store;
    const old: CellCache | undefined = this.cells;
    if (old?.subject !== subject || old.layer !== layer) {
      // With another number of oxen, no entry can be compared with an earlier one.
      const isEdit = old?.layer === layer && this.wiring.count === state.oxen;
      old?.close();
      this.wiring = wiringOf(state);
      this.cells = new CellCache(this, subject, layer);
      this.before = isEdit ? { cells: old, until: performance.now() + CHANGES_SHOW_MS } : null;
      if (old?.layer === layer) {
        this.alert = this.remark = "";
        setTimeout(this.redraw, CHANGES_SHOW_MS + 50);
      }
    }
    const heard = [this.cells, window, link, this.input, this.rows, state.difference];
    if (heard.every((part, i) => part === this.#heard[i])) return;
    this.#heard = heard;
    if (this.cells.stopped !== "cancelled") this.cells.resume();
    if (window?.subject === subject && window.layer === layer) this.cells.add(window.cells);
    // The layout needs the widths of the first rows before anything is drawn.
    const fields = [...this.wiring.fields, ...(state.difference ? [DIFFERENCE] : [])];
    const rows = range(0, Math.min(this.rows, FIRST_WINDOW_ROWS) - 1);
    this.cells.plow(rows.flatMap((n) => fields.map((f): Span => [f, n, 0, f < 0 ? 0 : n])));
  }
}
