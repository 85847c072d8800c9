// Reads and writes the output that holds a widget's picture and its snapshot.
import type { IOutputModel, Members, SharedOutput } from "@jupyterlab/notebook";
import { storedFields, storedPath } from "../../core/documents/reading";
import type { Snapshot } from "../../core/documents/snapshot";
import type { Store } from "../../core/stores/store";
import type { Stored, Unchecked } from "../../core/stores/stored";
import { type CellPlace, KEY } from "./marks";

const MOST_CHARACTERS = 2_000_000;
const PNG = "image/png";

export interface Painting {
  png: string;
  width: number;
  alt: string;
}

export class PictureOutput {
  constructor(
    private readonly place: CellPlace,
    private readonly model: IOutputModel,
  ) {}

  /** Only a kernel can show a widget whose terms cannot be stored. */
  get lacksSnapshot(): boolean {
    return this.#stored.snapshot === null;
  }

  /** A cell may be moved, or a notebook closed, between an edit and its picture. */
  get isUnpainted(): boolean {
    return this.#stored.unpainted === true;
  }

  /** A notebook is untrusted, so this returns null if the snapshot is damaged. */
  read(): Store | null {
    const stored = this.#stored;
    try {
      if (JSON.stringify(stored).length > MOST_CHARACTERS) return null;
      const isPath = (stored.snapshot as Snapshot).widget === "path";
      return (isPath ? storedPath(stored) : storedFields(stored)) as unknown as Store;
    } catch {
      return null;
    }
  }

  /** The text form stays as Python wrote it, for nbval to compare with the next run. */
  write(stored: Stored, painting?: Painting): void {
    if (this.place.cell.isDisposed) return;
    const old = this.#contents;
    const data = painting ? { ...old.data, [PNG]: painting.png } : old.data;
    const shape = painting && { [PNG]: { width: painting.width, alt: painting.alt } };
    const metadata = { ...old.metadata, ...shape, [KEY]: { part: "picture", ...stored } };
    const shared = this.#shared;
    // Only this shows a new picture here, but it costs a redraw, and collaborators would append it.
    const replaces = painting && !this.place.panel.context.model.collaborative;
    if (!shared || replaces) this.model.setData({ data, metadata });
    else {
      if (painting) shared.set("data", data);
      shared.set("metadata", metadata);
      this.place.panel.context.model.dirty = true;
    }
  }

  followOthers(listener: () => void, signal: AbortSignal): void {
    const shared = this.#shared;
    const hear = (_: unknown, { local }: { local: boolean }) => local || listener();
    shared?.observe(hear);
    signal.addEventListener("abort", () => shared?.unobserve(hear));
  }

  /** The notebook is saved from its shared document, in which an output can be edited in place. */
  get #shared(): SharedOutput | undefined {
    const { cell } = this.place;
    const all = Array.from({ length: cell.outputs?.length }, (_, i) => cell.outputs.get(i));
    const shared =
      all.includes(this.model) && cell.sharedModel.youtputs?.get(all.indexOf(this.model));
    return shared && "observe" in shared ? shared : undefined;
  }

  get #contents(): { data: Members; metadata: Members } {
    return this.#shared?.toJSON() ?? this.model;
  }

  get #stored(): Unchecked {
    return this.#contents.metadata[KEY] as Unchecked;
  }
}
