// Looks after every area of outputs that a notebook has, and hands live widgets to theirs.
import type {
  App,
  CodeCell,
  INotebookTracker,
  NotebookPanel,
  OutputArea,
} from "@jupyterlab/notebook";
import { batched } from "../../core/stores/lifetime";
import type { Live } from "../live";
import { Area } from "./area";
import { carryWorkThroughMerges, dropInstructorsWork } from "./cell-work";
import { connect, within } from "./signals";
import { addStyles } from "./styles";

const KERNEL_GONE = ["restarting", "autorestarting", "dead"];
const LONGEST_WAIT_MS = 20_000;

async function runCellsTo(app: App, panel: NotebookPanel, cell: CodeCell): Promise<void> {
  const { content, sessionContext } = panel;
  app.shell.activateById(panel.id);
  // Asked to run cells with no kernel, JupyterLab starts one for the first and clears the others.
  if (!sessionContext.session?.kernel) {
    const named = panel.context.model.defaultKernelName;
    const known = sessionContext.specsManager.specs;
    await sessionContext.changeKernel({ name: known?.kernelspecs[named] ? named : known?.default });
  }
  content.activeCellIndex = 0;
  content.extendContiguousSelectionTo(content.widgets.indexOf(cell));
  await app.commands.execute("notebook:run-cell");
}

/** Returns what takes a live widget in. */
export function followNotebooks(app: App, tracker: INotebookTracker): (live: Live) => void {
  const areas = new Map<OutputArea, Area>();

  async function follow(panel: NotebookPanel): Promise<void> {
    await panel.context.ready;
    if (panel.isDisposed) return;
    const life = new AbortController();
    const { content, sessionContext } = panel;
    const add = (cell: CodeCell, outputs: OutputArea) => {
      if (areas.has(outputs)) return;
      const own = within(life.signal);
      own.signal.addEventListener("abort", () => areas.delete(outputs));
      for (const { disposed } of [cell, outputs]) connect(disposed, () => own.abort(), own.signal);
      dropInstructorsWork(panel, cell.model);
      const runCells = () => runCellsTo(app, panel, cell);
      areas.set(outputs, new Area({ panel, cell: cell.model, runCells }, outputs, own.signal));
    };
    const findAreas = batched(() => {
      for (const cell of content.widgets)
        if (cell.model.type === "code") add(cell, cell.outputArea);
      // "Create New View for Cell Output" makes a panel around a copy of a cell's area.
      for (const widget of app.shell.widgets("main")) {
        const copy =
          widget.content?.hasClass?.("jp-LinkedOutputView") && widget.content.widgets?.[0];
        const cell = copy && content.widgets.find(({ model }) => model.outputs === copy.model);
        if (copy && cell) add(cell, copy);
      }
    }, life.signal);
    const loseKernel = () => {
      for (const area of areas.values()) if (area.place.panel === panel) area.loseKernel();
    };
    const followStatus = (status: string) => KERNEL_GONE.includes(status) && loseKernel();
    connect(panel.disposed, () => life.abort(), life.signal);
    connect(panel.context.model.cells.changed, findAreas, life.signal);
    if (app.shell.layoutModified) connect(app.shell.layoutModified, findAreas, life.signal);
    connect(sessionContext.statusChanged, followStatus, life.signal);
    connect(sessionContext.kernelChanged, ({ oldValue }) => oldValue && loseKernel(), life.signal);
    carryWorkThroughMerges(panel, life.signal);
    findAreas();
  }

  /** A view is drawn before it is put in its place, and may never be put in a notebook. */
  function adopt(live: Live, wait = 4): void {
    if (live.life.signal.aborted || wait > LONGEST_WAIT_MS) return;
    const found = [...areas].find(([outputs]) => outputs.node.contains(live.host));
    if (found) found[1].adopt(live);
    else setTimeout(() => adopt(live, wait * 2), wait);
  }

  addStyles();
  tracker.forEach(follow);
  tracker.widgetAdded.connect((_, panel) => follow(panel));
  return adopt;
}
