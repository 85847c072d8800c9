// A widget as a module for MyST's `anywidget` directive, which has no kernel.
import type { Unchecked } from "../../core/stores/stored";
import { html } from "../../views/dom";

interface Place {
  model: { get(name: "data"): Unchecked };
  el: HTMLElement;
}

export function bookModule(fill: (host: HTMLElement, data: Unchecked, stop: AbortSignal) => void) {
  return {
    async render({ model, el }: Place) {
      // MyST has only just asked for the styles, and a widget measures its text with them.
      const styles = el.querySelector("link");
      if (styles && !styles.sheet) {
        await new Promise((settled) => {
          styles.onload = styles.onerror = settled;
        });
      }
      const stop = new AbortController();
      fill(el.appendChild(html("div")), model.get("data"), stop.signal);
      return () => stop.abort();
    },
  };
}
