// Where a sequence comes in: typed, chosen by name, or from a file.
import type { Reply, Requests } from "../../core/protocol";
import { assign, button, html, setText, showValue, showWaiting } from "../dom";
import { isEnter } from "../keys";
import type { View } from "./view";

type Choice = NonNullable<Reply["choice"]>;
type Chosen = Record<Choice["keyword"], number | null>;

const PIECE_BYTES = 3 * 2 ** 17;
const NOTHING_CHOSEN: Chosen = { column: null, sheet: null };
const CHOICE_LABELS = { column: "Column to read", sheet: "Sheet to read" };

function base64(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

export class SequenceBox {
  readonly #letter = html("span", { class: "b-maths", "aria-hidden": "true" });
  // A one-line input would turn the lines of a pasted b-file into one list.
  readonly #box = html("textarea", {
    "aria-label": "Sequence",
    class: "b-maths",
    rows: 1,
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    enterkeyhint: "go",
  });
  readonly #names = html("select", { "aria-label": "Choose by name", title: "By name" });
  readonly #picker = html("input", { type: "file", hidden: true });
  #revision = -1;
  #unanswered = 0;
  #sent: string | null = null;
  readonly element = html(
    "div",
    { class: "b-group b-sequence" },
    this.#letter,
    this.#box,
    this.#names,
  );
  readonly fileButton = button("Open a file", () => this.#picker.click());
  readonly choices = html("div", { class: "b-bar", hidden: true });

  constructor(private readonly view: View) {
    this.element.append(this.#picker);
    const names = view.model.get("_names").map((name) => html("option", {}, name));
    this.#names.append(html("option", { value: "", hidden: true }), ...names);
    this.#names.addEventListener("change", () => {
      this.#box.value = this.#names.value;
      this.#apply();
    });
    this.#box.addEventListener("keydown", (event) => {
      if (!isEnter(event)) return;
      event.preventDefault();
      this.#apply();
    });
    this.#box.addEventListener("enter", () => {
      if (this.#box.value !== view.firstWindow.text) this.#apply();
    });
    this.#picker.addEventListener("change", () => {
      this.#load(this.#picker.files?.[0]);
      this.#picker.value = "";
    });
  }

  acceptDrops(root: HTMLElement): void {
    for (const type of ["dragenter", "dragover", "dragleave", "drop"] as const) {
      root.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        root.classList.toggle("b-dropping", type === "dragenter" || type === "dragover");
        if (type === "drop") this.#load(event.dataTransfer.files[0]);
      });
    }
  }

  draw(): void {
    const { firstWindow } = this.view;
    setText(this.#letter, firstWindow.inverse ? "b =" : "a =");
    assign(this.#letter, { class: `b-maths ${firstWindow.inverse ? "b-output" : "b-input"}` });
    assign(this.#box, { placeholder: firstWindow.label });
    if (firstWindow.revision === this.#revision) return;
    this.#revision = firstWindow.revision;
    this.#withdrawChoices();
    this.#names.value = firstWindow.text;
    // What a person typed stays as they typed it, and so does anything typed since.
    if (this.#sent === null) delete this.#box.dataset.trait;
    else this.#box.dataset.trait = firstWindow.text;
    showValue(this.#box, firstWindow.text);
    this.#sent = null;
  }

  async #apply(): Promise<void> {
    const text = this.#box.value;
    this.#sent = text;
    this.#withdrawChoices();
    const { status } = await this.#send("set_sequence", { text });
    if (status === "done") this.#tellHowItWasRead();
    else if (this.#sent === text) this.#sent = null;
    if (status !== "cancelled") return;
    // There is nothing to go on with, and the old sequence must stay usable.
    for (const cache of [this.view.cells, this.view.paths]) cache?.resume();
    this.view.say("Cancelled, so the sequence is as it was.");
  }

  async #send<K extends "set_sequence" | "upload">(kind: K, request: Requests[K]) {
    showWaiting(this.#box, ++this.#unanswered > 0);
    const outcome = await this.view.edit(kind, request);
    showWaiting(this.#box, --this.#unanswered > 0);
    return outcome;
  }

  #tellHowItWasRead(): void {
    this.view.explainsInput = true;
    this.view.redraw();
  }

  #withdrawChoices(): void {
    this.choices.replaceChildren();
    this.choices.hidden = true;
  }

  /** The choices before this one stay on offer, so that a wrong sheet can be changed. */
  #offer({ keyword, options }: Choice, file: File, chosen: Chosen): void {
    const select = html(
      "select",
      {},
      html("option", { value: "", hidden: true }),
      ...options.map((name, i) => html("option", { value: i + 1 }, name || `${keyword} ${i + 1}`)),
    );
    const label = html("label", {}, CHOICE_LABELS[keyword], select);
    select.addEventListener("change", () => {
      while (label.nextSibling) label.nextSibling.remove();
      this.#load(file, { ...chosen, [keyword]: Number(select.value) });
    });
    this.choices.append(label);
    this.choices.hidden = false;
  }

  async #load(file: File | undefined, chosen = NOTHING_CHOSEN): Promise<void> {
    if (!file) return;
    if (chosen === NOTHING_CHOSEN) this.#withdrawChoices();
    const { name, size } = file;
    try {
      for (let start = 0; start < Math.max(size, 1); start += PIECE_BYTES) {
        const data = await base64(file.slice(start, start + PIECE_BYTES));
        const request = { name, size, start, data, ...chosen };
        const { status, choice } = await this.#send("upload", request);
        if (choice) this.#offer(choice, file, chosen);
        if (status !== "done") return;
      }
      this.#tellHowItWasRead();
    } catch {
      this.view.say(`${name} could not be read.`);
    }
  }
}
