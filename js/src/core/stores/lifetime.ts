export type Timer = ReturnType<typeof setTimeout> | undefined;

/** The core needs only this part of an `AbortSignal`. */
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
