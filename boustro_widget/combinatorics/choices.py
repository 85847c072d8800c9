"""Lists and numbers the objects that are built by a fixed number of choices."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable, Iterator, Sequence

from ..exact.limits import whole_number

# This function gives the choices that may follow those already made.
Options = Callable[[Sequence[int]], Iterable[int]]
# For each choice in turn, a function counts the objects that begin with each option.
Weights = Iterable[Callable[[int], int]]


def all_choices(count: int, options: Options) -> Iterator[tuple[int, ...]]:
    """Yield every series of choices. It uses no recursion, so thousands of choices are fine.

    An iterator of options is advanced only when all later ones have ended. So generators may
    share a state, if each changes it before a `yield` and restores it after.
    """
    if count == 0:
        yield ()
        return
    made: list[int] = []
    pending = [iter(options(made))]
    while pending:
        choice = next(pending[-1], None)
        if choice is None:
            pending.pop()
            del made[-1:]
        elif len(pending) == count:
            yield (*made, choice)
        else:
            made.append(choice)
            pending.append(iter(options(made)))


def choices_of_rank(rank: int, options: Options, weights: Weights) -> tuple[int, ...]:
    made: list[int] = []
    for weight in weights:
        for choice in options(made):
            if rank < weight(choice):
                made.append(choice)
                break
            rank -= weight(choice)
    return tuple(made)


def rank_of_choices(made: Sequence[int], options: Options, weights: Weights) -> int:
    rank = 0
    for place, weight in enumerate(weights):
        for choice in options(made[:place]):
            if choice == made[place]:
                break
            rank += weight(choice)
    return rank


def checked_rank(rank: int, count: int) -> int:
    rank = whole_number(rank, "the rank")
    if not 0 <= rank < count:
        last = f"{count - 1}" if count.bit_length() < 200 else "one less than the count"
        raise IndexError(f"a rank runs from 0 to {last}" if count else "there is nothing to rank")
    return rank


def random_rank(count: int, seed: int | random.Random | None) -> int:
    return (seed if isinstance(seed, random.Random) else random.Random(seed)).randrange(count)
