"""A page that has a widget's saved state and no kernel, laid out as VS Code lays out a cell."""

import json
from unittest import mock

# As microsoft/vscode and microsoft/vscode-notebook-renderers nest their outputs.
_SCRIPT = """
window.addOutput = (child) => {
  const container = document.createElement("div");
  container.className = "output_container";
  container.innerHTML = '<div class="output"></div>';
  container.firstChild.append(child);
  document.querySelector(".cell_container").append(container);
};
window.blobOf = (png) => URL.createObjectURL(
  new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))], {type: "image/png"}));
window.addPicture = (png) => {
  const display = document.createElement("div");
  display.className = "display";
  display.append(Object.assign(new Image(), {src: blobOf(png)}));
  addOutput(display);
  return display.firstChild.decode();
};
window.addWidget = async (state) => {
  const style = Object.assign(document.createElement("style"), {textContent: state._css});
  document.head.append(style);
  const code = URL.createObjectURL(new Blob([state._esm], {type: "text/javascript"}));
  const [el, listeners] = [document.createElement("div"), {}];
  window.sent = [];
  window.answer = (reply) => listeners["msg:custom"](reply);
  const model = {
    get: (name) => state[name], set: (name, value) => { state[name] = value },
    on: (event, listener) => { listeners[event] = listener }, off() {},
    save_changes() {}, send: (message) => sent.push(message),
  };
  const widget = (await import(code)).default();
  widget.initialize({model});
  window.closeWidget = widget.render({model, el});
  addOutput(el);
};
"""


def open_cell(page, folder):
    file = folder / "host.html"
    file.write_text(f'<!doctype html><div class="cell_container"></div><script>{_SCRIPT}</script>')
    page.goto(file.as_uri())


def add_widget(page, widget):
    page.evaluate("state => addWidget(JSON.parse(state))", json.dumps(widget.get_state()))
    return page.locator(".boustro")


def picture_of(widget):
    with mock.patch("IPython.display.display") as display:
        widget._ipython_display_()
    return display.call_args.args[0]["image/png"]


def add_picture(page, widget):
    page.evaluate("png => addPicture(png)", picture_of(widget))
    return page.locator(".display").nth(page.locator(".display").count() - 1)


def answer(page, widget):
    """Has the widget reply to all that the page has asked."""
    for request in page.evaluate("sent.splice(0)"):
        with mock.patch.object(widget, "send") as send:
            widget._handle_custom_msg(request, [])  # noqa: SLF001
        for call in send.call_args_list:
            page.evaluate("reply => answer(JSON.parse(reply))", json.dumps(call.args[0]))
