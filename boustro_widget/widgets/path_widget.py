"""`PathWidget` links a path, its box diagram and its permutation."""

from __future__ import annotations

import contextlib
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..combinatorics.counting import path_count
from ..combinatorics.paths import PlowPath
from ..models import snapshots
from ..models.path_state import PathState
from ..models.settings import settings_of
from .base import DocumentWidget, call_text
from .committing import Commit, Draft
from .traits import Instance, Tuple, with_traits_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@with_traits_of(PathState)
class PathWidget(DocumentWidget):
    """Shows the paths from T(i,0) to T(n,k), one at a time. `k` defaults to `n`.

    `path`, `arrivals` and `permutation` are three faces of the one that is shown. They are None
    where there is no path, which is when k = 0 and i < n.
    """

    _bundle, _kind, _state_class = "paths", "path", PathState

    path = Instance(PlowPath, allow_none=True, help="The path that is shown.").tag(face=True)
    permutation = Tuple(None, allow_none=True, help="Its down-up permutation.").tag(face=True)
    permutation.check = tuple

    def __init__(self, n: int = 5, k: int | None = None, i: int = 0, **traits: Any) -> None:
        if traits.get("arrivals") is None:
            traits.pop("arrivals", None)
        blank = PathState(step=PathState().stars)
        super().__init__(blank, {"n": n, "k": n if k is None else k, "i": i, **traits})

    @property
    def _state(self) -> PathState:
        """A path has no input, so its state is all of its document."""
        state: PathState = self._commit.document
        return state

    def snapshot(self) -> snapshots.Snapshot:
        return snapshots.snapshot("path", self._state)

    def to_code(self) -> str:
        state = self._state
        if state.goal:
            return call_text("restore", self.snapshot())
        changed = {name: getattr(state, name) for name in settings_of(state)}
        usual = PathState(step=state.stars)
        ends = [changed.pop(name) for name in ("n", "k", "i")]
        keywords = {n: value for n, value in changed.items() if value != getattr(usual, n)}
        return call_text("PathWidget", *ends, **keywords)

    def figure(self) -> Figure:
        from ..pictures.figures.state_figures import path_figure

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

    def _applied(self, before: PathState, draft: Draft) -> PathState:
        state = replace(before, **self._settings_in(draft)).with_ends_after(before, draft)
        if "path" in draft and (draft["path"] is not None or state.path is not None):
            if not isinstance(draft["path"], PlowPath):
                raise TypeError(f"path must be a PlowPath, not {type(draft['path']).__name__}")
            state = state.showing(draft["path"])
        if "permutation" in draft and (draft["permutation"] is not None or state.path is not None):
            state = state.with_permutation(draft["permutation"])
        for work in draft.get("work", ()) if state.goal else ():
            # Damaged work stays in the notebook, and must not stop the cell.
            with contextlib.suppress(ValueError, TypeError, LookupError):
                if tuple(work["state"]["goal"]) == state.goal:
                    arrivals = tuple(work["state"]["arrivals"])
                    state = state.showing(PlowPath(state.n, state.k, state.i, arrivals))
        return state.fitted(before.step >= before.stars and "step" not in draft)

    def _traits_of(self, commit: Commit) -> dict[str, Any]:
        path = commit.document.path
        faces = {"path": path, "permutation": path and path.permutation}
        return self._state_traits(commit, commit.document) | faces
