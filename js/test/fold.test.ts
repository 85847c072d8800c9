import assert from "node:assert/strict";
import { test } from "node:test";
import type { Place } from "../src/core/declared";
import { Layout, type Position } from "../src/core/geometry/layout";
import { range } from "../src/core/numbers/basics";
import { Wiring } from "../src/core/plowing/wiring";

const measure = (text: string) => text.replace("…", "00").length / 2;
const longest = new Map(range(0, 24).map((n) => [n, "0".repeat(Math.min(n + 1, 16))]));

const someFields = ({ count }: Wiring) => new Set([0, count >> 1, count - 1]);

function* layouts(): Generator<[(change: Partial<Position>) => Layout, Layout]> {
  for (const fields of [1, 2, 3, 12]) {
    for (const rows of [6, 10, 14, 200, 10_001]) {
      for (const width of [219, 374, 600, 864]) {
        const off = { symbols: false, difference: false, practice: false, longestCount: null };
        const content = { ...off, wiring: new Wiring(fields, "", false), rows, notes: 1, longest };
        const start = new Layout(content, measure, width, { top: 0, pan: 0, opened: null });
        const top = start.height - start.viewHeight;
        const moved = (change: Partial<Position>) =>
          new Layout(content, measure, width, { top, pan: 0, opened: null, ...change });
        yield [moved, moved({})];
      }
    }
  }
}

test("each row keeps its input and output within the width, and no cells touch", () => {
  for (const [moved, { wiring }] of layouts()) {
    const opens = [null, ...someFields(wiring)];
    for (const layout of [0, 3, -9999].flatMap((pan) =>
      opens.map((opened) => moved({ pan, opened })),
    )) {
      assert.ok(layout.font >= 12);
      for (const n of range(...layout.rowsInView(0))) {
        assert.ok(layout.shows(wiring.inputPlace(n)) && layout.shows(wiring.outputPlace(n)));
        const xs = wiring.fields.flatMap((field) => layout.slots(field, n).map(({ x }) => x));
        const cell = layout.cellWidth(n);
        assert.ok(xs.every((x) => Math.abs(x) + cell / 2 <= layout.viewWidth / 2));
        assert.ok(xs.slice(1).every((x, i) => x - (xs[i] ?? 0) > cell));
      }
    }
  }
});

test("every entry can be brought out of its fold", () => {
  for (const [moved, { wiring, rows }] of layouts()) {
    if (moved({}).viewWidth < 374) continue; // there, only the caption has room for it
    for (const n of [rows - 2, rows - 1]) {
      for (const k of [0, 1, 2, n >> 1, n - 1, n]) {
        for (const opened of someFields(wiring)) {
          const place: Place = [opened, n, k];
          for (const centred of [false, true]) {
            const pan = moved({ opened, pan: 2 }).panTo(place, centred);
            assert.ok(moved({ opened, pan }).shows(place), `${place} of ${wiring.count}`);
          }
        }
      }
    }
  }
});
