// Writes a document as a snapshot. `reading.ts` reads one.
import { FORMAT } from "../declared";
import type { Document, Input } from "./document";
import { settingsOf } from "./state";

export interface StoredInput {
  text: string | null;
  label: string | null;
  offset: number;
  terms: string[];
  ends: boolean;
}

export interface Snapshot {
  format: number;
  widget: string;
  state: Record<string, unknown>;
  input?: StoredInput;
}

/** The caller adds the input, with as many terms as it needs. */
export function snapshotOf(document: Document): Snapshot {
  const values: Record<string, unknown> = { ...document.state };
  if (document.widget !== "path") {
    const { entries, mistakes } = document.state.attempts;
    values.attempts = { entries: entries.map((attempt) => attempt.slice(0, 4)), mistakes };
  }
  const held = settingsOf(document.widget).filter((own) => !own.is_rare || values[own.name]);
  const state = Object.fromEntries(held.map(({ name }) => [name, values[name]]));
  return { format: FORMAT, widget: document.widget, state };
}

export function storedInput({ text, label, offset, length }: Input, terms: string[]): StoredInput {
  return {
    text: text || null,
    label: text ? null : label,
    offset,
    terms,
    ends: length === terms.length,
  };
}
