// Plays seeded histories of edits and mishaps, and checks after each step what must always hold.
import assert from "node:assert/strict";
import type { Place } from "../../src/core/declared";
import { recognised, taskOf, workOn } from "../../src/core/documents/field-document";
import { storedFields } from "../../src/core/documents/reading";
import { snapshotOf } from "../../src/core/documents/snapshot";
import { agree, keyOf, readWork, type Work } from "../../src/core/documents/work";
import { range } from "../../src/core/numbers/basics";
import { lookOf } from "../../src/core/stores/stored";
import { attempt } from "../../src/views/fields/practice";
import type { View } from "../../src/views/fields/view";
import { Clock, python, World } from "./world";

const STEPS = 24;
const KNOWN: Record<string, (n: number) => number | undefined> = {
  ones: () => 1,
  unit: (n) => Number(n === 0),
  primes: (n) => [2, 3, 5, 7, 11, 13, 17, 19][n],
  "n^2": (n) => n * n,
  "n²": (n) => n * n,
  "3ⁿ": (n) => 3 ** n,
};
const READ_IN_PAGE = ["ones", "unit", "primes", "n^2", "1, 1, 1", "1, 1, 1, 7, 1, 1"];
const READ_IN_PYTHON = ["n²", "3ⁿ", "no such thing"];

/** Reads the terms from the words in the box, with none of the product's code. */
function termsOnShow({ input, rows }: View): number[] {
  if (!input.text) return input.terms.map((term) => Number(term.replace("≈", ""))).slice(0, rows);
  const [base = "", edits = ""] = input.text.split(" with ");
  const term = KNOWN[base] ?? ((n) => Number(base.split(", ")[n]));
  const edited = (n: number) => new RegExp(`term ${n} = (\\d+)`).exec(edits)?.[1];
  return range(0, rows - 1).map((n) => Number(edited(n) ?? term(n)));
}

/** Plows by the definition. For the inverse, it tries each input against the output. */
function rowsOnShow(view: View): number[][][] {
  const { oxen, inverse } = view.state;
  const rows: number[][][] = [];
  for (const [n, term] of termsOnShow(view).entries()) {
    const plow = (start: number) => {
      const row: number[][] = [];
      let sum = start;
      for (const field of n % 2 ? range(0, oxen - 1).reverse() : range(0, oxen - 1)) {
        row[field] = [sum];
        for (const above of (rows[n - 1]?.[field] ?? []).toReversed()) {
          sum += above;
          row[field].push(sum);
        }
      }
      return { row, sum };
    };
    rows.push(plow(inverse ? term - plow(0).sum : term).row);
  }
  return rows;
}

const names = new Map<string, string[]>();

function checkView(view: View): void {
  const rows = rowsOnShow(view);
  const value = ([field, n, k]: Place) => rows[n]?.[field]?.[k];
  for (const place of range(0, view.steps - 1).map((step) => view.wiring.placeAt(step))) {
    const text = view.cells.get(place)?.text;
    if (text) assert.equal(Number(text.replace("≈", "")), value(place), `the entry at ${place}`);
    else assert.ok(place[1] >= view.input.terms.length || !view.input.text, `${place} is blank`);
  }
  for (const [field, n, k, typed, right] of view.state.attempts.entries) {
    if (right && n < view.rows) assert.equal(Number(typed), value([field, n, k]), "false credit");
  }
  const id = /^A\d+/.exec(recognised(view.store.document, view.store.window).match)?.[0];
  if (!id || view.rows < 6) return; // Too few terms name nothing.
  const results = range(0, view.rows - 1).map((n) => value(view.wiring.resultPlace(n)));
  if (!names.has(String(results))) names.set(String(results), python("identify", results));
  assert.ok(names.get(String(results))?.includes(id), `${results} is called ${id}`);
}

type Solved = { task: Work; place: Place };

function checkWork(world: World, solved: Solved[]): void {
  const [view] = world.views as [View];
  for (const { task, place } of solved) {
    const filed = readWork(world.cell.work).find((work) => keyOf(work) === keyOf(task));
    const isFiled = filed?.state.attempts.entries.some(
      (e) => String(e.slice(0, 3)) === String(place),
    );
    assert.ok(isFiled, `the cell has lost the entry at ${place}`);
    const isOnShow = agree(task, taskOf(view.store.document)) && place[1] < view.rows;
    if (isOnShow && view.input.text) assert.ok(view.reveals(place), `${place} is not on show`);
  }
}

function generator(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const hashed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((hashed ^ (hashed >>> 15)) >>> 0) % bound;
  };
}

const settled = () => new Promise((resume) => setImmediate(resume));

async function play(seed: number, log: string[]): Promise<void> {
  const below = generator(seed);
  const pick = <T>(items: T[]) => items[below(items.length)] as T;
  const [clock, world] = [new Clock(), new World(below(3))];
  let [solved, saved]: [Solved[], Solved[]] = [[], []];
  /** The page typed this last, and nothing has had the right to replace it since. */
  let typedLast: string | null = null;
  const replacingInput = (act: (view: View) => unknown) => (view: View) => {
    typedLast = null;
    act(view);
  };
  const enter = (view: View) => {
    const place = view.wiring.placeAt(below(view.steps));
    if (view.reveals(place)) return;
    const isRight = below(4) > 0;
    const value = Number(rowsOnShow(view)[place[1]]?.[place[0]]?.[place[2]]);
    if (isRight) solved.push({ task: taskOf(view.store.document), place });
    attempt(view, place, String(value + Number(!isRight)));
  };
  const deliver = () => {
    for (const _ of range(0, below(4))) world.reachKernel();
    for (const _ of range(0, below(4))) world.reachPage();
  };
  const actions: [name: string, weight: number, act: (view: View) => unknown][] = [
    ["enter", 8, enter],
    ["deliver", 8, deliver],
    [
      "type a name",
      3,
      (view) => {
        typedLast = pick(READ_IN_PAGE);
        view.setSequence(typedLast);
      },
    ],
    ["type a formula", 2, replacingInput((view) => view.setSequence(pick(READ_IN_PYTHON)))],
    [
      "change a term",
      2,
      replacingInput((view) => view.setTerm(below(view.rows), String(below(9)))),
    ],
    ["undo", 1, replacingInput((view) => view.store.undo())],
    ["set rows", 2, (view) => view.setRows(2 + below(6))],
    ["invert", 1, (view) => view.set({ inverse: !view.state.inverse })],
    ["select", 1, (view) => view.select(view.wiring.placeAt(below(view.steps)))],
    ["step", 1, (view) => view.set({ step: below(view.steps) })],
    [
      "set oxen",
      1,
      (view) => view.store.document.widget === "oxen" && view.set({ oxen: 1 + below(3) }),
    ],
    [
      "start again",
      1,
      ({ store }) => {
        const forget = workOn(store.document);
        const stays = ({ task }: Solved) => !forget.map(keyOf).includes(keyOf(task));
        [solved, saved] = [solved.filter(stays), saved.filter(stays)];
        store.edit({ forget });
      },
    ],
    [
      "link rows",
      1,
      () => {
        world.frontEnd?.set("rows", 2 + below(6));
        world.frontEnd?.save_changes();
      },
    ],
    [
      "assign a sequence",
      2,
      replacingInput(() =>
        world.assign("sequence", pick<unknown>(["ones", "n^2", [1, 1, 1, 1], [0.5, 1.5, 1, 2]])),
      ),
    ],
    ["assign rows", 1, () => world.assign("rows", 2 + below(6))],
    ["lose a message", 2, () => pick([world.toKernel, world.toPage]).shift()],
    ["wait", 2, () => clock.pass(pick([200, 4000, 31_000]))],
    ["be busy or free", 2, () => (world.isBusy = !world.isBusy)],
    ["kill the kernel", 1, () => world.killKernel()],
    ["run the cell", 1, replacingInput(() => world.runCell())],
    [
      "save",
      2,
      () => {
        world.save();
        saved = [...solved];
      },
    ],
    [
      "reload",
      1,
      replacingInput(() => {
        world.reload();
        solved = [...saved];
      }),
    ],
    ["connect", 2, () => world.connect()],
    ["move the cell", 1, () => world.moveCell(below(2) > 0)],
    ["add a view", 1, () => world.addView()],
  ];
  const weighted = actions.flatMap((action) => range(1, action[1]).map(() => action));
  const check = async () => {
    await settled();
    world.views.forEach(checkView);
    checkWork(world, solved);
  };
  for (const _ of range(1, STEPS)) {
    const [name, , act] = pick(weighted);
    clock.pass(100);
    act(pick(world.views));
    log.push(
      `${name}: ${world.store.document.input.label}, ${world.store.document.state.rows} rows`,
    );
    await check();
  }

  log.push("all is quiet");
  world.isBusy = false;
  world.connect();
  world.store.link?.check(); // The user comes back to the widget.
  for (const _ of range(1, 3)) {
    while (world.toKernel.length + world.toPage.length) {
      world.reachKernel();
      world.reachPage();
      await check();
    }
    clock.pass(31_000);
    await check();
  }
  const { document } = world.store;
  assert.equal(lookOf(storedFields(world.cell.output)), lookOf(world.store), "the file differs");
  assert.equal(document.input.text, typedLast ?? document.input.text, "the last edit is lost");
  if (!world.isAlive) return;
  const { state, text, terms, right } = python<Record<string, unknown>>("truth");
  const sorted = (made: unknown) => {
    const { attempts, ...rest } = made as { attempts: { entries: unknown[]; mistakes: number } };
    return [rest, attempts.entries.map(String).sort(), attempts.mistakes];
  };
  const [view] = world.views as [View];
  assert.deepEqual(
    [
      sorted(snapshotOf(document).state),
      document.input.text,
      termsOnShow(view),
      range(0, view.steps - 1).filter((s) => view.solved.has(String(view.wiring.placeAt(s))))
        .length,
    ],
    [sorted(state), text, terms, right],
  );
  assert.equal(world.store.link?.edits.length, 0);
}

const [first = 0, last = 0] = process.argv.slice(2).map(Number);
for (const seed of range(first, last)) {
  const log: string[] = [];
  await play(seed, log).catch((error) => {
    console.error(`Seed ${seed}:\n${log.join("\n")}\n${error.stack}`);
    process.exit(1);
  });
}
