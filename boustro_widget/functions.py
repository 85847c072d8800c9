"""These are the public transforms. Each takes any sequence, and returns a list."""

from __future__ import annotations

from typing import cast

from .exact import Term
from .exact.computation import Computation, T, finish
from .exact.limits import MAX_MODULAR_ROW, MAX_ROW, are_plain_integers, check_row, natural_number
from .plowing import modular, transforms
from .plowing.fast.factors import Factor, messenger_factor, output_factor
from .sequences.coercion import sequence
from .sequences.lazy import checked_length, terms_of_rows


def transform(
    a: object,
    n: int | None = None,
    *,
    oxen: int = 1,
    modulus: int | None = None,
    max_row: int | None = None,
    progress: bool = False,
) -> list[Term]:
    """Return the first n terms of the boustrophedon transform: b(n) = sum C(n,k) a(k) E(n-k).

    This is the paper's transform, BOUS2 in the OEIS. Maple's BOUS puts a 1 before the input.
    With r oxen, E(n-k) is multiplied by r^(n-k). A `modulus` gives residues, to row 100,000.

    >>> transform([1, 1, 1, 1])  # A000667
    [1, 2, 4, 9]
    >>> transform("unit", 8)  # the zigzag numbers, A000111
    [1, 1, 1, 2, 5, 16, 61, 272]
    >>> transform("ones", 6, oxen=3)
    [1, 4, 16, 91, 688, 6559]
    >>> transform("ones", 6, modulus=10)
    [1, 2, 4, 9, 4, 7]
    """
    return _run(a, n, output_factor(oxen), max_row, progress, modulus)


def inverse_transform(
    b: object,
    n: int | None = None,
    *,
    oxen: int = 1,
    modulus: int | None = None,
    max_row: int | None = None,
    progress: bool = False,
) -> list[Term]:
    """Return the input whose transform is `b`: a(n) = sum (-1)^(n-k) C(n,k) b(k) E(n-k).

    >>> inverse_transform([1, 2, 4, 9])
    [1, 1, 1, 1]
    """
    return _run(b, n, output_factor(oxen), max_row, progress, modulus, inverse=True)


def double_ox_transform(
    a: object, n: int | None = None, *, max_row: int = MAX_ROW, progress: bool = False
) -> list[Term]:
    """Return the double-ox transform of `a`. Its e.g.f. is A (cos + sin) / (cos - sin).

    >>> double_ox_transform("ones", 6)  # A000834
    [1, 3, 9, 35, 177, 1123]
    """
    return _run(a, n, Factor.DOUBLE_OX, max_row, progress)


def inverse_double_ox_transform(
    b: object, n: int | None = None, *, max_row: int = MAX_ROW, progress: bool = False
) -> list[Term]:
    """Return the input whose double-ox transform is `b`.

    >>> inverse_double_ox_transform([1, 3, 9, 35])
    [1, 1, 1, 1]
    """
    return _run(b, n, Factor.DOUBLE_OX, max_row, progress, inverse=True)


def messenger(
    a: object,
    n: int | None = None,
    *,
    oxen: int = 2,
    j: int = 1,
    modulus: int | None = None,
    max_row: int | None = None,
    progress: bool = False,
) -> list[Term]:
    """Return what each row carries after j of its fields.

    For the double ox, the e.g.f. is A / (cos - sin).

    With r oxen it is A (cos (r-j)x + sin jx) / cos rx.

    >>> messenger("unit", 6)  # the Springer numbers, A001586
    [1, 1, 3, 11, 57, 361]
    >>> messenger("unit", 6, oxen=3, j=2)  # A007289
    [1, 2, 8, 46, 352, 3362]
    """
    return _run(a, n, messenger_factor(oxen, j), max_row, progress, modulus)


def eigensequence(start: object, n: int, *, max_row: int = MAX_ROW) -> list[Term]:
    """Return n terms of the sequence that the transform shifts len(start) places left.

    >>> eigensequence([1, 0], 10)  # A000661
    [1, 0, 1, 1, 2, 6, 17, 62, 259, 1230]
    """
    n = natural_number(n, "n")
    check_row(n - 1, max_row)
    first = _terms(start, None, max_row)
    if not first:
        raise ValueError("start is empty; give one term for each place of the shift, such as [1]")
    return transforms.eigensequence(first, n)


def _terms(
    a: object, n: int | None, max_row: int, guarded: bool = False, progress: bool = False
) -> list[Term]:
    """Read the first n terms.

    If `guarded`, costly terms keep their own limits past the rows of an exact transform.
    """
    if n is not None:
        n = natural_number(n, "n")
        check_row(n - 1, max_row)
        # What lies past term n is not read, so a column may be padded with NaN.
        if isinstance(a, list | tuple) or (hasattr(a, "dtype") and getattr(a, "shape", ()) != ()):
            a = cast("list[object]", a)[:n]
    if type(a) is list and n in (None, len(a)) and len(a) <= max_row and are_plain_integers(a):
        return a  # The commonest input needs no reading.
    source = sequence(a)
    if n is None:
        if source.length is not None:
            check_row(source.length - 1, max_row)
        n = checked_length(source, max_row)
    if guarded and n - 1 > MAX_ROW:
        source.check_length(n)
        source.check_reach(n - 1)
        source.check_room(n)
    return terms_of_rows(source, n, progress)


def last_row(max_row: int | None, modulus: int | None) -> int:
    if max_row is not None:
        return max_row
    return MAX_ROW if modulus is None else MAX_MODULAR_ROW


def _run(
    a: object,
    n: int | None,
    factor: Factor,
    max_row: int | None,
    progress: bool,
    modulus: int | None = None,
    inverse: bool = False,
) -> list[Term]:
    if modulus is not None:
        modulus = modular.checked_modulus(modulus)
    terms = _terms(
        a, n, last_row(max_row, modulus), max_row is None and modulus is not None, progress
    )
    if modulus is not None:
        terms = modular.as_integers(terms, modulus)
    if inverse:
        terms = transforms.alternated(terms)
    if modulus is None:
        results = watched(transforms.transformed(terms, factor), progress)
        return transforms.alternated(results) if inverse else results
    residues = watched(modular.reduced(terms, factor, modulus), progress)
    return [value % modulus for value in transforms.alternated(residues)] if inverse else residues


def watched(computation: Computation[T], progress: bool) -> T:
    """Finish `computation`, with a progress bar if one is wanted."""
    if not progress:
        return finish(computation)
    from .exact.bars import Bar

    layout = "{l_bar}{bar}| {elapsed}<{remaining}"
    with Bar(total=100, desc="plowing", bar_format=layout, miniters=0) as bar:

        def advance(done: float) -> None:
            bar.update(max(int(100 * done) - bar.n, 0))

        result = finish(computation, advance)
        advance(1)
    return result
