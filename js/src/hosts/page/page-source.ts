// Stands in for the kernel: holds the sequence, keeps the first window current, and answers.

import { Entries } from "../../core/entries";
import { FIRST_WINDOW_ROWS } from "../../core/layout";
import type { Model } from "../../core/model";
import { NAMES } from "../../core/named-terms";
import { range } from "../../core/numbers";
import { type PageInput, storedInput, typedInput, withTerm } from "../../core/page-input";
import type { Parts, Place, Requests } from "../../core/protocol";
import { pythonCode } from "../../core/python-code";
import { readAttempts } from "../../core/snapshot";
import type { Kind, Outcome, PendingRequest, Source } from "../../core/source";
import { type FieldTraits, joined, NO_ATTEMPTS, selection } from "../../core/state";
import { type Snapshot, storedFields } from "../../core/stored";
import { readTerm } from "../../core/typed-terms";
import { DIFFERENCE, Wiring } from "../../core/wiring";

type Handlers = { [K in Kind]: (request: Requests[K]) => Parts[K][] };

export class PageSource implements Source {
  #entries: Entries;
  /** How many rows Python had seen when it found what they match. */
  readonly #matchedRows: number;

  readonly #handlers: Handlers = {
    window: ({ layer, spans, nearby }) =>
      [...spans, ...nearby].flatMap(([field, n, first, last]) =>
        range(first, last).map((k) => this.#entries.cell(layer, [field, n, k])),
      ),
    contributions: ({ place }) => this.#entries.contributions(place),
    exact: ({ of, symbols }) => [
      of === "results" ? this.#entries.results(this.#rows) : this.#entries.exact(of, symbols),
    ],
    overview: (request) => this.#entries.overview(request),
    word: () => this.#entries.word(this.#rows),
    set_sequence: ({ text }) => this.#install(typedInput(text), true),
    set_term: ({ index, text }) =>
      this.#install(withTerm(this.input, index, readTerm(text.trim()))),
    code: () => [this.#code()],
    resume: ({ attempts }) => {
      const earlier = readAttempts(attempts, this.#entries);
      this.model.set("_attempts", joined(this.model.get("_attempts"), earlier));
      return [];
    },
    upload: () => {
      throw new Error("reading a file needs Python; here, type or paste its terms");
    },
  };

  constructor(
    private readonly model: Model<FieldTraits>,
    private input: PageInput,
  ) {
    this.#entries = new Entries(this.#wiring, input.terms);
    this.#matchedRows = NAMES.includes(input.text) ? Number.POSITIVE_INFINITY : this.#rows;
    this.#refresh();
    for (const name of ["rows", "overview", "modulus", "symbolic", "difference"]) {
      model.on(`change:${name}`, () => this.#refresh());
    }
    for (const name of ["inverse", "word"]) {
      model.on(`change:${name}`, () => this.#install(this.input));
    }
    model.on("change:oxen", () => this.#takeOxen());
  }

  ask<K extends Kind>(
    kind: K,
    request: Requests[K],
    _revision: number | null,
    receive: (parts: Parts[K][]) => void,
  ): PendingRequest {
    let cancelled = false;
    const outcome = Promise.resolve().then((): Outcome => {
      if (cancelled) return { status: "cancelled", error: "" };
      try {
        receive(this.#handlers[kind](request));
        return { status: "done", error: "" };
      } catch (error) {
        return { status: "error", error: (error as Error).message };
      }
    });
    return { outcome, progress: null, cancel: () => (cancelled = true) };
  }

  get #wiring(): Wiring {
    const { model } = this;
    return new Wiring(model.get("_fields"), model.get("word") ?? "", model.get("inverse") ?? false);
  }

  get #rows(): number {
    return Math.min(this.model.get("rows"), this.#entries.terms.length);
  }

  /** The terms that Python's own snapshot would have. */
  get #count(): number {
    const tried = this.model.get("_attempts").entries.map(([, n]) => n + 1);
    return Math.max(this.model.get("rows"), this.model.get("overview"), ...tried);
  }

  #code(): string {
    const { snapshot, plain = false, max_row = null } = storedFields(this.model);
    const input = storedInput(this.input, this.#count);
    if (!input.ends) input.terms = input.terms.slice(0, this.#count);
    const exact = { ...(snapshot as Snapshot), input: { ...input } };
    return pythonCode(exact, { isPlain: plain, maxRow: max_row });
  }

  /** The selection and the centre stay if their fields do. */
  #takeOxen(): void {
    const { model } = this;
    const fields = model.get("oxen") ?? 1;
    const [selected, centre] = [model.get("selected"), model.get("_centre")];
    const field = this.#wiring.marked(selected?.[2]);
    model.set("_fields", fields);
    if (selected) {
      const place: Place = [field, selected[0], selected[1]];
      model.set("selected", field < fields ? selection(this.#wiring, place) : null);
    }
    if (centre && centre[0] >= fields) model.set("_centre", null);
    this.#install(this.input);
    model.set("step", Math.min(model.get("step"), this.#wiring.steps(this.#rows)));
  }

  #install(input: PageInput, isTyped = false): never[] {
    const { model } = this;
    const finished = model.get("step") >= this.#entries.wiring.steps(this.#rows);
    this.input = input;
    this.#entries = new Entries(this.#wiring, input.terms);
    const [keepsake, firstWindow] = [model.get("_keepsake"), model.get("_first_window")];
    const revision = firstWindow.revision + 1;
    model.set("_keepsake", { ...keepsake, plain: (isTyped || keepsake.plain) && !!input.text });
    model.set("_first_window", { ...firstWindow, revision, match: "", link: "" });
    model.set("_attempts", NO_ATTEMPTS);
    if (finished) model.set("step", this.#wiring.steps(this.#rows));
    this.#refresh();
    return [];
  }

  #refresh(): void {
    const { model } = this;
    const entries = this.#entries;
    const { wiring, terms } = entries;
    const layer = model.get("symbolic") ? "symbols 0" : `numbers ${model.get("modulus")}`;
    const rows = Math.min(this.#rows, FIRST_WINDOW_ROWS);
    const places = range(0, wiring.steps(rows) - 1).map((step) => wiring.placeAt(step));
    if (model.get("difference"))
      places.push(...range(0, rows - 1).map((n): Place => [DIFFERENCE, n, 0]));
    const { text, label, offset } = this.input;
    const input = storedInput(this.input, this.#count);
    model.set("_keepsake", { ...model.get("_keepsake"), input });
    model.set("_first_window", {
      ...model.get("_first_window"),
      ...(this.#rows > this.#matchedRows && { match: "", link: "" }),
      text,
      label,
      offset,
      length: terms.length,
      inverse: wiring.inverse,
      word: model.get("word") ?? null,
      layer,
      cells: places.map((place) => entries.cell(layer, place)),
    });
  }
}
