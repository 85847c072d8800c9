// Fits a widget into its host: it claims its keys, follows the theme, and hides its picture.
import type { Store } from "../core/stores/store";
import { html } from "./dom";
import { shareKeys } from "./keys";
import { hidePicture } from "./stored-picture";

export function frame(
  host: HTMLElement,
  label: string,
  history: Pick<Store, "undo" | "redo">,
  mark: string,
  signal: AbortSignal,
) {
  const root = html("div", { class: "boustro", role: "group", "aria-label": label, tabindex: -1 });
  root.dir = "ltr"; // Mathematics runs from left to right in any page.
  if (/^\w+$/.test(mark)) hidePicture(host, mark, signal);
  host.append(root);
  host.classList.add("boustro-host");
  shareKeys(root, history);
  // A notebook takes the focus for its cell on these.
  for (const type of ["mousedown", "dblclick"]) {
    root.addEventListener(type, (event) => event.stopPropagation());
  }
  followTheme(root, signal);
  signal.addEventListener("abort", () => host.replaceChildren());
  return root;
}

/** No observer runs for print, so a widget that lays itself out is told when to measure again. */
export function followPrinting(root: HTMLElement, redraw: () => void, signal: AbortSignal): void {
  const follow = (printing: boolean) => {
    root.classList.toggle("b-printing", printing);
    redraw();
  };
  window.addEventListener("beforeprint", () => follow(true), { signal });
  window.addEventListener("afterprint", () => follow(false), { signal });
  // Only here is the paper's own width known, and not every browser says so.
  matchMedia("print").addEventListener("change", ({ matches }) => follow(matches), { signal });
}

function followTheme(root: HTMLElement, signal: AbortSignal): void {
  const update = () => root.classList.toggle("b-dark", isDark(root));
  const mutations = new MutationObserver(update);
  for (const element of [document.documentElement, document.body]) {
    mutations.observe(element, { attributes: true });
  }
  const attached = new ResizeObserver(update);
  attached.observe(root);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", update, { signal });
  signal.addEventListener("abort", () => {
    mutations.disconnect();
    attached.disconnect();
  });
  update();
}

function isDark(root: HTMLElement): boolean {
  const jupyter = document.body.dataset.jpThemeLight;
  if (jupyter) return jupyter === "false";
  if (document.body.matches(".dark, .vscode-dark, .vscode-high-contrast")) return true;
  // Jupyter Book marks its dark theme so.
  if (document.documentElement.matches(".dark")) return true;
  for (let element = root.parentElement; element; element = element.parentElement) {
    const colour = getComputedStyle(element).backgroundColor;
    const [red = 0, green = 0, blue = 0, alpha = 1] = colour.match(/[\d.]+/g)?.map(Number) ?? [];
    if (colour.startsWith("rgb") && alpha > 0.5) return red + green + blue < 384;
  }
  return false;
}
