// The cells of one layer that this view has seen, and the fetching of those that it has not.
import type { CellPart, Place, Span } from "../protocol";
import type { Job } from "./source";
import type { View } from "./view";

export interface Cell {
  text: string;
  size: string;
  residue: number | null;
}

const MOST_CELLS = 250_000;
const keyOf = (field: number, n: number, k: number) => (n * 2 ** 24 + k) * 3 + field;

export class Store {
  /** The longest text in each row, and whether any has small print. */
  readonly longest = new Map<number, string>();
  hasSizes = false;
  /** A person cancelled, or the kernel failed. It lasts until the view moves. */
  stopped = false;
  problem = "";
  private readonly cells = new Map<number, Cell>();
  private readonly offered = new Set<number>();
  private job: Job | null = null;
  private asked = "";
  private wanted = "";

  constructor(
    private readonly view: View,
    readonly revision: number,
    readonly layer: string,
  ) {}

  get([field, n, k]: Place): Cell | undefined {
    return this.cells.get(keyOf(field, n, k));
  }

  add(parts: CellPart[]): void {
    for (const [field, n, k, text, size, residue] of parts) {
      this.cells.set(keyOf(field, n, k), { text, size, residue });
      if (text.length > (this.longest.get(n)?.length ?? 0)) this.longest.set(n, text);
      this.hasSizes ||= size !== "";
    }
    if (this.cells.size < MOST_CELLS) return;
    for (const key of [...this.cells.keys()].slice(0, MOST_CELLS / 5)) this.cells.delete(key);
    this.offered.clear();
  }

  /** Fetch what is missing from `visible`, and from `around` what comes cheaply. */
  want(visible: Span[], around: Span[]): void {
    const wanted = JSON.stringify(visible);
    if (wanted !== this.wanted) this.resume();
    this.wanted = wanted;
    if (this.stopped) return;
    const spans = this.missing(visible, false);
    if (this.job) {
      // One unanswered request at a time, so that a busy kernel gathers no queue.
      if (this.job.progress === null || this.asked === wanted) return;
      this.job.cancel();
    }
    const nearby = this.missing(around, true);
    if (spans.length === 0 && nearby.length === 0) return;
    const job = this.view.ask("window", { layer: this.layer, spans, nearby }, (parts) => {
      this.add(parts);
    });
    this.job = job;
    this.asked = wanted;
    job.outcome.then(({ status, error }) => {
      if (this.job !== job) return;
      this.job = null;
      if (status === "done") {
        for (const [field, n, first, last] of nearby) {
          for (let k = first; k <= last; k++) this.offered.add(keyOf(field, n, k));
        }
      }
      const fruitless = status === "done" && this.missing(spans, false).length > 0;
      const failed = status === "error" || status === "stale" || fruitless;
      this.stopped ||= failed && this.asked === this.wanted;
      if (status === "error") this.problem = error;
      this.view.redraw();
    });
  }

  resume(): void {
    this.stopped = false;
    this.problem = "";
  }

  close(): void {
    this.stopped = true;
    this.job?.cancel();
    this.job = null;
  }

  private missing(spans: Span[], once: boolean): Span[] {
    const found: Span[] = [];
    for (const [field, n, first, last] of spans) {
      let open: Span | null = null;
      for (let k = first; k <= last; k++) {
        const key = keyOf(field, n, k);
        if (this.cells.has(key) || (once && this.offered.has(key))) open = null;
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
