// Keeps a notebook in step with a widget: its output with the document, and its cell with the work.
import { type Document, workChanges } from "../documents/document";
import { keyOf } from "../documents/work";
import type { Store } from "./store";
import { lookOf, type Shown, workSnapshots } from "./stored";

/** A cell's metadata outlasts its outputs and its kernel. All its widgets share this list. */
export interface CellWork {
  read(): unknown[];
  write(work: unknown[]): void;
}

/**
 * Returns a function to call whenever the store or the cell has changed. It carries each one's
 * changes to the other, so neither can write over work that it has not seen.
 */
export function workFiler(store: Store, cell: CellWork, opened: Document): () => void {
  let inCell: unknown[] = [];
  let inStore: unknown[] = workSnapshots(opened);
  return () => {
    const held = cell.read();
    const incoming = workChanges(inCell, held);
    const mine = workSnapshots(store.document);
    const isMine = (record: unknown) => mine.some((own) => keyOf(own) === keyOf(record));
    const work = workChanges(mine, incoming.work).work;
    store.dispatch({ work, forget: incoming.forget.filter(isMine) });

    const now = workSnapshots(store.document);
    const outgoing = workChanges(inStore, now);
    const written = workChanges(held, outgoing.work).work;
    const replaced = [...written, ...outgoing.forget].map(keyOf);
    const others = held.filter((record) => !replaced.includes(keyOf(record)));
    [inStore, inCell] = [now, [...others, ...written]];
    if (written.length || others.length < held.length) cell.write(inCell);
  };
}

/** Says when an output that holds `stored` must be written again. */
export class OutputWatch {
  #look = "";
  #input: Document["input"];
  #jumps = 0;

  constructor(
    private readonly store: Store,
    stored: Shown,
  ) {
    this.note(stored);
  }

  /** Notes what the output holds. */
  note(stored: Shown): void {
    const { document } = this.store;
    this.#look = lookOf(stored);
    this.#input = stored.document.input;
    this.#jumps = document.widget === "path" ? 0 : document.jumps;
  }

  /** Returns what is out of date, and takes it that the caller writes that. */
  takeStale(): "picture" | "snapshot" | null {
    const [look, before, jumps] = [this.#look, this.#input, this.#jumps];
    this.note(this.store);
    if (look !== this.#look || jumps !== this.#jumps) return "picture";
    if (!before || !this.#input) return null;
    // Typing the same text again is an edit too: it must outrank an earlier one in the kernel.
    const isRetyped = before.id !== this.#input.id;
    return isRetyped || before.terms.length < this.#input.terms.length ? "snapshot" : null;
  }
}
