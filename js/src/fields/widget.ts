// Puts a triangle or a double ox together.
import { html } from "../shared/dom";
import { alertLine, frame } from "../shared/frame";
import { batched, listen, type Model } from "../shared/model";
import { Footer } from "./footer";
import { attachGestures } from "./gestures";
import { Navigation } from "./navigation";
import { Overview } from "./overview";
import { Player } from "./player";
import { SequenceBox } from "./sequence-box";
import type { Source } from "./source";
import { Stage } from "./stage";
import { Toolbar } from "./toolbar";
import { type Traits, View } from "./view";
import { WordPanel } from "./word-panel";

const WATCHED = `rows selected step modulus overview inverse symbolic influence practice
  difference word _screen _answers`.split(/\s+/);

export function mount(
  host: HTMLElement,
  model: Model<Traits>,
  source: Source,
  signal: AbortSignal,
) {
  const label = model.get("_double") ? "Double-ox transform" : "Boustrophedon triangle";
  const root = frame(host, label, model.get("_picture_mark") ?? "", signal);
  const view = new View(model, source, batched(draw, signal));
  view.sync();

  const stage = new Stage(view, signal);
  const player = new Player(view, stage, signal);
  const box = new SequenceBox(view, root);
  const footer = new Footer(view, stage);
  const navigation = new Navigation(view, stage);
  const overview = new Overview(view, (place) => navigation.goTo(place));
  const words = new WordPanel(view);
  const { copyResults } = footer;
  const toolbar = new Toolbar(view, stage, { box, player, navigation, copyResults });
  const alert = alertLine();
  attachGestures(view, stage, player, () => footer.copySelected());
  root.append(
    toolbar.element,
    alert.element,
    box.columnChoice,
    toolbar.menu,
    html("div", { class: "b-picture" }, stage.element, overview.element, footer.work),
    footer.caption,
    navigation.element,
    words.element,
    footer.notes,
  );

  function draw(): void {
    const hadFocus = root.matches(":focus-within");
    stage.noticeScroll();
    view.sync();
    stage.element.hidden = model.get("overview") > 0;
    for (const part of [stage, overview, navigation, words, player, box, toolbar, footer]) {
      part.draw();
    }
    alert.say(view.alert || view.cells.problem || view.screen.problem);
    // If the focused control has just gone, keys must not fall through to the notebook.
    const focused = root.querySelector<HTMLElement>(":focus");
    if (hadFocus && !root.matches(":focus") && !focused?.offsetParent) {
      (overview.focusable() ?? root).focus({ preventScroll: true });
    }
  }

  function followTarget(): void {
    const target = model.get("_target");
    if (target) stage.reveal([target[0], target[1], target[2]], true);
  }

  for (const name of WATCHED) listen(model, `change:${name}`, view.redraw, signal);
  listen(model, "change:_target", followTarget, signal);
  listen(model, "change:selected", () => view.followSelection(), signal);
  listen(model, "change:step", () => (view.stepping = true), signal);
  followTarget();
  draw();
}
