// Applies edits to the document of a widget of fields, and derives what follows from it.
// `boustro_widget/models/documents.py` applies the same edits in the kernel.
import {
  type Attempts,
  FIRST_WINDOW_ROWS,
  type FirstWindow,
  PAGE_TERMS,
  type Place,
  type Published,
} from "../declared";
import { range } from "../numbers/basics";
import { Entries } from "../plowing/entries";
import type { Edit, FieldDocument, FieldKind, Input } from "./document";
import { isNamed, plowableTerms, termTexts } from "./input";
import { selectedPlace, selection, usualState, wiringOf } from "./state";
import { agree, type Entry, filed, keyOf, latest, readWork, type Work } from "./work";

/** A finite input ends the rows early. */
export function rowsOf({ state, input }: FieldDocument): number {
  return Math.min(state.rows, input.length ?? state.rows);
}

export function stepsOf(document: FieldDocument): number {
  return wiringOf(document.state).steps(rowsOf(document));
}

/** Returns a key for all that the entries depend on. Python makes the same key. */
export function subjectOf({ input, state }: FieldDocument): string {
  return `${input.id} ${state.oxen} ${Number(state.inverse)} ${state.word ?? ""}`;
}

const plowings = new WeakMap<Input, [subject: string, Entries]>();

/** Returns the entries that the page can plow: a row for each of their `terms`. */
export function plowed(document: FieldDocument): Entries {
  const { input, state } = document;
  const [subject, known] = plowings.get(input) ?? [];
  if (known && subject === subjectOf(document)) return known;
  const entries = new Entries(wiringOf(state), plowableTerms(input, state.oxen));
  plowings.set(input, [subjectOf(document), entries]);
  return entries;
}

/** Tells whether the page can plow all the rows that it has the terms for, or is to show. */
export function isPlowable(document: FieldDocument): boolean {
  const { state, input } = document;
  const rows = Math.min(Math.max(state.rows, state.overview), input.terms.length);
  return plowed(document).terms.length >= Math.max(rows, 1);
}

export function needsPython(document: FieldDocument): boolean {
  const { state, input } = document;
  const rows = Math.min(Math.max(state.rows, state.overview), input.length ?? Infinity);
  return rows > PAGE_TERMS || !isPlowable(document);
}

/** Returns the task that is shown, as a record with no work in it. */
export function taskOf({ widget, state, input }: FieldDocument): Work {
  const all = termTexts(input, state.rows);
  const terms = input.length === all.length ? all : all.slice(0, state.rows);
  const rule = { oxen: widget === "oxen" ? state.oxen : 0, inverse: state.inverse };
  return {
    widget,
    state: { ...rule, word: state.word ?? "", attempts: { entries: [], mistakes: 0 } },
    input: { terms: terms.length ? terms : [`#${input.id}`] },
  };
}

export function workOn(document: FieldDocument): Work[] {
  const task = taskOf(document);
  return document.work.filter((work) => agree(work, task));
}

/** Returns what the results are known to match, and a link to that or to a search for them. */
export function recognised(document: FieldDocument, window: FirstWindow | null) {
  const rows = Math.min(rowsOf(document), FIRST_WINDOW_ROWS);
  const isCurrent = window?.subject === subjectOf(document);
  if (isCurrent && Math.min(window.rows, FIRST_WINDOW_ROWS) >= rows && window.link) return window;
  if (isCurrent && window.match && isNamed(document.input)) return window;
  const entries = plowed(document);
  const results = range(0, Math.min(rows, entries.terms.length) - 1).map((n) =>
    entries.exact(entries.wiring.resultPlace(n), false),
  );
  const isSearchable = results.length > 1 && results.every((term) => /^-?\d{1,48}$/.test(term));
  const match = isCurrent && window.rows >= rows ? window.match : "";
  return { match, link: isSearchable ? `https://oeis.org/search?q=${results}` : "" };
}

export function applyToFields(document: FieldDocument, edit: Edit): FieldDocument {
  const input = edit.input ?? document.input;
  const asked = { ...document, input, state: { ...document.state, ...edit.settings } };
  const [wiring, rows, steps] = [wiringOf(asked.state), rowsOf(asked), stepsOf(asked)];
  const within = (place: Place | null) =>
    place && place[1] < rows && place[0] < wiring.count ? place : null;
  const selected = within(selectedPlace(asked.state));
  const staysPlowed = document.state.step >= stepsOf(document) && edit.settings?.step === undefined;
  const state = {
    ...asked.state,
    step: staysPlowed ? steps : Math.min(asked.state.step, steps),
    selected: selected && selection(wiring, selected),
    centre: within(asked.state.centre),
  };
  if (!document.work.length && !edit.work) return { ...asked, state };
  const after = { ...asked, state, work: workAfter(document, edit) };
  return { ...after, state: { ...state, attempts: attemptsOf(after, document, edit) } };
}

function workAfter(document: FieldDocument, { work = [], forget = [] }: Edit): Work[] {
  if (!work.length && !forget.length) return document.work;
  const [task, forgotten] = [taskOf(document), forget.map(keyOf)];
  const solved = document.state.attempts.entries.filter((attempt) => attempt[4]);
  const places = new Set(solved.map((attempt) => String(attempt.slice(0, 3))));
  return readWork(work).reduce(
    (all, added) =>
      filed(all, added, (entry) => agree(added, task) && places.has(String(entry.slice(0, 3)))),
    document.work.filter((old) => !forgotten.includes(keyOf(old))),
  );
}

/** Gathers the work on the task that is shown, and marks it. A right entry beats a wrong one. */
function attemptsOf(document: FieldDocument, before: FieldDocument, edit: Edit): Attempts {
  const entries = plowed(document);
  const { wiring } = entries;
  const known = subjectOf(before) === subjectOf(document) ? before.state.attempts.entries : [];
  const marks = new Map(known.map((attempt) => [String(attempt.slice(0, 4)), attempt[4]]));
  const rows = Math.min(document.input.length ?? Infinity, document.maxRow + 1);
  const isBlank = ([field, n, k]: Entry) =>
    field < wiring.count && n < rows && !wiring.isGiven([field, n, k]);
  const found = workOn(document).map((work) => work.state.attempts);
  const every = found
    .flatMap((attempts) => attempts.entries.filter(isBlank))
    .map((entry): Attempts["entries"][0] => {
      const [field, n, k, typed] = entry;
      const mark = marks.get(String(entry)) || entries.accepts([field, n, k], typed);
      return [...entry, mark ?? (!marks.has(String(entry)) && edit.isRight === true)];
    });
  return {
    entries: latest([...every, ...every.filter((attempt) => attempt[4])]),
    mistakes: Math.max(0, ...found.map((attempts) => attempts.mistakes)),
  };
}

/** Reads the kernel's traits, or returns null while a host has delivered only some of them. */
export function publishedFields(published: Published, input?: Input): FieldDocument | null {
  if (published.input !== input?.id) return null;
  const widget = published.widget as FieldKind;
  return {
    widget,
    revision: published.revision,
    input,
    state: { ...usualState(widget), ...published.state },
    work: published.work as Work[],
    maxRow: published.max_row,
    jumps: published.jumps,
    needsImport: published.needs_import,
  };
}
