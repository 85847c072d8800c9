export type Timer = ReturnType<typeof setTimeout> | undefined;

/** The part of an `AbortSignal` that the core needs. */
export interface Lifetime {
  readonly aborted: boolean;
  addEventListener(type: "abort", listener: () => void): void;
}

/** Returns a function that runs `task` once, however often it is called in one turn. */
export function batched(task: () => void, life: Lifetime): () => void {
  let queued = false;
  return () => {
    if (queued) return;
    queued = true;
    queueMicrotask(() => {
      queued = false;
      if (!life.aborted) task();
    });
  };
}
