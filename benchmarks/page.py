"""The widgets, in a real JupyterLab. Times are taken inside the page."""

from __future__ import annotations

import statistics
import tempfile
from pathlib import Path
from typing import Any

from tests.driving import chromium, entry, jupyter

from .computing import Table, heading

WATCH = """
const painted = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
const until = (root, test) => new Promise(done => {
    const watcher = new MutationObserver(() => { if (test()) { watcher.disconnect(); done() } });
    watcher.observe(root, {subtree: true, childList: true, characterData: true});
});
const timed = async (root, act, test) => {
    const start = performance.now(), changed = until(root, test);
    act();
    await changed;
    await painted();
    return performance.now() - start;
};
const enter = box => box.dispatchEvent(new KeyboardEvent('keydown', {key: 'Enter', bubbles: true}));
"""
EDIT = """const box = root.querySelector('textarea');
box.value = Array(12).fill(value).join(', ');
return timed(root, () => enter(box),
    () => root.querySelector('[data-n="11"][data-k="0"]').textContent == value);"""
ECHO = "return timed(root, () => root.ask(value), () => root.textContent == value);"
JUMP = """const box = [...root.querySelectorAll('label')]
    .find(label => label.textContent === 'Go to row').firstElementChild;
box.value = value;
return timed(root, () => enter(box), () =>
    root.querySelector(`[data-n="${value}"][data-k="${value >> 1}"]`)?.textContent
    && !root.querySelector('[aria-busy]'));"""
SCROLL = """const scroller = root.querySelector('.b-scroller'), gaps = [];
let last = await new Promise(requestAnimationFrame), blank = 0;
for (let frame = 0; frame < 240; frame++) {
    scroller.scrollTop += value;
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
    blank += !root.querySelector('[role=gridcell]:not([aria-busy])');
}
return [gaps, blank];"""
SAVE = """let longest = 0, last = performance.now(), isSaved = false;
jupyterapp.shell.currentWidget.context.save().then(() => { isSaved = true });
while (!isSaved) {
    await new Promise(done => setTimeout(done));
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
}
return longest;"""
BARE_WIDGET = """import anywidget
class Echo(anywidget.AnyWidget):
    _esm = '''export default { render({model, el}) {
        el.id = 'echo';
        el.ask = value => model.send(value);
        model.on('msg:custom', value => { el.textContent = value }) } }'''
echo = Echo()
echo.on_msg(lambda widget, value, _: widget.send(value))
display(bw.TriangleWidget('ones', 12), echo)"""
TERMS = "__import__('random').Random(1).choices(range(10**5, 10**6), k=10_001)"
PEAK = "__import__('resource').getrusage(0).ru_maxrss * 1024 / 1e6"


def in_page(root: Any, script: str, value: int) -> Any:
    return root.evaluate(f"async (root, value) => {{ {WATCH}{script} }}", value)


def measure() -> Table:
    yield from heading("In the page", "Result")
    with (
        tempfile.TemporaryDirectory() as folder,
        chromium() as browser,
        jupyter(browser, Path(folder)) as lab,
    ):
        lab.start().scratch()
        for part in (edits, saving, scrolling, roaming):
            yield from part(lab)


def edits(lab: Any) -> Table:
    widget, echo = lab.show(BARE_WIDGET), lab.page.locator("#echo")
    for name, pause in (("back to back", 0), ("after a pause", 400)):
        wait = f"await new Promise(done => setTimeout(done, {pause}));"
        rounds = [
            (in_page(widget, wait + EDIT, v), in_page(echo, wait + ECHO, v)) for v in range(2, 42)
        ]
        ours, bare = (statistics.median(times) for times in zip(*rounds, strict=True))
        yield [f"edit to repaint, {name}", f"{ours:.0f} ms; a bare echo takes {bare:.0f} ms"]
    with lab.busy():
        ours = statistics.median(in_page(widget, wait + EDIT, v) for v in range(2, 42))
    yield ["edit to repaint, after a pause, kernel busy", f"{ours:.0f} ms"]


def saving(lab: Any) -> Table:
    for made in ("TriangleWidget('ones', 16)", "OxenWidget('ones', 8)", "PathWidget(12)"):
        widget = lab.show(f"w = bw.{made}; w")
        holds = []
        for _ in range(5):
            lab.python("w.step -= 1")
            lab.page.wait_for_timeout(300)
            holds.append(in_page(widget, SAVE, 0))
        yield [f"longest hold of the page in saving {made}", f"{max(holds):.0f} ms"]


def scrolling(lab: Any) -> Table:
    widget = lab.show(f"w = bw.TriangleWidget({TERMS}, 1200); w.go_to(950, 475); w")
    entry(widget, 950, 475).get_by_text("…").wait_for()
    for name, pixels in (("new rows", 20), ("rows already seen", -20)):
        gaps, blank = in_page(widget, SCROLL, pixels)
        quick = sum(gap <= 20 for gap in gaps) / len(gaps)
        yield [f"scrolling near row 1,000, {name}", f"{quick:.1%} within 20 ms, {blank} blank"]


def roaming(lab: Any) -> Table:
    widget = lab.show(f"w = bw.TriangleWidget({TERMS}); w")
    for row in (5000, 10_000):
        yield [f"jump to mid-row {row:,}", f"{in_page(widget, JUMP, row) / 1000:.2f} s"]
        for earlier in range(row - 333, row // 5, -row // 10):
            in_page(widget, JUMP, earlier)
        in_page(widget, JUMP, row)
        yield [f"kernel's peak after roaming to row {row:,}", f"{lab.value(PEAK):.0f} MB"]
        widget.get_by_role("button", name="Copy", exact=True).click()
        widget.get_by_text(f"T({row},{row // 2}).").wait_for(timeout=300_000)
        yield ["and after copying an exact entry there", f"{lab.value(PEAK):.0f} MB"]
