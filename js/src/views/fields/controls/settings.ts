// Tells whether the picture follows each item of the menu.
import type { SwitchName } from "../../../core/documents/state";
import type { View } from "../view";

export type Setting = SwitchName | "word" | "modulus";

export function isSet(view: View, name: Setting): boolean {
  return name === "word" ? view.state.word !== null : !!view.state[name];
}

/** Says why the picture ignores a setting that is set, or returns "" if it does not. */
export function whyIgnored(view: View, name: Setting): string {
  if (!isSet(view, name) || name === "inverse" || name === "word") return "";
  if (view.state.overview > 0) {
    if (name === "modulus") return view.state.share ? "not with shares" : "";
    return name === "share" ? "" : "numbers only";
  }
  if (name === "share") return "overview only";
  if (name === "modulus" && view.state.symbolic) return "not with symbols";
  return name === "influence" && view.state.practice ? "not in practice" : "";
}
