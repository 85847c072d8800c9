// Tells whether a student's entry is right, by the rule of `boustro_widget/models/practice.py`.
import { parseRational } from "../numbers/rational";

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

/** An entry that is shown rounded may also be typed as it is shown. */
export function isRight(typed: string, exact: string, numeral: string): boolean {
  return equal(typed, exact) || (numeral.startsWith("≈") && equal(typed, numeral.slice(1)));
}
