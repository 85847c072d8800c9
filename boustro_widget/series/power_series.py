"""The terms of an exact power series are computed in order, and only when they are asked for.

A term is a coefficient or, in an exponential series, n! times it. That keeps the usual terms whole,
and fractions would be many times slower.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction

from ..exact.arithmetic import within_limit
from ..exact.budget import STEP_WORK, Budget, product_work, words
from .surds import Number, Surd, divided, parts

SURD_WORK = 4  # A product of surds costs this many products of fractions.
SHORT = 200  # A product with a polynomial up to this degree is cheap.


class Series:
    """`rule(n)` gives term n, from earlier terms and from those of `inputs` up to n + `ahead`."""

    def __init__(
        self,
        ring: Ring,
        rule: Callable[[int], Number],
        *inputs: Series,
        ahead: int = 0,
        degree: float = math.inf,
    ) -> None:
        self.terms: list[Number] = []
        self.degree = degree if degree < 10**9 else math.inf  # All later terms are 0.
        self.size = 1  # The largest term so far has this many words.
        self.is_whole = True  # The terms so far are all integers.
        self._ring, self._rule, self._inputs, self._ahead = ring, rule, inputs, ahead

    def term(self, n: int) -> Number:
        # A long sum nests too deeply for recursion, so this keeps a stack of its own.
        while len(self.terms) <= n:
            waiting = [self]
            while waiting:
                if (behind := waiting[-1].grow()) is None:
                    waiting.pop()
                else:
                    waiting.append(behind)
        return self.terms[n]

    def grow(self) -> Series | None:
        """Add a term, or else return the input that must grow first."""
        n = len(self.terms)
        value: Number = 0
        if n <= self.degree:
            for source in self._inputs:
                if len(source.terms) <= n + self._ahead:
                    return source
            value = self._rule(n)
            if not isinstance(value, Surd):
                value = within_limit(value)
                value = value.numerator if value.denominator == 1 else value
        self._ring.work.count(2 * STEP_WORK)
        for part in map(within_limit, parts(value)) if isinstance(value, Surd) else [value]:
            self._ring.work.keep(part)
            self.size = max(self.size, words(part))
        self.is_whole &= isinstance(value, int)
        self.terms.append(value)
        return None


class Ring:
    """A ring makes series of one kind, ordinary or exponential, which share one budget."""

    def __init__(self, exponential: bool) -> None:
        self.exponential = exponential
        self.work = Budget()
        self.radicand = 0  # Once there are surds a + b√d, this is their d.
        self.is_dense = False  # In a dense series, a term needs all those before it.

    def constant(self, value: Number) -> Series:
        return Series(self, lambda _: value, degree=0)

    def sum(self, f: Series, g: Series, sign: int = 1) -> Series:
        def rule(n: int) -> Number:
            self.work.count(f.size + g.size if f.is_whole and g.is_whole else 2 * f.size * g.size)
            return f.terms[n] + sign * g.terms[n]

        return Series(self, rule, f, g, degree=max(f.degree, g.degree))

    def shifted(self, f: Series, places: int) -> Series:
        """Multiply f by x^places. For negative places, f must start with that many zeros."""

        def rule(n: int) -> Number:
            term = f.terms[n - places] if n >= places else 0
            if not (self.exponential and term):
                return term
            factor = math.perm(max(n, n - places), abs(places))
            self.work.count(2 * f.size * words(factor))
            return term * factor if places > 0 else divided(term, factor)

        return Series(self, rule, f, ahead=-places, degree=f.degree + places) if places else f

    def product(self, f: Series, g: Series) -> Series:
        f, g = (f, g) if f.degree <= g.degree else (g, f)
        self._note_length(f)
        return Series(self, lambda n: self._convolved(f, g, n), f, g, degree=f.degree + g.degree)

    def quotient(self, f: Series, g: Series) -> Series:
        """Divide f by g, where g(0) is not 0."""
        self._note_length(g)
        y: Series = Series(
            self,
            lambda n: divided(f.terms[n] - self._convolved(g, y, n), g.terms[0]),
            f,
            g,
            degree=f.degree if g.degree == 0 else math.inf,
        )
        return y

    def slope(self, f: Series) -> Series:
        def rule(n: int) -> Number:
            return f.terms[n + 1] * (1 if self.exponential else n + 1)

        return Series(self, rule, f, ahead=1, degree=max(f.degree - 1, 0))

    def integral(self, f: Series) -> Series:
        return Series(self, lambda n: self._raised(f.terms[n - 1], n) if n else 0, f, ahead=-1)

    def exp(self, f: Series) -> Series:
        """Find y = exp(f) from y' = f' y, where f(0) = 0."""
        slope = self.slope(f)
        self._note_length(slope)
        y: Series = Series(
            self,
            lambda n: self._raised(self._convolved(slope, y, n - 1), n) if n else 1,
            slope,
            ahead=-1,
        )
        return y

    def lambert(self, f: Series) -> Series:
        """Find Lambert's y = W(f) from y = f exp(-y), where f(0) = 0."""

        def rule(n: int) -> Number:
            if n == 0:
                return 0
            # The factor needs only this series' earlier terms, so it is no input.
            factor.term(n - 1)
            return self._convolved(f, factor, n)

        y = Series(self, rule, f)
        factor = self.exp(self.sum(self.constant(0), y, -1))
        return y

    def wave(self, f: Series, sign: int, start: int) -> Series:
        """Find sin f if `start` is 0, or cos f if 1, where f(0) = 0. Sign +1 gives sinh or cosh."""
        slope = self.slope(f)
        self._note_length(slope)

        def rule(n: int) -> Number:
            if n == 0:
                return start
            # The partner needs only this series' earlier terms, so it is no input.
            partner.term(n - 1)
            return (sign if start else 1) * self._raised(self._convolved(slope, partner, n - 1), n)

        def partner_rule(n: int) -> Number:
            if n == 0:
                return 1 - start
            return (1 if start else sign) * self._raised(self._convolved(slope, y, n - 1), n)

        y, partner = Series(self, rule, slope, ahead=-1), Series(self, partner_rule)
        return y

    def power(self, f: Series, exponent: Fraction, start: Number) -> Series:
        """Find y = f^exponent from f y' = exponent f' y, where f(0) is not 0, and y(0) = start."""
        self._note_length(f)
        p, q = exponent.numerator, exponent.denominator

        def rule(n: int) -> Number:
            if n == 0:
                return start
            total = self._convolved(f, y, n, lambda k: (p + q) * k - q * n)
            return divided(total, q * n * f.terms[0])

        is_polynomial = q == 1 and 0 < p < 10**9
        y: Series = Series(self, rule, f, degree=f.degree * p if is_polynomial else math.inf)
        return y

    def _note_length(self, f: Series) -> None:
        self.is_dense |= f.degree > SHORT

    def _raised(self, term: Number, n: int) -> Number:
        """Return term n of a series, from term n - 1 of its derivative."""
        return term if self.exponential else divided(term, n)

    def _convolved(
        self, f: Series, g: Series, n: int, weight: Callable[[int], int] | None = None
    ) -> Number:
        """Return term n of f g, leaving out g's term n if that is not yet known."""
        total: Number = 0
        binomial, products, reach = 1, 0, int(min(n, f.degree))
        for k in range(reach + 1):
            if f.terms[k] and n - k < len(g.terms) and g.terms[n - k]:
                factor = binomial if weight is None else binomial * weight(k)
                total += factor * f.terms[k] * g.terms[n - k]
                products += 1
            if self.exponential:
                binomial = binomial * (n - k) // (k + 1)
        # In a long product, a large term of one side meets a small one of the other.
        share = 0.5 if reach > SHORT else 1
        left, right = f.size + reach // 30 * self.exponential, g.size
        each = 200 + share * product_work(left, right)
        if not (f.is_whole and g.is_whole):
            each += 2 * STEP_WORK + 3 * share * max(left, right) ** 2
        each *= SURD_WORK if self.radicand else 1
        self.work.count(products * each + reach * (100 + reach // 10 * self.exponential))
        return total
