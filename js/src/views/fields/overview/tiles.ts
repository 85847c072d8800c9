// Keeps an overview's tiles: a coarse one of the whole, and finer ones where the camera has been.

import type { Sides } from "../../../core/declared";
import type { Camera } from "../../../core/geometry/camera";
import { range } from "../../../core/numbers/basics";
import type { PendingRequest } from "../../../core/stores/kernel-link";
import type { View } from "../view";
import { type Extent, type Paint, Tile } from "./tile";

const MOST_ROWS_DRAWN = 480;
const FINEST = 2; // A window samples about one row for this many pixels.
const MARGIN = 0.25; // This share of the view is also fetched on each side.
const KEPT = 4;
const PARTED_FROM = 12; // From this row height in pixels, gaps show between the cells.

/** An odd stride meets rows of both directions. */
const odd = (least: number) => Math.ceil(least) | 1;

export class Tiles {
  readonly whole: Tile;
  #windows: Tile[] = [];
  #wholeRequest: PendingRequest | null = null;
  #windowRequest: PendingRequest | null = null;
  /** The camera was here when a request failed. Nothing more is asked until it moves. */
  #failedAt: Camera | null = null;
  #camera: Camera | null = null;

  constructor(
    private readonly view: View,
    rows: number,
    readonly modulus: number,
    readonly share: boolean,
  ) {
    const across = view.wiring.fields.map((): Sides => [-rows / 2, rows / 2]);
    this.whole = new Tile({
      top: 0,
      bottom: rows - 1,
      stride: odd(rows / MOST_ROWS_DRAWN),
      across,
    });
  }

  get all(): Tile[] {
    return [this.whole, ...this.#windows];
  }

  strideFor(camera: Camera): number {
    return Math.min(odd(FINEST / camera.scale), this.whole.extent.stride);
  }

  close(): void {
    this.#wholeRequest?.cancel();
    this.#windowRequest?.cancel();
  }

  /** Ask for what the camera sees, and after that for the whole. */
  want(camera: Camera): void {
    this.#camera = camera;
    // A gesture must not pile up requests that the kernel has not yet looked at.
    if (camera === this.#failedAt || this.#windowRequest?.progress === null) return;
    const seen = this.#extent(camera, 0);
    if (!this.all.some((tile) => tile.covers(seen))) {
      const tile = new Tile(this.#extent(camera, MARGIN));
      this.#windowRequest?.cancel();
      this.#windows = [...this.#windows, tile].slice(-KEPT);
      this.#windowRequest = this.#fill(tile);
    } else if (!this.#windowRequest) this.#wholeRequest ??= this.#fill(this.whole);
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, paint: Paint): void {
    const stride = this.strideFor(camera);
    const useful = camera.isWhole ? [this.whole] : this.all;
    const misfit = (tile: Tile) => Math.abs(Math.log(tile.extent.stride / stride));
    const seen = this.#extent(camera, 0);
    // A coarse tile's edge would stick out from under a fine one.
    const enough = useful.filter((tile) => tile.isComplete && tile.covers(seen));
    const sorted = (enough.length ? enough : useful).sort((a, b) => misfit(b) - misfit(a));
    for (const tile of sorted.slice(enough.length ? -1 : 0)) tile.draw(context, camera, paint);
    if (camera.scale < PARTED_FROM) return;
    // Lines snap to the screen's own pixels, or some would be lost and others doubled.
    const snapped = (at: number) => Math.round(at * devicePixelRatio) / devicePixelRatio;
    for (const n of range(seen.top, seen.bottom)) {
      const y = snapped(camera.pointOf([0, n - 0.5, 0])[1]);
      context.clearRect(0, y, camera.frame.width, 1);
      for (const [field, [left, right]] of seen.across.entries()) {
        for (const j of range(Math.max(Math.ceil(left + n / 2), 1), Math.min(right + n / 2, n))) {
          const [x] = camera.pointOf([field, n, j - 0.5 - n / 2]);
          context.clearRect(snapped(x), y, 1, Math.ceil(camera.scale));
        }
      }
    }
  }

  #extent(camera: Camera, margin: number): Extent {
    const stride = this.strideFor(camera);
    const [first, last] = camera.rowsInView;
    const more = Math.ceil((margin * camera.frame.height) / camera.scale);
    const bottom = Math.min(last + more, camera.frame.rows - 1);
    const across = this.view.wiring.fields.map((field): Sides => {
      const [left, right] = camera.sides(field);
      const spare = margin * (right - left) + stride;
      return [Math.max(left - spare, -bottom / 2), Math.min(right + spare, bottom / 2)];
    });
    return { top: stride * Math.floor(Math.max(first - more, 0) / stride), bottom, stride, across };
  }

  #fill(tile: Tile): PendingRequest {
    const { view, modulus, share } = this;
    const request = view.ask("overview", { ...tile.extent, modulus, share }, (parts) =>
      tile.add(parts),
    );
    request.outcome.then(({ status, error }) => {
      const isCurrent = request === this.#windowRequest || request === this.#wholeRequest;
      if (request === this.#windowRequest) this.#windowRequest = null;
      tile.isComplete = status === "done";
      if (tile.isComplete) return;
      if (request === this.#wholeRequest) this.#wholeRequest = null;
      this.#windows = this.#windows.filter((other) => other !== tile);
      // A notebook's cell may keep the kernel busy past the timeout, so the request is made again.
      if (status === "timeout") return;
      if (isCurrent) this.#failedAt = this.#camera;
      if (status === "error") view.set({ overview: 0 });
      if (error) view.say(`No overview: ${error}`);
    });
    return request;
  }
}
