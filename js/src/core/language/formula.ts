// Reads the plainest formulas in n, and recurrences on earlier terms. The text is never run as code.
// Whatever Python might read in another way is refused, and `tests/unit/test_vectors.py` checks that.
import {
  bitsOf,
  FUNCTIONS,
  OPERATORS,
  type Operation,
  whole,
  withinLimit,
} from "../numbers/arithmetic";
import type { Rational } from "../numbers/rational";

const MOST_CHARACTERS = 300;
const MOST_WORK = 30_000_000; // bits of all the results together
const SURE_TERMS = 32; // Python tries fewer than this before it accepts a text.
const SPELLINGS: Record<string, string> = { "**": "^", "%": "mod", "−": "-", "·": "*", "×": "*" };

type Expression = (n: Rational) => Rational;

export interface Formula {
  /** This is the index of the first term. */
  offset: number;
  terms: Rational[];
}

class Reader {
  readonly starts = new Map<number, Expression>();
  readonly terms: Rational[] = [];
  rule: Expression | undefined;
  offset = 0;
  readonly #tokens: string[];
  #name = "";
  #variables = 0;
  #work = 0;

  constructor(text: string) {
    const tokens = text.match(/\d+|[A-Za-z]+|\*\*|!!|[^ ]/g) ?? [];
    this.#tokens = tokens.map(
      (token) => (Object.hasOwn(SPELLINGS, token) && SPELLINGS[token]) || token,
    );
    if (!text.includes("=")) this.rule = this.#sum();
    else
      do this.#clause();
      while (this.#take(",") || this.#take(";"));
    if (this.#next) this.#refuse();
    if (!this.rule || !this.#variables) throw new Error("it has no rule in n");
  }

  get #next(): string {
    return this.#tokens[0] ?? "";
  }

  #refuse(): never {
    throw new Error(this.#next ? `'${this.#next.slice(0, 20)}' is not read` : "it ends too soon");
  }

  #take(token: string): boolean {
    return this.#next === token && !!this.#tokens.shift();
  }

  #expect(...tokens: string[]): void {
    for (const token of tokens) if (!this.#take(token)) this.#refuse();
  }

  /** A clause is the rule, a(n) = …, or a start such as a(0) = 1. */
  #clause(): void {
    this.#name ||= /^[abfFu]$/.test(this.#next) ? this.#next : this.#refuse();
    this.#expect(this.#name, "(");
    const [index, before] = [this.#next, this.#variables];
    const isNew = index === "n" ? !this.rule : /^\d\d?$/.test(index) && !this.starts.has(+index);
    if (!isNew) this.#refuse();
    this.#expect(index, ")", "=");
    const value = this.#sum();
    if (index === "n") this.rule = value;
    else if (this.#variables > before) throw new Error("a start must be a number");
    else this.starts.set(Number(index), value);
  }

  #call(operation: Operation, ...operands: Expression[]): Expression {
    return (n) => {
      const value = withinLimit(operation(...operands.map((operand) => operand(n))));
      this.#work += bitsOf(value);
      if (this.#work > MOST_WORK) throw new Error("it is too much work for this page");
      return value;
    };
  }

  #sum(): Expression {
    let left = this.#product();
    for (let sign = this.#next; sign === "+" || sign === "-"; sign = this.#next) {
      this.#expect(sign);
      left = this.#call(OPERATORS[sign], left, this.#product());
    }
    return left;
  }

  #product(): Expression {
    let [left, last] = [this.#signed(), "*" as "*" | "/" | "mod"];
    for (;;) {
      const symbol = this.#next;
      if (symbol === "*" || symbol === "/" || symbol === "mod") {
        last = symbol;
        this.#expect(symbol);
      } else if (!/^[A-Za-z(]/.test(symbol)) return left;
      // In 1/2n, it is unclear how much lies under the bar.
      else if (last !== "*") this.#refuse();
      left = this.#call(OPERATORS[last], left, this.#signed());
    }
  }

  #signed(): Expression {
    if (this.#take("-")) return this.#call(OPERATORS["-"], () => [0n, 1n], this.#signed());
    let base = this.#atom();
    for (const mark of ["!!", "!"] as const) {
      if (!this.#take(mark)) continue;
      base = this.#call(OPERATORS[mark], base);
      break;
    }
    if (!this.#take("^")) return base;
    const isNumeral = /^\d/.test(this.#next);
    const exponent = this.#signed();
    // In 2^2n, it is unclear whether n is in the exponent.
    if (isNumeral && this.#next === "n") this.#refuse();
    return this.#call(OPERATORS["^"], base, exponent);
  }

  #atom(): Expression {
    const token = this.#next;
    if (token === "(") return this.#bracketed(1)[0] as Expression;
    const [operation, count = 1] =
      token === this.#name ? [this.#earlier] : (FUNCTIONS.get(token) ?? []);
    if (!token || !(operation || token === "n" || /^(0|[1-9]\d*)$/.test(token))) this.#refuse();
    this.#expect(token);
    this.#variables += Number(token === "n" || token === this.#name);
    if (operation) return this.#call(operation, ...this.#bracketed(count));
    return (n) => (token === "n" ? n : [BigInt(token), 1n]);
  }

  #bracketed(count: number): Expression[] {
    const read = Array.from({ length: count }, (_, i) => {
      this.#expect(i ? "," : "(");
      return this.#sum();
    });
    this.#expect(")");
    return read;
  }

  readonly #earlier: Operation = (index) => {
    const term = this.terms[Number(whole(index)) - this.offset];
    if (term) return term;
    throw new Error(`it needs ${this.#name}(${index[0]}), which has no start`);
  };
}

/** Gives `count` terms, or as many as come before a late one fails. */
export function readFormula(text: string, count: number): Formula {
  if (text.length > MOST_CHARACTERS) throw new Error("it is too long for this page");
  const reader = new Reader(text);
  const { starts, terms, rule } = reader;
  const offset = starts.size ? Math.min(...starts.keys()) : 0;
  if (Math.max(...starts.keys()) >= offset + starts.size) throw new Error("its starts have a gap");
  reader.offset = offset;
  try {
    for (let n = offset; terms.length < count; n++) {
      terms.push(((starts.get(n) ?? rule) as Expression)([BigInt(n), 1n]));
    }
  } catch (error) {
    const reason = `at n = ${offset + terms.length}, ${(error as Error).message}`;
    if (terms.length < SURE_TERMS) throw new Error(reason);
  }
  return { offset, terms };
}
