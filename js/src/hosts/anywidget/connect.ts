// Joins a store to anywidget's model, and gives each view that store.
import type { FirstWindow, Published, Reply } from "../../core/declared";
import { type Document, type Edit, type Input, isSame } from "../../core/documents/document";
import { settingsOf } from "../../core/documents/state";
import { batched, type Timer } from "../../core/stores/lifetime";
import { Store } from "../../core/stores/store";
import { announce } from "../live";
import { afterRepaint } from "./after-repaint";
import { holdPlace } from "./holding";

const WAKE_HOST_MS = 100;

export interface Model {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  save_changes(): void;
  on(event: string, listener: (message: Reply) => void): void;
  send(message: unknown): void;
}

interface Kind<D extends Document> {
  apply(document: D, edit: Edit): D;
  read(published: Published, input?: Input): D | null;
  /** This throws if the value is not one that the setting can have. */
  check(name: string, value: unknown): unknown;
  mount(host: HTMLElement, store: Store<D>, signal: AbortSignal, mark: string): void;
}

export function connected<D extends Document>(
  model: Model,
  kind: Kind<D>,
  signal: AbortSignal,
  send: (message: object) => void,
): Store<D> {
  const published = () => model.get("_published") as Published;
  const read = () => kind.read(published(), model.get("_input") as Input | undefined);
  const window = () => (model.get("_window") ?? null) as FirstWindow | null;
  const store = new Store(kind.apply, read() as D, window());
  let hasNews = false;
  store.connect((message) => {
    hasNews ||= !!(message as { edits?: unknown[] }).edits?.length || "subject" in message;
    send(message);
  });
  model.on("msg:custom", (reply) => store.link?.takeReply(reply));
  const hear = () => {
    const document = read();
    if (document) store.hear(document, published(), window());
  };
  for (const name of ["_published", "_input", "_window"]) model.on(`change:${name}`, hear);

  // Links in the browser read and write the public traits, so those mirror the document.
  const names = settingsOf(store.document.widget).flatMap((s) => (s.is_public ? s.name : []));
  const mirrored = new Map(names.map((name) => [name, model.get(name)]));
  let timer: Timer;
  const mirror = batched(() => {
    for (const name of names) {
      const value = model.get(name);
      if (isSame(value, mirrored.get(name)) || isSame(value, published().state[name])) continue;
      try {
        store.dispatch({ settings: { [name]: kind.check(name, value) } });
      } catch {
        // The link has told Python too, which says what is wrong.
      }
    }
    for (const [name, value] of Object.entries(store.document.state)) {
      if (!mirrored.has(name)) continue;
      mirrored.set(name, value);
      if (isSame(value, model.get(name))) continue;
      // The count tells Python that these traits are no edit of their own.
      model.set("_edits", Number(model.get("_edits")) + 1);
      model.set(name, value);
      hasNews = true;
    }
    clearTimeout(timer);
    if (hasNews && store.link) timer = setTimeout(wakeHost, WAKE_HOST_MS);
  }, signal);
  // A reactive host such as marimo runs dependent cells only when the page saves a trait.
  const wakeHost = () => {
    hasNews = false;
    model.set("_edits", Number(model.get("_edits")) + 1);
    model.save_changes();
  };
  for (const name of names) model.on(`change:${name}`, mirror);
  store.listen(mirror, signal);
  return store;
}

/** Returns what anywidget calls for each model. */
export function widgetOf<D extends Document>(kind: Kind<D>) {
  return () => {
    let store: Store<D>;
    return {
      initialize({ model }: { model: Model }) {
        const life = new AbortController();
        store = connected(
          model,
          kind,
          life.signal,
          afterRepaint((message) => model.send(message)),
        );
        return () => {
          life.abort();
          store.disconnect();
        };
      },
      render({ model, el }: { model: Model; el: HTMLElement }) {
        const life = new AbortController();
        holdPlace(el, life.signal);
        kind.mount(el, store, life.signal, String(model.get("_picture_mark")));
        el.addEventListener("focusin", ({ relatedTarget }) => {
          if (!el.contains(relatedTarget as Node | null)) store.link?.check();
        });
        announce({ store: store as unknown as Store, host: el, life });
        return () => life.abort();
      },
    };
  };
}
