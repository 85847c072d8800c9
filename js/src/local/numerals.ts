// Numbers as text and back, by the rules of `boustro_widget/sequences`, for lists of terms only.
import { grouped } from "../shared/dom";
import { parseRational, type Rational } from "../shared/rational";

const WHOLE_DIGITS = 16;
const END_DIGITS = 5;
const LONGEST_TERM = 1000;

export function gcd(x: bigint, y: bigint): bigint {
  let [a, b] = [x < 0n ? -x : x, y];
  while (b) [a, b] = [b, a % b];
  return a;
}

function parts([numerator, denominator]: Rational): string[] {
  const common = gcd(numerator, denominator);
  const reduced = denominator === common ? [numerator] : [numerator, denominator];
  return reduced.map((part) => String(part / common));
}

export function exactText(value: Rational): string {
  return parts(value).join("/");
}

export function shown(value: Rational): [text: string, size: string] {
  const texts = parts(value);
  const digits = texts.map((text) => text.replace("-", "").length);
  const ends = texts.map((text, i) => {
    const first = text.slice(0, END_DIGITS + Number(text[0] === "-"));
    return (digits[i] ?? 0) > WHOLE_DIGITS ? `${first}…${text.slice(-END_DIGITS)}` : text;
  });
  const long = digits.some((count) => count > WHOLE_DIGITS);
  return [ends.join("/"), long ? `${digits.map(grouped).join("/")} digits` : ""];
}

export function readTerm(piece: string): Rational {
  const quoted = `'${piece.slice(0, 30)}'`;
  if (piece.length > LONGEST_TERM) {
    throw new Error(`${quoted}… is past this page's limit of ${grouped(LONGEST_TERM)} digits`);
  }
  if (/^[+−-]?0\d/.test(piece)) throw new Error(`${quoted} is ambiguous: it starts with 0`);
  const term = parseRational(piece);
  if (term) return term;
  throw new Error(
    `${quoted} is not a number. Without Python, this page takes terms such as 1, -2, 3/4, or a name from its list`,
  );
}

/** The terms, continued to `most` if an ellipsis follows a term written three times. */
export function readTerms(typed: string, most: number): Rational[] {
  const whole = typed.trim().replace(/^[[({](.*)[\])}]$/s, "$1");
  const text = whole.replace(/(\.\.\.|…)\s*$/, "");
  if (text.includes("\n")) throw new Error("this page takes terms on one line");
  const joined = text.split(/,?[\s;]+|,$/).filter((chunk) => chunk.includes(","));
  const grouping = joined.length > 0 && joined.every((chunk) => /^-?\d{1,3}(,\d{3})+$/.test(chunk));
  const spaced = /\d[\xa0\u2009\u202f]\d{3}\b|^\d+,\d+( \d+,\d+)+$|\d \d+\/\d+,/.test(text);
  if (text !== whole && /\.\d+$/.test(text)) throw new Error("a decimal that goes on is not exact");
  if (
    grouping ||
    spaced ||
    (/[,;]/.test(text) && /\d\s+\d{3}\b/.test(text)) ||
    /\d,\d.*;/.test(text)
  ) {
    throw new Error("this is ambiguous: put a comma and a space between terms, and none in them");
  }
  if (/,\s*,/.test(text)) throw new Error("a term is missing between two commas");
  const terms = (text.replace(/(\d)\.$/, "$1").match(/[^\s,;]+/g) ?? []).map(readTerm);
  const last = terms.at(-1);
  if (!last) throw new Error("there are no terms; give some, such as 1, 1, 2, 5");
  const repeats = terms.slice(-3).filter((term) => exactText(term) === exactText(last)).length;
  while (text !== whole && repeats === 3 && terms.length < most) terms.push(last);
  return terms.slice(0, most);
}
