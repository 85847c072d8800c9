// Where numbers come from. The views ask a Source, and do not know whether a kernel answers.
import type { Parts, Reply, Requests } from "../protocol";
import { listen, type Model } from "../shared/model";

export type Kind = keyof Parts;
export type Outcome = {
  status: "done" | "stale" | "cancelled" | "timeout" | "error";
  error: string;
};

export interface Job {
  readonly outcome: Promise<Outcome>;
  /** Null until the first reply. */
  progress: number | null;
  cancel(): void;
}

export interface Source {
  ask<K extends Kind>(
    kind: K,
    request: Requests[K],
    revision: number | null,
    receive: (parts: Parts[K][]) => void,
  ): Job;
}

const TIMEOUT_MS = 30_000;

export function kernelSource<Traits>(model: Model<Traits>, signal: AbortSignal): Source {
  // Replies go to every view of the model, so ids must differ between views.
  const prefix = Math.random().toString(36).slice(2);
  let serial = 0;
  const waiting = new Map<string, (reply: Reply) => void>();
  listen(model, "msg:custom", (reply: Reply) => waiting.get(reply.id)?.(reply), signal);

  return {
    ask(kind, request, revision, receive) {
      const id = `${prefix}-${serial++}`;
      let timer = 0;
      let settle: (outcome: Outcome) => void;
      const end = (status: Outcome["status"], error = "") => {
        clearTimeout(timer);
        waiting.delete(id);
        signal.removeEventListener("abort", job.cancel);
        settle({ status, error });
      };
      const send = (message: object) => {
        clearTimeout(timer);
        timer = setTimeout(() => end("timeout", "The kernel is busy or has stopped."), TIMEOUT_MS);
        try {
          model.send({ id, ...message });
        } catch {
          end("error", "The kernel has stopped. Run the cell again.");
        }
      };
      const job: Job = {
        outcome: new Promise((resolve) => {
          settle = resolve;
        }),
        progress: null,
        cancel() {
          if (!waiting.has(id)) return;
          send({ type: "cancel" });
          end("cancelled");
        },
      };
      waiting.set(id, (reply) => {
        job.progress = Math.max(reply.progress, 0);
        if (reply.status === "working") send({ type: "more" });
        else end(reply.status, reply.error);
        if (reply.status !== "stale") receive(reply.parts as Parts[typeof kind][]);
      });
      signal.addEventListener("abort", job.cancel);
      send({ type: kind, revision, ...request });
      return job;
    },
  };
}
