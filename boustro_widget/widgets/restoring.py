"""A snapshot becomes a widget again here."""

from __future__ import annotations

from typing import Any

from ..exact.limits import MAX_ROW, checked_cell, natural_number
from ..exact.numerals import quoted
from ..models import snapshots
from ..models.entries import Entries
from ..models.field_state import FieldState
from ..models.path_state import PathState
from ..models.practice import Attempts
from ..models.settings import settings_of
from ..models.work import as_records
from .field_widgets import DoubleOxWidget, OxenWidget, TriangleWidget
from .path_widget import PathWidget

_FIELD_WIDGETS = {"triangle": TriangleWidget, "double-ox": DoubleOxWidget, "oxen": OxenWidget}


def restore(data: object, *, max_row: int = MAX_ROW) -> Any:
    """Make the widget of a `snapshot()`, or of its JSON. This runs no code, and opens no file.

    >>> restore(TriangleWidget("bell", rows=4).snapshot()).output
    [1, 2, 5, 16]
    """
    opened, max_row = snapshots.opened(data), natural_number(max_row, "max_row")
    try:
        if opened.widget == "path":
            return _path_widget(opened)
        if opened.widget not in _FIELD_WIDGETS:
            raise ValueError(f"there is no widget {quoted(opened.widget)}")
        return _field_widget(opened, max_row)
    except (ValueError, TypeError, IndexError) as error:
        raise ValueError(f"this snapshot cannot be restored: {error}") from None


def _checked(opened: snapshots.Opened, state: type) -> dict[str, Any]:
    known = settings_of(state, opened.widget)
    if unknown := [name for name in opened.settings if name not in known]:
        raise ValueError(f"the {opened.widget} widget has no setting {quoted(str(unknown[0]))}")
    return {name: known[name].check(value, name) for name, value in opened.settings.items()}


def _path_widget(opened: snapshots.Opened) -> PathWidget:
    settings = _checked(opened, PathState)
    goal = settings.pop("goal", None)
    widget = PathWidget(**settings)
    widget._assign(goal=goal)  # noqa: SLF001
    return widget


def _field_widget(opened: snapshots.Opened, max_row: int) -> Any:
    kind = _FIELD_WIDGETS[opened.widget]
    settings = _checked(opened, FieldState)
    centre, attempts = settings.pop("centre", None), settings.pop("attempts", FieldState.attempts)
    locked = settings.pop("locked", False)
    given = snapshots.restored_input(opened.input, max_row, settings.get("rows", FieldState.rows))
    widget = kind(given, max_row=max_row, **settings)
    try:
        document = widget._current  # noqa: SLF001
        _check_blanks(attempts, document.entries, max_row)
        work = as_records({document.task: attempts} if attempts != Attempts() else {})
        widget._assign(locked=locked, centre=centre, work=work)  # noqa: SLF001
    except BaseException:
        widget.close()
        raise
    return widget


def _check_blanks(attempts: Attempts, entries: Entries, max_row: int) -> None:
    for field, n, k in (attempt.place for attempt in attempts.entries):
        checked_cell(n, k, max_row)
        if field >= entries.wiring.fields or (field, n, k) == entries.given_place(n):
            raise ValueError(f"there is no blank at {field, n, k} to fill in")
