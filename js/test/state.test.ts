import assert from "node:assert/strict";
import { test } from "node:test";
import type { PathState } from "../src/core/declared";
import { applyToFields, needsPython, taskOf } from "../src/core/documents/field-document";
import { applyToPath } from "../src/core/documents/path-document";
import { storedFields, storedPath } from "../src/core/documents/reading";
import { solved } from "../src/core/documents/state";
import { agree, type Entry, holding } from "../src/core/documents/work";

const readFieldSnapshot = (snapshot: unknown) => storedFields({ snapshot }).document;
const readPathSnapshot = (snapshot: unknown) => storedPath({ snapshot }).document.state;

function snapshot(state: object, input: object = {}, widget = "triangle") {
  const ones = { text: "ones", label: null, offset: 0, terms: Array(300).fill("1"), ends: false };
  return { format: 1, widget, input: { ...ones, ...input }, state };
}

const path = (state: object) => ({ format: 1, widget: "path", state });

test("an entry replaces the last one at its place, unless that is right", () => {
  const typed: Entry[] = [
    [0, 1, 1, "2"],
    [0, 2, 1, "7"],
    [0, 2, 1, "3"],
    [0, 1, 1, "5"],
  ];
  const { attempts } = typed.reduce(
    (made, entry) => applyToFields(made, { work: [holding(taskOf(made), [entry], 1)] }),
    readFieldSnapshot(snapshot({})),
  ).state;
  assert.deepEqual(attempts.entries, [
    [0, 1, 1, "2", true],
    [0, 2, 1, "3", true],
  ]);
});

test("missing members take their defaults", () => {
  const { input, state } = readFieldSnapshot(snapshot({}, {}, "double-ox"));
  assert.deepEqual([input.label, state.rows, state.step, state.difference], ["ones", 6, 42, false]);
  const first = { n: 3, k: 3, i: 0, arrivals: [1, 1, 2], step: 3, uncorrected: false, goal: null };
  assert.deepEqual(readPathSnapshot(path({ n: 3 })), first);
  assert.equal(readPathSnapshot(path({ n: 3, k: 0 })).arrivals, null);
});

test("a document that is deeper than the page goes stays whole", () => {
  const document = readFieldSnapshot(snapshot({ rows: 5000, selected: [300, 1] }));
  const { rows, selected } = document.state;
  assert.deepEqual([rows, selected, needsPython(document)], [5000, [300, 1], true]);
});

test("a selection keeps its field", () => {
  const { state } = readFieldSnapshot(snapshot({ selected: [3, 1, "right"] }, {}, "double-ox"));
  assert.deepEqual(state.selected, [3, 1, "right"]);
});

test("the page marks attempts itself, in numbers or in symbols", () => {
  const entries = [
    [0, 2, 1, "3"],
    [0, 2, 2, "5"],
    [0, 2, 0, "1"],
    [0, 1, 1, "a1 + a0"],
  ];
  const { state } = readFieldSnapshot(snapshot({ attempts: { entries } }));
  assert.deepEqual(solved(state.attempts), [
    [0, 2, 1],
    [0, 1, 1],
  ]);
});

test("a bad snapshot is refused by the name of its fault", () => {
  const faults: [unknown, RegExp][] = [
    [null, /top level/],
    [{ format: 2 }, /has format 2/],
    [{ ...snapshot({}), format: "1" }, /format must/],
    [snapshot({}, {}, "constructor"), /widget must/],
    [snapshot({}, { terms: [] }), /terms must/],
    [snapshot({}, { terms: ["1", "1/0"] }), /term 1 must/],
    [snapshot({}, { terms: [1] }), /term 0 must/],
    [snapshot({}, { terms: ["9".repeat(100_001)] }), /100,000 characters/],
    [snapshot({ rows: 0 }), /rows must/],
    [snapshot({ step: 1.5 }), /step must/],
    [snapshot({ modulus: 1001 }), /modulus must/],
    [snapshot({ inverse: "no" }), /inverse must/],
    [snapshot({ word: "UX" }), /word must/],
    [snapshot({ selected: [2, 3] }), /selected k must/],
    [snapshot({ selected: [2, 1, "up"] }, {}, "double-ox"), /selected field must/],
    [snapshot({ centre: [1, 2, 1] }), /centre field must/],
    [snapshot({ attempts: { entries: [[0, 2, 1, "7", true]] } }), /attempt must/],
  ];
  for (const [data, reason] of faults) assert.throws(() => readFieldSnapshot(data), reason);
  assert.throws(() => readPathSnapshot(path({ n: 31 })), /n must/);
  assert.throws(() => readPathSnapshot(path({ n: 3, arrivals: [1, 2, 1] })), /arrivals must/);
});

test("a path's traits are mended when a link changes only one of them", () => {
  const before: PathState = {
    n: 4,
    k: 4,
    i: 0,
    arrivals: [1, 1, 1, 3],
    step: 4,
    uncorrected: false,
    goal: null,
  };
  const after = (change: Partial<PathState>, from = before) => {
    const { n, k, i, arrivals, step } = applyToPath(
      { ...storedPath({ snapshot: path({}) }).document, state: from },
      { settings: change },
    ).state;
    return `${n} ${k} ${i} [${arrivals}] ${step}`;
  };
  assert.equal(after({ n: 3 }), "3 3 0 [1,1,2] 3");
  assert.equal(after({ n: 3 }, { ...before, step: 1 }), "3 3 0 [1,1,2] 1");
  assert.match(after({ n: 5 }), /^5 5 0 .* 5$/);
  assert.match(after({ n: 5 }, { ...before, k: 3 }), /^5 3 0/);
  assert.match(after({ n: 99 }), /^30 30 0/);
  assert.equal(after({ k: 9 }), "4 4 0 [1,1,1,3] 4");
  assert.match(after({ k: 0 }), /^4 0 0 \[null]/);
  // Traits that were set together stay as they are, though k was equal to n.
  assert.equal(after({ n: 5, k: 4, step: 4, arrivals: [1, 1, 1, 1, 1] }), "5 4 0 [1,1,1,1,1] 4");
});

test("the number of oxen is bounded, and is part of a problem", () => {
  const herd = (oxen: unknown) => snapshot({ oxen }, {}, "oxen");
  assert.equal(readFieldSnapshot(herd(12)).state.oxen, 12);
  for (const bad of [0, 13, 2.5, "3"]) assert.throws(() => readFieldSnapshot(herd(bad)), /oxen/);
  const three = taskOf(readFieldSnapshot(herd(3)));
  assert.deepEqual(
    [3, 4].map((oxen) => agree(taskOf(readFieldSnapshot(herd(oxen))), three)),
    [true, false],
  );
});
