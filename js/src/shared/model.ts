/** The part of anywidget's model that is used here. A standalone page has its own. */
export interface Model<Traits> {
  get<K extends keyof Traits>(name: K): Traits[K];
  set<K extends keyof Traits>(name: K, value: Traits[K]): void;
  save_changes(): void;
  on(event: string, listener: (message: never) => void): void;
  off(event: string, listener: (message: never) => void): void;
  send(message: unknown): void;
}

export function save<Traits>(model: Model<Traits>, values: Partial<Traits>): void {
  for (const name of Object.keys(values) as (keyof Traits)[]) {
    model.set(name, values[name] as Traits[keyof Traits]);
  }
  model.save_changes();
}

export function listen<Traits>(
  model: Model<Traits>,
  event: string,
  listener: (message: never) => void,
  signal: AbortSignal,
): void {
  model.on(event, listener);
  signal.addEventListener("abort", () => model.off(event, listener));
}

/** `task`, run once however often it is asked for in one turn of the event loop. */
export function batched(task: () => void, signal: AbortSignal): () => void {
  let queued = false;
  return () => {
    if (queued) return;
    queued = true;
    queueMicrotask(() => {
      queued = false;
      if (!signal.aborted) task();
    });
  };
}
