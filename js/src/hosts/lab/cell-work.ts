// A student's work in a cell's metadata, which outlasts the cell's outputs and its kernel.
import type { ICodeCellModel, Members, NotebookPanel } from "@jupyterlab/notebook";
import type { Document } from "../../core/documents/document";
import { keyOf } from "../../core/documents/work";
import { workFiler } from "../../core/stores/filing";
import { batched } from "../../core/stores/lifetime";
import type { Store } from "../../core/stores/store";
import { type CellPlace, KEY } from "./marks";
import { connect } from "./signals";

const ownMetadata = (cell: ICodeCellModel) => (cell.getMetadata(KEY) ?? {}) as Members;

function workIn(cell: ICodeCellModel): unknown[] {
  const { work } = ownMetadata(cell);
  return Array.isArray(work) ? work : [];
}

/** nbgrader adds checksums to the copy of a source that it makes for students. */
function isHandedOut({ content }: NotebookPanel): boolean {
  return content.widgets.some(({ model }) => (model.getMetadata("nbgrader") as Members)?.checksum);
}

function write(panel: NotebookPanel, cell: ICodeCellModel, work: unknown[]): void {
  cell.setMetadata(KEY, { ...ownMetadata(cell), work, handed_out: isHandedOut(panel) });
}

/** nbgrader copies the instructor's own entries along with the source. */
export function dropInstructorsWork(panel: NotebookPanel, cell: ICodeCellModel): void {
  const { work: _, handed_out, ...rest } = ownMetadata(cell);
  if (handed_out === false && isHandedOut(panel)) cell.setMetadata(KEY, rest);
}

export function fileWork(place: CellPlace, store: Store, opened: Document, signal: AbortSignal) {
  const { panel, cell } = place;
  const held = { read: () => workIn(cell), write: (work: unknown[]) => write(panel, cell, work) };
  const file = workFiler(store, held, opened);
  const fileSoon = batched(file, signal);
  store.listen(fileSoon, signal);
  connect(cell.metadataChanged, fileSoon, signal);
  file();
}

/** Merging keeps the metadata of one cell only, so the others' work goes where their code went. */
export function carryWorkThroughMerges(panel: NotebookPanel, signal: AbortSignal): void {
  let worked = new Map<ICodeCellModel, { source: string; work: unknown[] }>();
  const look = batched(() => {
    const cells = panel.content.widgets.map(({ model }) => model);
    for (const [cell, { source, work }] of worked) {
      if (cells.includes(cell)) continue;
      const merged = cells.find((other) => {
        const whole = other.sharedModel.getSource();
        return whole !== source && whole.includes(source);
      });
      const held = merged ? workIn(merged) : [];
      const lost = work.filter((record) => !held.map(keyOf).includes(keyOf(record)));
      // A cell that was only moved is there again, with its work.
      const isMoved = cells.some((other) => other.sharedModel.getSource() === source);
      if (merged && source && !isMoved && lost.length) write(panel, merged, [...lost, ...held]);
    }
    const withWork = cells.filter((cell) => workIn(cell).length);
    const noted = (cell: ICodeCellModel) => ({
      source: cell.sharedModel.getSource(),
      work: workIn(cell),
    });
    worked = new Map(withWork.map((cell) => [cell, noted(cell)]));
  }, signal);
  connect(panel.context.model.contentChanged, look, signal);
  look();
}
