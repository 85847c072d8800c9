// Practice: checking an entry that a student fills in, and hinting when it is wrong.
import type { Place } from "../protocol";
import { parseRational } from "../shared/rational";
import { value } from "./sentences";
import type { View } from "./view";

function normal(text: string): string {
  return text
    .replaceAll("**", "^")
    .replace(/[\s*_]/g, "")
    .replace(/[−–]/g, "-")
    .replace(/[₀-₉]/g, (digit) => String(digit.charCodeAt(0) - 0x2080));
}

function equal(typed: string, right: string): boolean {
  const [one, other] = [typed, right].map((text) => parseRational(text.trim()));
  if (one && other) return one[0] * other[1] === other[0] * one[1];
  const terms = (text: string) =>
    normal(text).replaceAll("-", "+-").split("+").filter(Boolean).sort().join();
  return !other && terms(typed) === terms(right);
}

/** The blanks are filled along the plow, or back along it when the outputs are given. */
export function nextBlank(view: View, from: Place): Place | null {
  const { wiring } = view;
  for (let n = from[1]; n < view.rows; n++) {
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
  const after = wiring.placeAt(wiring.stepOf(place) + 1);
  const needed = wiring.inverse
    ? [after, ...wiring.sources(after).slice(1)]
    : wiring.sources(place);
  const blank = needed.find((other) => !view.reveals(other));
  if (blank) return `This entry depends on ${name(blank)}, so fill that in first.`;
  const [beside, above] = needed as [Place, Place?];
  if (!above) return `The messenger carries a number across unchanged. Look at ${name(beside)}.`;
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
    equal(typed, `${left[0] * right[1] + right[0] * left[1]}/${left[1] * right[1]}`);
  const opening = pascal ? "That is Pascal's rule, with both entries above. " : "";
  const way = wiring.runsRight(n) ? "right" : "left";
  return `${opening}Row ${n} runs to the ${way}: add the entry just plowed, ${x}, and the one above the step, ${y}.`;
}

/** Records the answer, and says whether it was right. */
export async function answer(view: View, place: Place, typed: string): Promise<boolean> {
  const right = await view.exact(place);
  if (right === null) return false;
  const { solved, mistakes } = view.model.get("_answers");
  const rounded = view.cells.get(place)?.text.match(/^≈(.*)/)?.[1];
  if (equal(typed, rounded ?? right) || equal(typed, right)) {
    view.alert = "";
    if (!view.reveals(place)) view.set({ _answers: { solved: [...solved, place], mistakes } });
    return true;
  }
  view.remark = `Not ${typed.slice(0, 30)}. ${hint(view, place, typed)}`;
  view.set({ _answers: { solved, mistakes: mistakes + 1 } });
  return false;
}
