// Reads a typed list of terms. Whatever Python might read in another way is refused.
import { grouped } from "../numbers/basics";
import { exactText } from "../numbers/numerals";
import { parseRational, type Rational } from "../numbers/rational";
import { halfWidth } from "./typing";

export const WHAT_A_PAGE_READS =
  "Without Python, this page reads terms such as 1, -2, 3/4, names from its list, formulas such as 2^n, and recurrences such as a(0) = 1, a(n) = 2*a(n-1) + 1";
const LONGEST_TERM = 1000;
const TERM = /^[+−-]?(0|[1-9]\d*)(\.\d+|\/[1-9]\d*)?$/;
// Each is one separator throughout. Bare commas could also group digits, or mark decimals.
const SEPARATORS = [/, +/, / +/, /,/];

export function readTerm(piece: string): Rational {
  const quoted = `'${piece.slice(0, 30)}'`;
  if (piece.length > LONGEST_TERM) {
    throw new Error(`${quoted}… is past this page's limit of ${grouped(LONGEST_TERM)} digits`);
  }
  const term = TERM.test(piece) && parseRational(piece);
  if (term) return term;
  throw new Error(`${quoted} is not a number. ${WHAT_A_PAGE_READS}`);
}

/** The terms, cut or continued to `most`: continued if an ellipsis follows a term written three times. */
export function readTerms(typed: string, most = 0): Rational[] {
  const whole = halfWidth(typed)
    .replace(/^ +| +$/g, "")
    .replace(/^(?:\[(.*)\]|\((.*)\)|\{(.*)\})$/, "$1$2$3");
  const text = whole.replace(/(, *| +)(\.\.\.|…)$/, "");
  if (!text) throw new Error("there are no terms; give some, such as 1, 1, 2, 5");
  const separator = SEPARATORS.find((mark) => mark.test(text)) ?? /,/;
  const terms = text.split(separator).map(readTerm);
  const grouping = /^[+−-]?\d{1,3}(,\d{3})+(\.\d+)?$/.test(text);
  const mixed = whole.includes(",") && !text.includes(",") && terms.length > 1; // as in 3 926, ...
  if (
    grouping ||
    mixed ||
    (!text.includes(",") && /\d\.\d{3}\b/.test(text)) ||
    /\.\d\d0\b/.test(text)
  ) {
    throw new Error("this is ambiguous: write no marks between thousands, and ', ' between terms");
  }
  const last = terms.at(-1) as Rational;
  const repeats = terms.slice(-3).filter((term) => exactText(term) === exactText(last)).length;
  while (text !== whole && repeats === 3 && terms.length < most) terms.push(last);
  return most ? terms.slice(0, most) : terms;
}
