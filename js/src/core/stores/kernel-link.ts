// The page's end of the line to a kernel, which may be slow, lose messages or never answer.
import type { Choice, Edits, Parts, Published, Reply, Requests } from "../declared";
import type { Edit } from "../documents/document";
import { uniqueId } from "../numbers/random";
import type { Timer } from "./lifetime";

const TIMEOUT_MS = 30_000;
const FIRST_RETRY_MS = 3000;
const CHECK_AFTER_MS = 1000;

export type Kind = keyof Parts;
export type SentEdit = Edit & { on: number };

export interface Outcome {
  status: "done" | "stale" | "cancelled" | "timeout" | "error";
  error: string;
  /** An upload still needs to be told this. */
  choice?: Choice | null;
}

export interface PendingRequest {
  readonly outcome: Promise<Outcome>;
  /** This is null until the first reply. */
  progress: number | null;
  cancel(): void;
}

export class KernelLink {
  /** The kernel has yet to answer these. */
  edits: SentEdit[] = [];
  /** Whether they have waited so long that the user should know. */
  isBehind = false;
  readonly #page = uniqueId();
  #answered = 0;
  #objected = 0;
  #timer: Timer;
  #serial = 0;
  readonly #requests = new Map<string, (reply: Reply) => void>();

  constructor(
    private readonly transmit: (message: object) => void,
    private revision: number,
    private readonly fallBehind: () => void,
  ) {}

  push(edit: SentEdit): void {
    this.edits.push(edit);
    this.#sendEdits(this.edits.length - 1);
    if (this.edits.length === 1) this.#checkAfter(FIRST_RETRY_MS);
  }

  /** Drops the edits that the kernel has dealt with, and returns any objection to them. */
  takeAnswer({ answers, revision }: Published): string {
    const { count = this.#answered, objected = 0, objection = "" } = answers[this.#page] ?? {};
    const before = this.#answered;
    const isUnasked = count === before && revision > this.revision;
    this.edits = this.edits.slice(count - before);
    [this.#answered, this.revision] = [count, revision];
    if (count > before) {
      this.isBehind = false;
      clearTimeout(this.#timer);
      if (this.edits.length) this.#checkAfter(FIRST_RETRY_MS);
    } else if (isUnasked && !this.edits.length) {
      // A server drops messages that come too quickly, so the last of a burst may be missing.
      this.#checkAfter(CHECK_AFTER_MS);
    }
    const isNews = objected > this.#objected;
    this.#objected = objected;
    return isNews ? objection : "";
  }

  /** Sends the unanswered edits again. The kernel replies if the page has missed anything. */
  check(): void {
    this.#sendEdits(0);
  }

  /** A request with a `subject` is stale once the kernel's document has another. */
  ask<K extends Kind>(
    kind: K,
    request: Requests[K],
    subject: string | null,
    receive: (parts: Parts[K][]) => void,
  ): PendingRequest {
    const id = `${this.#page}-${this.#serial++}`;
    let timer: Timer;
    let settle: (outcome: Outcome) => void;
    const end = (status: Outcome["status"], error = "", choice: Choice | null = null) => {
      clearTimeout(timer);
      this.#requests.delete(id);
      settle({ status, error, choice });
    };
    const send = (message: object) => {
      clearTimeout(timer);
      timer = setTimeout(() => end("timeout", "The kernel is busy or has stopped."), TIMEOUT_MS);
      this.transmit({ id, ...message });
    };
    const pending: PendingRequest = {
      outcome: new Promise((resolve) => {
        settle = resolve;
      }),
      progress: null,
      cancel: () => {
        if (!this.#requests.has(id)) return;
        send({ type: "cancel" });
        end("cancelled");
      },
    };
    this.#requests.set(id, (reply) => {
      pending.progress = Math.max(reply.progress, 0);
      if (reply.status === "working") send({ type: "more" });
      else end(reply.status, reply.error, reply.choice);
      if (reply.status !== "stale") receive(reply.parts as Parts[K][]);
    });
    send({ type: kind, subject, ...request });
    return pending;
  }

  takeReply(reply: Reply): void {
    this.#requests.get(reply.id)?.(reply);
  }

  close(): void {
    clearTimeout(this.#timer);
    const error = "The kernel has stopped.";
    for (const [id, hear] of this.#requests) {
      hear({ id, status: "error", error, parts: [], progress: 0, choice: null });
    }
  }

  #checkAfter(wait: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.check();
      if (!this.edits.length) return;
      this.isBehind = true;
      this.fallBehind();
      this.#checkAfter(Math.min(2 * wait, TIMEOUT_MS));
    }, wait);
  }

  #sendEdits(from: number): void {
    const [page, answered, revision] = [this.#page, this.#answered, this.revision];
    const [first, edits] = [answered + from + 1, this.edits.slice(from)];
    this.transmit({ type: "edits", page, answered, first, revision, edits } satisfies Edits);
  }
}
