// Reads a widget's elements while they are out of the page.

export function all<E extends Element = HTMLElement>(root: Element, selector: string): E[] {
  return [...root.querySelectorAll<E>(selector)];
}

/** Reads a length from an element's own style, or returns 0 if it has none. */
export function pixels(length: string): number {
  return Number.parseFloat(length) || 0;
}
