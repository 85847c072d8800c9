// Copies text. Where the browser refuses, it offers a box to copy from by hand.
import { assign, html } from "./dom";

export class Clipboard {
  readonly byHand = html("textarea", {
    class: "b-by-hand",
    "aria-label": "Text to copy",
    readonly: true,
    hidden: true,
  });

  constructor() {
    this.byHand.addEventListener("blur", () => assign(this.byHand, { hidden: true }));
  }

  /** Returns what to tell the person. `what` names the text. */
  async copy(text: string, what: string): Promise<string> {
    try {
      await navigator.clipboard.writeText(text);
      return `Copied ${what}.`;
    } catch {
      // Without HTTPS, or after a long wait, a browser lets only the person copy.
      this.byHand.hidden = false;
      this.byHand.value = text;
      this.byHand.focus();
      this.byHand.select();
      return `Press Ctrl+C or ⌘C to copy ${what}.`;
    }
  }
}
