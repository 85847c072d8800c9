// A student's work consists of entries, each filed under the task in which it was made.
// `boustro_widget/models/work.py` files them by the same rules.
import { LONGEST_ATTEMPT, MOST_ATTEMPTS, type Place } from "../declared";

export type Entry = [...Place, typed: string];

/** Holds the work on one task, in the shape of a snapshot, as a cell's metadata does. */
export interface Work {
  widget: string;
  state: {
    oxen: number;
    inverse: boolean;
    word: string;
    attempts: { entries: Entry[]; mistakes: number };
  };
  input: { terms: string[] };
}

type Unchecked = { widget?: unknown; state?: Record<string, unknown>; input?: { terms?: unknown } };

function ruleOf(record: unknown): string {
  const { widget, state } = (record ?? {}) as Unchecked;
  return JSON.stringify([
    widget,
    state?.oxen || 0,
    !!state?.inverse,
    state?.word || "",
    state?.goal,
  ]);
}

/** Records with one key are work on the very same task, or on the same path. */
export function keyOf(record: unknown): string {
  return ruleOf(record) + JSON.stringify((record as Unchecked | null)?.input?.terms);
}

/** Records with one key and the same content hold the same work. */
export function contentOf(record: unknown): string {
  const { attempts, arrivals } = (record as Unchecked | null)?.state ?? {};
  const { entries, mistakes } = (attempts ?? {}) as Record<string, unknown>;
  const sorted = Array.isArray(entries) && entries.map((entry) => JSON.stringify(entry)).sort();
  return JSON.stringify([sorted, mistakes ?? 0, arrivals]);
}

/** Tells whether entries made in one task are entries of the other. Their sizes may differ. */
export function agree(one: Work, other: Work): boolean {
  const { terms } = other.input;
  return ruleOf(one) === ruleOf(other) && one.input.terms.every((t, n) => t === (terms[n] ?? t));
}

export function holding(task: Work, entries: Entry[], mistakes: number): Work {
  return { ...task, state: { ...task.state, attempts: { entries, mistakes } } };
}

/** Keeps the last of the entries at each place. */
export function latest<E extends [...Place, ...unknown[]]>(ranked: E[]): E[] {
  return [...new Map(ranked.map((entry) => [String(entry.slice(0, 3)), entry])).values()];
}

const isCount = (value: unknown) => Number.isSafeInteger(value) && Number(value) >= 0;

export function isEntry(entry: unknown): entry is Entry {
  if (!Array.isArray(entry) || entry.length !== 4 || !entry.slice(0, 3).every(isCount))
    return false;
  return entry[2] <= entry[1] && typeof entry[3] === "string" && entry[3].length <= LONGEST_ATTEMPT;
}

/** Reads records that may come from anywhere, and passes over those that are damaged. */
export function readWork(records: unknown[]): Work[] {
  return records.flatMap((record) => {
    const { widget, state, input } = (record ?? {}) as Unchecked;
    const { entries = [], mistakes = 0 } = (state?.attempts ?? {}) as Record<string, unknown>;
    const terms = input?.terms;
    if (!Array.isArray(terms) || !terms.length || !Array.isArray(entries)) return [];
    if (entries.length > MOST_ATTEMPTS || !entries.every(isEntry) || !isCount(mistakes)) return [];
    const rule = {
      oxen: Number(state?.oxen || 0),
      inverse: !!state?.inverse,
      word: String(state?.word || ""),
    };
    const attempts = { entries: latest(entries), mistakes: Number(mistakes) };
    return { widget: String(widget), state: { ...rule, attempts }, input: { terms } };
  });
}

/** Adds entries, which replace earlier ones unless those are right. The latest record comes last. */
export function filed(all: Work[], added: Work, isRight: (entry: Entry) => boolean): Work[] {
  const old = all.find((work) => keyOf(work) === keyOf(added));
  const { entries, mistakes } = old?.state.attempts ?? { entries: [], mistakes: 0 };
  const own = added.state.attempts;
  const ranked = [...entries, ...own.entries, ...entries.filter(isRight)];
  const joined = holding(added, latest(ranked), Math.max(mistakes, own.mistakes));
  return [...all.filter((work) => work !== old), joined];
}
