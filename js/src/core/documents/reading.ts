// Reads snapshots. They come from anywhere, so every member is checked before it is used.
import {
  FIELD_SETTINGS,
  type FieldState,
  FORMAT,
  KINDS,
  LAST_PATH_ROW,
  MAX_MODULUS,
  MAX_ROW,
  MAX_TERM_DIGITS,
  MOST_ATTEMPTS,
  MOST_OXEN,
  PAGE_TERMS,
  type Place,
} from "../declared";
import { grouped } from "../numbers/basics";
import { parseRational } from "../numbers/rational";
import { Ends } from "../plowing/route";
import { Store } from "../stores/store";
import type { Unchecked } from "../stores/stored";
import type { FieldDocument, FieldKind, Input, PathDocument } from "./document";
import { applyToFields, isPlowable, stepsOf, subjectOf, taskOf } from "./field-document";
import { applyToPath } from "./path-document";
import { selectedPlace, settingsOf, usualState } from "./state";
import { holding, isEntry } from "./work";

const MOST_CHARACTERS = 1_000_000;
const MOST_ITEMS = 1_000_000;

type Members = Record<string, unknown>;

function refuse(name: string, wanted: string): never {
  throw new Error(`the snapshot's ${name} must be ${wanted}`);
}

function members(value: unknown, name: string): Members {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  return isObject ? (value as Members) : refuse(name, "an object");
}

function list(value: unknown, name: string, most = MOST_ITEMS): unknown[] {
  if (Array.isArray(value) && value.length <= most) return value;
  return refuse(name, `a list of at most ${grouped(most)} items`);
}

function whole(value: unknown, name: string, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && Number(value) >= least && Number(value) <= most)
    return Number(value);
  return refuse(name, `a whole number from ${grouped(least)} to ${grouped(most)}`);
}

function text(value: unknown, name: string, most = MOST_CHARACTERS): string {
  if (typeof value === "string" && value.length <= most) return value;
  return refuse(name, `text of at most ${grouped(most)} characters`);
}

function flag(value: unknown, name: string): boolean {
  return typeof value === "boolean" ? value : refuse(name, "true or false");
}

function place([field, n, k]: unknown[], name: string): Place {
  const row = whole(n, `${name} row`);
  return [whole(field, `${name} field`, 0, MOST_OXEN - 1), row, whole(k, `${name} k`, 0, row)];
}

function opened<Name extends string>(data: unknown, widgets: Name[]): [Name, Members, Members] {
  const snapshot = members(data, "top level");
  const format = whole(snapshot.format, "format", 1);
  if (format > FORMAT) {
    throw new Error(`the snapshot has format ${format}, and this page reads only format ${FORMAT}`);
  }
  const widget = widgets.find((name) => name === snapshot.widget);
  if (!widget) refuse("widget", widgets.map((name) => `"${name}"`).join(" or "));
  return [widget, snapshot, members(snapshot.state ?? {}, "state")];
}

/** Any other setting is a switch or a count, as its default shows. */
const READERS: Record<string, (value: unknown, name: string) => unknown> = {
  rows: (value, name) => whole(value, name, 1),
  modulus: (value, name) => whole(value, name, 0, MAX_MODULUS),
  oxen: (value, name) => whole(value, name, 1, MOST_OXEN),
  word: (value, name) =>
    /[^UD]/.test(text(value, name)) ? refuse(name, "made of the letters U and D") : value,
  centre: (value, name) => place(list(value, name, 3), name),
  selected(value, name) {
    const [n, k, mark = 0] = list(value, name, 3);
    place([mark === "left" || mark === "right" ? 0 : mark, n, k], name);
    return value;
  },
  attempts(value, name) {
    const { entries = [], mistakes = 0 } = members(value, name);
    if (!list(entries, name, MOST_ATTEMPTS).every(isEntry)) refuse("attempt", "a place and a text");
    return { entries, mistakes: whole(mistakes, "mistakes") };
  },
};

export function readSetting(name: string, value: unknown): unknown {
  const usual = FIELD_SETTINGS.find((setting) => setting.name === name)?.default;
  if (value === null && usual === null) return null;
  return (READERS[name] ?? (typeof usual === "boolean" ? flag : whole))(value, name);
}

function readInput(input: Members, { input_id, plain }: Unchecked): Input {
  const all = list(input.terms, "terms");
  const terms = all.slice(0, PAGE_TERMS).map((term, n) => {
    const written = text(term, `term ${n}`, MAX_TERM_DIGITS);
    const isTerm = /^[≈[]/.test(written) || parseRational(written);
    return isTerm ? written : refuse(`term ${n}`, "an integer or a fraction");
  });
  if (terms.length === 0) refuse("terms", "a list of one term or more");
  const typed = text(input.text ?? "", "text");
  const offset = whole(input.offset ?? 0, "offset", Number.MIN_SAFE_INTEGER);
  // A long list is stored in part, but its text has every term.
  const pieces = typed.split(", ");
  const listed = pieces.length > 1 && pieces.every(parseRational) ? pieces.length : null;
  return {
    id: typeof input_id === "string" ? input_id : "stored",
    text: typed,
    label: text(input.label ?? typed, "label"),
    note: "",
    offset,
    length: input.ends === true ? all.length : listed,
    plain: typed !== "" && (typeof plain === "boolean" ? plain : offset === 0),
    terms,
  };
}

function shared({ revision, needs_import }: Unchecked) {
  return {
    revision: whole(revision ?? 0, "revision"),
    work: [],
    needsImport: needs_import === true,
  };
}

/** A snapshot does not say which attempts are right, so that nobody can claim it. */
export function storedFields(stored: Unchecked): Store<FieldDocument> {
  const [widget, snapshot, given] = opened(stored.snapshot, Object.keys(KINDS) as FieldKind[]);
  const present = settingsOf(widget).filter(({ name }) => given[name] != null);
  const read = Object.fromEntries(
    present.map(({ name }) => [name, readSetting(name, given[name])]),
  );
  const usual = usualState(widget);
  const { attempts, ...state }: FieldState = { ...usual, ...read };
  const places = { selected: selectedPlace({ ...usual, ...read }), centre: state.centre };
  for (const [name, at] of Object.entries(places)) {
    if (at) whole(at[0], `${name} field`, 0, state.oxen - 1);
  }
  const blank: FieldDocument = {
    ...shared(stored),
    widget,
    input: readInput(members(snapshot.input, "input"), stored),
    state: { ...usual, ...state },
    maxRow: Number.isSafeInteger(stored.max_row) ? Number(stored.max_row) : MAX_ROW,
    jumps: 0,
  };
  const { entries, mistakes } = attempts;
  const work =
    entries.length + mistakes ? [holding(taskOf(blank), entries as never, mistakes)] : [];
  const step = given.step == null ? stepsOf(blank) : state.step;
  const document = applyToFields(blank, { settings: { step }, work });
  const [match = "", link = ""] = [stored.match, stored.link].map((x) =>
    typeof x === "string" ? x : "",
  );
  const about = { subject: subjectOf(document), rows: state.rows, match, link };
  return new Store(applyToFields, document, { ...about, layer: "", cells: [], problem: "" });
}

/** Reads a snapshot for a page that has no kernel, and refuses terms that it cannot plow. */
export function plowableFields(stored: Unchecked): Store<FieldDocument> {
  const store = storedFields(stored);
  if (isPlowable(store.document)) return store;
  return refuse("terms", "integers or fractions, and not too long for a page without a kernel");
}

export function storedPath(stored: Unchecked): Store<PathDocument> {
  const [, , state] = opened(stored.snapshot, ["path"]);
  const n = whole(state.n ?? 5, "n", 0, LAST_PATH_ROW);
  const ends = new Ends(n, whole(state.k ?? n, "k", 0, n), whole(state.i ?? 0, "i", 0, n));
  const given = state.arrivals ?? ends.first;
  const arrivals =
    given === null ? null : list(given, "arrivals", n).map((k) => whole(k, "arrival"));
  if (!ends.admits(arrivals)) refuse("arrivals", `a path from T(${ends.i},0) to T(${n},${ends.k})`);
  const step = Math.min(whole(state.step ?? ends.stars, "step"), ends.stars);
  const uncorrected = flag(state.uncorrected ?? false, "uncorrected");
  const goal =
    state.goal == null
      ? null
      : list(state.goal, "goal", LAST_PATH_ROW + 1).map((value) => whole(value, "goal", 1));
  const read = { n, k: ends.k, i: ends.i, arrivals, step, uncorrected, goal };
  return new Store<PathDocument>(applyToPath, { ...shared(stored), widget: "path", state: read });
}
