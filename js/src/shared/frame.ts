// What every widget needs from its host: its own keys, the theme, and the still picture gone.
import { html, setText } from "./dom";

export function frame(host: HTMLElement, label: string, mark: string, signal: AbortSignal) {
  const root = html("div", { class: "boustro", role: "group", "aria-label": label, tabindex: -1 });
  if (/^[\w+/]+$/.test(mark)) {
    root.dataset.picture = mark;
    // A copy of the notebook in another tab has the same picture, and no live widget.
    const lifeless = `.jp-OutputArea:not(:has([data-picture="${mark}"]))`;
    const picture = `img[src*="${mark}"]`;
    const rules = `:is(${picture},.jp-OutputArea-child:has(${picture})):not(${lifeless} *){display:none!important}`;
    host.append(html("style", {}, rules));
  }
  host.append(root);
  root.addEventListener("keydown", (event) => {
    const saving = (event.ctrlKey || event.metaKey) && event.key === "s";
    if (!saving) event.stopPropagation();
    const scrolls = /^(Arrow|Page|Home|End| $)/.test(event.key);
    if (scrolls && event.target === root) event.preventDefault();
  });
  // A notebook takes the focus for its cell on these.
  for (const type of ["mousedown", "dblclick"]) {
    root.addEventListener(type, (event) => event.stopPropagation());
  }
  followTheme(root, signal);
  signal.addEventListener("abort", () => host.replaceChildren());
  return root;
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
  for (let element = root.parentElement; element; element = element.parentElement) {
    const colour = getComputedStyle(element).backgroundColor;
    const [red = 0, green = 0, blue = 0, alpha = 1] = colour.match(/[\d.]+/g)?.map(Number) ?? [];
    if (colour.startsWith("rgb") && alpha > 0.5) return red + green + blue < 384;
  }
  return false;
}

/** The line for a message about bad input. */
export function alertLine() {
  const element = html("p", { role: "alert", class: "b-alert" });
  return { element, say: (message: string) => setText(element, message) };
}
