// How a displayed widget's two outputs are known.
import type { ICodeCellModel, IOutputModel, NotebookPanel } from "@jupyterlab/notebook";

/** The cell that a widget is shown in. */
export interface CellPlace {
  panel: NotebookPanel;
  cell: ICodeCellModel;
  runCells(): void;
}

export const KEY = "boustro";

export function partOf(output: IOutputModel | undefined): unknown {
  return (output?.metadata[KEY] as { part?: unknown } | null | undefined)?.part;
}
