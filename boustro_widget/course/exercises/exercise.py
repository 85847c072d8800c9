"""An exercise holds its right answer, its cases, its hints and the slips that students make."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

Function = Callable[..., Any]
Cases = Sequence[Any]  # A case that is a tuple holds several arguments.


@dataclass(frozen=True)
class Exercise:
    """With `cases`, the answer is a function. Without, it is the value that `right()` returns."""

    right: Function
    hints: tuple[str, ...]
    cases: Cases = ()
    other_cases: Callable[[Random], Cases] | None = None  # This makes the cases of hidden tests.
    # Each message is for a student whose answer does just what its function does.
    slips: Mapping[str, Function] = field(default_factory=dict)
    # An answer may call these names in `bw`. None allows them all.
    allows: tuple[str, ...] | None = ()
    read: Function | None = None  # This turns the answer into what is compared with `right`.
    parts: tuple[str, ...] = ()  # These name several values that are compared in turn.
    case_words: str = ""  # This format describes a case that is not the answer's own arguments.
    tolerance: float = 0
    is_number: bool = False


def terms(chance: Random, count: int) -> list[int]:
    return [chance.randint(-20, 20) for _ in range(count)]


def in_x(formula: Callable[[Any, Any], Any]) -> Function:
    """Put off making `formula(cos x, sin x)` until it is needed, since SymPy is an extra."""

    def made() -> Any:
        import sympy

        x = sympy.Symbol("x")
        return formula(sympy.cos(x), sympy.sin(x))

    return made


def plain_x(answer: Any) -> Any:
    """To SymPy, an x that is declared real is another symbol."""
    import sympy

    if isinstance(answer, tuple):
        return tuple(map(plain_x, answer))
    if not isinstance(answer, sympy.Expr):
        return answer
    return answer.xreplace({s: sympy.Symbol("x") for s in answer.free_symbols if s.name == "x"})
