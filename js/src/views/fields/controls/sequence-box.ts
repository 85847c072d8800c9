// A sequence comes in through this box: it is typed, chosen by name, or read from a file.
import { CATALOGUE, type Choice } from "../../../core/declared";
import { NAMES } from "../../../core/language/named-terms";
import type { Outcome } from "../../../core/stores/kernel-link";
import { assign, button, html, restorable, setText, showValue, showWaiting } from "../../dom";
import { isEnter } from "../../keys";
import type { View } from "../view";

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
  #shown = "";
  #offered: string[] = [];
  #unanswered = 0;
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
    restorable(this.#box);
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
      if (this.#box.value !== view.input.text) this.#apply();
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
    const { input, state, store } = this.view;
    setText(this.#letter, state.inverse ? "b =" : "a =");
    assign(this.#letter, { class: `b-maths ${state.inverse ? "b-output" : "b-input"}` });
    assign(this.#box, { placeholder: input.label });
    const names = store.link ? CATALOGUE : NAMES;
    if (names !== this.#offered) {
      const options = names.map((name) => html("option", {}, name));
      this.#names.replaceChildren(html("option", { value: "", hidden: true }), ...options);
      this.#offered = names;
    }
    if (!this.#unanswered) this.#names.value = input.text;
    if (input.id !== this.#shown) this.#withdrawChoices();
    this.#shown = input.id;
    showValue(this.#box, input.text);
  }

  async #apply(): Promise<void> {
    const text = this.#box.value;
    this.#withdrawChoices();
    this.#box.dispatchEvent(new Event("input"));
    const { status } = await this.#send(this.view.setSequence(text));
    if (status === "done") {
      // The box goes back to what is in force, unless more has been typed since.
      showValue(this.#box, this.view.input.text, this.#box.value === text);
      this.#tellHowItWasRead();
    }
    if (status !== "cancelled") return;
    // There is nothing to go on with, and the old sequence must stay usable.
    for (const cache of [this.view.cells, this.view.paths]) cache?.resume();
    this.view.say("Cancelled, so the sequence is as it was.");
  }

  async #send(edit: Promise<Outcome>): Promise<Outcome> {
    showWaiting(this.#box, ++this.#unanswered > 0);
    const outcome = await edit;
    showWaiting(this.#box, --this.#unanswered > 0);
    return outcome;
  }

  #tellHowItWasRead(): void {
    this.view.explainsInput = true;
    if (this.view.input.note) this.view.redraw();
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
        const { status, choice } = await this.#send(this.view.askForInput("upload", request));
        if (choice) this.#offer(choice, file, chosen);
        if (status !== "done") return;
      }
      this.#tellHowItWasRead();
    } catch {
      this.view.say(`${name} could not be read.`);
    }
  }
}
