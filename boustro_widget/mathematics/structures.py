"""What the output counts: a labelled structure on some of 1..n, and the rest in down-up order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import TypeVar

from .choices import all_choices
from .limits import natural_number
from .words import Permutations, down_up_word

Structure = TypeVar("Structure")
Labels = tuple[int, ...]


def splits(
    n: int, family: Callable[[Labels], Iterable[Structure]]
) -> Iterator[tuple[Structure, Labels]]:
    """Each way to build one of `family(labels)` on some labels, and order the rest down-up.

    If `family` gives a(k) structures on k labels, there are b(n) of these.

    >>> from itertools import permutations
    >>> sum(1 for _ in splits(4, permutations))  # A230960, the transform of the factorials
    73
    """
    labels = range(1, natural_number(n, "n") + 1)
    if not callable(family):
        raise TypeError("family must be a function from a tuple of labels to their structures")
    return (
        (structure, sequence)
        for length in range(len(labels) + 1)
        for chosen in combinations(labels, length)
        for structure in family(tuple(label for label in labels if label not in chosen))
        for sequence in down_up_orders(chosen)
    )


def down_up_orders(labels: Labels) -> Iterator[Labels]:
    if not labels:
        return iter([()])
    return (tuple(labels[v - 1] for v in p) for p in Permutations(down_up_word(len(labels))))


def down_up_sequences(n: int) -> Iterator[Labels]:
    """The down-up sequences of any length drawn from 1..n (Example 1, A000667).

    >>> list(down_up_sequences(2))
    [(), (1,), (2,), (2, 1)]
    """
    return (sequence for _, sequence in splits(n, lambda labels: [labels]))


def heaps_and_sequences(n: int) -> Iterator[tuple[tuple[Labels, ...], Labels]]:
    """Some of 1..n in heaps, and the rest in down-up order (Example 2, A000764).

    >>> list(heaps_and_sequences(1))
    [(((1,),), ()), ((), (1,))]
    """
    return splits(n, _heaps)


def _heaps(labels: Labels) -> Iterator[tuple[Labels, ...]]:
    for heap_of in all_choices(len(labels), lambda made: range(max(made, default=-1) + 2)):
        yield tuple(
            tuple(label for label, its in zip(labels, heap_of, strict=True) if its == heap)
            for heap in range(max(heap_of, default=-1) + 1)
        )


def increasing_trees(n: int) -> Iterator[Labels]:
    """The E(n) increasing trees on 1..n in which a node has at most two unordered children.

    A tree is the tuple of the parents of 1, 2, ..., n, with 0 as the parent of the root.

    >>> list(increasing_trees(3))
    [(0, 1, 1), (0, 1, 2)]
    """

    def parents(made: Sequence[int]) -> list[int]:
        return [node for node in range(1, len(made) + 1) if made.count(node) < 2] if made else [0]

    return all_choices(natural_number(n, "n"), parents)
