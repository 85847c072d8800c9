// Turns every gesture that asks for a zoom into one kind of event.

import type { Point } from "../../../core/geometry/camera";
import { clamp } from "../../../core/numbers/basics";

/** `moved` is how far the fingers have carried the point since the last call; null at the first. */
type Zoomed = (factor: number, at: Point, moved: Point | null) => void;

/** Safari sends this event for a trackpad. */
interface GestureEvent extends MouseEvent {
  scale: number;
}

const BLOCKING = { passive: false };
const LINGER_MS = 400;

function fingers(touches: TouchList): { middle: Point; apart: number } | null {
  const [one, other] = [touches[0], touches[1]];
  if (!one || !other) return null;
  return {
    middle: [(one.clientX + other.clientX) / 2, (one.clientY + other.clientY) / 2],
    apart: Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY) || 1,
  };
}

export function attachPinching(element: HTMLElement, zoomed: Zoomed): void {
  // The picture may shrink from under the pointer. The rest of that turn must not zoom the page.
  let lingering = 0;
  const swallow = (event: WheelEvent) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    clearTimeout(lingering);
    lingering = setTimeout(() => window.removeEventListener("wheel", swallow), LINGER_MS);
  };
  // A trackpad's pinch comes as Ctrl+wheel, in small steps. A notch of a wheel is one large step.
  const wheel = (event: WheelEvent) => {
    if (!event.ctrlKey) return;
    swallow(event);
    window.addEventListener("wheel", swallow, BLOCKING);
    const pixels = clamp(event.deltaY * (event.deltaMode ? 20 : 1), -50, 50);
    zoomed(Math.exp(-pixels / 100), [event.clientX, event.clientY], null);
  };
  element.addEventListener("wheel", wheel, BLOCKING);

  let pinch: ReturnType<typeof fingers> = null;
  let touching = new AbortController();
  const move = (event: TouchEvent) => {
    const now = fingers(event.touches);
    if (!pinch || !now) return;
    if (event.cancelable) event.preventDefault();
    const [[x, y], [lastX, lastY]] = [now.middle, pinch.middle];
    zoomed(now.apart / pinch.apart, now.middle, [x - lastX, y - lastY]);
    pinch = now;
  };
  const release = () => {
    pinch = null;
    touching.abort();
  };
  const touch = (event: TouchEvent) => {
    release();
    pinch = fingers(event.touches);
    if (!pinch) return;
    if (event.cancelable) event.preventDefault();
    touching = new AbortController();
    const options = { ...BLOCKING, signal: touching.signal };
    // A touch stays with the entry that it began on, even when that has left the page.
    for (const { target } of Array.from(event.touches)) {
      target.addEventListener("touchmove", move as EventListener, options);
      for (const end of ["touchend", "touchcancel"]) target.addEventListener(end, release, options);
    }
    zoomed(1, pinch.middle, null);
  };
  element.addEventListener("touchstart", touch, BLOCKING);

  let scale = 1;
  for (const type of ["gesturestart", "gesturechange"]) {
    element.addEventListener(type, (event) => {
      const gesture = event as GestureEvent;
      event.preventDefault();
      // On a touch screen Safari sends touches as well.
      if (type === "gesturechange" && !pinch) {
        zoomed(gesture.scale / scale, [gesture.clientX, gesture.clientY], null);
      }
      scale = gesture.scale;
    });
  }
}
