// Shows a path, its box diagram and its permutation, each of which moves the others.

import { LAST_PATH_ROW, type PathState } from "../../core/declared";
import type { PathDocument } from "../../core/documents/document";
import { pathCode, runnable } from "../../core/documents/python-code";
import { clamp, grouped, range } from "../../core/numbers/basics";
import { randomBelow } from "../../core/numbers/random";
import { faultAt, typingPermutation } from "../../core/plowing/moves";
import { Ends, firstFault, Route, renumbered } from "../../core/plowing/route";
import { batched } from "../../core/stores/lifetime";
import type { Store } from "../../core/stores/store";
import { Clipboard } from "../clipboard";
import {
  assign,
  button,
  checkbox,
  html,
  ICONS,
  numberBox,
  restorable,
  setText,
  showValue,
  svg,
} from "../dom";
import { frame } from "../frame";
import { isEnter } from "../keys";
import { alertLine, BEHIND, unsavedProblem } from "../notices";
import { zigzag } from "../zigzag";
import { formula, starSentence } from "./explanations";
import { attachGestures } from "./gestures";
import { boxes, graph, type Picture } from "./pictures";

const FOUND = "That is the path.";

function paint(element: SVGElement, { width, height, children }: Picture): void {
  assign(element, { viewBox: `0 0 ${width} ${height}`, width });
  element.replaceChildren(...children);
}

function interactive(name: string, keys: string): SVGSVGElement {
  return svg("svg", { role: "application", tabindex: 0, "aria-label": `${name}. ${keys}` });
}

export function mountPath(
  host: HTMLElement,
  store: Store<PathDocument>,
  signal: AbortSignal,
  mark = "",
): void {
  new PathView(host, store, signal, mark);
}

class PathView {
  ends!: Ends;
  route: Route | null = null;
  #fault = "";
  /** This star is pointed at, or chosen by keyboard. */
  level: number | null = null;
  /** If the last star was just placed by hand, its sentence is still wanted. */
  #built = false;
  readonly graph = interactive("Graph", "Up and down choose a row; left and right move the path.");
  readonly boxes = interactive("Box diagram", "Up and down choose a star; left and right move it.");
  readonly root: HTMLElement;
  readonly #stillBoxes = svg("svg", { role: "img", "aria-label": "Box diagram" });
  readonly #reduced = svg("svg", { role: "img", "aria-label": "Reduced box diagram" });
  readonly #zigzag = html("div");
  readonly #captions = range(0, 3).map(() => html("figcaption", { class: "b-maths" }));
  readonly #figures = [this.graph, this.boxes, this.#reduced, this.#zigzag].map((picture, i) =>
    html("figure", {}, picture, this.#captions[i] ?? ""),
  );
  readonly #endBoxes = ["Last row n", "End k", "Start i"].map((label, index) =>
    numberBox(label, (value) => this.#setEnd(index, value)),
  );
  readonly #typed = html("textarea", { rows: 1, spellcheck: "false" });
  readonly #typedBox = html("span", { class: "b-maths" }, this.#typed);
  readonly #position = html("span", { class: "b-position" });
  readonly #builder = html("input", { type: "range", "aria-label": "Stars placed" });
  readonly #slip = checkbox("As first printed", (uncorrected) => this.#set({ uncorrected }));
  readonly #sentence = html("span", { role: "status" });
  readonly #count = html("p", { class: "b-maths b-count" });
  readonly #alert = alertLine();
  readonly #clipboard = new Clipboard();
  readonly #redraw: () => void;

  constructor(
    host: HTMLElement,
    private readonly store: Store<PathDocument>,
    signal: AbortSignal,
    mark: string,
  ) {
    this.root = frame(host, "Paths and permutations", store, mark, signal);
    this.#redraw = batched(() => this.#draw(), signal);
    const [n, k, i] = this.#endBoxes as [Node, Node, Node] & HTMLInputElement[];
    const group = (...children: (Node | string)[]) =>
      html("div", { class: "b-group" }, ...children);
    const letter = (text: string) => html("i", { class: "b-maths", "aria-hidden": "true" }, text);
    const build = (change: number) => this.#build(this.#placed + change);
    const copy = button("Copy as Python", () => this.#copyCode(), ICONS.copy);
    this.#slip.input.setAttribute("aria-label", "As first printed: the uncorrected construction");
    this.root.append(
      html(
        "div",
        { class: "b-bar b-spread" },
        group(letter("n"), n, letter("k"), k, letter("i"), i),
        group(
          button("Previous path", () => this.#turn(-1n), ICONS.back),
          this.#position,
          button("Next path", () => this.#turn(1n), ICONS.forward),
          button("Random path", () => this.#pick(randomBelow)),
        ),
        html("label", { class: "b-typed" }, "Permutation", this.#typedBox),
      ),
      html("div", { class: "b-figures" }, ...this.#figures),
      html("div", { class: "b-caption" }, this.#alert.element, this.#sentence),
      this.#count,
      html(
        "div",
        { class: "b-bar b-spread" },
        group(
          html("span", { class: "b-quiet" }, "Build"),
          button("Remove a star", () => build(-1), ICONS.minus),
          this.#builder,
          button(
            "Place a star",
            () => build(this.#placed < this.stars ? 1 : 1 - this.stars),
            ICONS.plus,
          ),
        ),
        this.#slip.element,
        copy,
      ),
      this.#clipboard.byHand,
    );
    this.#builder.addEventListener("input", () => this.#build(Number(this.#builder.value)));
    restorable(this.#typed);
    this.#typed.addEventListener("input", () => this.#fitTyped());
    this.#typed.addEventListener("keydown", (event) => {
      if (!isEnter(event)) return;
      event.preventDefault();
      this.#typed.dispatchEvent(new Event("enter"));
    });
    this.#typed.addEventListener("enter", () => {
      const typed = typingPermutation(this.route, this.#typed.value, LAST_PATH_ROW);
      if (typeof typed !== "string") delete this.#typed.dataset.inForce;
      this.move(typed);
    });
    attachGestures(this);
    if (this.#goal) this.#setProblem(this.#goal);
    store.listen(this.#redraw, signal);
    this.#draw();
  }

  get #state(): PathState {
    return this.store.document.state;
  }

  get #goal(): number[] | null {
    return this.#state.goal;
  }

  /** Only the graph takes moves: any other control would find the path for the student. */
  #setProblem(goal: number[]): void {
    for (const part of this.root.querySelectorAll<HTMLElement>(".b-bar, .b-count"))
      part.hidden = true;
    this.boxes.replaceWith(this.#stillBoxes);
    const task = `Find the path whose permutation is ${goal.join(", ")}.`;
    this.root.prepend(unsavedProblem(), html("p", { class: "b-maths b-count" }, task));
  }

  /** Counts the stars of the finished diagram. */
  get stars(): number {
    return this.route ? this.ends.stars : 0;
  }

  get #isFound(): boolean {
    return !!this.#goal && String(this.#goal) === String(renumbered(this.route?.stars ?? []));
  }

  get #placed(): number {
    return Math.min(this.#state.step, this.stars);
  }

  /**
   * Returns where a column of Callan's diagram is drawn. As first printed, even diagrams are
   * mirrored.
   */
  side(column: number): number {
    const { columns } = this.ends;
    return this.#state.uncorrected && columns % 2 === 0 ? columns + 1 - column : column;
  }

  move(result: Route | string): void {
    this.#say(typeof result === "string" ? result : "");
    if (typeof result !== "string") this.#show(result.ends, result.arrivals);
  }

  light(level: number | null): void {
    this.level = level !== null && level < this.stars ? level : null;
    const lit =
      this.level ??
      (this.#placed && (this.#placed < this.stars || this.#built) ? this.#placed - 1 : null);
    for (const element of this.root.querySelectorAll<SVGElement>("[data-level]")) {
      element.classList.toggle("b-lit", element.dataset.level === String(lit));
    }
    this.#sentence.className = lit === null ? "b-quiet" : "b-maths";
    setText(
      this.#sentence,
      lit === null || this.#isFound ? this.#invitation() : this.#explain(lit),
    );
  }

  /** Sizes the box to its text, or to the finished permutation, so that it keeps still. */
  #fitTyped(): void {
    const [own, whole] = [this.#typed.value, renumbered(this.route?.stars ?? []).join(", ")];
    this.#typedBox.dataset.text = own.length < whole.length ? whole : own;
  }

  #label(column: number): number {
    return this.#state.uncorrected ? this.ends.columns + 1 - column : column;
  }

  #explain(level: number): string {
    const { route } = this;
    if (!route) return "";
    const fromLeft = (level % 2 === 1) === (this.side(1) === 1);
    return starSentence(route, level, this.#label(route.stars[level] ?? 0), fromLeft);
  }

  #invitation(): string {
    if (this.store.link?.isBehind) return `${BEHIND}.`;
    if (!this.route) return "Choose another end.";
    if (this.#goal)
      return this.#isFound
        ? FOUND
        : "Click a node to enter its row there. Begin with the last row.";
    if (this.#placed < this.stars) return "No star is placed yet. Press + to place the first.";
    return "Click a node to enter its row there, move a star, or type a permutation.";
  }

  async #copyCode(): Promise<void> {
    const { document } = this.store;
    const code = runnable(document, pathCode(document));
    const remark = await this.#clipboard.copy(code, "the Python code");
    this.#fault = "";
    this.#draw();
    this.#sentence.className = "b-maths";
    setText(this.#sentence, remark);
  }

  #say(fault: string): void {
    this.#fault = fault;
    this.#redraw();
  }

  #set(settings: Partial<PathState>): void {
    this.store.edit({ settings });
    this.#redraw();
  }

  #show(ends: Ends, arrivals: number[] | null): void {
    const { n, k, i } = this.ends;
    if (this.#goal && (ends.n !== n || ends.k !== k || ends.i !== i)) return;
    const finished = this.#placed >= this.stars;
    this.#built = false;
    const step = finished ? ends.stars : Math.min(this.#placed, ends.stars);
    this.#set({ n: ends.n, k: ends.k, i: ends.i, arrivals, step });
  }

  #build(step: number): void {
    this.level = null;
    this.#built = true;
    this.#set({ step: clamp(step, 0, this.stars) });
  }

  #pick(rank: (count: bigint) => bigint): void {
    if (this.route) this.move(this.ends.ofRank(rank(this.ends.count)));
  }

  #turn(change: bigint): void {
    this.#pick((count) => ((this.route?.rank ?? 0n) + change + count) % count);
  }

  #setEnd(index: number, value: number): void {
    const { n, k, i } = this.ends;
    const most = index ? n : LAST_PATH_ROW;
    if (!(value <= most)) {
      this.#say(`${"nki"[index]} must be a whole number from 0 to ${most}.`);
      return;
    }
    const ends = index
      ? new Ends(n, index === 1 ? value : k, index === 2 ? value : i)
      : this.ends.endingIn(value);
    this.#say("");
    this.#show(ends, ends.first);
  }

  #draw(): void {
    this.#alert.say(this.#fault || this.store.objection);
    const { n, k, i, arrivals } = this.#state;
    const ends = new Ends(n, k, i);
    const route = arrivals && new Route(ends, arrivals);
    this.ends = ends;
    this.route = route;
    const placed = this.#placed;
    const stars = route?.stars ?? [];
    const labels = stars.map((star) => this.#label(star));
    const values = renumbered(labels);
    const complete = placed === stars.length;
    const s = route && ends.extends ? (renumbered(stars)[0] ?? 1) - 1 : null;

    paint(this.graph, graph(ends, route));
    const label = (column: number) => this.#label(column);
    paint(
      this.#goal ? this.#stillBoxes : this.boxes,
      boxes(stars, ends.columns, placed, label, (column) => this.side(column)),
    );
    paint(this.#reduced, boxes(values, values.length, values.length, Number, Number));
    const height = clamp(30 * values.length, 90, 230);
    this.#zigzag.replaceChildren(zigzag(values, height, values.length > 9 ? 21 : 32, placed));

    const subset = range(1, ends.columns).filter((column) => !labels.includes(column));
    const fault = complete ? firstFault(values) : 0;
    const listed = (numbers: number[]) => numbers.join(", ") || "none";
    const captions = [
      route && `arrivals ${listed(route.arrivals)}`,
      `stars ${listed(labels.slice(0, placed))}${complete && i ? `\nsubset {${subset.join(", ")}}` : ""}`,
      `reduced, with s = ${s}`,
      `permutation ${listed(values.slice(0, placed))}${this.#state.uncorrected ? " as first printed" : ""}${fault ? `\nNot down-up: ${faultAt(values, fault)}` : ""}`,
    ];
    const reducible = complete && s !== null && i > 0 && !this.#state.uncorrected;
    for (const [index, figure] of this.#figures.entries()) {
      figure.hidden = index > 0 && (!route || (index === 2 && !reducible));
      const natural = Math.max(Number(figure.querySelector("svg")?.getAttribute("width")), 170);
      figure.style.setProperty("--b-natural", String(natural));
      setText(this.#captions[index] as Element, captions[index] ?? "");
    }
    this.#captions[3]?.classList.toggle("b-fault", fault > 0);

    for (const [index, box] of this.#endBoxes.entries()) showValue(box, String([n, k, i][index]));
    // The box has the path's own permutation, as Python has, whatever construction is drawn.
    showValue(this.#typed, renumbered(stars).slice(0, placed).join(", "));
    this.#fitTyped();
    const rank = route && grouped(route.rank + 1n);
    setText(this.#position, route ? `path ${rank} of ${grouped(ends.count)}` : "no path");
    this.#builder.max = String(stars.length);
    this.#builder.value = String(placed);
    this.#slip.input.checked = this.#state.uncorrected;
    this.#count.replaceChildren(...formula(ends, s));
    this.light(this.level);
  }
}
