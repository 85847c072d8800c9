"""A state says, in one value, what a widget of fields shows and what was done in it."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..combinatorics.words import checked_word
from ..exact.limits import (
    check_row,
    checked_cell,
    checked_colour_modulus,
    checked_oxen,
    natural_number,
)
from .entries import Entries, Place
from .practice import Attempts, checked_attempts
from .settings import setting

SIDES = ("left", "right")
FIRST_WINDOW_ROWS = 16  # This many rows are drawn at once, and a widget with more scrolls.
MOST_OXEN = 12


class Kind(NamedTuple):
    """A kind of widget has a class, a title in the page, and its usual fields and rows."""

    name: str
    title: str
    fields: int
    rows: int


KINDS = {
    "triangle": Kind("TriangleWidget", "Boustrophedon triangle", 1, 8),
    "double-ox": Kind("DoubleOxWidget", "Double-ox transform", 2, 6),
    "oxen": Kind("OxenWidget", "Transform with oxen", 3, 5),
}


def field_names(fields: int) -> tuple[str | int, ...]:
    return SIDES[:fields] if fields <= len(SIDES) else tuple(range(fields))


def selection(place: Place, fields: int) -> Any:
    """Write a place as the setting `selected` holds it."""
    field, n, k = place
    return (n, k, field_names(fields)[field]) if fields > 1 else (n, k)


def field_number(name: object, fields: int, by_number: bool) -> int:
    """Return the index of the field that `name` names.

    With `by_number`, as in an `OxenWidget`, a number names a field even if there are only two.
    """
    names = field_names(fields)
    if by_number and name in range(fields):
        return range(fields).index(name)  # type: ignore[arg-type]
    if name not in names:
        known = f"0 to {fields - 1}" if by_number else " or ".join(map(repr, names))
        raise ValueError(f"a field is {known}, not {name!r}")
    return names.index(name)


def _rows(value: object, name: str) -> int:
    if (rows := natural_number(value, name)) == 0:
        raise ValueError("rows must be 1 or more, not 0")
    return rows


def _selection(value: object, name: str) -> tuple[object, ...] | None:
    if value is not None and not (isinstance(value, tuple | list) and 2 <= len(value) <= 3):
        raise TypeError(f"{name} must be (n, k), (n, k, field) or None, not {value!r}")
    return None if value is None else tuple(value)


def _place(value: Any, name: str) -> Place | None:
    if value is None:
        return None
    field, n, k = (natural_number(part, name) for part in value)
    return field, *checked_cell(n, k, n)


@dataclass(frozen=True)
class FieldState:
    rows: int = setting(8, "How many rows there are. A finite input ends them early.", _rows)
    selected: tuple[int, int] | tuple[int, int, int | str] | None = setting(
        None, "(n, k), with several fields (n, k, field), or None.", _selection, kind=tuple
    )
    step: int = setting(0, "How many entries have been plowed.")
    modulus: int = setting(
        0, "Colour by residue. 0 is off.", lambda m, _: checked_colour_modulus(m)
    )
    overview: int = setting(0, "How many rows are drawn as a picture. 0 shows numbers.")
    inverse: bool = setting(
        False,
        "The sequence is the output, and the input is computed.",
        label="Inverse: give the output",
    )
    symbolic: bool = setting(False, "Entries read as sums of a₀, a₁, …", label="Symbols")
    influence: bool = setting(
        False, "Show what the selected entry is made of, or reaches.", label="Contributions"
    )
    practice: bool = setting(
        False, "Entries are blank, for a student to fill in.", label="Practice"
    )
    share: bool = setting(
        False,
        "The overview shows each entry as a share of its row's largest.",
        label="Share of the row’s largest",
    )
    word: str | None = setting(
        None,
        "U runs a row to the right, and D to the left. None is off.",
        lambda word, _: word if word is None else checked_word(word),
        kind=str,
        widget="triangle",
    )
    difference: bool = setting(
        False, "Show b − m, which counts snakes of type D.", label="Show b − m", widget="double-ox"
    )
    oxen: int = setting(
        3, "How many fields there are.", lambda r, _: checked_oxen(r, MOST_OXEN), widget="oxen"
    )
    centre: Place | None = setting(
        None, "The entry amid the view that scrolled last.", _place, kind=tuple, is_public=False
    )
    attempts: Attempts = setting(
        Attempts(),
        "The work on the problem that is shown, with its marks.",
        checked_attempts,
        kind=tuple,
        is_public=False,
    )
    locked: bool = setting(
        False,
        "It is a set problem: the page offers only its blanks.",
        is_public=False,
        is_rare=True,
    )

    @property
    def selected_place(self) -> Place | None:
        if self.selected is None:
            return None
        n, k, *named = self.selected
        field = named[0] if named else 0
        return SIDES.index(field) if isinstance(field, str) and field in SIDES else field, n, k  # type: ignore[return-value]

    def check_limits(self, max_row: int) -> None:
        check_row(max(self.rows, self.overview) - 1, max_row)

    def has_place(self, place: Place | None, entries: Entries) -> bool:
        rows = entries.rows_within(self.rows)
        return place is not None and place[1] < rows and place[0] < entries.wiring.fields

    def fitted(
        self,
        entries: Entries,
        max_row: int,
        assigned: Collection[str],
        was_plowed: bool,
        by_number: bool,
    ) -> FieldState:
        """Fit the step, the selection and the centre to the rows that exist.

        A selection that was just `assigned` is refused if it lies outside them.
        """
        rows, fields = entries.rows_within(self.rows), entries.wiring.fields
        steps = entries.wiring.steps(rows)
        selected = self.selected_place
        if self.selected and "selected" in assigned:
            selected = _checked_selection(self.selected, rows, fields, max_row, by_number)
        selected = selected if self.has_place(selected, entries) else None
        return replace(
            self,
            step=steps if was_plowed and "step" not in assigned else min(self.step, steps),
            selected=selected and selection(selected, fields),
            centre=self.centre if self.has_place(self.centre, entries) else None,
        )


def _checked_selection(
    value: tuple[Any, ...], rows: int, fields: int, max_row: int, by_number: bool
) -> Place:
    if fields == 1 and not by_number and len(value) > 2:
        raise TypeError(f"selected must be (n, k) or None, not {value!r}")
    n, k = checked_cell(value[0], value[1], max_row)
    if n >= rows:
        raise IndexError(f"row {n} is not among the widget's {rows} rows")
    return field_number(value[2], fields, by_number) if len(value) > 2 else 0, n, k
