"""Works on replies in short slices, so that the kernel stays free between them."""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any, cast

from traitlets import TraitError

from ..files.advice import for_a_page
from ..files.shapes.reading import ChoiceNeeded
from .protocol import Choice, Reply, ReplyParts, Status

SLICE_SECONDS = 0.1
SLICE_BYTES = 80_000
MOST_OPTIONS = 200
MOST_PAUSED = 16  # A page that has closed cannot cancel its requests.


class Replies:
    def __init__(self) -> None:
        self._paused: dict[str, tuple[object, ReplyParts]] = {}

    def clear(self) -> None:
        self._paused.clear()

    def reply(
        self, request: dict[str, Any], subject: str, start: Callable[[dict[str, Any]], ReplyParts]
    ) -> Reply | None:
        key = str(request.get("id"))
        paused = self._paused.pop(key, None)
        if request.get("type") == "cancel":
            return None
        parts: list[object] = []

        def reply(status: Status, progress: float = 0.0, error: str = "") -> Reply:
            return Reply(
                id=key, status=status, parts=parts, progress=progress, error=error, choice=None
            )

        try:
            if request.get("type") != "more":
                paused = request.get("subject"), start(request)
            # A request without a subject, such as a new sequence, cannot be out of date.
            if paused is None or paused[0] not in (None, subject):
                return reply("stale")
            with for_a_page():
                progress = _run_slice(paused[1], parts)
        except KeyboardInterrupt:
            return reply("error", error="the kernel was interrupted")
        except Exception as error:
            failed, cause = reply("error", error=explained(error)), error.__cause__
            if isinstance(cause, ChoiceNeeded):
                failed["choice"] = Choice(
                    keyword=cast(Any, cause.keyword), options=cause.options[:MOST_OPTIONS]
                )
            return failed
        if progress is None:
            return reply("done", 1.0)
        self._paused[key] = paused
        for oldest in list(self._paused)[:-MOST_PAUSED]:
            self._paused.pop(oldest, None)
        return reply("working", progress)


def _run_slice(pending: ReplyParts, parts: list[object]) -> float | None:
    deadline, size, progress = time.monotonic() + SLICE_SECONDS, 0, 0.0
    for item in pending:
        if isinstance(item, float):
            progress = item
        else:
            parts.append(item)
            size += len(json.dumps(item))
        if size > SLICE_BYTES or time.monotonic() > deadline:
            return progress
    return None


def once_slow(progress: Iterable[float]) -> Iterator[float]:
    """Report progress only after one slice of time, so that quick work ends without a pause."""
    deadline = time.monotonic() + SLICE_SECONDS
    return (done for done in progress if time.monotonic() >= deadline)


def explained(error: Exception) -> str:
    ours = isinstance(error, ValueError | IndexError | TraitError) and str(error)
    return (ours or f"{type(error).__name__}: {error}")[:600]
