// Zooms from the numbers to coloured cells and back, and moves about among the cells.

import type { Place } from "../../../core/declared";
import { FIRST_WINDOW_ROWS } from "../../../core/declared";
import type { Point } from "../../../core/geometry/camera";
import { button, ICONS } from "../../dom";
import { isCommand, isEnter } from "../../keys";
import type { Locator } from "../controls/locator";
import { placeOf } from "../stage/grid";
import type { Stage } from "../stage/stage";
import type { View } from "../view";
import type { Overview } from "./overview";
import { attachPinching } from "./pinch";

const STEP = 2;
const KEYS: Record<string, number> = { "+": STEP, "=": STEP, "-": 1 / STEP, "−": 1 / STEP };
const LEAVES_NUMBERS_AT = 0.85; // A smaller pinch than this is a slip of the hand.
const DRAG_FROM = 6; // A drag of fewer pixels is a click.

export class Zoom {
  #pinched = 1;

  constructor(
    private readonly view: View,
    private readonly stage: Stage,
    private readonly overview: Overview,
    private readonly locator: Locator,
  ) {
    const step = (factor: number) => () => {
      overview.aimAtSubject();
      this.#zoomCells(factor);
    };
    const back = button("123", () => view.set({ overview: 0 }));
    back.title = "Back to numbers";
    back.setAttribute("aria-label", "123: Back to numbers");
    overview.controls.append(
      button("Farther", step(1 / STEP), ICONS.minus),
      button("Closer", step(STEP), ICONS.plus),
      back,
    );
    this.#attachToCells();
  }

  /** Keys work anywhere in `root`, and the hand anywhere on `picture`. */
  attach(root: HTMLElement, picture: HTMLElement): void {
    const { view, stage, overview } = this;
    attachPinching(picture, (factor, at, moved) => {
      if (overview.rows) {
        if (moved) overview.dragBy(...moved);
        else overview.aimAt(at);
        this.#zoomCells(factor);
      } else {
        this.#pinched = Math.min(this.#pinched * factor, 1);
        if (this.#pinched < LEAVES_NUMBERS_AT) this.#showCells(stage.placeAt(...at), at);
      }
    });
    root.addEventListener("keydown", (event) => {
      const factor = KEYS[event.key];
      const types = (event.target as Element).matches("input, textarea, select");
      if (!factor || types || event.defaultPrevented || isCommand(event)) return;
      event.preventDefault();
      if (overview.rows) this.#zoomCells(factor);
      else if (factor < 1) {
        const place = view.pointed ?? placeOf(event.target, view.wiring) ?? stage.centre;
        this.#showCells(place, stage.pointOf(place));
      }
    });
  }

  #showCells(place: Place, at: Point): void {
    const box = this.stage.element.getBoundingClientRect();
    this.#pinched = 1;
    this.locator.zoomOut();
    this.overview.openAt(place, at, box);
  }

  #zoomCells(factor: number): void {
    const { view, overview } = this;
    if (overview.zoomBy(factor)) return;
    // A new last row could not be scrolled up to the pointer.
    const [, n] = overview.place;
    if (n >= Math.max(view.rows, FIRST_WINDOW_ROWS)) {
      view.setRows(Math.min(n + FIRST_WINDOW_ROWS, overview.rows));
    }
    this.#showNumbers();
  }

  #showNumbers(): void {
    const { place, held } = this.overview;
    this.locator.goTo(place);
    if (!this.overview.rows) this.stage.bring(place, held);
  }

  #attachToCells(): void {
    const { view, overview } = this;
    const { canvas } = overview;
    const pointOf = (event: MouseEvent): Point => [event.clientX, event.clientY];
    let held: Point | null = null;
    let dragged = false;
    canvas.addEventListener("pointerdown", (event) => {
      // A second finger makes it a pinch.
      held = event.isPrimary && event.button === 0 ? pointOf(event) : null;
      dragged = false;
      if (!held) return;
      overview.aimAt(held, true);
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      const [x, y] = pointOf(event);
      if (held && event.buttons) {
        dragged ||= Math.hypot(x - held[0], y - held[1]) >= DRAG_FROM;
        if (!dragged) return;
        overview.dragBy(x - held[0], y - held[1]);
        held = [x, y];
      } else if (event.pointerType !== "touch") overview.aimAt([x, y]);
    });
    canvas.addEventListener("lostpointercapture", () => (held = null));
    canvas.addEventListener("click", () => dragged || this.#showNumbers());
    canvas.addEventListener("keydown", (event) => {
      const down = { ArrowUp: -1, ArrowDown: 1 }[event.key] ?? 0;
      const right = { ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0;
      if (isEnter(event)) this.#showNumbers();
      else if (event.key === "Escape") view.set({ overview: 0 });
      else if (down || right) overview.nudge(right, down);
      else if (event.key !== " ") return;
      event.preventDefault();
    });
  }
}
