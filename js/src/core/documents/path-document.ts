// Applies edits to the document of a path. `PathWidget` does the same in the kernel.
import { LAST_PATH_ROW, type PathState, type Published } from "../declared";
import { clamp } from "../numbers/basics";
import { Ends } from "../plowing/route";
import { type Edit, isSame, type PathDocument } from "./document";

/** Applies an edit, and adjusts the other settings: k and i follow n, and the path its ends. */
export function applyToPath(document: PathDocument, { settings = {}, work = [] }: Edit) {
  const before = document.state;
  const asked = { ...before, ...settings };
  // A link in the browser may give any number.
  const within = (value: number, most: number) => clamp(Math.floor(value) || 0, 0, most);
  const n = within(asked.n, LAST_PATH_ROW);
  const k = settings.k === undefined && before.k === before.n ? n : within(asked.k, n);
  const ends = new Ends(n, k, within(asked.i, n));
  const hasMoved = n !== before.n || k !== before.k || ends.i !== before.i;
  const earlier = work
    .map((record) => (record as { state?: Partial<PathState> } | null)?.state)
    .filter((state) => asked.goal && isSame(state?.goal, asked.goal))
    .map((state) => state?.arrivals);
  const offered = [hasMoved ? settings.arrivals : asked.arrivals, ...earlier];
  const arrivals =
    offered.findLast((list) => Array.isArray(list) && ends.admits(list)) ?? ends.first;
  const wasBuilt = before.step >= before.n - before.i + Number(before.k < before.n);
  const step =
    wasBuilt && settings.step === undefined ? ends.stars : within(asked.step, ends.stars);
  return { ...document, state: { ...asked, n, k, i: ends.i, arrivals, step } };
}

export function publishedPath({ revision, state, needs_import }: Published): PathDocument {
  const own = state as unknown as PathState;
  return { widget: "path", revision, state: own, work: [], needsImport: needs_import };
}
