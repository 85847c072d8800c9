// Under `interact`, each move of a slider clears an Output widget and shows a new widget there.
// The old one stays on show until the new one is drawn, so that nothing blinks or jumps.
import { html } from "../../views/dom";

const LONGEST_HOLD_MS = 1500;

function release(area: HTMLElement): void {
  for (const held of area.querySelectorAll(":scope > .b-held")) held.remove();
  area.style.minHeight = "";
}

/** Call this before the view is mounted, so that it hears first of the view's end. */
export function holdPlace(host: HTMLElement, signal: AbortSignal): void {
  let last: { area: HTMLElement; height: number; style: string } | null = null;
  const placed = new ResizeObserver(() => {
    const area = host.closest<HTMLElement>(".widget-output");
    if (!area || !host.offsetHeight) return;
    release(area);
    const [outer, own] = [area.getBoundingClientRect(), host.getBoundingClientRect()];
    const style = `position:absolute;left:${own.x - outer.x}px;top:${own.y - outer.y}px;width:${own.width}px`;
    last = { area, height: own.bottom - outer.top, style };
  });
  placed.observe(host);
  signal.addEventListener("abort", () => {
    placed.disconnect();
    if (!last || host.isConnected || last.area.querySelector(".boustro")) return;
    const { area, height, style } = last;
    const held = html("div", { class: "b-held", inert: true, style }, ...host.children);
    area.style.minHeight = `${height}px`;
    area.append(held);
    setTimeout(() => held.isConnected && release(area), LONGEST_HOLD_MS);
  });
}
