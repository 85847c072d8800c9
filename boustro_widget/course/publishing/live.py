"""Finds the widgets among a cell's outputs, as data that a page can bring to life."""

from __future__ import annotations

import re
from typing import Any

from ...widgets import cell_work, pages

Output = dict[str, Any]


def page_data(output: Output) -> pages.PageData | None:
    """Return the data of a widget that can run in a page, or None for any other output."""
    if pages.MIME in output.get("data", {}):
        return dict(output["data"][pages.MIME])
    stored = _stored(output)
    try:
        snapshot = stored["snapshot"]
        if snapshot["widget"] == "path":
            return {"bundle": "paths", "snapshot": snapshot}
        state, terms = snapshot["state"], snapshot["input"]["terms"]
        deepest = max(state.get("rows") or 0, state.get("overview") or 0) - 1
        if deepest <= pages.LAST_PAGE_ROW and all(re.fullmatch(r"-?\d+(/\d+)?", t) for t in terms):
            return {**stored, "bundle": "fields"}
    except (LookupError, TypeError, AttributeError):  # The snapshot is missing or damaged.
        pass
    return None


def mounted(outputs: list[Output]) -> tuple[list[Output], set[str]]:
    """Return the outputs with each widget as HTML, and the bundles that those widgets need."""
    shown, bundles = [], set[str]()
    for output in outputs:
        if data := page_data(output):
            html = pages.mount(data, "".join(output["data"].get("text/plain", "")))
            shown.append(Output(output_type="display_data", data={"text/html": html}, metadata={}))
            bundles.add(data["bundle"])
        elif _stored(output).get("part") != "view":
            shown.append(output)
    return shown, bundles


def _stored(output: Output) -> dict[str, Any]:
    stored = output.get("metadata", {}).get(cell_work.KEY)
    return stored if isinstance(stored, dict) else {}
