"""The output counts ways to build a structure on some of 1..n, and order the rest down-up."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from ..exact.limits import MAX_ITEMS, MAX_ROW, checked_size, natural_number
from .choices import all_choices
from .words import Permutations, down_up_word

Structure = TypeVar("Structure")
Labels = tuple[int, ...]

MOST_IN_HEAPS = 100_000


def splits(
    n: int, family: Callable[[Labels], Iterable[Structure]]
) -> Iterator[tuple[Structure, Labels]]:
    """Yield each way to build one of `family(labels)` on some labels, with the rest down-up.

    If `family` gives a(k) structures on k labels, there are b(n) of these.

    >>> from itertools import permutations
    >>> sum(1 for _ in splits(4, permutations))  # A230960, the transform of the factorials
    73
    """
    labels = range(1, checked_size(n, "n", MAX_ITEMS) + 1)
    if not callable(family):
        raise TypeError("family must be a function from a tuple of labels to their structures")
    return (
        (structure, sequence)
        for chosen in _subsets(len(labels))
        for structure in family(tuple(label for label in labels if label not in chosen))
        for sequence in down_up_orders(chosen)
    )


def _subsets(n: int) -> Iterator[Labels]:
    """Yield the subsets of 1..n by size, and then in dictionary order.

    `itertools.combinations` would first list all of 1..n.
    """

    def of_size(size: int) -> Iterator[Labels]:
        return all_choices(
            size, lambda made: range(made[-1] + 1 if made else 1, n - size + len(made) + 2)
        )

    return (subset for size in range(n + 1) for subset in of_size(size))


def down_up_orders(labels: Labels) -> Iterator[Labels]:
    if not labels:
        return iter([()])
    return (tuple(labels[v - 1] for v in p) for p in Permutations(down_up_word(len(labels))))


def down_up_sequences(n: int) -> Iterator[Labels]:
    """Yield the down-up sequences of any length drawn from 1..n (Example 1, A000667).

    >>> list(down_up_sequences(2))
    [(), (1,), (2,), (2, 1)]
    """
    subsets = _subsets(natural_number(n, "n"))
    return (sequence for chosen in subsets for sequence in down_up_orders(chosen))


def heaps_and_sequences(n: int) -> Iterator[tuple[tuple[Labels, ...], Labels]]:
    """Yield each way to put some of 1..n in heaps, and the rest down-up (Example 2, A000764).

    >>> list(heaps_and_sequences(1))
    [(((1,),), ()), ((), (1,))]
    """
    return splits(checked_size(n, "n", MOST_IN_HEAPS), _heaps)


def _heaps(labels: Labels) -> Iterator[tuple[Labels, ...]]:
    heaps: list[list[int]] = []

    def places(made: Sequence[int]) -> Iterator[int]:
        label = labels[len(made)]
        for place in range(len(heaps)):
            heaps[place].append(label)
            yield place
            heaps[place].pop()
        heaps.append([label])
        yield len(heaps) - 1
        heaps.pop()

    return (tuple(map(tuple, heaps)) for _ in all_choices(len(labels), places))


def increasing_trees(n: int) -> Iterator[Labels]:
    """Yield the E(n) increasing trees on 1..n whose nodes have at most two unordered children.

    A tree is the tuple of the parents of 1, 2, ..., n, with 0 as the parent of the root.

    >>> list(increasing_trees(3))
    [(0, 1, 1), (0, 1, 2)]
    """
    vacancies = [0]  # Each node is listed, in order, once for every child that it may still have.

    def parents(made: Sequence[int]) -> Iterator[int]:
        child = len(made) + 1
        for place in range(len(vacancies)):
            if place == 0 or vacancies[place] != vacancies[place - 1]:
                parent = vacancies.pop(place)
                vacancies.extend((child, child))
                yield parent
                del vacancies[-2:]
                vacancies.insert(place, parent)

    return all_choices(checked_size(n, "n", MAX_ROW), parents)
