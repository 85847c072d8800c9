// The text of entries: how it breaks into lines, and how wide it is.

import { clamp, range } from "./numbers";
import type { Wiring } from "./wiring";

export const TERMS_A_LINE = 3;
const SHORTENED = "00000…00000";
const SHORTENED_FROM = 24; // rows; from about here, entries show only their ends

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

/** What is to be laid out. */
export interface Content {
  wiring: Wiring;
  rows: number;
  symbols: boolean;
  difference: boolean;
  practice: boolean;
  /** How many lines of small print an entry may have. */
  notes: number;
  /** The longest text of each row, and the longest count of paths if those are shown. */
  longest: ReadonlyMap<number, string>;
  longestCount: string | null;
}

/** The widest text, in ems, of row n or of a row in view above it. */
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
