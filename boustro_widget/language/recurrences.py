"""Sequences given by a rule and some starts. Terms are computed in order, with no recursion."""

from __future__ import annotations

import re
from fractions import Fraction

from ..exact.arithmetic import FUNCTIONS, Operation
from ..exact.budget import LAST_TERM, Budget
from ..exact.numerals import quoted
from ..sequences.lazy import LazySequence
from .clauses import SUM, Clauses, read_clauses
from .equations import Equation
from .formula import TRIED_TERMS, TwoMeaningsError, value_of
from .sums import SumParser

NAMED_STARTS = 6
TRIED_SUMS = 3  # terms; those of a rule with a sum may soon take long


class MissingTermError(ValueError):
    pass


def read_recurrence(text: str) -> LazySequence:
    """The first start is term 0, and its index is the offset.

    >>> read_recurrence("a(0)=1; a(n)=n*a(n-1)+(-1)^n").take(6)
    [1, 0, 1, 2, 9, 44]
    """
    clauses = read_clauses(text)
    terms = _Terms(clauses)
    terms.check_starts()
    found = LazySequence(
        terms, endless=True, offset=terms.offset, text=clauses.text, last=LAST_TERM
    )
    found.note = f"the recurrence {quoted(clauses.text)}, from {clauses.variable} = {terms.offset}"
    found.note += terms.caution
    return found


class _Terms:
    def __init__(self, clauses: Clauses) -> None:
        self._clauses = clauses
        name, variable = clauses.name, clauses.variable
        if name.lower() == variable:
            raise ValueError(f"the recurrence and its index are both {variable!r}; rename one")
        rule = re.sub(rf"(?<![A-Za-z]){variable}(?={name} ?\()", f"{variable}*", clauses.rule)
        if name.lower() == "c":  # with two arguments it is still a binomial
            rule = re.sub(r"\b[cC](?=\((?:[^(),]|\([^()]*\))*,)", "binomial", rule)
        functions = FUNCTIONS | {name.lower(): (self._earlier, 1)}
        self._work = Budget()
        parser = SumParser(rule, variable, functions, self._work)
        self._steps, self.caution = parser.steps, parser.caution
        self._equation = self._solvable(rule, functions) if clauses.is_implicit else None
        if re.search(_call_of(name.swapcase()), rule):
            raise ValueError(f"the recurrence has both {name} and {name.swapcase()}; use one")
        backs = re.findall(rf"{_call_of(name)}{variable}([+-][0-9]{{1,9}})?\)", _tight(rule))
        order = max([0, *(clauses.shift - int(back or 0) for back in backs)])
        if SUM.search(rule) and re.search(_call_of(name), rule):
            order = max(order, 1)  # or else an empty sum would pass for the first term
        stated = [] if clauses.first is None else [clauses.first - order]
        # The rule needs `order` terms before it, and where nothing says otherwise they are from 0.
        self.offset = min([*clauses.starts, *stated], default=0)
        self._first = self.offset + order if clauses.first is None else clauses.first
        self._values: list[Fraction] = []

    def _solvable(self, rule: str, functions: dict[str, tuple[Operation, int]]) -> Equation:
        name, variable, shift = self._clauses.name, self._clauses.variable, self._clauses.shift
        index = f"{variable}{shift:+}" if shift else variable
        latest: tuple[Operation, int] = (_inside_a_sum, 1)
        # Under a name of its own, the term that is sought is told from the earlier ones.
        rule = re.sub(rf"{_call_of(name)}{re.escape(index)}\)", "latest(0)", _tight(rule))
        steps = SumParser(rule, variable, functions | {"latest": latest}, self._work).steps
        equation = Equation(steps, latest)
        if not equation.is_linear():
            raise ValueError(
                f"the recurrence is not linear in {name}({index}); write it as: {name}({index}) = …"
            )
        return equation

    def __call__(self, i: int) -> Fraction:
        while len(self._values) <= i:
            index = self.offset + len(self._values)
            try:
                value = self._next(index)
                self._work.keep(value)
            except ValueError as error:
                place = f"{quoted(self._clauses.text)} fails at {self._named(index)}"
                raise type(error)(f"{place}: {error}") from None
            self._values.append(value)
        return self._values[i]

    def check_starts(self) -> None:
        """Refuse now a rule that can never get going. Other faults wait for their term."""
        missing = []
        for index in range(self.offset, self._first):
            if index not in self._clauses.starts:
                missing.append(self._named(index))
            if len(missing) > NAMED_STARTS:
                missing[-1] = "more"
                break
        if missing:
            *others, last = missing
            names = f"{', '.join(others)} and {last}" if others else last
            raise ValueError(
                f"the recurrence needs a start for {names}; add one as in: {missing[0]} = 1"
            )
        tried = TRIED_SUMS if SUM.search(self._clauses.rule) else TRIED_TERMS
        try:
            self(len(self._clauses.starts) + tried)
        except (MissingTermError, TwoMeaningsError):
            raise
        except ValueError:
            return

    def _next(self, index: int) -> Fraction:
        start = self._clauses.starts.get(index)
        if start is not None and (self._clauses.first is None or index < self._first):
            return start
        n = index - self._clauses.shift
        if self._equation is None:
            value = value_of(self._steps, n, self._work)
        elif start is not None and not self._equation.rest(start, n, self._work):
            return start
        elif (solution := self._equation.solution(n, self._work)) is None:
            raise MissingTermError(
                f"the term drops out of the rule; give a start for {self._named(index)}"
            )
        else:
            value = solution
        if start is not None and start != value:
            raise MissingTermError("the rule and the start disagree; let the rule begin later")
        return value

    def _earlier(self, place: Fraction) -> Fraction:
        if place.denominator != 1:
            raise MissingTermError("an index is a fraction; round it with floor(…)")
        i = place.numerator - self.offset
        if 0 <= i < len(self._values):
            return self._values[i]
        wanted = self._named(place.numerator) if abs(place) < 10**18 else "a far term"
        current = self._named(self.offset + len(self._values))
        fault = "has no start" if i < 0 else "does not come before it"
        raise MissingTermError(
            f"it needs {wanted}, which {fault}; change the rule, or give a start for {current}"
        )

    def _named(self, index: int) -> str:
        return f"{self._clauses.name}({index})"


def _inside_a_sum(_: Fraction) -> Fraction:
    """Anywhere else, the equation puts a value in the place of the term that is sought."""
    raise MissingTermError("the term that is sought is inside a sum; take it out")


def _call_of(name: str) -> str:
    """A pattern for a term of that sequence, as far as its opening bracket."""
    return rf"(?<![A-Za-z]){name} ?\("


def _tight(rule: str) -> str:
    """Without the spaces that do not part two words."""
    return re.sub(r" (?![A-Za-z])|(?<![A-Za-z]) ", "", rule)
