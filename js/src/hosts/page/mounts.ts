// The places in an exported page that wait for a widget.
import type { Unchecked } from "../../core/stores/stored";
import { html } from "../../views/dom";

/** A mount that is refused says why, and the others still come to life. */
export function fillMounts(bundle: string, fill: (host: HTMLElement, data: Unchecked) => void) {
  for (const host of document.querySelectorAll<HTMLElement>(`[data-boustro="${bundle}"]`)) {
    try {
      fill(host, JSON.parse(host.firstElementChild?.textContent ?? "") ?? {});
    } catch (error) {
      const reason = `This widget cannot be shown: ${(error as Error).message}.`;
      host.replaceChildren(html("p", { role: "alert" }, reason));
    }
  }
}
