"""Answers as students write them: for each exercise, two right ones and two wrong ones."""

import contextlib
import functools
import math
import sys
from fractions import Fraction
from itertools import accumulate, combinations, pairwise
from math import comb, factorial
from pathlib import Path

import numpy as np
import pytest
import sympy
from sympy.abc import x

import boustro_widget as bw
from boustro_widget.course.exercises import EXERCISES, hints, number_answer

cos, sin, sec, tan = sympy.cos(x), sympy.sin(x), sympy.sec(x), sympy.tan(x)


@functools.cache
def entringer(n, k):
    return entringer(n, k - 1) + entringer(n - 1, n - k) if k else int(n == 0)


def zig(n):
    return UNIT_ROWS[n][-1]


def by_andre(n):
    """2 E(n+1) = sum C(n,k) E(k) E(n-k)."""
    found = [1, 1]
    for j in range(1, n):
        found.append(sum(comb(j, k) * found[k] * found[j - k] for k in range(j + 1)) // 2)
    return found[n]


def convolved(a, sign=lambda n, k: 1, factor=zig):
    return [
        sum(sign(n, k) * comb(n, k) * a[k] * factor(n - k) for k in range(n + 1))
        for n in range(len(a))
    ]


def rows(a, way=-1):
    row = []
    return [row := list(accumulate(row[::way], initial=term)) for term in a]


def unplowed(b):
    a = []
    for term in b:
        a.append(term - rows([*a, 0])[-1][-1])
    return a


def stars(f, side=0):
    free = list(range(1, len(f) + 1))
    for level, arrival in enumerate(f[::-1]):
        yield free.pop(arrival - 1 if (level + side) % 2 else -arrival)


def arrivals(p):
    return [sum(v <= s if j % 2 else v >= s for v in p[j:]) for j, s in enumerate(p)][::-1]


def proposition_4(n, k, i, count=entringer, more=1):
    return sum(comb(k, s) * comb(n - k, n - i - s) * count(n - i, s) for s in range(n - i + more))


def shifting(start, n, plow=convolved):
    terms = list(start)
    while len(terms) < n:
        terms.append(plow(terms)[-len(start)])
    return terms


def two_oxen(a):
    """The lists of a + m and m + b."""
    first, second, sums = [], [], ([], [])
    for term in a:
        above, first = first, list(accumulate(second[::-1], initial=term))
        second = list(accumulate(above[::-1], initial=first[-1]))
        sums[0].append(first[0] + second[0])
        sums[1].append(first[-1] + second[-1])
    return sums


def convert(source, target, plow=bw.double_ox_transform, keep=True):
    given = bw.read_sequence(source)
    bw.write_sequence(target, plow(given), offset=given.offset * keep)


def convert_by_hand(source, target):
    given = bw.read_sequence(source)
    lines = enumerate(bw.double_ox_transform(given), given.offset)
    Path(target).write_text("n,a(n)\n" + "".join(f"{n},{term}\n" for n, term in lines))


def period(p):
    residues = [row[-1] % p for row in UNIT_ROWS[1:]]
    return next(d for d in range(1, 200) if residues[d:] == residues[:-d])


def last_row(word, up="U"):
    row = [1]
    for letter in word:
        row = [sum(row[:j] if letter == up else row[j:]) for j in range(len(row) + 1)]
    return row


def snakelike(p):
    return all((v - u) * (-1) ** j > 0 for j, (u, v) in enumerate(pairwise(p)))


def bernoulli(k, zigzag=zig):
    return Fraction(-((-1) ** k) * 2 * k * zigzag(2 * k - 1), 16**k - 4**k)


def many_oxen(a, r):
    """The outputs, by plowing. A row lists its parts in the order in which they are plowed."""
    above, outputs = [[]] * r, []
    for term in a:
        row = [[term]]
        for part in above[::-1]:
            row.append(list(accumulate(part[::-1], initial=row[-1][-1])))
        above = row[1:]
        outputs.append(row[-1][-1])
    return outputs


UNIT_ROWS = rows([1] + [0] * 330)
SUMS = two_oxen(sympy.symbols("a0:8"))
REAL = sympy.Symbol("x", real=True)

# The right answers, and then each wrong one with some words of what is said to it.
ANSWERS = {
    "next-row": (
        [lambda r: accumulate(r[::-1], initial=0), lambda r: np.cumsum([0, *r[::-1]])],
        {"ox turns": lambda r: [0, *accumulate(r)], "0 that": lambda r: accumulate(r[::-1])},
    ),
    "zigzag": (
        [by_andre, lambda n: sympy.Integer(UNIT_ROWS[n][-1])],
        {"too many": lambda n: zig(n + 1), "float": lambda n: float(zig(n))},
    ),
    "first-value": ([46.0, np.int8(46)], {"start with 5": 56, "one value": np.array([])}),
    "flip": (
        [lambda p: len(p) + 1 - np.array(p), lambda p: (max(p) - v + 1 for v in p)],
        {"back to front": reversed, "from 1 to n": lambda p: len(p) - np.array(p)},
    ),
    "plow": (
        [convolved, lambda a: tuple(row[-1] for row in rows(a))],
        {"ox turns": lambda a: [r[-1] for r in rows(a, 1)], "is wrong": lambda a: rows(a)[-1]},
    ),
    "unplow": (
        [unplowed, lambda b: convolved(b, lambda n, k: (-1) ** (k - n), bw.zigzag)],
        {"signs are missing": convolved, "with k": lambda b: convolved(b, lambda n, k: (-1) ** k)},
    ),
    "input-egf": (
        [cos / (sec + tan), 1 - sympy.sin(REAL)],
        {"forwards": cos * (sec + tan), "is wrong": "1 - sin(x)"},
    ),
    "growth": ([56 * 16.0, sympy.binomial(8, 5) * 16], {"binomial": 16, "not E.k": 112}),
    "by-hand": (
        [[5, 2, 3, 1, 6, 4], np.array([5, 2, 3, 1, 6, 4])],
        {"first printed": (2, 5, 4, 6, 1, 3), "bottom row": (4, 6, 1, 3, 2, 5)},
    ),
    "stars": (
        [stars, lambda f: np.array([*stars(f)])],
        {"first printed": lambda f: stars(f, 1), "bottom row": lambda f: [*stars(f)][::-1]},
    ),
    "arrivals": (
        [arrivals, lambda p: iter(arrivals(p))],
        {"last": lambda p: arrivals(p)[::-1], "from 1": lambda p: np.array(arrivals(p)) - 1},
    ),
    "noticed": (
        [lambda n: bw.entringer(n, 1), lambda n: by_andre(n - 1)],
        {"all the paths": lambda n: bw.zigzag(n), "is wrong": lambda n: bw.zigzag(n - 2)},
    ),
    "proposition-4": (
        [proposition_4, functools.partial(proposition_4, count=bw.entringer)],
        {
            "one short": functools.partial(proposition_4, more=0),
            "is wrong": lambda n, k, i: comb(n, i) * zig(n - i),
        },
    ),
    "entry": (
        [
            lambda a, n, k: sum(bw.path_count(n, k, i) * a[i] for i in range(n + 1)),
            lambda a, n, k: np.dot(a[: n + 1], [proposition_4(n, k, i) for i in range(n + 1)]),
        ],
        {
            "own input": lambda a, n, k: sum(bw.path_count(n, k, i) * a[i] for i in range(n)),
            "is wrong": lambda a, n, k: rows(a)[n][n - k],
        },
    ),
    "shortfall": (
        [lambda n: sympy.cos(n * sympy.pi / 2), lambda n: (1j ** (n % 4)).real],
        {"taken away": lambda n: (n % 2 - 1) * (-1) ** (n // 2), "large": lambda n: n % 2 == 0},
    ),
    "two-below": (
        [lambda n, k: k * (2 * n - k - 1) / 2, lambda n, k: comb(n, 2) - comb(n - k, 2)],
        {"s = 2": lambda n, k: k * (n - k), "is wrong": lambda n, k: k * (2 * n - k + 1) / 2},
    ),
    "committees": (
        [lambda s: [set(s)] * (len(s) == 2), lambda s: combinations(s, 2) if len(s) < 3 else ()],
        {
            "none of the labels": lambda s: ["banana"] * (len(s) == 2),
            "several items": lambda s: "banana",
            "use all": lambda s: combinations(s, 2),
            "inside a list": lambda s: s if len(s) == 2 else [],
        },
    ),
    "teams": (
        [
            lambda n: bw.transform(lambda k: 2**k, n + 1)[-1],
            lambda n: bw.Triangle("powers of 2").output(n),
        ],
        {
            "one team": lambda n: bw.transform("ones", n + 1)[n],
            "is wrong": lambda n: bw.transform("2n", n + 1)[n],
        },
    ),
    "shifting": (
        [shifting, lambda start, n: tuple(shifting(start, n, bw.transform))],
        {
            "all the terms": lambda start, n: shifting(start, n + len(start)),
            "is wrong": lambda start, n: shifting(start[:1], n),
        },
    ),
    "excess": (
        [lambda i, c: comb(i + 1, i) * c, lambda i, c: factorial(i + 1) / factorial(i) * c],
        {"missing": lambda i, c: c, "the row is": lambda i, c: i * c},
    ),
    "sum": (
        [SUMS, [np.array(SUMS[0]), map(sympy.factor, SUMS[1])]],
        {"changed places": SUMS[::-1], "of sum_output": (SUMS[0], SUMS[0])},
    ),
    "difference": (
        [lambda n: (-1) ** (n - 2), lambda n: 1 - 2 * (n % 2)],
        {"must be 1": lambda n: (-1) ** (n + 1), "brackets": lambda n: -(1**n)},
    ),
    "factor": (
        [sec - tan, sympy.tan(sympy.pi / 4 - x / 2)],
        {"of the sum": sec + tan, "must be 1": tan - sec},
    ),
    "solve": (
        [(tan, sec), (sin * sec, cos + sin * tan)],
        {"changed places": (sec, tan), "Q, cos": (tan, cos)},
    ),
    "mystery": (
        ["a(n) = n*n*n", "n³"],
        {
            "formula in n": "0, 1, 8, 27, 64, 125, 216, 343",
            "in quotes": [n**3 for n in range(8)],
            "is wrong": "n^2",
        },
    ),
    "bous": (
        [lambda a: convolved([1, *a]), lambda a: bw.transform(bw.sequence(a).prefixed(1))],
        {"before the output": lambda a: [1, *bw.transform(a)], "the paper's": bw.transform},
    ),
    "convert": (
        [convert, convert_by_hand],
        {
            "Pass the offset": functools.partial(convert, keep=False),
            "one ox": functools.partial(convert, plow=bw.transform),
            "no file": lambda source, target: None,
        },
    ),
    "residues": (
        [
            lambda n, m: by_andre(n) % m,
            lambda n, m: functools.reduce(lambda r, _: np.cumsum([0, *r[::-1]]) % m, range(n), [1])[
                -1
            ],
        ],
        {"No remainder": lambda n, m: zig(n), "too many": lambda n, m: UNIT_ROWS[n + 1][-1] % m},
    ),
    "period": (
        [period, lambda p: (p - 1) * (p % 4 + 1) / 2],
        {"holds only": lambda p: p - 1, "shortest": lambda p: 2 * p - 2},
    ),
    "limit": (
        [lambda c: sympy.exp(c * sympy.pi / 2), lambda c: np.sqrt(np.e**np.pi) ** c],
        {"not at 1": math.exp, "is wrong": lambda c: 4.81**c, "'1'": lambda c: "1"},
    ),
    "last-row": (
        [last_row, lambda word: np.array(last_row(word), float)],
        {"back to front": lambda word: last_row(word, "D"), "wrong": lambda w: last_row(w[::-1])},
    ),
    "mountains": (
        [
            lambda u, d: factorial(u + d) / factorial(u) / factorial(d),
            lambda u, d: sum(last_row("U" * u + "D" * d)),
        ],
        {"peak": lambda u, d: comb(u + d + 1, u), "is wrong": lambda u, d: u * d + 1},
    ),
    "type-d": (
        [
            lambda p: np.prod(p) > 0 and abs(p[0]) < p[1] and snakelike(p),
            lambda p: snakelike(p) * (p[0] + p[1] > 0) * (1 - sum(v < 0 for v in p) % 2),
        ],
        {
            "even": lambda p: abs(p[0]) < p[1] and snakelike(p),
            "is missing": lambda p: np.prod(p) > 0 and snakelike(p),
        },
    ),
    "bernoulli": (
        [bernoulli, lambda k: sympy.Rational(bernoulli(k, bw.zigzag))],
        {"sign is missing": lambda k: abs(bernoulli(k)), "float": lambda k: float(bernoulli(k))},
    ),
    "numerator": (
        [
            lambda r, j: sympy.sin(j * REAL) + sympy.cos((j - r) * REAL),
            lambda r, j: sympy.expand_trig(sympy.cos(r * x - j * x)) + sympy.sin(j * x),
        ],
        {
            "changed places": lambda r, j: sympy.cos(j * x) + sympy.sin((r - j) * x),
            "three oxen only": lambda r, j: sympy.cos((3 - j) * x) + sympy.sin(j * x),
        },
    ),
    "partner": (
        [lambda r, j: [r - j, r - j + 1], lambda r, j: np.arange(2) + r - j],
        {
            "changed places": lambda r, j: (r - j + 1, r - j),
            "before it": lambda r, j: (r - j + 1, r - j + 2),
        },
    ),
    "link": (
        [
            lambda M, r, j: sec * M(j - 1) + tan * M(r - j),
            lambda M, r, j: (
                ((sec + tan) * (M(j - 1) + M(r - j)) + (sec - tan) * (M(j - 1) - M(r - j))) / 2
            ),
        ],
        {
            "partner's input": lambda M, r, j: sec * M(j - 1) + tan * M(r + 1 - j),
            "halve": lambda M, r, j: 2 * sec * M(j - 1) + 2 * tan * M(r - j),
        },
    ),
    "harvest": (
        [many_oxen, lambda a, r: convolved(a, factor=lambda n: r**n * bw.zigzag(n))],
        {
            "one ox": lambda a, r: convolved(a),
            "not to the row": lambda a, r: convolved(a, lambda n, k: r**n),
        },
    ),
}


@pytest.mark.parametrize("name", EXERCISES)
def test_right_answers_pass_in_any_form(name, capsys):
    first, second = ANSWERS[name][0]
    bw.check_exercise(name, first)
    bw.check_exercise(name, second)
    bw.check_exercise(name, first, seed=5)
    assert capsys.readouterr().out.count("Right") == 3


@pytest.mark.parametrize("name", EXERCISES)
def test_wrong_answers_are_told_why(name):
    for words, answer in ANSWERS[name][1].items():
        with pytest.raises(AssertionError, match=words):
            bw.check_exercise(name, answer)


@pytest.mark.parametrize("name", EXERCISES)
def test_nonsense_is_refused_without_a_crash(name):
    for value in ("banana", None, np.array([]), [], {}):
        answer = (lambda *_, value=value: value) if EXERCISES[name].cases else value
        with pytest.raises(AssertionError, match="Not yet"):
            bw.check_exercise(name, answer)


def swallowing(n):
    with contextlib.suppress(BaseException):
        return bw.zigzag(n)
    return zig(n)


@pytest.mark.parametrize(
    ("name", "answer", "called"),
    [
        ("zigzag", bw.zigzag, "bw.zigzag"),
        ("zigzag", lambda n, E=bw.zigzag: E(n) + 0, "bw.zigzag"),
        ("zigzag", functools.cache(bw.zigzag), "bw.zigzag"),
        ("zigzag", swallowing, "bw.zigzag"),
        ("zigzag", bw.sequence("zigzag").__getitem__, "bw.sequence"),
        ("zigzag", bw.Triangle("unit").output, "bw.Triangle"),
        ("next-row", lambda row: (bw.entringer(len(row), k) for k in range(9)), "bw.entringer"),
        ("plow", functools.partial(bw.transform), "bw.transform"),
        ("unplow", bw.inverse_transform, "bw.inverse_transform"),
        ("arrivals", lambda p: bw.PlowPath.from_permutation(p).arrivals, "bw.PlowPath"),
        ("proposition-4", bw.path_count, "bw.path_count"),
        ("entry", lambda a, n, k: bw.Triangle(a)[n, k], "bw.Triangle"),
        ("shifting", lambda a, n: bw.transform(a) and bw.eigensequence(a, n), "bw.eigensequence"),
        ("residues", lambda n, m: bw.zigzag(n) % m, "bw.zigzag"),
        ("bernoulli", lambda k: sympy.bernoulli(2 * k), "sympy.bernoulli"),
    ],
)
def test_the_library_may_not_do_the_work(name, answer, called):
    for _ in range(2):  # a cache must not let the second try through
        with pytest.raises(AssertionError, match=f"calls {called}"):
            bw.check_exercise(name, answer)
    assert sys.getprofile() is None


@pytest.mark.parametrize("name", [name for name, each in EXERCISES.items() if each.cases])
def test_remembering_the_visible_cases_fails_the_hidden_ones(name):
    right, seen = ANSWERS[name][0][0], set()

    def key(arguments):
        return arguments[0].read_text() if name == "convert" else repr(arguments)

    bw.check_exercise(name, lambda *given: seen.add(key(given)) or right(*given))
    with pytest.raises(AssertionError):
        bw.check_exercise(name, lambda *given: right(*given) if key(given) in seen else 0, seed=1)


def test_an_unwritten_answer_is_asked_for():
    def zigzag(n):
        raise NotImplementedError

    with pytest.raises(AssertionError, match=r'write your answer.*\n.*bw.hint\("zigzag"\)'):
        bw.check_exercise("zigzag", zigzag)


def test_hints_come_one_at_a_time(capsys):
    assert {len(hints(name)) for name in EXERCISES} == {1, 2}
    bw.hint("stars")
    first = capsys.readouterr().out
    assert 'bw.hint("stars", 2)' in first and "pop" not in first
    bw.hint("stars", 2)
    assert "pop" in capsys.readouterr().out
    with pytest.raises(ValueError, match="hints 1 to 2"):
        bw.hint("stars", 3)
    with pytest.raises(ValueError, match="did you mean 'next-row'"):
        bw.hint("next_row")


def test_only_a_number_is_given_as_a_number_answer():
    found = {name: number_answer(name) for name in [*EXERCISES, "unknown"]}
    assert {name: n for name, n in found.items() if n} == {"first-value": 46, "growth": 896}
