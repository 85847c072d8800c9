// write_declarations.py writes this file from the declarations in Python.
export const MAX_MODULUS = 1000;
export const MAX_ROW = 10000;
export const MAX_TERM_DIGITS = 100000;
export const FIRST_WINDOW_ROWS = 16;
export const MOST_OXEN = 12;
export const LAST_PATH_ROW = 30;
export const LONGEST_ATTEMPT = 200000;
export const MOST_ATTEMPTS = 20000;
export const FORMAT = 1;
export const PAGE_TERMS = 257;
export const LONGEST_LABEL = 60;
export const LONGEST_TEXT = 2000;
export const END_DIGITS = 5;
export const WHOLE_DIGITS = 16;
export const IN_DOUBT = 65535;
export const WHOLE_SHARE = 1000;
export const CATALOGUE = ["ones", "unit", "bell", "zigzag", "powers of 2", "powers of 3", "zeros", "alternating signs", "parity", "positive integers", "nonnegative integers", "odd", "even", "squares", "triangular", "primes", "fibonacci", "lucas", "factorials", "derangements", "involutions", "catalan", "motzkin", "partitions", "thue-morse", "thue-morse on 1 and 2", "shifts two places", "springer", "tangent", "secant", "bernoulli", "genocchi", "unsigned genocchi", "pell", "jacobsthal", "odd double factorials", "even double factorials", "arrangements", "central binomial", "middle binomial", "central trinomial", "fubini", "self powers", "rooted trees", "trees", "continued fraction of pi", "continued fraction of e", "continued fraction of gamma", "negative pell"];
export const KINDS = {"triangle": {"name": "TriangleWidget", "title": "Boustrophedon triangle", "fields": 1, "rows": 8}, "double-ox": {"name": "DoubleOxWidget", "title": "Double-ox transform", "fields": 2, "rows": 6}, "oxen": {"name": "OxenWidget", "title": "Transform with oxen", "fields": 3, "rows": 5}};
export type Place = [number, number, number];
export type Span = [number, number, number, number];
export type CellPart = [number, number, number, string, string, number | null];
export type Sides = [number, number];
export type Status = "done" | "working" | "stale" | "error";
export interface FieldState { rows: number; selected: [number, number] | [number, number, number | string] | null; step: number; modulus: number; overview: number; inverse: boolean; symbolic: boolean; influence: boolean; practice: boolean; share: boolean; word: string | null; difference: boolean; oxen: number; centre: [number, number, number] | null; attempts: Attempts; locked: boolean; }
export interface PathState { n: number; k: number; i: number; arrivals: Array<number> | null; step: number; uncorrected: boolean; goal: Array<number> | null; }
export interface Attempts { entries: Array<[number, number, number, string, boolean]>; mistakes: number; }
export interface Choice { keyword: "column" | "sheet"; options: Array<string>; }
export interface Reply { id: string; status: "done" | "working" | "stale" | "error"; parts: Array<unknown>; progress: number; error: string; choice: Choice | null; }
export interface Edits { type: "edits"; page: string; answered: number; first: number; revision: number; edits: Array<unknown>; }
export interface Answer { count: number; objected: number; objection: string; }
export interface Published { widget: string; revision: number; state: Record<string, unknown>; work: Array<unknown>; input: string; max_row: number; jumps: number; needs_import: boolean; answers: Record<string, Answer>; }
export interface SentInput { id: string; text: string; label: string; note: string; offset: number; length: number | null; plain: boolean; terms: Array<string>; }
export interface FirstWindow { subject: string; rows: number; layer: string; cells: Array<[number, number, number, string, string, number | null]>; match: string; link: string; problem: string; }
export interface Requests { window: { layer: string; spans: Array<[number, number, number, number]>; nearby: Array<[number, number, number, number]>; }; contributions: { place: [number, number, number]; }; exact: { of: [number, number, number] | "results"; symbols: boolean; }; overview: { top: number; bottom: number; stride: number; across: Array<[number, number]>; modulus: number; share: boolean; }; word: { seed: number; }; code: { }; set_sequence: { text: string; }; set_term: { index: number; text: string; }; upload: { name: string; size: number; start: number; data: string; column: number | null; sheet: number | null; }; }
export interface Parts { window: [number, number, number, string, string, number | null]; contributions: [number, string, string]; exact: string; overview: [number, number, number, string]; word: [string, Array<number>]; code: string; set_sequence: never; set_term: never; upload: never; }
export const FIELD_SETTINGS = [{"name": "rows", "default": 8, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "selected", "default": null, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "step", "default": 0, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "modulus", "default": 0, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "overview", "default": 0, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "inverse", "default": false, "label": "Inverse: give the output", "widget": null, "is_public": true, "is_rare": false}, {"name": "symbolic", "default": false, "label": "Symbols", "widget": null, "is_public": true, "is_rare": false}, {"name": "influence", "default": false, "label": "Contributions", "widget": null, "is_public": true, "is_rare": false}, {"name": "practice", "default": false, "label": "Practice", "widget": null, "is_public": true, "is_rare": false}, {"name": "share", "default": false, "label": "Share of the row’s largest", "widget": null, "is_public": true, "is_rare": false}, {"name": "word", "default": null, "label": "", "widget": "triangle", "is_public": true, "is_rare": false}, {"name": "difference", "default": false, "label": "Show b − m", "widget": "double-ox", "is_public": true, "is_rare": false}, {"name": "oxen", "default": 3, "label": "", "widget": "oxen", "is_public": true, "is_rare": false}, {"name": "centre", "default": null, "label": "", "widget": null, "is_public": false, "is_rare": false}, {"name": "attempts", "default": {"entries": [], "mistakes": 0}, "label": "", "widget": null, "is_public": false, "is_rare": false}, {"name": "locked", "default": false, "label": "", "widget": null, "is_public": false, "is_rare": true}];
export const PATH_SETTINGS = [{"name": "n", "default": 5, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "k", "default": 5, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "i", "default": 0, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "arrivals", "default": null, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "step", "default": 0, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "uncorrected", "default": false, "label": "", "widget": null, "is_public": true, "is_rare": false}, {"name": "goal", "default": null, "label": "", "widget": null, "is_public": false, "is_rare": true}];
