// Keeps a student's entries in the cell's metadata, which outlasts its outputs and its kernel.
import type { ICodeCellModel, NotebookPanel } from "@jupyterlab/notebook";
import { batched, type Model, save } from "../../core/model";
import { Ends } from "../../core/route";
import type { Source } from "../../core/source";
import type { FieldTraits, PathTraits } from "../../core/state";
import { type Snapshot, sameProblem, storedFields, storedPath, substance } from "../../core/stored";
import type { Widget } from "../live";
import { followChanges } from "./kept-widget";
import { KEY } from "./marks";

interface Cell {
  panel: NotebookPanel;
  cell: { model: ICodeCellModel };
}

/** nbgrader adds checksums to the copy of a source that it makes for students. */
function isHandedOut({ content }: NotebookPanel): boolean {
  return content.widgets.some(
    ({ model }) => (model.getMetadata("nbgrader") as { checksum?: string } | null)?.checksum,
  );
}

/** nbgrader copies the instructor's own entries along with the source. */
export function dropInstructorsWork({ panel, cell }: Cell): void {
  const {
    work: _,
    handed_out,
    ...rest
  } = (cell.model.getMetadata(KEY) ?? {}) as Record<string, unknown>;
  if (handed_out === false && isHandedOut(panel)) cell.model.setMetadata(KEY, rest);
}

export function keepWork(cell: Cell, widget: Widget, signal: AbortSignal): void {
  const follow = widget.source
    ? practiceKeeper(cell, widget.model, widget.source)
    : pathKeeper(cell, widget.model);
  followChanges(widget, batched(follow, signal), signal);
  follow();
}

function practiceKeeper(cell: Cell, model: Model<FieldTraits>, source: Source) {
  let revision: number | null = null;
  let seen = "";
  return () => {
    const { snapshot } = storedFields(model);
    const isNewProblem = revision !== model.get("_first_window").revision;
    const attempts = JSON.stringify(model.get("_attempts"));
    const hasChanged = attempts !== seen;
    [revision, seen] = [model.get("_first_window").revision, attempts];
    if (!snapshot) return;
    if (isNewProblem) {
      // A new problem starts blank, which is not a wish to start again.
      const earlier = workOn(cell, snapshot);
      if (earlier) source.ask("resume", { attempts: earlier.state?.attempts }, revision, () => {});
    } else if (hasChanged) {
      file(cell, snapshot, model.get("_attempts").entries.length ? workIn(snapshot) : undefined);
    }
  };
}

/** A path is work only where there is a goal. */
function pathKeeper(cell: Cell, model: Model<PathTraits>) {
  let seen: string | null = null;
  return () => {
    const { snapshot } = storedPath(model);
    if (!snapshot || !model.get("_goal")) return;
    if (seen === null) {
      const arrivals = workOn(cell, snapshot)?.state.arrivals;
      const ends = new Ends(model.get("n"), model.get("k"), model.get("i"));
      const isPath =
        Array.isArray(arrivals) && arrivals.every(Number.isInteger) && ends.admits(arrivals);
      if (isPath) save(model, { arrivals });
    } else if (seen !== String(model.get("arrivals"))) file(cell, snapshot, snapshot);
    seen = String(model.get("arrivals"));
  };
}

function allWork(cell: Cell): unknown[] {
  const work = (cell.cell.model.getMetadata(KEY) as { work?: unknown } | null)?.work;
  return Array.isArray(work) ? work : [];
}

function workOn(cell: Cell, problem: Snapshot): Snapshot | undefined {
  return allWork(cell).find((work) => sameProblem(work, problem)) as Snapshot | undefined;
}

function file(cell: Cell, problem: Snapshot, own: Snapshot | undefined): void {
  if (substance(own) === substance(workOn(cell, problem))) return;
  const others = allWork(cell).filter((work) => !sameProblem(work, problem));
  const work = own ? [...others, own] : others;
  const { model } = cell.cell;
  const handed_out = isHandedOut(cell.panel);
  model.setMetadata(KEY, { ...(model.getMetadata(KEY) as object), work, handed_out });
}

/** A snapshot of the problem and the entries alone. */
function workIn(snapshot: Snapshot): Snapshot {
  const { rows, inverse, word, oxen, attempts } = snapshot.state;
  const state = {
    rows,
    inverse,
    practice: true,
    attempts,
    ...(word ? { word } : {}),
    ...(oxen ? { oxen } : {}),
  };
  const { input } = snapshot;
  if (!input || input.ends) return { ...snapshot, state };
  return { ...snapshot, state, input: { ...input, terms: input.terms.slice(0, Number(rows)) } };
}
