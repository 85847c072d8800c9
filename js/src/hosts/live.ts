// How a widget that has a kernel makes itself known to the JupyterLab extension, if there is one.
import type { Store } from "../core/stores/store";

// The kernel's package and the server's may be of different releases, so the number changes
// whenever `Live` or `Store` does.
export const LIVE_EVENT = "boustro:live-2";
export const OLDER_LIVE_EVENT = "boustro:live-1";

export interface Live {
  /** A view of an older release has none that the extension could use. */
  store?: Store;
  host: HTMLElement;
  /** To abort it is to take the view down. */
  life: AbortController;
}

export function announce(live: Live): void {
  document.dispatchEvent(new CustomEvent(LIVE_EVENT, { detail: live }));
}
