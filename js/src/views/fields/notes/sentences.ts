// Writes the sentences that appear under the triangle.

import type { Place } from "../../../core/declared";
import { solved } from "../../../core/documents/state";
import { grouped } from "../../../core/numbers/basics";
import { inputSymbol } from "../../../core/numbers/numerals";
import { samePlace } from "../../../core/plowing/wiring";
import type { View } from "../view";

function lastPlowed(view: View): Place | null {
  const midway = view.step > 0 && view.step < view.steps;
  return midway ? view.wiring.placeAt(view.step - 1) : null;
}

/** Returns the entry whose summands are lit. */
export function subject(view: View): Place | null {
  const pointed = view.pointed && view.pointed[1] < view.rows ? view.pointed : null;
  if (view.state.practice) {
    const place = pointed ?? view.selected;
    return place && view.reveals(place) ? place : null;
  }
  return pointed ?? (view.stepping ? lastPlowed(view) : null) ?? view.selected ?? lastPlowed(view);
}

export function value(view: View, place: Place, asSummand = false): string {
  const cell = view.reveals(place) ? view.cells.get(place) : undefined;
  if (!cell) return "?";
  if (!asSummand) return cell.size ? `${cell.text} (${cell.size})` : cell.text;
  return bracketed(cell.text);
}

function bracketed(text: string): string {
  return /^-|.[-+ ]/.test(text) && !/^[[(]/.test(text) ? `(${text})` : text;
}

/** Lists the wordings of an entry's equation, from the fullest to the shortest. */
function equations(view: View, place: Place): string[] {
  const { wiring } = view;
  const [field, n, k] = place;
  const sources = wiring.sources(place);
  const [carried] = sources.length === 1 ? sources : [];
  const start = [
    wiring.isOutput(place) && `b(${n})`,
    k === n && field !== wiring.last(n) && wiring.messengerName(place),
    wiring.name(place),
    sources.length === 0 && `a(${n})`,
    carried && wiring.messengerName(carried),
  ];
  const names = sources.length === 2 && sources.map((source) => wiring.name(source)).join(" + ");
  const sum =
    sources.length === 2 && sources.map((source) => value(view, source, true)).join(" + ");
  const [whole, short] = [value(view, place), value(view, place, true)];
  const [first] = start.filter(Boolean);
  return [
    [...start, names, sum, whole],
    [first, sum, whole],
    [first, names, short],
    [first, whole],
    [first, short],
  ].map((parts) =>
    parts.filter(Boolean).join(" = ").replaceAll("= ≈", "≈ ").replaceAll("+ ≈", "+ "),
  );
}

function narration(view: View, place: Place): string {
  const { wiring } = view;
  const [field, n, k] = place;
  if (wiring.isInput(place)) return `The input starts row ${n}`;
  if (k === 0) return `The messenger runs to ${wiring.fieldName(field)}`;
  if (wiring.isOutput(place)) return `Row ${n} ends with an output`;
  return k === n ? "The row ends, and the messenger takes it" : "The ox adds the entry above";
}

function contributions(view: View, place: Place): string[] {
  const symbols = view.contributions.map(([i, times]) => inputSymbol(times, i));
  const numbers = view.contributions.map(([, times, term]) => `${times}·${bracketed(term)}`);
  const sum = (terms: string[]) =>
    (terms.length > 9 ? [...terms.slice(0, 2), "…", ...terms.slice(-2)] : terms).join(" + ");
  const start = `${view.wiring.name(place)} = ${sum(symbols)}`;
  const total = ` = ${value(view, place)}`;
  return view.symbols ? [start] : [`${start} = ${sum(numbers)}${total}`, start + total, start];
}

/** Lists the caption's wordings, the fullest first. There are none if there is nothing to say. */
export function caption(view: View): string[] {
  if (view.remark) return [view.remark];
  const place = subject(view);
  if (!place) return [];
  const chosen = samePlace(place, view.selected);
  if (chosen && view.contributions.length && view.reveals(place)) return contributions(view, place);
  const plain = equations(view, place);
  if (chosen && view.paths) {
    return [`${plain[0]}. An entry holds it once for each path that leads there.`, ...plain];
  }
  const stepped = !view.pointed && samePlace(place, lastPlowed(view));
  return stepped ? [`${narration(view, place)}: ${plain[0]}`, ...plain] : plain;
}

export function hasUnitInput({ state, input }: View): boolean {
  return !state.inverse && /^(unit|1(, 0){3,}(, \.\.\.)?)$/.test(input.text);
}

/** Tells whether `share` is on while numbers are drawn, which cannot show it. */
export function hidesShares(view: View): boolean {
  return view.state.share && !view.state.overview && !view.state.practice;
}

/** In practice, gives the entries that a blank needs and that are out of sight. */
export function foldedClue(view: View, blank: Place | null): string {
  const needed = blank && !view.reveals(blank) ? view.wiring.needs(blank) : [];
  const hidden = needed.filter(
    (place) => view.reveals(place) && (view.away.includes(place[0]) || !view.isInView(place)),
  );
  const given = hidden.map((place) => `${view.wiring.name(place)} = ${value(view, place)}`);
  return given.length ? `${given.join(" and ")} ${given[1] ? "are" : "is"} folded away.` : "";
}

/** Suggests what to try, when there is nothing else to say. */
export function invitation(view: View): string[] {
  const { wiring, state, input } = view;
  if (view.state.practice) {
    const done = solved(state.attempts).filter(([, n]) => n < view.rows).length;
    const total = view.steps - view.rows;
    if (done === total) return [`All ${grouped(total)} entries are right.`];
    const count = `${done} of ${grouped(total)} done.`;
    const clue = foldedClue(view, view.selected);
    if (clue) return [`${clue} ${count}`, clue];
    return [`Choose a blank and fill it in. ${count}`, `Fill in a blank. ${count}`];
  }
  if (hidesShares(view)) {
    return [
      "Each entry’s share of its row’s largest is in the overview.",
      "Shares are in the overview.",
    ];
  }
  if (view.explainsInput && input.note) return [`Read ${input.note}.`];
  if (view.step === 0)
    return ["Nothing is plowed yet. Press play, or step forward.", "Press play."];
  if (view.state.influence) {
    return ["Select an entry to see its inputs, or an input to see its reach.", "Select an entry."];
  }
  if (state.word !== null) {
    return hasUnitInput(view)
      ? [
          "In each row, entry j from the left counts the permutations with the word so far that end in j.",
        ]
      : [
          "Here a(i) weights the permutations whose first i values rise, whose next is free, and which then follow the word.",
        ];
  }
  const point = "Point at an entry to see its sum.";
  const given = wiring.inverse ? "a bold output" : "an italic input";
  const { away } = view;
  if (away.length) {
    const count = `${away.length} of ${wiring.count} fields folded away.`;
    const drag = "Drag sideways for more fields.";
    return [`${point} ${count} ${drag}`, `${count} ${drag}`, drag];
  }
  if (view.symbols) return [point];
  if (view.store.document.widget === "oxen" && state.oxen === 1 && !view.folds) {
    const mirror = "More oxen plow in mirror image.";
    return [`One ox is drawn as in the paper. ${mirror}`, mirror];
  }
  const more = view.folds
    ? "Drag sideways to see into the folds."
    : `Double-click ${given} to change it.`;
  return [`${point} ${more}`, view.folds ? more : point];
}
