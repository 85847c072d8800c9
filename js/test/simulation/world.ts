// A notebook, a page and a line to a kernel, with no browser. The page's code is the real one, and
// so is the kernel's: `tests/unit/test_simulation.py` answers over standard input and output.
import { readSync, writeSync } from "node:fs";
import type { FieldDocument } from "../../src/core/documents/document";
import { applyToFields, publishedFields } from "../../src/core/documents/field-document";
import { readSetting, storedFields } from "../../src/core/documents/reading";
import { OutputWatch, workFiler } from "../../src/core/stores/filing";
import { batched } from "../../src/core/stores/lifetime";
import type { Store } from "../../src/core/stores/store";
import { type Stored, storedOf } from "../../src/core/stores/stored";
import { connected, type Model } from "../../src/hosts/anywidget/connect";
import { View } from "../../src/views/fields/view";

type Members = Record<string, unknown>;
type Message = { method: string; state?: Members; content?: unknown };
type Cell = { output: Stored; work: unknown[] };

const buffer = Buffer.alloc(1 << 20);
const copied = <T>(value: T): T => JSON.parse(JSON.stringify(value));

export function python<T>(call: string, ...values: unknown[]): T {
  writeSync(1, `${JSON.stringify([call, ...values])}\n`);
  let length = 0;
  while (length === 0 || buffer[length - 1] !== 10) {
    length += readSync(0, buffer, length, buffer.length - length, null);
  }
  return JSON.parse(buffer.toString("utf8", 0, length));
}

/** Time passes only when a history says so. */
export class Clock {
  #timers = new Map<number, [due: number, task: () => void]>();
  #now = 0;
  #serial = 0;

  constructor() {
    const start = (task: () => void, wait: number) => {
      this.#timers.set(++this.#serial, [this.#now + wait, task]);
      return this.#serial;
    };
    Date.now = () => this.#now;
    Object.assign(globalThis, {
      setTimeout: start,
      clearTimeout: (id: number) => this.#timers.delete(id),
    });
  }

  pass(milliseconds: number): void {
    this.#now += milliseconds;
    for (const [id, [due, task]] of [...this.#timers]) {
      if (due <= this.#now && this.#timers.delete(id)) task();
    }
  }
}

/** This does what ipywidgets' model does in the browser. */
class FrontEnd implements Model {
  readonly #listeners = new Map<string, ((message: never) => void)[]>();
  #unsaved: Members = {};

  constructor(
    private readonly traits: Members,
    private readonly post: (message: Message) => void,
  ) {}

  get = (name: string) => this.traits[name];
  send = (content: unknown) => this.post({ method: "custom", content });

  on(event: string, listener: (message: never) => void): void {
    this.#listeners.set(event, [...(this.#listeners.get(event) ?? []), listener]);
  }

  set(name: string, value: unknown): void {
    this.#unsaved[name] = value;
    this.#change({ [name]: value });
  }

  save_changes(): void {
    this.post({ method: "update", state: this.#unsaved });
    this.#unsaved = {};
  }

  receive({ method, state, content }: Message): void {
    if (method === "update") this.#change(state ?? {});
    else if (method === "custom") this.#emit("msg:custom", content);
  }

  #change(values: Members): void {
    const isNew = (name: string) =>
      JSON.stringify(values[name]) !== JSON.stringify(this.traits[name]);
    const changed = Object.keys(values).filter(isNew);
    Object.assign(this.traits, values);
    for (const name of changed) this.#emit(`change:${name}`);
  }

  #emit(event: string, message?: unknown): void {
    for (const listener of this.#listeners.get(event) ?? []) listener(message as never);
  }
}

export class World {
  cell!: Cell;
  file!: Cell;
  store!: Store<FieldDocument>;
  views: View[] = [];
  frontEnd: FrontEnd | null = null;
  isAlive = true;
  isBusy = false;
  toKernel: Message[] = [];
  toPage: Message[] = [];
  #page = new AbortController();
  #slot = new AbortController();

  constructor(private readonly source: number) {
    this.runCell([]);
    this.save();
  }

  /** Running the cell makes a new widget, in a new kernel if need be. */
  runCell(work = this.cell.work): void {
    this.#closePage();
    [this.isAlive, this.isBusy, this.toKernel] = [true, false, []];
    this.cell = { output: python("run", this.source, work), work };
    this.#show(storedFields(this.cell.output));
    this.connect();
  }

  /** The page asks for the widget's state, and that waits behind all that it sent before. */
  connect(): void {
    if (this.frontEnd || !this.isAlive || this.isBusy) return;
    while (this.toKernel.length) this.reachKernel();
    this.toPage = [];
    const { signal } = this.#page;
    const post = (message: Message) => signal.aborted || this.toKernel.push(copied(message));
    this.frontEnd = new FrontEnd(python("state"), post);
    const kind = { apply: applyToFields, read: publishedFields, check: readSetting, mount() {} };
    const live = connected(this.frontEnd, kind, signal, this.frontEnd.send);
    live.meet(this.store);
    this.#show(live);
  }

  reachKernel(): void {
    const message = this.isBusy ? undefined : this.toKernel.shift();
    if (message && this.isAlive) this.toPage.push(...python<Message[]>("receive", message));
  }

  reachPage(): void {
    const message = this.toPage.shift();
    if (message) this.frontEnd?.receive(message);
  }

  assign(name: string, value: unknown): void {
    if (this.isAlive) this.toPage.push(...python<Message[]>("assign", name, value));
  }

  killKernel(): void {
    this.isAlive = false;
    this.store.disconnect();
  }

  save(): void {
    this.file = copied(this.cell);
  }

  reload(): void {
    this.#closePage();
    this.cell = copied(this.file);
    this.#show(storedFields(this.cell.output));
  }

  /** A moved cell has new outputs. They show the same model, if the page still has that. */
  moveCell(hasModel: boolean): void {
    const held = storedFields(copied(this.cell.output));
    if (!this.frontEnd || (!this.isAlive && !hasModel)) this.#show(held);
    else {
      this.store.meet(held);
      this.#show(this.store);
    }
  }

  addView(): void {
    const { signal } = this.#slot;
    const draw = () => {
      view.sync();
      const rows = Array.from({ length: view.rows }, (_, n) => n);
      view.cells.want(
        rows.flatMap((n) => view.wiring.fields.map((f) => [f, n, 0, n] as never)),
        [],
      );
    };
    const view: View = new View(this.store, batched(draw, signal));
    this.store.listen(view.redraw, signal);
    this.views.push(view);
    draw();
  }

  #closePage(): void {
    this.#page.abort();
    this.#page = new AbortController();
    [this.frontEnd, this.toPage] = [null, []];
  }

  /** This does what `hosts/lab/slot.ts` does. */
  #show(shown: Store<FieldDocument>): void {
    this.#slot.abort();
    this.#slot = new AbortController();
    const { signal } = this.#slot;
    const [store, stored] = [shown as unknown as Store, storedFields(this.cell.output)];
    const held = {
      read: () => this.cell.work,
      write: (work: unknown[]) => {
        this.cell.work = copied(work);
        saveSoon();
      },
    };
    const [file, watch] = [workFiler(store, held, stored.document), new OutputWatch(store, stored)];
    const save = () => {
      file();
      if (watch.takeStale()) this.cell.output = copied(storedOf(store));
    };
    const saveSoon = batched(save, signal);
    store.listen(saveSoon, signal);
    save();
    [this.store, this.views] = [shown, []];
    this.addView();
  }
}
