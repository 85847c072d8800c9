// Decides which keys are the widget's, the notebook's or an input method's, on any layout.

const COMPOSING = 229; // Safari ends a composition before the Enter that confirms it.

/** Tells whether Ctrl or ⌘ is held. Windows reports AltGr, which types, as Ctrl and Alt. */
export function isCommand(event: KeyboardEvent): boolean {
  return (event.ctrlKey && !event.altKey) || event.metaKey;
}

/** On a layout without Latin letters, a shortcut goes by the key's place. */
export function isShortcut(event: KeyboardEvent, letter: string): boolean {
  const typed = /^[ -~]$/.test(event.key) ? event.key : event.code.replace(/^Key/, "");
  return isCommand(event) && typed.toLowerCase() === letter;
}

/** Tells whether Enter is pressed alone. With a modifier, it runs the notebook's cell. */
export function isEnter(event: KeyboardEvent): boolean {
  return event.key === "Enter" && !runsCell(event);
}

function runsCell({ key, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  return key === "Enter" && (shiftKey || ctrlKey || altKey || metaKey);
}

/** A box hears "cancel" when what was typed into it is to be dropped, and "enter" before a save. */
export function shareKeys(root: HTMLElement, history: { undo(): void; redo(): void }): void {
  const first = (event: KeyboardEvent) => {
    if (event.isComposing || event.keyCode === COMPOSING) event.stopPropagation();
    else if (runsCell(event)) handOver(root, event);
    else if (isShortcut(event, "s")) event.target?.dispatchEvent(new Event("enter"));
  };
  root.addEventListener("keydown", first, { capture: true });
  root.addEventListener("keydown", (event) => {
    if (!isShortcut(event, "s") && !runsCell(event)) event.stopPropagation();
    // In a box that holds something not yet entered, these keys undo the typing.
    const isTyping = (event.target as Element).matches("[data-draft], .b-editor");
    if (!isTyping && (isShortcut(event, "z") || isShortcut(event, "y"))) {
      event.preventDefault();
      if (event.shiftKey || isShortcut(event, "y")) history.redo();
      else history.undo();
    }
    const scrolls = /^(Arrow|Page|Home|End| $)/.test(event.key);
    if (scrolls && event.target === root) event.preventDefault();
  });
}

function handOver(root: HTMLElement, event: KeyboardEvent): void {
  event.target?.dispatchEvent(new Event("cancel"));
  // Jupyter runs the cell that has the focus, and some of its keys do nothing in a text box.
  root.closest<HTMLElement>(".jp-Cell")?.focus({ preventScroll: true });
  // It also ignores a key whose default is prevented, so that is done last.
  const last = (heard: Event) => heard === event && event.preventDefault();
  window.addEventListener("keydown", last, { once: true });
}
