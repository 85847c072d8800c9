// Checks an entry that a student fills in, and gives a hint when it is wrong.

import { LONGEST_ATTEMPT, type Place } from "../../core/declared";
import { plowed, subjectOf, taskOf } from "../../core/documents/field-document";
import { holding } from "../../core/documents/work";
import { isRight } from "../../core/language/right-answers";
import { parseRational } from "../../core/numbers/rational";
import { foldedClue, value } from "./notes/sentences";
import type { View } from "./view";

/** The blanks are filled along the plow, or back along it when the outputs are given.
 * After the last row, the search goes on from the first. */
export function nextBlank(view: View, from: Place): Place | null {
  const { wiring } = view;
  for (let turn = 0; turn < view.rows; turn++) {
    const n = (from[1] + turn) % view.rows;
    const [first, count] = [wiring.steps(n), wiring.steps(n + 1) - wiring.steps(n)];
    for (let i = 0; i < count; i++) {
      const place = wiring.placeAt(first + (wiring.inverse ? count - 1 - i : i));
      if (!view.reveals(place)) return place;
    }
  }
  return null;
}

function hint(view: View, place: Place, typed: string): string {
  const { wiring } = view;
  const name = (other: Place) => wiring.name(other);
  const needed = wiring.needs(place);
  const blank = needed.find((other) => !view.reveals(other));
  if (blank) return `This entry depends on ${name(blank)}, so fill that in first.`;
  const [beside, above] = needed as [Place, Place?];
  if (!above) {
    const where = foldedClue(view, place) || `Look at ${name(beside)}.`;
    return `The messenger carries a number across unchanged. ${where}`;
  }
  const [x, y] = [beside, above].map((other) => value(view, other, true));
  if (wiring.inverse) {
    return `Work backwards: this entry plus ${name(above)} = ${y} makes ${name(beside)} = ${x}.`;
  }
  const [field, n] = place;
  const column = wiring.fromLeft(n, place[2]);
  const [left, right] = [column - 1, column].map((j) =>
    parseRational(j >= 0 && j < n ? value(view, [field, n - 1, wiring.fromLeft(n - 1, j)]) : ""),
  );
  const pascal =
    left &&
    right &&
    isRight(typed, `${left[0] * right[1] + right[0] * left[1]}/${left[1] * right[1]}`, "");
  const opening = pascal ? "That is Pascal's rule, with both entries above. " : "";
  const way = wiring.runsRight(n) ? "right" : "left";
  return `${opening}Row ${n} runs to the ${way}: add the entry just plowed, ${x}, and the one above the step, ${y}.`;
}

/** Records the attempt, and says whether it was right. */
export async function attempt(view: View, place: Place, typed: string): Promise<boolean> {
  // A sum of symbols would count as right on reopening, and a set problem is marked in numbers.
  if (view.state.locked && !parseRational(typed)) {
    view.remark = "Type a number.";
    view.redraw();
    return false;
  }
  if (typed.length > LONGEST_ATTEMPT) return false;
  const { store } = view;
  const [document, before] = [store.document, view.state.attempts.mistakes];
  const file = (right: boolean | null) => {
    const work = holding(taskOf(document), [[...place, typed]], before + Number(right === false));
    store.edit({ work: [work], isRight: right === true });
  };
  const cell = view.cells.get(place);
  const isWhole = cell && !cell.size && !/[≈…]/.test(cell.text);
  let right =
    plowed(document).accepts(place, typed) ?? (isWhole ? isRight(typed, cell.text, "") : null);
  // The entry is filed at once, even where only Python can mark it.
  file(right);
  if (right === null) {
    await store.answered();
    if (!store.link || subjectOf(store.document) !== subjectOf(document)) return false;
    view.sync();
    right = view.reveals(place);
    if (!right) file(false);
  }
  if (right) view.alert = "";
  else view.remark = `Not ${typed.slice(0, 30)}. ${hint(view, place, typed)}`;
  view.redraw();
  return right;
}
