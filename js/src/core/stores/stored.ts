// Writes what a notebook stores of a widget. See "In a notebook" in `docs/snapshots.md`.
import { FORMAT, MAX_ROW } from "../declared";
import { type Document, type FieldDocument, GLANCES } from "../documents/document";
import { recognised, taskOf } from "../documents/field-document";
import { termTexts } from "../documents/input";
import { type Snapshot, snapshotOf, storedInput } from "../documents/snapshot";
import { keyOf } from "../documents/work";
import type { Store } from "./store";

/** An output's metadata has these members. */
export interface Stored {
  /** This is null if the terms cannot be stored. */
  snapshot: Snapshot | null;
  revision?: number;
  /** The picture is still that of an earlier document. */
  unpainted?: boolean;
  needs_import?: boolean;
  input_id?: string;
  plain?: boolean;
  max_row?: number | null;
  match?: string;
  link?: string;
}

export type Unchecked = { [Member in keyof Stored]?: unknown };
export type Shown = Pick<Store, "document" | "window">;

function storedTerms({ input, state }: FieldDocument): string[] {
  return termTexts(input, Math.max(state.rows, state.overview));
}

export function storedOf({ document, window }: Shown): Stored {
  const shared = {
    revision: document.revision,
    ...(document.needsImport && { needs_import: true }),
  };
  if (document.widget === "path") return { snapshot: snapshotOf(document), ...shared };
  const { input, maxRow } = document;
  const terms = storedTerms(document);
  const { match, link } = recognised(document, window);
  return {
    snapshot: terms.length ? { ...snapshotOf(document), input: storedInput(input, terms) } : null,
    ...shared,
    input_id: input.id,
    plain: input.plain,
    max_row: maxRow === MAX_ROW ? null : maxRow,
    match,
    link,
  };
}

/** Two widgets have the same picture if they differ only in where somebody was looking. */
export function lookOf({ document, window }: Shown): string {
  const { state } = snapshotOf(document);
  const shown = Object.keys(state).filter((name) => !GLANCES.includes(name));
  const look = [...shown.map((name) => state[name]), state.influence && state.selected];
  if (document.widget === "path") return JSON.stringify(look);
  const input = storedInput(document.input, taskOf(document).input.terms);
  return JSON.stringify([look, input, recognised(document, window).match]);
}

/** Returns the document's work as the snapshots that a cell holds. A path is work if it has a goal. */
export function workSnapshots(document: Document): Snapshot[] {
  if (document.widget === "path") return document.state.goal ? [snapshotOf(document)] : [];
  const shown = keyOf(taskOf(document));
  const storable = document.work.filter(({ input }) => !input.terms[0]?.startsWith("#"));
  return storable.map((work) => {
    const { oxen, inverse, word, attempts } = work.state;
    const { terms } = work.input;
    const unnamed = { text: null, label: "terms", offset: 0, terms, ends: false };
    const rule = { inverse, ...(word && { word }), ...(oxen && { oxen }) };
    return {
      format: FORMAT,
      widget: work.widget,
      state: { rows: terms.length, practice: true, attempts, ...rule },
      input: keyOf(work) === shown ? storedInput(document.input, terms) : unnamed,
    };
  });
}
