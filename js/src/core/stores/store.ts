// Holds a widget's document for all its views. An edit shows at once, and a kernel hears of it.
import type { FirstWindow, Published } from "../declared";
import {
  changes,
  type Document,
  type Edit,
  GLANCES,
  isSame,
  workChanges,
} from "../documents/document";
import { KernelLink, type SentEdit } from "./kernel-link";
import type { Lifetime } from "./lifetime";

const MOST_UNDONE = 50;

export class Store<D extends Document = Document> {
  /** With a kernel, this is the kernel's document with the edits that it has yet to answer. */
  document: D;
  link: KernelLink | null = null;
  /** Python's reason for refusing or changing an edit stands until the next one. */
  objection = "";
  /** A host that can start a kernel for the widget sets this. */
  runCells: (() => void) | null = null;
  #heardRevision: number;
  readonly #listeners = new Set<() => void>();
  #undoing: Edit[] = [];
  #redoing: Edit[] = [];

  constructor(
    private readonly apply: (document: D, edit: Edit) => D,
    readonly opened: D,
    public window: FirstWindow | null = null,
  ) {
    this.document = opened;
    this.#heardRevision = opened.revision;
  }

  listen(listener: () => void, life: Lifetime): void {
    this.#listeners.add(listener);
    life.addEventListener("abort", () => this.#listeners.delete(listener));
  }

  /** Makes a user's edit, which can be undone unless it is an entry or only a look or a step. */
  edit(edit: Edit): void {
    const before = this.document;
    const names = Object.keys(edit.settings ?? {});
    const isChange = names.some((name) => ![...GLANCES, "step"].includes(name));
    if (isChange || edit.input || edit.forget || edit.work) {
      this.objection = "";
      this.#redoing = [];
    }
    this.dispatch(edit);
    if (isChange || edit.input || edit.forget) this.allowUndo(before);
  }

  allowUndo(before: D): void {
    if (before === this.document) return;
    this.#undoing = [...this.#undoing.slice(1 - MOST_UNDONE), this.#wayBackTo(before)];
  }

  get canUndo(): boolean {
    return this.#undoing.length > 0;
  }

  undo(): void {
    this.#travel(this.#undoing, this.#redoing);
  }

  redo(): void {
    this.#travel(this.#redoing, this.#undoing);
  }

  dispatch(edit: Edit): void {
    const { settings = {}, input, work = [], forget = [] } = edit;
    const state: Record<string, unknown> = { ...this.document.state };
    const isSet = Object.entries(settings).every(([name, value]) => isSame(value, state[name]));
    if (isSet && !input && !work.length && !forget.length) return;
    // Revisions keep up with the browser's clock. So an edit is later than any made before it,
    // even in a document that this page has not seen.
    const sent = { ...edit, on: Math.max(this.document.revision, Date.now()) };
    this.document = this.#applied(this.document, sent);
    this.link?.push(sent);
    this.#tell();
  }

  /**
   * Takes in what another store of this widget holds. Its whole document wins if that was later
   * to begin with, and otherwise only what has been edited there.
   */
  meet({ opened, document }: Pick<Store, "opened" | "document">): void {
    const from = opened.revision > this.document.revision ? this.document : opened;
    const [own, work] = [changes(from, document), workChanges(from.work, document.work).work];
    this.document = {
      ...this.document,
      revision: Math.max(this.document.revision, document.revision),
    };
    // The work goes by itself, so that Python cannot refuse it along with a setting.
    this.dispatch({ work, forget: workChanges(opened.work, document.work).forget });
    this.dispatch(own);
  }

  connect(transmit: (message: object) => void): void {
    this.link = new KernelLink(transmit, this.#heardRevision, () => this.#tell());
  }

  /** Takes the kernel's document, and makes again on top of it the edits that it does not have. */
  hear(document: D, published: Published, window: FirstWindow | null): void {
    const { link } = this;
    if (!link || published.revision < this.#heardRevision) return;
    this.#heardRevision = published.revision;
    this.objection = link.takeAnswer(published) || this.objection;
    this.document = link.edits.reduce<D>((made, edit) => this.#applied(made, edit), document);
    this.window = window;
    this.#tell();
  }

  /** Goes on from the document that is shown, with no kernel. */
  disconnect(): void {
    const { link } = this;
    this.link = null;
    link?.close();
    this.#tell();
  }

  /** Resolves once the kernel has answered every edit, or has gone. */
  answered(): Promise<void> {
    return new Promise((resolve) => {
      const look = () => {
        if (this.link?.edits.length) return;
        this.#listeners.delete(look);
        resolve();
      };
      this.#listeners.add(look);
      look();
    });
  }

  #applied(document: D, edit: SentEdit): D {
    return { ...this.apply(document, edit), revision: Math.max(document.revision, edit.on) + 1 };
  }

  #wayBackTo(before: Document): Edit {
    const { work } = workChanges(this.document.work, before.work);
    const isWiped = this.document.work.length < before.work.length;
    return { ...changes(this.document, before), ...(isWiped && { work }) };
  }

  #travel(from: Edit[], to: Edit[]): void {
    const [edit, before] = [from.pop(), this.document];
    if (!edit) return;
    this.objection = "";
    this.dispatch(edit);
    to.push(this.#wayBackTo(before));
  }

  #tell(): void {
    for (const listener of [...this.#listeners]) listener();
  }
}
