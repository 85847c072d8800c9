// Loads the rest of the extension at the first sign of a widget.
import { type App, INotebookTracker, type NotebookPanel } from "@jupyterlab/notebook";
import { LIVE_EVENT, type Live, OLDER_LIVE_EVENT } from "../live";
import { KEY, partOf } from "./marks";

function hasStoredWidget({ content }: NotebookPanel): boolean {
  return content.widgets.some(
    ({ model }) =>
      (model.getMetadata(KEY) as { work?: unknown } | null)?.work ||
      Array.from({ length: model.outputs?.length }).some((_, i) => partOf(model.outputs.get(i))),
  );
}

function activate(app: App, tracker: INotebookTracker): void {
  document.body.classList.add("boustro-saves");
  let loaded: Promise<(live: Live) => void> | undefined;
  const load = () => {
    loaded ??= import("./notebooks").then(({ followNotebooks }) => followNotebooks(app, tracker));
    return loaded;
  };
  const watch = async (panel: NotebookPanel) => {
    const look = () => loaded || (hasStoredWidget(panel) && load());
    await panel.context.ready;
    // Cells may be pasted in, or the file read again.
    panel.context.model.cells.changed.connect(() => queueMicrotask(look));
    look();
  };
  for (const name of [LIVE_EVENT, OLDER_LIVE_EVENT]) {
    document.addEventListener(name, async (event) => {
      (await load())((event as CustomEvent<Live>).detail);
    });
  }
  tracker.forEach(watch);
  tracker.widgetAdded.connect((_, panel) => watch(panel));
}

export const outputsPlugin = {
  id: "boustro-widget:outputs",
  description: "Brings stored widgets to life, and saves their edits.",
  autoStart: true,
  requires: [INotebookTracker],
  activate,
};
