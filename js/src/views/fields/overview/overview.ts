// The overview draws many rows as coloured cells, one true entry each, and moves like a map.

import type { Place } from "../../../core/declared";
import {
  ASPECT,
  Camera,
  HEADROOM,
  type Point,
  type Spot,
  wholeScale,
} from "../../../core/geometry/camera";
import { clamp, grouped } from "../../../core/numbers/basics";
import { assign, html, setText } from "../../dom";
import type { View } from "../view";
import { Legend } from "./legend";
import { Profile } from "./profile";
import { Tiles } from "./tiles";

const DEPTHS = [32, 64, 128, 256, 480, 1000, 2000, 5000, 10001];
const [LOWEST, TALLEST] = [220, 480];
// Cells take over from numbers at the first row height, in pixels, and give way at the second.
const [OPENING_SCALE, CLOSEST_SCALE] = [20, 30];
const STILL = 4; // A pointer that moves fewer pixels than this keeps its aim.
const EDGE = 12;

export class Overview {
  readonly canvas = html("canvas", {
    tabindex: 0,
    role: "application",
    "aria-label": "Overview. Arrow keys aim, plus and minus zoom, and Enter shows the numbers.",
  });
  readonly #cursor = html("div", { class: "b-cursor" });
  readonly #aimed = html("span", { class: "b-aimed", "aria-live": "polite" });
  readonly #sampling = html("span");
  readonly #depth = html("select", { "aria-label": "Depth in rows" });
  readonly controls = html("div", { class: "b-group b-zoom" }, this.#depth);
  readonly #legend = new Legend();
  readonly #profile = new Profile();
  readonly element = html(
    "div",
    { class: "b-overview", hidden: true },
    this.canvas,
    this.#cursor,
    html("div", { class: "b-inset" }, this.#aimed, this.#sampling, this.#profile.element),
    this.controls,
    this.#legend.element,
  );
  #tiles: Tiles | null = null;
  #subject = "";
  #painted: unknown[] = [];
  /** Set this to 0 to have it measured again. */
  width = 0;
  /** After a gesture, the picture is as tall as the numbers were, to stay under the pointer. */
  #leastHeight = 0;
  #shownRows = 0;
  #camera = new Camera({ width: 1, height: TALLEST, rows: 1, fields: 1 }, 0, [0, 0, 0], [0, 0]);
  /** Zooming holds `aim` at `pin`. Both survive zooming right out, so zooming in returns there. */
  #aim: Spot = [0, 0, 0];
  #pin: Point = [0, 0];
  #pointer: Point | null = null;

  constructor(
    private readonly view: View,
    signal: AbortSignal,
  ) {
    this.#depth.addEventListener("change", () => view.set({ overview: Number(this.#depth.value) }));
    const resized = new ResizeObserver(() =>
      requestAnimationFrame(() => {
        this.width = this.element.clientWidth;
        view.redraw();
      }),
    );
    resized.observe(this.element);
    signal.addEventListener("abort", () => resized.disconnect());
  }

  get rows(): number {
    return Math.min(this.view.state.overview, this.view.length);
  }

  /** Returns the entry that is aimed at. */
  get place(): Place {
    const [field, n, across] = this.#aim;
    return [field, n, this.view.wiring.fromLeft(n, across + n / 2)];
  }

  /** Returns the point of the window at which that entry is held. */
  get held(): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [left + this.#pin[0], top + this.#pin[1]];
  }

  focusable(): HTMLElement | null {
    return this.rows ? this.canvas : null;
  }

  /** Take over from the numbers, which filled `box`, with `place` still at that point. */
  openAt(place: Place, [x, y]: Point, box: DOMRect): void {
    this.width = box.width;
    this.#leastHeight = Math.min(box.height, TALLEST + HEADROOM);
    this.#takeRows();
    this.#aim = this.#spotOf(place);
    this.#pin = this.#pointer = [x - box.left, y - box.top];
    this.#look(OPENING_SCALE);
  }

  showWhole(): void {
    this.#shownRows = 0;
    this.view.redraw();
  }

  /** Aim at what is under a point of the window. */
  aimAt([x, y]: Point, afresh = false): void {
    const { left, top } = this.canvas.getBoundingClientRect();
    const [lastX = Infinity, lastY = 0] = this.#pointer ?? [];
    if (!afresh && Math.hypot(x - left - lastX, y - top - lastY) < STILL) return;
    this.#pointer = [x - left, y - top];
    this.#aimFor(this.#camera.spotAt(this.#pointer));
  }

  /** Aim at the selected entry if it is in view, and otherwise at the middle. */
  aimAtSubject(): void {
    const camera = this.#camera;
    const { width, height, rows } = camera.frame;
    const chosen = this.view.selected && this.#spotOf(this.view.selected);
    const [x, y] = chosen && chosen[1] < rows ? camera.pointOf(chosen) : [-1, -1];
    const inView = x >= 0 && x <= width && y >= 0 && y <= height;
    this.#pointer = null;
    this.#aimFor(chosen && inView ? chosen : camera.spotAt([width / 2, height / 2]));
  }

  /** Move the aim by steps that can be seen. At an edge of the picture, the picture moves. */
  nudge(right: number, down: number): void {
    const camera = this.#camera;
    const step = Math.ceil(10 / camera.scale);
    const [field, n, across] = this.#aim;
    // Leaning to alternate sides keeps a run of moves in one vertical line.
    const lean = down ? (n % 2 ? 0.1 : -0.1) : 0;
    const [x, y] = camera.pointOf([field, n + down * step, across + right * step + lean]);
    const leaves =
      Math.abs(across + right * step) > n / 2 && field + right in this.view.wiring.fields;
    const spot: Spot =
      right && leaves ? [field + right, n, (-right * n) / 2] : camera.spotAt([x, y]);
    this.#aimFor(spot);
    const { width, height } = camera.frame;
    this.#pin = [clamp(this.#pin[0], EDGE, width - EDGE), clamp(this.#pin[1], EDGE, height - EDGE)];
    this.#pointer = null;
    this.#look(camera.scale);
  }

  dragBy(right: number, down: number): void {
    this.#pin = [this.#pin[0] + right, this.#pin[1] + down];
    this.#look(this.#camera.scale);
  }

  /** Zooms by a factor, or returns false if the cells can come no closer. */
  zoomBy(factor: number): boolean {
    const scale = this.#camera.scale * factor;
    if (scale > Math.max(CLOSEST_SCALE, 1.4 * wholeScale(this.#camera.frame))) return false;
    this.#look(scale);
    return true;
  }

  draw(): void {
    const { view, rows } = this;
    this.element.hidden = rows === 0;
    const [modulus, share] = [view.state.modulus, view.state.share];
    const subject = String([view.cells.subject, rows, modulus, share]);
    if (subject !== this.#subject) {
      this.#subject = subject;
      this.#tiles?.close();
      this.#tiles = rows ? new Tiles(view, rows, modulus, share) : null;
    }
    const tiles = this.#tiles;
    if (!tiles) {
      this.#shownRows = this.#leastHeight = 0;
      return;
    }
    this.width ||= this.element.clientWidth;
    if (!this.width) return;
    if (rows !== this.#shownRows) {
      this.#takeRows();
      this.#pin = [0, Infinity]; // Any spare height goes above, where the profile is.
      this.#look(0);
      this.aimAtSubject();
    } else if (
      this.width !== this.#camera.frame.width ||
      this.view.wiring.count !== this.#camera.frame.fields
    ) {
      this.#look(this.#camera.isWhole ? 0 : this.#camera.scale);
      this.aimAtSubject();
    }
    const camera = this.#camera;
    tiles.want(camera);
    this.#paint(tiles);
    const [x, y] = camera.pointOf(this.#aim);
    const size = Math.max(camera.column + 4, 14);
    this.#cursor.style.cssText = `left:${x}px;top:${y}px;width:${size}px;height:${size}px`;
    const stride = tiles.strideFor(camera);
    setText(this.#aimed, view.wiring.name(this.place));
    setText(this.#sampling, stride > 1 ? `1 row and 1 entry in ${stride}` : "");
    this.#profile.element.hidden = !share;
    if (share) this.#profile.draw(tiles.whole, this.#aim[1], view.wiring);
  }

  #spotOf([field, n, k]: Place): Spot {
    return [field, n, this.view.wiring.fromLeft(n, k) - n / 2];
  }

  #aimFor(spot: Spot): void {
    this.#aim = spot;
    this.#pin = this.#camera.pointOf(spot);
    this.view.redraw();
  }

  #look(scale: number): void {
    const { width, rows } = this;
    const fields = this.view.wiring.count;
    const natural = clamp(width / (ASPECT * fields), LOWEST, TALLEST) + HEADROOM;
    const height = Math.round(Math.max(natural, this.#leastHeight));
    this.#camera = new Camera({ width, height, rows, fields }, scale, this.#aim, this.#pin);
    this.view.redraw();
  }

  #takeRows(): void {
    const { view, rows } = this;
    this.#shownRows = rows;
    const most = Math.min(view.maxRow + 1, view.length);
    const depths = [...new Set([...DEPTHS.filter((depth) => depth <= most), rows])];
    const option = (depth: number) =>
      html("option", { value: depth }, `${grouped(depth)} ${depth === 1 ? "row" : "rows"}`);
    this.#depth.replaceChildren(...depths.sort((a, b) => a - b).map(option));
    this.#depth.value = String(rows);
  }

  #paint(tiles: Tiles): void {
    const { canvas } = this;
    const camera = this.#camera;
    const ratio = devicePixelRatio;
    const arrived = tiles.all.map((tile) => [tile.strips.length, tile.isComplete]);
    const state = [camera, tiles, ratio, String(arrived)];
    if (state.every((part, i) => part === this.#painted[i])) return;
    this.#painted = state;
    const { width, height } = camera.frame;
    assign(canvas, {
      width: Math.round(width * ratio),
      height: Math.round(height * ratio),
      class: camera.isWhole ? null : "b-movable",
      style: `height:${height}px`,
    });
    const context = canvas.getContext("2d");
    if (!context) return;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    tiles.draw(context, camera, this.#legend.draw(tiles));
  }
}
