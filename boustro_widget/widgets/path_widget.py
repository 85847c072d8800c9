"""A path, its box diagram and its permutation, linked."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import traitlets

from ..mathematics.counting import path_count
from ..mathematics.paths import PlowPath
from ..models import snapshots
from ..models.path_state import LAST_ROW, PathState
from .base import StatefulWidget, call_text
from .traits import Tuple, with_traits_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class _Path(traitlets.Instance):  # type: ignore[type-arg]
    def validate(self, obj: object, value: Any) -> Any:
        return value  # for `_settle` to refuse, with a TypeError


@with_traits_of(PathState)
class PathWidget(StatefulWidget):
    """The paths from T(i,0) to T(n,k), one at a time. `k` defaults to `n`.

    `path`, `arrivals` and `permutation` are three faces of the one that is shown. They are None
    where there is no path, which is when k = 0 and i < n.
    """

    _bundle = "paths"

    path: traitlets.Instance[PlowPath | None]
    path = _Path(PlowPath, allow_none=True, help="The path that is shown.").tag(face=True)
    permutation = Tuple(None, allow_none=True, help="Its down-up permutation.").tag(face=True)
    permutation.check = tuple
    _last_row = traitlets.Int(LAST_ROW).tag(sync=True)

    def __init__(self, n: int = 5, k: int | None = None, i: int = 0, **traits: Any) -> None:
        self._state = PathState(step=PathState().stars)
        if traits.get("arrivals") is None:
            traits.pop("arrivals", None)
        super().__init__({"n": n, "k": n if k is None else k, "i": i, **traits})

    def snapshot(self) -> snapshots.Snapshot:
        return snapshots.snapshot("path", self._state)

    def to_code(self) -> str:
        state = self._state
        if state.goal:
            return call_text("restore", self.snapshot())
        changed = {name: getattr(state, name) for name in self._trait_names_of(state)}
        usual = PathState(step=state.stars)
        ends = [changed.pop(name) for name in ("n", "k", "i")]
        keywords = {n: value for n, value in changed.items() if value != getattr(usual, n)}
        return call_text("PathWidget", *ends, **keywords)

    def figure(self) -> Figure:
        from ..pictures.state_figures import path_figure

        return path_figure(self._state)

    def __repr__(self) -> str:
        path = self._state.path
        parts = ("arrivals", "stars", "subset", "permutation") if path else ()
        return "\n".join([self._summary(), *(f"{p}: {getattr(path, p)}" for p in parts)])

    def _summary(self) -> str:
        state = self._state
        ends = f"from T({state.i},0) to T({state.n},{state.k})"
        if state.path is None:
            return f"PathWidget: no path {ends}"
        count = path_count(state.n, state.k, state.i)
        return f"PathWidget: path {state.path.rank + 1} of {count} {ends}"

    def _take_up(self, work: snapshots.Snapshot) -> None:
        if self._state.goal and tuple(work["state"]["goal"]) == self._state.goal:
            self.arrivals = tuple(work["state"]["arrivals"])

    def _settle(self, assigned: set[str]) -> dict[str, object]:
        names = self._trait_names_of(PathState)
        if not assigned & {*names.values(), "path", "permutation"}:
            return {}
        before = self._state
        state = PathState(**{name: getattr(self, trait) for name, trait in names.items()})
        state = state.with_ends_after(before, assigned)
        if "path" in assigned and (self.path is not None or state.path is not None):
            if not isinstance(self.path, PlowPath):
                raise TypeError(f"path must be a PlowPath, not {type(self.path).__name__}")
            state = state.showing(self.path)
        if "permutation" in assigned and (self.permutation is not None or state.path is not None):
            state = state.with_permutation(self.permutation)
        state = self._state = state.fitted(before.step >= before.stars and "step" not in assigned)
        faces = {"path": state.path, "permutation": state.path and state.path.permutation}
        return {trait: getattr(state, name) for name, trait in names.items()} | faces
