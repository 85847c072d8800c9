// Keeps the cells of one layer that this view has seen, and fetches those that it has not.

import {
  type CellPart,
  MOST_OXEN,
  type Place,
  type Requests,
  type Span,
} from "../../core/declared";
import { range } from "../../core/numbers/basics";
import { DIFFERENCE } from "../../core/plowing/wiring";
import type { PendingRequest } from "../../core/stores/kernel-link";

export interface Cell {
  text: string;
  size: string;
  residue: number | null;
}

const MOST_CELLS = 250_000;

/** A cache needs this much of the view that it serves. */
interface Owner {
  ask(
    kind: "window",
    request: Requests["window"],
    receive: (parts: CellPart[]) => void,
  ): PendingRequest;
  ownCell(layer: string, place: Place): CellPart | null;
  redraw(): void;
}

export class CellCache {
  /** These record the longest text in each row, and whether any has small print. */
  readonly longest = new Map<number, string>();
  hasSizes = false;
  /** A person cancelled, or the kernel failed. It lasts until the view moves. */
  stopped: false | "cancelled" | "failed" = false;
  problem = "";
  readonly #cells = new Map<number, Cell>();
  readonly #offered = new Set<number>();
  #pending: PendingRequest | null = null;
  #asked = "";
  #wanted = "";

  constructor(
    private readonly view: Owner,
    readonly subject: string,
    readonly layer: string,
  ) {}

  get([field, n, k]: Place): Cell | undefined {
    return this.#cells.get(this.#key(field, n, k));
  }

  add(parts: CellPart[]): void {
    for (const [field, n, k, text, size, residue] of parts) {
      this.#cells.set(this.#key(field, n, k), { text, size, residue });
      if (text.length > (this.longest.get(n)?.length ?? 0)) this.longest.set(n, text);
      this.hasSizes ||= size !== "";
    }
    if (this.#cells.size < MOST_CELLS) return;
    for (const key of [...this.#cells.keys()].slice(0, MOST_CELLS / 5)) this.#cells.delete(key);
    this.#offered.clear();
  }

  /** Fills in what the page can plow by itself, and tells whether there was any. */
  plow(spans: Span[]): boolean {
    const parts = this.#missing(spans, false).flatMap(([field, n, first, last]) =>
      range(first, last).map((k) => this.view.ownCell(this.layer, [field, n, k])),
    );
    this.add(parts.filter((part) => part !== null));
    return parts.some(Boolean);
  }

  /** Fetch what is missing from `visible`, and from `around` what comes cheaply. */
  want(visible: Span[], around: Span[]): void {
    if (this.plow(visible)) this.view.redraw();
    this.plow(around);
    const wanted = JSON.stringify(visible);
    if (wanted !== this.#wanted) this.resume();
    this.#wanted = wanted;
    if (this.stopped) return;
    const spans = this.#missing(visible, false);
    if (this.#pending) {
      // Only one request is unanswered at a time, so that a busy kernel gathers no queue.
      if (this.#pending.progress === null || this.#asked === wanted) return;
      this.#pending.cancel();
    }
    const nearby = this.#missing(around, true);
    if (spans.length === 0 && nearby.length === 0) return;
    const pending = this.view.ask("window", { layer: this.layer, spans, nearby }, (parts) => {
      this.add(parts);
    });
    this.#pending = pending;
    this.#asked = wanted;
    pending.outcome.then(({ status, error }) => {
      if (this.#pending !== pending) return;
      this.#pending = null;
      if (status === "done") {
        for (const [field, n, first, last] of nearby) {
          for (let k = first; k <= last; k++) this.#offered.add(this.#key(field, n, k));
        }
      }
      const fruitless = status === "done" && this.#missing(spans, false).length > 0;
      const failed = status === "error" || status === "stale" || fruitless;
      if (failed && this.#asked === this.#wanted) this.stopped = "failed";
      if (status === "error" && spans.length) this.problem = error;
      this.view.redraw();
    });
  }

  resume(): void {
    this.stopped = false;
    this.problem = "";
  }

  close(): void {
    this.stopped = "cancelled";
    this.#pending?.cancel();
    this.#pending = null;
  }

  #key(field: number, n: number, k: number): number {
    return (n * 2 ** 24 + k) * (MOST_OXEN + 1) + field - DIFFERENCE;
  }

  #missing(spans: Span[], once: boolean): Span[] {
    const found: Span[] = [];
    for (const [field, n, first, last] of spans) {
      let open: Span | null = null;
      for (let k = first; k <= last; k++) {
        const key = this.#key(field, n, k);
        if (this.#cells.has(key) || (once && this.#offered.has(key))) open = null;
        else if (open) open[3] = k;
        else {
          open = [field, n, k, k];
          found.push(open);
        }
      }
    }
    return found;
  }
}
