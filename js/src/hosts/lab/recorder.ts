// Writes a widget's edits into its picture's output: the snapshot at once, the picture soon after.
import type { NotebookPanel } from "@jupyterlab/notebook";
import { changes } from "../../core/documents/document";
import { OutputWatch } from "../../core/stores/filing";
import { batched } from "../../core/stores/lifetime";
import type { Store } from "../../core/stores/store";
import { type Shown, storedOf } from "../../core/stores/stored";
import { portrait } from "../../views/portrait";
import type { PictureOutput } from "./picture-output";
import { connect } from "./signals";

const SETTLING_MS = 1500; // Painting waits for a lull or a save.
const SLICE_MS = 10;

type Context = NotebookPanel["context"];
type Painter = () => Promise<void>;

const painters = new WeakMap<Context, Set<Painter>>();

/** JupyterLab has no hook that a save waits for, so this puts one before the notebook's own. */
function paintersOf(context: Context): Set<Painter> {
  const all = painters.get(context) ?? new Set<Painter>();
  if (painters.has(context)) return all;
  painters.set(context, all);
  const save = context.save.bind(context);
  context.save = async (...options) => {
    for (const paint of [...all]) await paint().catch(console.error);
    await pause();
    return save(...options);
  };
  return all;
}

/** Unlike a timer, a message is not held back in a tab that is hidden. */
function pause(): Promise<void> {
  return new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume();
    port2.postMessage(null);
  });
}

export function record(
  { context }: NotebookPanel,
  output: PictureOutput,
  store: Store,
  stored: Shown,
  host: HTMLElement,
  signal: AbortSignal,
): void {
  const watch = new OutputWatch(store, stored);
  let isStale = output.isUnpainted;
  let painting: ReturnType<typeof portrait> | null = null;
  let timer = 0;

  const dropPainting = () => {
    painting?.return(null); // This takes its copy of the widget out of the page.
    painting = null;
  };
  /** Does a little more of the painting, and tells whether any is left to do now. */
  const paintOn = (isDue: boolean): boolean => {
    const root = host.querySelector<HTMLElement>(".boustro");
    if (!root) dropPainting();
    if (!isStale || !root) return false;
    painting ??= portrait(root, isDue);
    const { done, value } = painting.next();
    if (!done) return true;
    [painting, isStale] = [null, !value];
    if (value)
      output.write(storedOf(store), { ...value, alt: `${root.ariaLabel}, as it was left` });
    else if (!signal.aborted) paintSoon(); // Numbers are awaited.
    return false;
  };
  const paint = async (isDue = true) => {
    for (let began = performance.now(); paintOn(isDue); ) {
      if (performance.now() - began < SLICE_MS) continue;
      await pause();
      began = performance.now();
    }
  };
  const paintAtOnce = () => {
    while (paintOn(true));
  };
  const paintSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(() => paint(false), SETTLING_MS);
  };
  const follow = () => {
    const stale = watch.takeStale();
    if (stale) output.write({ ...storedOf(store), unpainted: isStale || stale === "picture" });
    if (stale !== "picture") return;
    // A picture belongs to one document, so one that was begun is dropped.
    dropPainting();
    isStale = true;
    paintSoon();
  };

  store.listen(batched(follow, signal), signal);
  output.followOthers(() => {
    const theirs = output.read();
    if (!theirs) return;
    watch.note(theirs);
    // With a kernel, the other client's edit comes from there.
    if (!store.link) store.dispatch(changes(store.document, theirs.document));
  }, signal);
  paintersOf(context).add(paint);
  connect(context.saveState, (state) => state === "started" && paintAtOnce(), signal);
  signal.addEventListener("abort", () => {
    paintersOf(context).delete(paint);
    clearTimeout(timer);
    paintAtOnce();
  });
  if (isStale) paintSoon();
  follow();
}
