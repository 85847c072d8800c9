"""Rules in n give terms: a plain formula in any order, and a recurrence one after another."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from ..exact.arithmetic import Operation, TwoMeaningsError
from ..exact.budget import LAST_TERM, Budget
from ..exact.numerals import quoted
from .clauses import Clauses, Rule, linear_form, shifts_in
from .tokens import LOOPS
from .tree import TRIED_TERMS, Definition, Node, Numbers, evaluate, first_of_equals

NAMED_STARTS = 6
TRIED_SUMS = 3  # Few terms of a rule with a sum are tried, since they may soon take long.
_SOUGHT = Node("variable", name="the term that is sought")


class RuleError(ValueError):
    """The rules and starts do not fit together, so the text is refused when it is read."""


def defined_by(clauses: Clauses, functions: Mapping[str, Operation]) -> Definition:
    rule, *others = clauses.rules
    is_plain = not (others or clauses.starts or rule.conditions or rule.shift or rule.scale > 1)
    if is_plain and not any(side.has("term", *LOOPS) for side in rule.sides):
        sides = zip(rule.sides, rule.texts, strict=True)
        found = first_of_equals([formula(*s, clauses.variable, Numbers(functions)) for s in sides])
        return found._replace(note=found.note + clauses.caution)
    terms = _Terms(clauses, functions)
    note = f"the recurrence {quoted(terms.text)}, from {clauses.variable} = {terms.offset}"
    return Definition(terms, terms.text, note + clauses.caution, terms.offset, LAST_TERM)


def formula(node: Node, text: str, variable: str, numbers: Numbers) -> Definition:
    def term(n: int) -> Fraction:
        try:
            return evaluate(node, {variable: Fraction(n)}, numbers)
        except ValueError as error:
            raise type(error)(f"{quoted(text)} fails at {variable} = {n}: {error}") from None

    if node.has("brackets"):
        _try_terms(term, TRIED_TERMS)
    return Definition(term, text, f"the formula {quoted(text)}, from {variable} = 0")


def _try_terms(term: Operation, count: int) -> None:
    """Refuse now a text that is at fault. Other errors wait until their term is asked for."""
    try:
        for i in range(count):
            term(i)
    except (RuleError, TwoMeaningsError):
        raise
    except ValueError:
        return


class _Terms:
    def __init__(self, clauses: Clauses, functions: Mapping[str, Operation]) -> None:
        self.text, self._starts, self._limits = clauses.one_line(), clauses.starts, clauses.limits
        self._name, self._variable, self._rules = clauses.name, clauses.variable, clauses.rules
        self._work = Budget()
        self._numbers = Numbers({**functions, "term": self._earlier}, self._work)
        self._values: list[Fraction] = []
        self.offset = 0
        for rule in self._rules:
            if rule.is_equation:
                rule.sides = [self._with_sought_term(rule)]
        rule, *others = self._rules
        self._stated = None if others else _first_stated(rule)
        if others or rule.scale > 1 or (rule.conditions and self._stated is None):
            ruled = next((i for i in range(TRIED_TERMS) if self._rules_for(i)), 0)
            self.offset = min(self._starts, default=ruled)
        else:
            self._place_first_term(rule)
        has_loops = any(side.has(*LOOPS) for rule in self._rules for side in rule.sides)
        _try_terms(self, len(self._starts) + (TRIED_SUMS if has_loops else TRIED_TERMS) + 1)

    def _place_first_term(self, rule: Rule) -> None:
        """Set the offset, and refuse a rule that lacks some of the terms before its first."""
        shifts = [k for side in rule.sides for k in shifts_in(side, self._variable)]
        order = max([0, *(rule.shift - k for k in shifts)])
        is_recursive = any(side.has("term") for side in rule.sides)
        if is_recursive and any(side.has(*LOOPS) for side in rule.sides):
            order = max(order, 1)  # Otherwise an empty sum would pass for the first term.
        # Where nothing says otherwise, n runs from 0, so a(n+1) = 2^n begins at a(1).
        lowest = 0 if is_recursive else max(rule.shift, 0)
        stated = [] if self._stated is None else [self._stated - order]
        self.offset = min([*self._starts, *stated], default=lowest)
        first = self.offset + order if self.offset < 0 else max(self.offset + order, lowest)
        needed = range(self.offset, first if self._stated is None else self._stated)
        checked = needed[: len(self._starts) + NAMED_STARTS + 1]
        if missing := [self._named(i) for i in checked if i not in self._starts]:
            *others, last = missing[:NAMED_STARTS] + ["more"] * (len(missing) > NAMED_STARTS)
            names = f"{', '.join(others)} and {last}" if others else last
            raise ValueError(
                f"the recurrence needs a start for {names}; add one as in: {missing[0]} = 1"
            )

    def _with_sought_term(self, rule: Rule) -> Node:
        """Put a variable in the place of an equation's latest term, in which it must be linear."""
        latest = self._named(f"{self._variable}{rule.shift:+}".removesuffix("+0"))

        def marked(node: Node) -> tuple[Node, int]:
            is_latest = node.kind == "term" and linear_form(node.parts[0]) == (1, rule.shift)
            if is_latest and shifts_in(node, self._variable):  # Its variable is not a sum's index.
                return _SOUGHT, 1
            pairs = list(map(marked, node.parts))
            degrees = [degree for _, degree in pairs]
            if node.kind in LOOPS and any(degrees):
                raise ValueError(f"{latest}, which is sought, is inside a sum; take it out")
            if node.kind == "*":
                degree = sum(degrees)
            elif node.kind in ("+", "-", "negative", "brackets", "/"):
                degree = 2 if node.kind == "/" and degrees[1] else max(degrees)
            else:
                degree = 2 * any(degrees)
            return node._replace(parts=tuple(part for part, _ in pairs)), degree

        equation, degree = marked(rule.sides[0])
        if degree != 1:
            raise ValueError(f"the recurrence is not linear in {latest}; write it as: {latest} = …")
        return equation

    def __call__(self, i: int) -> Fraction:
        while len(self._values) <= i:
            index = self.offset + len(self._values)
            try:
                value = self._next(index)
                self._work.keep(value)
            except ValueError as error:
                place = f"{quoted(self.text)} fails at {self._named(index)}"
                raise type(error)(f"{place}: {error}") from None
            self._values.append(value)
        return self._values[i]

    def _next(self, index: int) -> Fraction:
        start = self._starts.get(index)
        if start is not None and (self._stated is None or index < self._stated):
            return start
        values = set()
        for rule, n in self._rules_for(index):
            if rule.is_equation:
                values.add(self._solution(rule.sides[0], n, start, index))
            else:
                sides = rule.sides if len(self._values) < TRIED_TERMS else rule.sides[:1]
                values |= {evaluate(side, n, self._numbers) for side in sides}
        if len(values) != 1:
            cause = "its rules give different terms; keep one" if values else "no rule gives it"
            raise RuleError(cause)
        if start is not None and start not in values:
            raise RuleError("the rule and the start disagree; let the rule begin later")
        return values.pop()

    def _rules_for(self, index: int) -> list[tuple[Rule, dict[str, Fraction]]]:
        """Return the rules that hold at an index, each with its n. A general one is a fallback."""
        found = []
        for rule in self._rules:
            whole, rest = divmod(index - rule.shift, rule.scale)
            n = {self._variable: Fraction(whole)}
            tests = (*self._limits, *rule.conditions) if self._stated is None else ()
            if not rest and all(evaluate(test, n, self._numbers) for test in tests):
                found.append((rule, n))
        return [(rule, n) for rule, n in found if rule.conditions or rule.scale > 1] or found

    def _solution(
        self, equation: Node, n: dict[str, Fraction], start: Fraction | None, index: int
    ) -> Fraction:
        def rest(term: Fraction) -> Fraction:
            return evaluate(equation, {**n, _SOUGHT.name: term}, self._numbers)

        if start is not None and not rest(start):
            return start
        at_zero = rest(Fraction(0))
        if not (slope := rest(Fraction(1)) - at_zero):
            raise RuleError(
                f"the term drops out of the rule; give a start for {self._named(index)}"
            )
        return self._numbers.apply("/", [-at_zero, slope])

    def _earlier(self, place: Fraction) -> Fraction:
        if place.denominator != 1:
            raise RuleError("an index is a fraction; round it with floor(…)")
        i = place.numerator - self.offset
        if 0 <= i < len(self._values):
            return self._values[i]
        wanted = self._named(place.numerator) if abs(place) < 10**18 else "a far term"
        current = self._named(self.offset + len(self._values))
        fault = "has no start" if i < 0 else "does not come before it"
        raise RuleError(
            f"it needs {wanted}, which {fault}; change the rule, or give a start for {current}"
        )

    def _named(self, index: int | str) -> str:
        return f"{self._name}({index})"


def _first_stated(rule: Rule) -> int | None:
    """Return the first index that a rule gives, if its one condition is a range such as n > 1."""
    match rule.conditions:
        case [Node(">" | ">=" as symbol, (Node("variable"), bound))] if rule.scale == 1:
            sign, bound = (-1, bound.parts[0]) if bound.kind == "negative" else (1, bound)
            if bound.kind == "number" and bound.number.denominator == 1:
                return sign * int(bound.number) + (symbol == ">") + rule.shift
    return None
