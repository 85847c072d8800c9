// Breaks the text of entries into lines, and measures its width.

import { clamp, range } from "../numbers/basics";
import type { Wiring } from "../plowing/wiring";

export const TERMS_A_LINE = 3;
const SHORTENED = "00000…00000";
const SHORTENED_FROM = 24; // From about this row, entries show only their ends.

/** A sum of symbols is broken into lines. If it `wraps`, so is a long fraction or expression. */
export function lines(text: string, symbols: boolean, wraps: boolean): string[] {
  if (!symbols) {
    const breaks = wraps && text.length > SHORTENED.length ? text.matchAll(/\/| [-+] /g) : [];
    const offCentre = (at: number) => Math.abs(2 * at - text.length);
    const [at] = [...breaks].map(({ index }) => index).sort((a, b) => offCentre(a) - offCentre(b));
    return at ? [text.slice(0, at), text.slice(at).trim()] : [text];
  }
  const terms = text.split(" + ");
  const found = [];
  for (let i = 0; i < terms.length; i += TERMS_A_LINE) {
    found.push((i ? "+ " : "") + terms.slice(i, i + TERMS_A_LINE).join(" + "));
  }
  return found;
}

export function pathsNote(count: string): string {
  return `${count} path${count === "1" ? "" : "s"}`;
}

/** This describes the content that a layout must fit. */
export interface Content {
  wiring: Wiring;
  rows: number;
  symbols: boolean;
  difference: boolean;
  practice: boolean;
  /** An entry may have this many lines of small print. */
  notes: number;
  /** These hold the longest text of each row, and the longest count of paths on show. */
  longest: ReadonlyMap<number, string>;
  longestCount: string | null;
}

/** Gives the width in ems of the widest text in row n, or in a row in view above it. */
export function textWidths(
  content: Content,
  measure: (text: string) => number,
  [first, last]: [number, number],
  wraps: boolean,
) {
  const { symbols, longestCount, practice } = content;
  let widest = practice ? 1.6 : 1;
  if (longestCount !== null)
    widest = Math.max(widest, 0.95 * measure(pathsNote(longestCount)) - 0.4);
  const widths = range(first, last).map((n) => {
    if (n > SHORTENED_FROM) widest = Math.max(widest, measure(SHORTENED));
    for (const line of lines(content.longest.get(n) ?? "", symbols, wraps)) {
      widest = Math.max(widest, measure(line) + (symbols ? 0.6 : 0));
    }
    return widest;
  });
  return (n: number) => widths[clamp(n - first, 0, last - first)] ?? widest;
}
