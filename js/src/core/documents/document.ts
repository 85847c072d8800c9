// A document holds all that is true of a widget. An edit replaces it, and never changes it.
import type { FieldState, KINDS, PathState, SentInput } from "../declared";
import { contentOf, keyOf, type Work } from "./work";

export type FieldKind = keyof typeof KINDS;

/** An input that the page made records how it was made, so that Python can make it too. */
export interface Input extends SentInput {
  typed?: string;
  base?: string;
  changes?: Record<number, string>;
}

interface Shared {
  /** Of two documents of one widget, the later has the greater revision. */
  readonly revision: number;
  readonly work: Work[];
  /** This is true if copied code must begin by importing `bw`. */
  readonly needsImport: boolean;
}

export interface FieldDocument extends Shared {
  readonly widget: FieldKind;
  readonly input: Input;
  readonly state: FieldState;
  readonly maxRow: number;
  /** Python counts its calls of `go_to`, at each of which the views scroll to the centre. */
  readonly jumps: number;
}

export interface PathDocument extends Shared {
  readonly widget: "path";
  readonly input?: undefined;
  readonly state: PathState;
}

export type Document = FieldDocument | PathDocument;

export interface Edit {
  settings?: Partial<FieldState & PathState>;
  input?: Input;
  /** These records of work are added, and those in `forget` are dropped. They may be damaged. */
  work?: unknown[];
  forget?: unknown[];
  /** The page has seen that the entries in `work` are right, though it cannot plow them. */
  isRight?: boolean;
}

/** These settings say only where somebody is looking. */
export const GLANCES = ["selected", "centre"];

export const isSame = (one: unknown, other: unknown) =>
  JSON.stringify(one) === JSON.stringify(other);

/** Returns the edit that takes the settings and the input of `from` to those of `to`. */
export function changes(from: Document, to: Document): Edit {
  const old: Record<string, unknown> = { ...from.state };
  const all = Object.entries(to.state).filter(([name]) => name !== "attempts");
  const changed = all.filter(([name, value]) => !isSame(value, old[name]));
  // Each of a path's settings moves the others, so they go together.
  const settings = Object.fromEntries(to.widget === "path" && changed.length ? all : changed);
  return { settings, ...(to.input && to.input.id !== from.input?.id && { input: to.input }) };
}

/** Returns the edit that takes the work of `from` to that of `to`. */
export function workChanges(
  from: unknown[],
  to: unknown[],
): Required<Pick<Edit, "work" | "forget">> {
  const [before, after] = [new Map(from.map((w) => [keyOf(w), w])), new Set(to.map(keyOf))];
  const isNew = (work: unknown) =>
    !before.has(keyOf(work)) || contentOf(work) !== contentOf(before.get(keyOf(work)));
  return { work: to.filter(isNew), forget: from.filter((work) => !after.has(keyOf(work))) };
}
