// Text only ever enters the page as text nodes and attribute values, never as markup.

import { plainNumber } from "../core/language/typing";

type Value = string | number | boolean | null | undefined;
export type Attributes = Record<string, Value>;
export type Child = Node | string;

export function assign(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value == null) element.removeAttribute(name);
    else {
      const text = value === true ? "" : String(value);
      if (element.getAttribute(name) !== text) element.setAttribute(name, text);
    }
  }
}

function filled<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  assign(element, attributes);
  element.append(...children);
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[K] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Mark a control whose effect has yet to be drawn. */
export function showWaiting(control: Element, waits: boolean): void {
  assign(control, { "aria-busy": waits && "true" });
}

export const ICONS = {
  play: "M5 3l8 5-8 5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  back: "M10 3.5L5.5 8l4.5 4.5",
  forward: "M6 3.5L10.5 8 6 12.5",
  plus: "M8 3.5v9M3.5 8h9",
  minus: "M3.5 8h9",
  copy: "M5.5 5.5h7.5v8h-7.5zM3 10.5v-8h7.5",
  menu: "M3 4.5h10M3 8h10M3 11.5h10",
};

export function icon(path: string): SVGElement {
  return svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: path }));
}

export function button(label: string, act: () => void, iconPath?: string): HTMLButtonElement {
  const element = iconPath
    ? html("button", { class: "b-icon", "aria-label": label, title: label }, icon(iconPath))
    : html("button", {}, label);
  element.type = "button";
  element.addEventListener("click", act);
  return element;
}

export function checkbox(label: string, act: (on: boolean) => void) {
  const input = html("input", { type: "checkbox" });
  input.addEventListener("change", () => act(input.checked));
  return { input, element: html("label", {}, input, label) };
}

/** Avoids `type="number"`, which drops other keyboards' digits or turns input methods off. */
export function digitsBox(attributes: Attributes = {}): HTMLInputElement {
  const kind = { type: "text", inputmode: "numeric", autocomplete: "off" };
  const input = html("input", { ...kind, ...attributes });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const value = (wholeNumber(input.value) || 0) + step;
    if (value < Number(input.min) || value > Number(input.max || Infinity)) return;
    input.value = String(value);
    input.dispatchEvent(new Event("change"));
  });
  return input;
}

/** Makes a box for a whole number. `act` gets NaN for anything else. */
export function numberBox(label: string, act: (value: number) => void): HTMLInputElement {
  const input = digitsBox({ "aria-label": label });
  restorable(input);
  input.addEventListener("cancel", () => showValue(input, input.dataset.inForce ?? "", true));
  for (const type of ["change", "enter"]) {
    input.addEventListener(type, () => {
      const typed = wholeNumber(input.value);
      // Once the value is in force, the box shows it in the usual way.
      if (!Number.isNaN(typed)) input.value = String(typed);
      input.dispatchEvent(new Event("input"));
      act(typed);
    });
  }
  return input;
}

/** Thousands may be grouped, as the widget itself groups them. */
export function wholeNumber(text: string): number {
  const plain = plainNumber(text);
  const isWhole = /^(\d{1,15}|[1-9]\d{0,2}([,\s_]\d{3}){1,4})$/.test(plain);
  return isWhole ? Number(plain.replace(/\D/g, "")) : Number.NaN;
}

type Box = HTMLInputElement | HTMLTextAreaElement;

/** Marks a box while it holds anything but what is in force, and lets Escape bring that back. */
export function restorable(box: Box): void {
  const restore = () => showValue(box, box.dataset.inForce ?? "", true);
  box.addEventListener("input", () => showValue(box, box.dataset.inForce ?? ""));
  box.addEventListener(
    "keydown",
    (event) => (event as KeyboardEvent).key === "Escape" && restore(),
  );
}

/** Shows the value that is in force, but leaves what has been typed while that stays the same. */
export function showValue(box: Box, value: string, overwrites = false): void {
  if (overwrites || box.dataset.inForce !== value) box.value = value;
  const isDraft = box.value !== value;
  const hint = "This is not in force. Enter applies it, and Escape goes back.";
  assign(box, { "data-in-force": value, "data-draft": isDraft, title: isDraft && hint });
}
