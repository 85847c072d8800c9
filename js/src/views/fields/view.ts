// The state of one view of a field widget: the model's traits, and what is this view's own.

import { type Model, save } from "../../core/model";
import { grouped } from "../../core/numbers";
import type { FirstWindow, Parts, Place, Requests } from "../../core/protocol";
import type { Kind, PendingRequest, Source } from "../../core/source";
import { type FieldTraits, type SwitchName, selection, solved } from "../../core/state";
import { Wiring } from "../../core/wiring";
import { CellCache } from "./cell-cache";

/** How long work goes on before its progress is shown. */
export const PATIENCE_MS = 350;
/** These are answered for whatever input the widget has by then. */
const OF_ANY_REVISION: Kind[] = ["set_sequence", "set_term", "upload", "code"];

export class View {
  wiring!: Wiring;
  cells!: CellCache;
  /** The cells before the last edit, so that those that changed can be marked. */
  before: { cells: CellCache; until: number } | null = null;
  /** The number of paths from the selected input to each entry. */
  paths: CellCache | null = null;
  /** How many times the selected entry holds each input. */
  contributions: Parts["contributions"][] = [];
  solved = new Set<string>();
  pointed: Place | null = null;
  /** Whether the caption follows the ox or the selection. */
  stepping = true;
  /** A remark that takes the caption's place until the next move. */
  remark = "";
  /** Whether the sequence came in through this view, which then says how it was read. */
  explainsInput = false;
  /** Whether any row in view is folded, or any field; and those fields. */
  folds = false;
  away: number[] = [];
  /** Whether any reply has come. */
  isAnswered = false;
  /** Whether an overview is open, and none of its colours has come. */
  awaitsOverview = false;
  alert = "";
  readonly requests = new Map<PendingRequest, number>();
  #windowSeen: FirstWindow | null = null;
  #contributionsOf = "";
  #hasContributions = false;

  constructor(
    readonly model: Model<FieldTraits>,
    private readonly source: Source,
    readonly redraw: () => void,
  ) {}

  get firstWindow(): FirstWindow {
    return this.model.get("_first_window");
  }

  /** The rows that there are terms for. */
  get rows(): number {
    return Math.min(this.model.get("rows"), this.firstWindow.length ?? Number.POSITIVE_INFINITY);
  }

  get steps(): number {
    return this.wiring.steps(this.rows);
  }

  get step(): number {
    return this.isOn("practice") ? this.steps : Math.min(this.model.get("step"), this.steps);
  }

  get selected(): Place | null {
    const selected = this.model.get("selected");
    if (!selected || selected[0] >= this.rows) return null;
    const field = this.wiring.marked(selected[2]);
    return field < 0 ? null : [field, selected[0], selected[1]];
  }

  get symbols(): boolean {
    return this.cells.layer.startsWith("symbols");
  }

  get modulus(): number {
    return Number(this.cells.layer.split(" ")[1]);
  }

  /** Whether the selection is to be traced, and its counts have not come. */
  get awaitsTrace(): boolean {
    if (this.paths) return this.paths.longest.size === 0;
    return this.#contributionsOf !== "" && !this.#hasContributions;
  }

  isOn(name: SwitchName): boolean {
    return this.model.get(name) === true;
  }

  /** Whether an entry's value may be seen: it is given, or has been plowed, or has been solved. */
  reveals(place: Place): boolean {
    if (this.wiring.isGiven(place)) return true;
    if (this.isOn("practice")) return this.solved.has(String(place));
    return this.wiring.stepOf(place) < this.step;
  }

  set(values: Partial<FieldTraits>): void {
    save(this.model, values);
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

  /** Ask for `rows` rows. Says why not, and returns false, if that cannot be. */
  setRows(rows: number): boolean {
    const limit = this.model.get("_max_row");
    if (!(rows >= 1)) this.say("The number of rows must be a whole number, 1 or more.");
    else if (rows > limit + 1) {
      const advice = this.model.get("_picture_mark")
        ? `In Python, make the widget with max_row=${rows - 1} to raise it.`
        : "A notebook with a kernel goes further than this page.";
      this.say(`Row ${grouped(rows - 1)} is past the limit of row ${grouped(limit)}. ${advice}`);
    } else {
      const finished = this.model.get("step") >= this.steps;
      const available = Math.min(rows, this.firstWindow.length ?? rows);
      this.alert = "";
      this.set(finished ? { rows, step: this.wiring.steps(available) } : { rows });
      return true;
    }
    return false;
  }

  ask<K extends Kind>(
    kind: K,
    request: Requests[K],
    receive?: (parts: Parts[K][]) => void,
  ): PendingRequest {
    const revision = OF_ANY_REVISION.includes(kind) ? null : this.firstWindow.revision;
    const pending = this.source.ask(kind, request, revision, (parts) => {
      this.isAnswered = true;
      receive?.(parts);
      if (pending.progress !== 1) this.redraw(); // the last part is drawn with the outcome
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

  /** Send an edit. A fault is said beside the box, and nothing else changes. */
  async edit<K extends "set_sequence" | "set_term" | "upload">(kind: K, request: Requests[K]) {
    const outcome = await this.ask(kind, request).outcome;
    this.say(outcome.error);
    // A reactive host such as marimo runs dependent cells only when the page sets a trait.
    // That is left until after the repaint, since any message has JupyterLab redraw its status.
    const count = () => save(this.model, { _edits: this.model.get("_edits") + 1 });
    if (outcome.status === "done") requestAnimationFrame(() => setTimeout(count, 50));
    return outcome;
  }

  /** All of an entry, or of the computed terms. Null if that was cancelled or failed. */
  async exact(of: Place | "results"): Promise<string | null> {
    const known = of === "results" ? undefined : this.cells.get(of);
    if (known && !known.size && !/[≈…]/.test(known.text)) return known.text;
    return this.text("exact", { of, symbols: this.symbols });
  }

  /** An answer that comes in pieces of text. Null if it was cancelled or failed. */
  async text<K extends "exact" | "code">(kind: K, request: Requests[K]): Promise<string | null> {
    const pieces: string[] = [];
    const pending = this.ask(kind, request, (parts) => pieces.push(...parts));
    const { status, error } = await pending.outcome;
    if (error) this.say(error);
    return status === "done" ? pieces.join("") : null;
  }

  /** Bring what is derived from the traits up to date. */
  sync(): void {
    const firstWindow = this.firstWindow;
    if (firstWindow !== this.#windowSeen) this.#takeFirstWindow(firstWindow);
    const practice = this.isOn("practice");
    this.solved = new Set(practice ? solved(this.model.get("_attempts")).map(String) : []);

    const traced = this.isOn("influence") && !practice ? this.selected : null;
    const layer = traced && this.wiring.isInput(traced) ? `paths ${traced[1]}` : null;
    if (layer !== this.paths?.layer || this.paths.revision !== firstWindow.revision) {
      this.paths?.close();
      this.paths = layer ? new CellCache(this, firstWindow.revision, layer) : null;
    }
    const subject = traced && !layer ? `${firstWindow.revision} ${traced}` : "";
    if (subject === this.#contributionsOf) return;
    this.#contributionsOf = subject;
    const found: Parts["contributions"][] = [];
    this.contributions = found;
    this.#hasContributions = false;
    if (traced && subject) {
      this.ask("contributions", { place: traced }, (parts) => found.push(...parts)).outcome.then(
        ({ status, error }) => {
          if (this.contributions !== found) return;
          this.#hasContributions = status === "done";
          // A cell may run for longer than a request lasts, so it is made again.
          if (status === "timeout") this.#contributionsOf = "";
          else if (error) this.remark = `Sorry, ${error}.`;
        },
      );
    }
  }

  #takeFirstWindow(firstWindow: FirstWindow): void {
    this.#windowSeen = firstWindow;
    const fields = this.wiring?.count;
    this.wiring = new Wiring(
      this.model.get("_fields"),
      firstWindow.word ?? "",
      firstWindow.inverse,
    );
    const old: CellCache | undefined = this.cells;
    if (old?.revision !== firstWindow.revision || old.layer !== firstWindow.layer) {
      old?.close();
      this.cells = new CellCache(this, firstWindow.revision, firstWindow.layer);
      const comparable = old?.layer === firstWindow.layer;
      // With another number of oxen, no entry has an earlier self.
      const isEdit = comparable && fields === this.wiring.count;
      this.before = isEdit ? { cells: old, until: performance.now() + 1600 } : null;
      if (comparable) {
        this.alert = this.remark = "";
        setTimeout(this.redraw, 1650);
      }
    }
    this.cells.resume();
    this.cells.add(firstWindow.cells);
  }
}
