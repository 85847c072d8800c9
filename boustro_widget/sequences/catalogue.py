"""The catalogue finds a classic sequence by its name or its A-number."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..plowing.fast.factors import Factor
from . import classics, continued_fractions, known
from .draws import Draw, Drawn
from .lazy import LazySequence


class Entry(NamedTuple):
    name: str
    oeis_id: str | None
    source: Callable[[], Draw]
    aliases: tuple[str, ...] = ()

    def sequence(self) -> LazySequence:
        is_transform = self.name in known.RECIPES
        last = LAST_TERM_OF_A_TRANSFORM if is_transform else LAST_TERMS.get(self.name)
        return LazySequence(self.source(), endless=True, text=self.name, last=last)

    @property
    def note(self) -> str:
        if self.name in known.RECIPES:
            operation, source = known.RECIPES[self.name]
            return f"{self.name}, the {operation.describe(source)}"
        return f"the name {self.name!r}" + f", {self.oeis_id}" * bool(self.oeis_id)


def _formula(term: Draw) -> Callable[[], Draw]:
    return lambda: term


def _generated(generator: Callable[[], Iterator[int]]) -> Callable[[], Draw]:
    return lambda: Drawn(generator(), restart=generator)


def _recurrent(first: int, second: int, rule: Callable[[int, int, int], int]) -> Callable[[], Draw]:
    return lambda: classics.Recurrence(first, second, rule)


CATALOGUE = (
    Entry("ones", "A000012", _formula(lambda n: 1), ("all ones",)),
    Entry("unit", "A000007", _formula(lambda n: int(n == 0)), ("delta",)),
    Entry("bell", "A000110", classics.bell),
    Entry("zigzag", "A000111", _formula(classics.factor_term), ("up-down", "down-up")),
    Entry("powers of 2", "A000079", _formula(lambda n: 2**n), ("powers of two",)),
    Entry("powers of 3", "A000244", _formula(lambda n: 3**n), ("powers of three",)),
    Entry("zeros", "A000004", _formula(lambda n: 0)),
    Entry("alternating signs", "A033999", _formula(lambda n: (-1) ** n)),
    Entry("parity", "A000035", _formula(lambda n: n % 2)),
    Entry("positive integers", "A000027", _formula(lambda n: n + 1), ("natural",)),
    Entry("nonnegative integers", "A001477", _formula(lambda n: n)),
    Entry("odd", "A005408", _formula(lambda n: 2 * n + 1)),
    Entry("even", "A005843", _formula(lambda n: 2 * n)),
    Entry("squares", "A000290", _formula(lambda n: n**2)),
    Entry("triangular", "A000217", _formula(lambda n: n * (n + 1) // 2)),
    Entry("primes", "A000040", _generated(classics.primes)),
    Entry("fibonacci", "A000045", _recurrent(0, 1, lambda n, x, y: x + y)),
    Entry("lucas", "A000032", _recurrent(2, 1, lambda n, x, y: x + y)),
    Entry("factorials", "A000142", _recurrent(1, 1, lambda n, x, y: n * x)),
    Entry("derangements", "A000166", _recurrent(1, 0, lambda n, x, y: (n - 1) * (x + y))),
    Entry("involutions", "A000085", _recurrent(1, 1, lambda n, x, y: x + (n - 1) * y)),
    Entry("catalan", "A000108", _recurrent(1, 1, lambda n, x, y: x * (4 * n - 2) // (n + 1))),
    Entry(
        "motzkin",
        "A001006",
        _recurrent(1, 1, lambda n, x, y: ((2 * n + 1) * x + (3 * n - 3) * y) // (n + 2)),
    ),
    Entry("partitions", "A000041", _generated(classics.partitions)),
    Entry("thue-morse", "A010060", _formula(lambda n: n.bit_count() % 2)),
    Entry("thue-morse on 1 and 2", "A001285", _formula(lambda n: n.bit_count() % 2 + 1)),
    Entry("shifts two places", "A000661", classics.shifts_two_places),
    Entry("springer", "A001586", _formula(lambda n: classics.factor_term(n, Factor.MESSENGER))),
    Entry("tangent", "A000182", _formula(lambda n: classics.factor_term(2 * n + 1))),
    Entry("secant", "A000364", _formula(lambda n: classics.factor_term(2 * n))),
    Entry("bernoulli", None, _formula(classics.bernoulli)),
    Entry("genocchi", "A036968", _formula(lambda n: classics.genocchi(n + 1))),
    Entry("unsigned genocchi", "A110501", _formula(lambda n: abs(classics.genocchi(2 * n + 2)))),
    Entry("pell", "A000129", _recurrent(0, 1, lambda n, x, y: 2 * x + y)),
    Entry("jacobsthal", "A001045", _recurrent(0, 1, lambda n, x, y: x + 2 * y)),
    Entry("odd double factorials", "A001147", _recurrent(1, 1, lambda n, x, y: (2 * n - 1) * x)),
    Entry("even double factorials", "A000165", _recurrent(1, 2, lambda n, x, y: 2 * n * x)),
    Entry("arrangements", "A000522", _recurrent(1, 2, lambda n, x, y: n * x + 1)),
    Entry("central binomial", "A000984", _recurrent(1, 2, lambda n, x, y: x * (4 * n - 2) // n)),
    Entry(
        "middle binomial",
        "A001405",
        _recurrent(1, 1, lambda n, x, y: (2 * x + 4 * (n - 1) * y) // (n + 1)),
    ),
    Entry(
        "central trinomial",
        "A002426",
        _recurrent(1, 1, lambda n, x, y: ((2 * n - 1) * x + 3 * (n - 1) * y) // n),
    ),
    Entry("fubini", "A000670", classics.fubini, ("ordered bell",)),
    Entry("self powers", "A000312", _formula(lambda n: n**n)),
    Entry("rooted trees", "A000169", _formula(lambda n: (n + 1) ** n)),
    Entry("trees", "A000272", _formula(lambda n: n ** max(n - 2, 0))),
    Entry("continued fraction of pi", "A001203", _generated(continued_fractions.of_pi)),
    Entry("continued fraction of e", "A003417", _formula(continued_fractions.of_e)),
    Entry("continued fraction of gamma", "A002852", _generated(continued_fractions.of_gamma)),
    Entry("negative pell", None, _formula(lambda n: continued_fractions.negative_pell(n + 1))),
)

# Any term of the other entries is quick.
LAST_TERMS = {
    # Later terms of these take too long.
    **dict.fromkeys(
        ("fubini", "shifts two places", "tangent", "secant", "unsigned genocchi"), 5000
    ),
    **dict.fromkeys(("bell", "zigzag", "springer", "bernoulli", "genocchi"), 10_000),
    **dict.fromkeys(("catalan", "motzkin", "partitions"), 100_000),
    **dict.fromkeys(("fibonacci", "lucas"), 250_000),
    **dict.fromkeys(("primes", "negative pell"), 1_000_000),
    **dict.fromkeys(("continued fraction of pi", "continued fraction of gamma"), 10_000),
    **dict.fromkeys(("odd double factorials", "even double factorials", "arrangements"), 20_000),
    **dict.fromkeys(("self powers", "rooted trees", "trees"), 20_000),
    **dict.fromkeys(("central binomial", "middle binomial", "central trinomial"), 100_000),
    **dict.fromkeys(("pell", "jacobsthal"), 100_000),
    # Later terms of these are past the limit on digits.
    "factorials": 25_205,
    "derangements": 25_206,
    "involutions": 47_135,
    "powers of 2": 332_192,
    "powers of 3": 209_590,
}
LAST_TERM_OF_A_TRANSFORM = 3000

_A_NUMBER = re.compile(r"[Aa]\s?0*([0-9]{1,7})")


def _key(name: str) -> str:
    """Return one key for 'Prime numbers', 'primes' and 'the prime sequence'."""
    words = re.split(r"[\s_-]+", name.strip().lower())
    kept = [word for word in words if word not in ("the", "number", "numbers", "sequence")]
    return "".join(kept).removesuffix("s")


_BY_KEY = {_key(name): entry for entry in CATALOGUE for name in (entry.name, *entry.aliases)}
_BY_ID = {entry.oeis_id: entry for entry in CATALOGUE}


def look_up(name: str, read: Callable[[str], LazySequence]) -> Entry | None:
    """Find an entry. If it is a transform, `read` makes its input from that input's text."""
    number = _A_NUMBER.fullmatch(name)
    if number is None:
        return _BY_KEY.get(_key(name))
    digits = number[1].zfill(6)
    oeis_id = f"A{digits}"
    if oeis_id not in _BY_ID:
        if oeis_id in known.RECIPES:
            return Entry(oeis_id, oeis_id, _generated(lambda: known.terms_of(oeis_id, read)))
        raise ValueError(
            f"A{digits} is not in the catalogue. Download its b-file from "
            f"https://oeis.org/A{digits}/b{digits}.txt, then load it with "
            f"read_sequence('b{digits}.txt') or drop it on a widget"
        )
    return _BY_ID[oeis_id]


def nearest_name(name: str) -> str | None:
    close = difflib.get_close_matches(_key(name[:60]), _BY_KEY, n=1, cutoff=0.7)
    return _BY_KEY[close[0]].name if close else None


def catalogue() -> dict[str, str | None]:
    """List the names that may be given as a sequence, each with its A-number.

    >>> catalogue()["bell"]
    'A000110'
    """
    return {entry.name: entry.oeis_id for entry in CATALOGUE}
