// The vectors that `tests/unit/test_vectors.py` holds Python to.
import assert from "node:assert/strict";
import { test } from "node:test";
import vectors from "../../tests/vectors.json";
import { fieldCode, pathCode } from "../src/core/documents/python-code";
import { storedFields, storedPath } from "../src/core/documents/reading";
import { readFormula } from "../src/core/language/formula";
import { namedTerms } from "../src/core/language/named-terms";
import { isRight } from "../src/core/language/right-answers";
import { readTerms } from "../src/core/language/typed-terms";
import { range } from "../src/core/numbers/basics";
import { exactText, numeral } from "../src/core/numbers/numerals";
import { parseRational, type Rational } from "../src/core/numbers/rational";
import { Entries } from "../src/core/plowing/entries";
import { Ends, Route, renumbered } from "../src/core/plowing/route";
import { Wiring } from "../src/core/plowing/wiring";

const rational = (text: string) => parseRational(text) as Rational;

test("rows, from the input and back from the output", () => {
  for (const { fields, input, output, rows } of vectors.rows) {
    for (const inverse of [false, true]) {
      const wiring = new Wiring(fields, "", inverse);
      const entries = new Entries(wiring, (inverse ? output : input).split(" ").map(rational));
      const count = entries.terms.length;
      const row = (field: number, n: number) =>
        range(0, n)
          .map((k) => entries.exact([field, n, k], false))
          .join(" ");
      const found = wiring.fields.map((field) => range(0, count - 1).map((n) => row(field, n)));
      assert.deepEqual(found, rows);
      assert.equal(entries.results(count), (inverse ? input : output).replaceAll(" ", ", "));
    }
  }
});

test("a word counts its permutations by their last value, and samples only those", () => {
  for (const { word, endings } of vectors.words) {
    const n = word.length;
    const wiring = new Wiring(1, word, false);
    const entries = new Entries(
      wiring,
      range(0, n).map((i) => rational(i ? "0" : "1")),
    );
    const row = range(0, n).map((j) => Number(entries.exact([0, n, wiring.fromLeft(n, j)], false)));
    assert.deepEqual(row, endings);
    const total = endings.reduce((sum, count) => sum + count);
    const [count, ...samples] = entries.word(n + 1);
    assert.deepEqual([count?.[0], samples.length], [String(total), Math.min(total, 4)]);
    for (const [, values] of samples) {
      assert.deepEqual(values.toSorted(), range(1, n + 1));
      const letters = values.slice(1).map((value, i) => (value > (values[i] ?? 0) ? "U" : "D"));
      assert.equal(letters.join(""), word);
    }
  }
});

test("numerals", () => {
  for (const { exact, text, size } of vectors.numerals) {
    assert.deepEqual(numeral(rational(exact)), [text, size]);
    assert.equal(exactText(rational(exact)), exact);
  }
});

test("paths, in the order of their ranks", () => {
  for (const { n, k, i, ranked } of vectors.paths) {
    const ends = new Ends(n, k, i);
    assert.equal(ends.count, BigInt(ranked.length));
    assert.deepEqual(ends.first, ranked[0] ?? null);
    for (const [rank, arrivals] of ranked.entries()) {
      assert.deepEqual(ends.ofRank(BigInt(rank)).arrivals, arrivals);
      assert.equal(new Route(ends, arrivals).rank, BigInt(rank));
    }
    let lists: number[][] = [[]];
    for (let row = i; row < n; row++) {
      lists = lists.flatMap((start) => range(0, n + 1).map((last) => [...start, last]));
    }
    assert.deepEqual(lists.filter((list) => ends.admits(list)).sort(), ranked.toSorted());
  }
});

test("box diagrams", () => {
  for (const { n, k, i, arrivals, stars, permutation } of vectors.diagrams) {
    const route = new Route(new Ends(n, k, i), arrivals);
    assert.deepEqual([route.stars, renumbered(route.stars)], [stars, permutation]);
    assert.deepEqual(Route.arrivalsOf(stars, route.ends.columns).slice(0, n - i), arrivals);
  }
});

test("marking", () => {
  for (const { typed, exact, numeral, right } of vectors.marking) {
    assert.equal(isRight(typed, exact, numeral), right, `${typed} for ${exact}`);
  }
});

test("typed lists", () => {
  for (const { text, terms } of vectors.lists) {
    const read = () => readTerms(text, 6).map(exactText).join(" ");
    if (terms === null) assert.throws(read, Error, text);
    else assert.equal(read(), terms);
  }
});

test("named sequences", () => {
  for (const { name, first, term_256 } of vectors.named) {
    assert.equal(namedTerms(name, 10)?.join(" "), first);
    assert.equal(String(namedTerms(name, 257)?.at(-1)), term_256);
  }
  assert.equal(namedTerms("constructor", 3), null);
});

test("Python code, from snapshots with sorted keys", () => {
  for (const { snapshot, plain, max_row, code } of vectors.code) {
    const stored = { snapshot, plain, max_row };
    const isPath = snapshot.widget === "path";
    assert.equal(
      isPath ? pathCode(storedPath(stored).document) : fieldCode(storedFields(stored).document),
      code,
    );
  }
});

test("formulas and recurrences", () => {
  for (const { text, terms } of vectors.formulas) {
    const read = () => readFormula(text, 6).terms.map(exactText).join(" ");
    if (terms === null) assert.throws(read, Error, text);
    else assert.equal(read(), terms);
  }
});
