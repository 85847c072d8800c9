// A popover is a small panel that a button of the toolbar opens over the picture.

import { html } from "../../dom";

export class Popover {
  readonly panel: HTMLElement;
  readonly element: HTMLElement;

  constructor(
    private readonly opener: HTMLButtonElement,
    kind: string,
    ...children: Node[]
  ) {
    this.panel = html(
      "div",
      { class: `b-popover ${kind}`, tabindex: -1, hidden: true },
      ...children,
    );
    this.element = html("div", { class: "b-group" }, opener, this.panel);
    opener.setAttribute("aria-expanded", "false");
    opener.addEventListener("click", () => this.#show(this.panel.hidden === true));
    // Safari does not focus a button that is clicked.
    opener.addEventListener("mousedown", (event) => event.preventDefault());
    this.element.addEventListener("keydown", (event) => event.key === "Escape" && this.close());
    this.element.addEventListener("focusout", ({ relatedTarget }) => {
      if (!this.element.contains(relatedTarget as Node | null)) this.#show(false);
    });
  }

  close(): void {
    this.opener.focus({ preventScroll: true });
    this.#show(false);
  }

  #show(open: boolean): void {
    this.panel.hidden = !open;
    this.opener.setAttribute("aria-expanded", String(open));
    if (open) this.opener.focus({ preventScroll: true });
    // A host would clip a panel that hangs out of a short widget.
    const root = this.element.closest<HTMLElement>(".boustro");
    const needed = this.panel.offsetTop + this.panel.offsetHeight + 12;
    root?.style.setProperty("min-height", open ? `${needed}px` : null);
  }
}
