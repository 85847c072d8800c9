// Writes a document as the Python expression that `to_code()` gives for it.
import { KINDS, MAX_ROW } from "../declared";
import { type Document, type FieldDocument, isSame, type PathDocument } from "./document";
import { stepsOf } from "./field-document";
import { termTexts } from "./input";
import { snapshotOf, storedInput } from "./snapshot";
import { settingsOf } from "./state";

type Members = Record<string, unknown>;

const ESCAPES: Members = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", "'": "\\'" };

function escaped(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [letter, digits] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return String(ESCAPES[character] ?? `\\${letter}${code.toString(16).padStart(digits, "0")}`);
}

function quoted(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  // Python prints every character but those of Unicode's classes "other" and "separator".
  const inner = text.replace(/[\\'\p{C}\p{Z}]/gu, (character) =>
    character === " " || (character === "'" && quote === '"') ? character : escaped(character),
  );
  return quote + inner + quote;
}

function repr(value: unknown): string {
  if (value == null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return `[${value.map(repr).join(", ")}]`;
  if (typeof value !== "object") return String(value);
  const members = Object.entries(value).map(([name, own]) => `${quoted(name)}: ${repr(own)}`);
  return `{${members.join(", ")}}`;
}

/** A trait holds a tuple where a snapshot has a list. */
function traitRepr(value: unknown): string {
  if (!Array.isArray(value)) return repr(value);
  return `(${value.map(repr).join(", ")}${value.length === 1 ? "," : ""})`;
}

function call(name: string, positional: unknown[], keywords: Members): string {
  const named = Object.entries(keywords).map(([key, value]) => `${key}=${traitRepr(value)}`);
  return `bw.${name}(${[...positional.map(repr), ...named].join(", ")})`;
}

/** Returns the public settings that differ from `usual`, or else from their declared defaults. */
function keywordsOf(document: Document, usual: Members): Members {
  const { state } = snapshotOf(document);
  const changed = settingsOf(document.widget).filter(
    ({ name, is_public, default: declared }) =>
      is_public && !isSame(state[name], name in usual ? usual[name] : declared),
  );
  return Object.fromEntries(changed.map(({ name }) => [name, state[name]]));
}

/** Returns code that can be pasted into a cell. */
export function runnable(document: Document, code: string): string {
  return document.needsImport ? `import boustro_widget as bw\n${code}` : code;
}

export function pathCode(document: PathDocument): string {
  const { n, k, i } = document.state;
  const usual = { n, k, i, step: n - i + Number(k < n) };
  return call("PathWidget", [n, k, i], keywordsOf(document, usual));
}

/** Returns the terms that Python's own snapshot has, and whether the page has them all. */
export function termsInCode({ input, state }: FieldDocument) {
  const tried = state.attempts.entries.map(([, n]) => n + 1);
  const count = Math.min(Math.max(state.rows, state.overview, ...tried), input.length ?? Infinity);
  const all = termTexts(input, count);
  const terms = input.length === all.length ? all : all.slice(0, count);
  return { terms, isWhole: terms.length >= count };
}

export function fieldCode(document: FieldDocument): string {
  const { widget, input, state, maxRow } = document;
  const limit = maxRow === MAX_ROW ? {} : { max_row: maxRow };
  const isTried = state.attempts.entries.length + state.attempts.mistakes > 0;
  if (input.plain && !state.centre && !state.locked && !isTried) {
    const keywords = keywordsOf(document, { rows: 0, oxen: 0, step: stepsOf(document) });
    return call(KINDS[widget].name, [input.text], { ...keywords, ...limit });
  }
  const stored = storedInput(input, termsInCode(document).terms);
  return call("restore", [{ ...snapshotOf(document), input: stored }], limit);
}
