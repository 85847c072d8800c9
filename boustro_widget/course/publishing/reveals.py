"""Marks the start and the end of each fold that hides the answer to a prediction."""

from __future__ import annotations

from typing import Any

from .. import lessons

SUMMARY = "Made your prediction? Show the result"


def mark(cells: list[dict[str, Any]]) -> None:
    """Note each fold in `metadata.fold`, for a template. Neighbouring reveals share one fold."""
    hidden = [False, *map(lessons.is_reveal, cells), False]
    for place, cell in enumerate(cells):
        before, here, after = hidden[place : place + 3]
        cell["metadata"]["fold"] = {
            "summary": SUMMARY if here and not before else "",
            "closes": here and not after,
        }
