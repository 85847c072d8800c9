// The inputs that a page can make and plow by itself, described as Python would describe them.
import { LONGEST_LABEL, LONGEST_TEXT, PAGE_TERMS } from "../declared";
import { readFormula } from "../language/formula";
import { NAMES, namedTerms, nameOf } from "../language/named-terms";
import { readTerm, readTerms, WHAT_A_PAGE_READS } from "../language/typed-terms";
import { exactText } from "../numbers/numerals";
import { uniqueId } from "../numbers/random";
import { gcd, parseRational, type Rational } from "../numbers/rational";
import type { Input } from "./document";

// Opening a page must not be enough to freeze it.
const MOST_DIGITS = 100_000_000; // in all the entries together
const MOST_DENOMINATOR_DIGITS = 5000;

/** Splits a text such as "bell with term 2 = 7" into its base and its changed terms. */
function partsOf(text: string): [base: string, changes: Record<number, string>] {
  const [base = "", edits = ""] = text.split(" with ");
  const found = [...edits.matchAll(/term (\d+) = ([^,]+)/g)];
  return [base, Object.fromEntries(found.map(([, index, value]) => [index, value]))];
}

export function isNamed(input: Input): boolean {
  return NAMES.includes(input.text);
}

const extensions = new WeakMap<Input, string[]>();

/** Works out the terms from the input's text, if the page reads that as Python did. */
function extended({ text, terms, length }: Input): string[] {
  const [base, changes] = partsOf(text);
  try {
    const own =
      namedTerms(base, PAGE_TERMS)?.map(String) ??
      readFormula(base, PAGE_TERMS).terms.map(exactText);
    const all = own.map((term, n) => changes[n] ?? term);
    return length === null && terms.every((term, n) => term === all[n]) ? all : terms;
  } catch {
    return terms;
  }
}

/** Returns all the terms that the input has, and at least `count` if the page can work them out. */
export function termTexts(input: Input, count: number): string[] {
  if (input.terms.length >= count) return input.terms;
  if (!extensions.has(input)) extensions.set(input, extended(input));
  return (extensions.get(input) as string[]).slice(0, count);
}

/** Returns the first terms, as far as they are rational and the page can afford their rows. */
export function plowableTerms(input: Input, fields: number): Rational[] {
  const digits = (value: bigint) => 1.21 * value.toString(16).length;
  const terms: Rational[] = [];
  let [longest, common] = [0, 1n];
  for (const text of termTexts(input, PAGE_TERMS)) {
    const term = parseRational(text);
    if (!term || digits(term[1]) + digits(common) > MOST_DENOMINATOR_DIGITS) break;
    common *= term[1] / gcd(common, term[1]);
    longest = Math.max(longest, digits(term[0]));
    const work = (longest + digits(common)) * (terms.length + 1) ** 2 * Math.ceil(fields / 2);
    if (work > MOST_DIGITS) break;
    terms.push(term);
  }
  return terms;
}

/** Throws if only Python can read the text. */
export function typedInput(typed: string): Input {
  const [text, name] = [typed.trim(), nameOf(typed)];
  const made = { id: uniqueId(), typed, offset: 0, length: null, note: "", plain: true };
  if (name) return { ...made, text: name, label: name, terms: [] };
  if (/[a-z]/i.test(text)) {
    try {
      return {
        ...made,
        offset: readFormula(text, PAGE_TERMS).offset,
        text,
        label: text,
        terms: [],
      };
    } catch (error) {
      const cause = `'${text.slice(0, 40)}' cannot be read here: ${(error as Error).message}`;
      throw new Error(`${cause}. ${WHAT_A_PAGE_READS}`);
    }
  }
  const [written = [], terms = []] = [0, PAGE_TERMS].map((most) =>
    readTerms(typed, most).map(exactText),
  );
  const list = { ...made, ...listed(written), terms };
  if (written.length >= terms.length)
    return { ...list, length: written.length, plain: !!list.text };
  const endless = `${written.join(", ")}, ...`;
  return { ...list, text: endless, label: endless };
}

/** Throws if only Python can read the term. */
export function withTerm(input: Input, index: number, typed: string): Input {
  const term = exactText(readTerm(typed));
  const terms = termTexts(input, index + 1).with(index, term);
  const { typed: _, ...before } = input;
  const origin = { base: input.base ?? input.id, changes: { ...input.changes, [index]: term } };
  const made = { ...before, ...origin, id: uniqueId(), note: "", terms };
  if (!input.text) return { ...made, label: `${input.label.replace(", edited", "")}, edited` };
  if (input.length === terms.length) {
    const list = listed(terms);
    return { ...made, ...list, plain: !!list.text && input.offset === 0 };
  }
  const [base, changes] = partsOf(input.text);
  const edits = Object.entries({ ...changes, [index]: term }).map(([i, x]) => `term ${i} = ${x}`);
  const text = `${base} with ${edits.join(", ")}`;
  return { ...made, text, label: text };
}

function listed(terms: string[]): Pick<Input, "text" | "label"> {
  const whole = terms.join(", ");
  const isShort = whole.length <= LONGEST_TEXT && terms.every(parseRational);
  return {
    text: isShort ? whole : "",
    label: isShort ? whole : `${whole.slice(0, LONGEST_LABEL - 1)}…`,
  };
}
