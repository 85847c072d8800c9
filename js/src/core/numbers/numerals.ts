// Writes numbers as text, by the rules of `boustro_widget/exact/numerals.py`.
import { END_DIGITS, WHOLE_DIGITS } from "../declared";
import { grouped } from "./basics";
import { gcd, type Rational } from "./rational";

function parts([numerator, denominator]: Rational): string[] {
  const common = gcd(numerator, denominator);
  const reduced = denominator === common ? [numerator] : [numerator, denominator];
  return reduced.map((part) => String(part / common));
}

export function exactText(value: Rational): string {
  return parts(value).join("/");
}

/** A long number shows its ends, and `size` then counts its digits. */
export function numeral(value: Rational): [text: string, size: string] {
  const texts = parts(value);
  const digits = texts.map((text) => text.replace("-", "").length);
  const ends = texts.map((text, i) => {
    const first = text.slice(0, END_DIGITS + Number(text[0] === "-"));
    return (digits[i] ?? 0) > WHOLE_DIGITS ? `${first}…${text.slice(-END_DIGITS)}` : text;
  });
  const long = digits.some((count) => count > WHOLE_DIGITS);
  return [ends.join("/"), long ? `${digits.map(grouped).join("/")} digits` : ""];
}

export function subscript(i: number): string {
  return [...String(i)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("");
}

export function inputSymbol(times: string, i: number): string {
  return `${times === "1" ? "" : times}a${subscript(i)}`;
}
