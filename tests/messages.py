"""Plays the page's part towards a widget, with no browser."""

import uuid


def tell(widget, content):
    widget.comm.handle_msg(
        {"content": {"data": {"method": "custom", "content": content}}, "buffers": []}
    )


def ask(widget, kind, **fields):
    """The replies to one request."""
    replies = []
    widget.send = replies.append
    tell(widget, {"id": "x", "type": kind, **fields})
    while replies[-1]["status"] == "working":
        tell(widget, {"id": "x", "type": "more"})
    return replies


def parts(replies):
    assert replies[-1]["status"] == "done", replies[-1]["error"]
    return [part for reply in replies for part in reply["parts"]]


def edit(widget, **parts):
    """Makes an edit as a new page would, and returns Python's objection to it, if any."""
    page = uuid.uuid4().hex
    edits = {"page": page, "answered": 0, "first": 1, "revision": 0, "edits": [{"on": 0, **parts}]}
    tell(widget, {"type": "edits", **edits})
    return widget.get_state()["_published"]["answers"][page]["objection"]


def work(terms, *entries, widget="triangle", mistakes=1, **state):
    state["attempts"] = {"entries": list(entries), "mistakes": mistakes}
    return {"widget": widget, "state": state, "input": {"terms": terms}}
