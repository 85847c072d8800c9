// Tells the reader about faults, about Python, and about work that is not saved.
import { button, html, setText } from "./dom";

export const BEHIND = "Python has not followed your edits yet";

/** Returns the line for a message about bad input. */
export function alertLine() {
  const element = html("p", { role: "alert", class: "b-alert" });
  return { element, say: (message: string) => setText(element, message) };
}

export function pythonOffer(sentence: string, runCells: () => void): HTMLElement {
  const run = button("Run the cells up to here", runCells);
  return html("p", { class: "b-python" }, html("span", {}, sentence), run);
}

/** Work that is not saved earns no marks. A host that saves it hides this, by its style sheet. */
export function unsavedProblem(): HTMLElement {
  return html(
    "p",
    { class: "b-unsaved b-warning", role: "note" },
    html("strong", {}, "Your work is not being saved here, so it would earn no marks."),
    " Open this notebook in JupyterLab or Notebook 7, where boustro-widget is installed for the",
    " server too and its extension is on. On a shared server, ask your instructor.",
  );
}

export function unsavedPractice(): HTMLElement {
  return html("span", { class: "b-unsaved b-quiet" }, "Entries are not saved here.");
}
