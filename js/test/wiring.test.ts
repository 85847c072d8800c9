import assert from "node:assert/strict";
import { test } from "node:test";
import type { Place } from "../src/core/declared";
import { Layout } from "../src/core/geometry/layout";
import { range } from "../src/core/numbers/basics";
import type { Rational } from "../src/core/numbers/rational";
import { Entries } from "../src/core/plowing/entries";
import { DIFFERENCE, Wiring } from "../src/core/plowing/wiring";

const ROWS = 5;
const TERMS = [3n, -1n, 4n, 10n, 59n].map((term): Rational => [term, 1n]);
const WIRINGS = [new Wiring(1, "UUDD", false), ...range(1, 4).map((n) => new Wiring(n, "", false))];
const places = (wiring: Wiring) => range(0, wiring.steps(ROWS) - 1).map((s) => wiring.placeAt(s));

test("each entry is plowed once, after its sources, and is their sum", () => {
  for (const wiring of WIRINGS) {
    const entries = new Entries(wiring, TERMS);
    const value = (place: Place) => BigInt(entries.exact(place, false));
    for (const [step, place] of places(wiring).entries()) {
      assert.equal(wiring.stepOf(place), step);
      const sources = wiring.sources(place);
      assert.ok(sources.every((source) => wiring.stepOf(source) < step));
      const sum = sources.reduce((all, source) => all + value(source), 0n);
      assert.equal(value(place), wiring.isInput(place) ? TERMS[place[1]]?.[0] : sum);
    }
  }
});

test("the messenger crosses each gap from a row's end to the entry that it starts", () => {
  const wiring = new Wiring(3, "", false);
  assert.deepEqual(wiring.crossing(2, 1).flat(), [1, 2, 2, 2, 2, 0]);
  assert.deepEqual(wiring.crossing(3, 1).flat(), [2, 3, 3, 1, 3, 0]);
  assert.equal(wiring.messengerName([2, 3, 3]), "m₁(3)");
});

test("b − m counts the snakes of type D", () => {
  const unit = range(0, 5).map((n): Rational => [n ? 0n : 1n, 1n]);
  const entries = new Entries(new Wiring(2, "", false), unit);
  const found = range(2, 5).map((n) => entries.exact([DIFFERENCE, n, 0], false));
  assert.deepEqual(found, ["1", "5", "23", "151"]);
});

test("fields are marked as the page contract says", () => {
  const marks = [[undefined], ["left", "right"], [0, 1, 2]];
  for (const expected of marks) {
    const wiring = new Wiring(expected.length, "", false);
    assert.deepEqual(
      wiring.fields.map((field) => wiring.mark(field)),
      expected,
    );
    assert.deepEqual(
      expected.map((mark) => wiring.marked(mark)),
      wiring.fields,
    );
  }
});

test("any number of fields lie side by side within the drawing, and each entry can be found", () => {
  for (const wiring of WIRINGS) {
    const off = { symbols: false, difference: false, practice: false, notes: 0 };
    const content = { ...off, wiring, rows: ROWS, longest: new Map(), longestCount: null };
    const layout = new Layout(content, (text) => text.length / 2, 900, {
      top: 0,
      pan: 0,
      opened: null,
    });
    const n = ROWS - 1;
    const xs = wiring.fields.flatMap((field) =>
      range(0, n).map((j) => layout.x([field, n, wiring.fromLeft(n, j)])),
    );
    assert.ok(xs.slice(1).every((x, i) => x - (xs[i] ?? 0) > layout.cellWidth(n)));
    assert.ok(xs.every((x) => Math.abs(x) + layout.cellWidth(n) / 2 < layout.width / 2));
    for (const place of places(wiring))
      assert.deepEqual(layout.nearest(layout.x(place), place[1]), place);
    const spanned = layout.spans([0, n], 0).flatMap(([, , first, last]) => range(first, last));
    assert.equal(spanned.length, wiring.steps(ROWS));
  }
});
