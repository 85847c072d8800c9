// Warnings that work will be lost. A host that saves work hides them, by its style sheet.
import { html } from "./dom";

/** A set problem shows this from the start, since work that is not saved earns no marks. */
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
