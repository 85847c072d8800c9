"""The lessons' exercises are kept here, with their answers, out of a student's sight.

The name of an exercise is also its `grade_id` for nbgrader.
"""

from __future__ import annotations

from fractions import Fraction

from . import counted, deep, double_ox, entries, files, furrows, oxen, paths, transform, zigzags
from .exercise import Exercise

_LESSONS = (zigzags, transform, paths, entries, counted, double_ox, files, deep, furrows, oxen)
EXERCISES: dict[str, Exercise] = {
    name: each for lesson in _LESSONS for name, each in lesson.EXERCISES.items()
}


def number_answer(name: str) -> int | Fraction | None:
    """Return the answer of an exercise if it is one number, and otherwise None."""
    exercise = EXERCISES.get(name)
    return exercise.right() if exercise and exercise.is_number else None


def hints(name: str) -> tuple[str, ...]:
    """Return an exercise's hints as plain text, the gentlest first."""
    return EXERCISES[name].hints if name in EXERCISES else ()
