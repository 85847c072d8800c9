// Puts a widget of one field or more together.

import { batched, listen, type Model } from "../../core/model";
import type { Source } from "../../core/source";
import { DRAWN_TRAITS, type FieldTraits } from "../../core/state";
import { html } from "../dom";
import { alertLine, followPrinting, frame } from "../frame";
import { unsavedProblem } from "../unsaved";
import { Footer } from "./footer";
import { attachGestures } from "./gestures";
import { Locator } from "./locator";
import { Menu } from "./menu";
import { Overview } from "./overview";
import { attachPanning } from "./panning";
import { Player } from "./player";
import { SequenceBox } from "./sequence-box";
import { Stage } from "./stage";
import { StandIn } from "./stand-in";
import { Toolbar } from "./toolbar";
import { View } from "./view";
import { WordPanel } from "./word-panel";
import { Work } from "./work";
import { Zoom } from "./zoom";

const NARROW = 520; // pixels
const SLIDER_WITH_OXEN = 650; // below this, the count of oxen takes the slider's room
const TITLES: Record<string, string> = {
  triangle: "Boustrophedon triangle",
  "double-ox": "Double-ox transform",
};

export function mount(
  host: HTMLElement,
  model: Model<FieldTraits>,
  source: Source,
  signal: AbortSignal,
) {
  const label = TITLES[model.get("_keepsake").widget] ?? "Transform with oxen";
  const root = frame(host, label, model.get("_picture_mark") ?? "", signal);
  const view = new View(model, source, batched(draw, signal));
  view.sync();

  const stage = new Stage(view, signal);
  const player = new Player(view, stage, signal);
  const box = new SequenceBox(view);
  const work = new Work(view);
  const footer = new Footer(view, stage, work.waiting, () => locator.zoomOut());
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
  const standIn = new StandIn(view, stage, signal);
  const alert = alertLine();
  attachPanning(view, stage);
  attachGestures(view, stage, player, () => footer.copySelected());
  const pictures = [standIn.element, stage.element, overview.element];
  const picture = html("div", { class: "b-picture" }, ...pictures, work.progress);
  // Any other view of a set problem would give its answers away, or change it.
  if (model.get("_locked")) {
    toolbar.element.hidden = true;
    root.append(unsavedProblem());
  } else {
    new Zoom(view, stage, overview, locator).attach(root, picture);
    box.acceptDrops(root);
  }
  root.append(toolbar.element, alert.element, box.choices, picture, words.element, footer.element);

  const parts = [stage, overview, locator, words, player, box, toolbar, menu, work, footer];

  function draw(): void {
    const hadFocus = root.matches(":focus-within");
    view.sync();
    stage.element.hidden = model.get("overview") > 0;
    for (const part of parts) part.draw();
    standIn.draw();
    root.classList.toggle("b-stood-in", !standIn.element.hidden);
    if (stage.width) {
      root.classList.toggle("b-narrow", stage.width < NARROW);
      root.classList.toggle(
        "b-tight",
        stage.width < (model.get("oxen") ? SLIDER_WITH_OXEN : NARROW),
      );
    }
    alert.say(view.alert || view.cells.problem || view.firstWindow.problem);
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

  function followTarget(): void {
    const target = model.get("_target");
    if (target) stage.reveal([target[0], target[1], target[2]], true);
    standIn.expect();
  }

  function remeasure(): void {
    stage.width = overview.width = 0;
    draw();
  }

  for (const name of DRAWN_TRAITS) listen(model, `change:${name}`, view.redraw, signal);
  listen(model, "change:_target", followTarget, signal);
  listen(model, "change:selected", followSelection, signal);
  listen(model, "change:step", followOx, signal);
  followOx();
  if (view.selected) stage.reveal(view.selected, false, false);
  followPrinting(root, remeasure, signal);
  // After a reload, this is where the last view was left.
  const centre = model.get("_centre");
  if (centre) stage.reveal(centre, true);
  standIn.expect();
  draw();
}
