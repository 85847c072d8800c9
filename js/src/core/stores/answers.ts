// Answers a view's requests in the page where it can, and otherwise asks the kernel.
import type { Parts, Requests } from "../declared";
import type { FieldDocument } from "../documents/document";
import { plowed, rowsOf, subjectOf } from "../documents/field-document";
import { fieldCode, termsInCode } from "../documents/python-code";
import { LAST_SYMBOLIC_ROW_IN_PAGE } from "../plowing/entries";
import type { Kind, Outcome, PendingRequest } from "./kernel-link";
import type { Store } from "./store";

/** The kernel answers these requests for whatever input it has when they arrive. */
const OF_ANY_SUBJECT: Kind[] = ["set_sequence", "set_term", "upload", "code"];
const NEEDS_PYTHON: Partial<Record<Kind, string>> = {
  upload: "reading a file needs Python; here, type or paste its terms",
  contributions: `in this page, symbols and contributions stop at row ${LAST_SYMBOLIC_ROW_IN_PAGE}`,
};

/** Each function returns the parts of its answer, or false if the page cannot know them. */
type OwnAnswers = { [K in Kind]?: (request: Requests[K]) => Parts[K][] | false };

function ownAnswers({ document, link }: Store<FieldDocument>): OwnAnswers {
  const entries = plowed(document);
  const rows = Math.min(rowsOf(document), link ? Infinity : entries.terms.length);
  return {
    contributions: ({ place }) => entries.knows(place[1], true) && entries.contributions(place),
    exact: ({ of, symbols }) =>
      of === "results"
        ? entries.knows(rows - 1, symbols) && [entries.results(rows, symbols)]
        : entries.knows(of[1], symbols) && [entries.exact(of, symbols)],
    overview: (request) => (!link || entries.knows(request.bottom)) && entries.overview(request),
    word: () => entries.knows(rows - 1) && entries.word(rows),
    code: () =>
      (link ? termsInCode(document).isWhole : termsInCode(document).terms.length > 0) && [
        fieldCode(document),
      ],
  };
}

export function ask<K extends Kind>(
  store: Store<FieldDocument>,
  kind: K,
  request: Requests[K],
  receive: (parts: Parts[K][]) => void,
): PendingRequest {
  let parts: Parts[K][] | false | undefined;
  let error = "";
  try {
    parts = ownAnswers(store)[kind]?.(request);
  } catch (fault) {
    error = (fault as Error).message;
  }
  if (!parts && !error && store.link) {
    const subject = OF_ANY_SUBJECT.includes(kind) ? null : subjectOf(store.document);
    return store.link.ask(kind, request, subject, receive);
  }
  let isCancelled = false;
  const outcome = Promise.resolve().then((): Outcome => {
    if (isCancelled) return { status: "cancelled", error: "" };
    if (!parts)
      return { status: "error", error: error || (NEEDS_PYTHON[kind] ?? "this needs Python") };
    receive(parts);
    return { status: "done", error: "" };
  });
  return { outcome, progress: null, cancel: () => (isCancelled = true) };
}
