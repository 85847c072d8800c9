"""`Triangle`, `DoubleOx` and `Oxen` are the public models, which print as small pictures."""

from __future__ import annotations

from collections.abc import Callable

from ..exact import Term
from ..exact.limits import MAX_ROW, checked_oxen, checked_row, whole_number
from ..models.model import IndexedField, PublicModel
from ..plowing.exact_rows import CACHE_BYTES
from ..plowing.plow import DOUBLE, SINGLE, Wiring
from . import latex, text
from .diagram import Diagram, top_diagram

ROWS_IN_A_REPR = 6


class PrintedModel(PublicModel):
    def to_latex(self, rows: int = ROWS_IN_A_REPR, title: str | None = None) -> str:
        """Return LaTeX source for the first rows. It needs no package."""
        return latex.source(top_diagram(self.entries, rows), title)

    def __repr__(self) -> str:
        return self._heading() + self._picture(text.as_text, str)

    def _repr_html_(self) -> str:
        return text.in_pre(self._heading(), self._picture(text.as_html, text.escape))

    def _heading(self) -> str:
        return f"{type(self).__name__} of {self.sequence.label}\n"

    def _picture(self, draw: Callable[[Diagram], str], escape: Callable[[str], str]) -> str:
        try:
            return draw(top_diagram(self.entries, min(ROWS_IN_A_REPR, self.max_row + 1)))
        except Exception as error:  # A repr must not fail, even if the user's function does.
            return escape(f"(cannot be shown: {error})")


class Triangle(PrintedModel, IndexedField):
    """The triangle of `a` has T(n,0) = a(n), and T(n+1,k+1) = T(n+1,k) + T(n,n-k).

    Nothing is computed until it is asked for, and row n draws only terms 0..n.

    >>> t = Triangle("ones")
    >>> t.row(4), t[4, 2], t.output(5), t.with_term(4, 0).output(4)
    ([1, 10, 18, 23, 24], 18, 77, 23)
    """

    _wiring = SINGLE


class DoubleOx(PrintedModel):
    """Holds the two fields of the double-ox transform of `a`, as lazily as a `Triangle`.

    >>> d = DoubleOx("ones")
    >>> d.left.row(2), d.messenger(2), d.right.row(2), d.output(2)
    ([1, 4, 6], 6, [6, 8, 9], 9)
    """

    _wiring = DOUBLE

    @property
    def left(self) -> IndexedField:
        return IndexedField(self.entries, 0, self.max_row)

    @property
    def right(self) -> IndexedField:
        return IndexedField(self.entries, 1, self.max_row)

    def messenger(self, n: int, *, progress: bool = False) -> Term:
        """Return m(n), which the messenger carries from one field to the other in row n."""
        return self._exact(self.entries.messenger_place(checked_row(n, self.max_row)), progress)


class Oxen(PrintedModel):
    """Holds `oxen` fields side by side, as lazily as a `Triangle`. Each row crosses them all.

    >>> m = Oxen("unit", oxen=3)
    >>> m.fields[1].row(2), m.messenger(2, 1), m.messenger(2, 2), m.output(2)
    ([5, 7, 8], 5, 8, 9)
    """

    def __init__(
        self, a: object, oxen: int = 3, *, max_row: int = MAX_ROW, cache_bytes: int = CACHE_BYTES
    ) -> None:
        self._wiring = Wiring(checked_oxen(oxen))
        super().__init__(a, max_row=max_row, cache_bytes=cache_bytes)

    @property
    def oxen(self) -> int:
        return self.entries.wiring.fields

    @property
    def fields(self) -> tuple[IndexedField, ...]:
        """The fields are numbered from the left."""
        return tuple(IndexedField(self.entries, field, self.max_row) for field in range(self.oxen))

    def messenger(self, n: int, j: int = 1, *, progress: bool = False) -> Term:
        """Return what row n carries after j fields: a(n) after none, and b(n) after all."""
        n, j = checked_row(n, self.max_row), whole_number(j, "j")
        if not 0 <= j <= self.oxen:
            raise ValueError(f"j counts the fields crossed, so it must be from 0 to {self.oxen}")
        return self._exact(self.entries.messenger_place(n, j), progress)
