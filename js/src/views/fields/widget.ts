// Puts a widget of one field or more together.

import { KINDS } from "../../core/declared";
import { type FieldDocument, isSame } from "../../core/documents/document";
import { batched } from "../../core/stores/lifetime";
import type { Store } from "../../core/stores/store";
import { html } from "../dom";
import { followPrinting, frame } from "../frame";
import { unsavedProblem } from "../notices";
import { Locator } from "./controls/locator";
import { Menu } from "./controls/menu";
import { Player } from "./controls/player";
import { SequenceBox } from "./controls/sequence-box";
import { Toolbar } from "./controls/toolbar";
import { Footer } from "./notes/footer";
import { Progress } from "./notes/progress";
import { WordPanel } from "./notes/word-panel";
import { Overview } from "./overview/overview";
import { Zoom } from "./overview/zoom";
import { attachGestures } from "./stage/gestures";
import { attachPanning } from "./stage/panning";
import { Stage } from "./stage/stage";
import { StandIn } from "./stage/stand-in";
import { View } from "./view";

const NARROW = 520; // pixels
const SLIDER_WITH_OXEN = 650; // Below this width, the count of oxen takes the slider's room.

/** `mark` identifies the picture that Python displayed after the widget, if there is one. */
export function mountFields(
  host: HTMLElement,
  store: Store<FieldDocument>,
  signal: AbortSignal,
  mark = "",
): void {
  let seen = store.document;
  const root = frame(host, KINDS[seen.widget].title, store, mark, signal);
  const view = new View(store, batched(draw, signal));
  view.sync();

  const stage = new Stage(view, signal);
  const player = new Player(view, stage, signal);
  const box = new SequenceBox(view);
  const plowing = new Progress(view);
  const footer = new Footer(view, stage, plowing.waiting, () => locator.zoomOut());
  const locator = new Locator(view, stage, () => overview.showWhole());
  const overview = new Overview(view, signal);
  const words = new WordPanel(view);
  const menu = new Menu(
    view,
    box.fileButton,
    () => locator.zoomOut(),
    () => footer.copyCode(),
  );
  const toolbar = new Toolbar(view, stage, { box, player, locator, menu });
  const standIn = new StandIn(view, stage, mark, signal);
  attachPanning(view, stage);
  attachGestures(view, stage, player, () => footer.copySelected());
  const pictures = [standIn.element, stage.element, overview.element];
  const picture = html("div", { class: "b-picture" }, ...pictures, plowing.progress);
  // Any other view of a set problem would give its answers away, or change it.
  if (seen.state.locked) {
    toolbar.element.hidden = true;
    root.append(unsavedProblem());
  } else {
    new Zoom(view, stage, overview, locator).attach(root, picture);
    box.acceptDrops(root);
  }
  root.append(toolbar.element, picture, words.element, footer.element, box.choices);

  const parts = [stage, overview, locator, words, player, box, toolbar, menu, plowing, footer];

  function draw(): void {
    const hadFocus = root.matches(":focus-within");
    view.sync();
    stage.element.hidden = view.state.overview > 0;
    for (const part of parts) part.draw();
    standIn.draw();
    root.classList.toggle("b-stood-in", !standIn.element.hidden);
    if (stage.width) {
      root.classList.toggle("b-narrow", stage.width < NARROW);
      root.classList.toggle(
        "b-tight",
        stage.width < (seen.widget === "oxen" ? SLIDER_WITH_OXEN : NARROW),
      );
    }
    // If the focused control has just gone, keys must not fall through to the notebook.
    const focused = root.querySelector<HTMLElement>(":focus");
    if (hadFocus && !root.matches(":focus") && !focused?.offsetParent) {
      (overview.focusable() ?? root).focus({ preventScroll: true });
    }
  }

  function followSelection(): void {
    view.followSelection();
    if (view.selected) stage.reveal(view.selected, false, false);
  }

  function followOx(): void {
    view.stepping = true;
    const isMidway = view.step > 0 && view.step < view.steps;
    if (isMidway) stage.reveal(view.wiring.placeAt(view.step - 1), false, false);
  }

  function followCentre(): void {
    if (view.state.centre) stage.reveal(view.state.centre, true);
    standIn.expect();
  }

  function follow(): void {
    const [before, { state, jumps }] = [seen, store.document];
    seen = store.document;
    view.sync();
    if (state.step !== before.state.step) followOx();
    if (!isSame(state.selected, before.state.selected)) followSelection();
    if (jumps !== before.jumps) followCentre();
    view.redraw();
  }

  function remeasure(): void {
    stage.width = overview.width = 0;
    draw();
  }

  store.listen(follow, signal);
  followOx();
  if (view.selected) stage.reveal(view.selected, false, false);
  followPrinting(root, remeasure, signal);
  // After a reload, this is where the last view was left.
  followCentre();
  draw();
}
