"""Lists and counts the permutations that have a given word of rises (U) and falls (D)."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Sequence

from ..exact.limits import MAX_ROW, whole_numbers
from ..plowing.plow import Rows, Wiring
from . import choices


def checked_word(word: str) -> str:
    if not isinstance(word, str):
        raise TypeError(f"a word is text such as 'UUDU', not {type(word).__name__}")
    if len(word) > MAX_ROW:
        raise ValueError(f"a word of {len(word):,} letters is past the limit of {MAX_ROW:,}")
    for position, letter in enumerate(word, 1):
        if letter not in "UDud":
            raise ValueError(
                f"the letter {letter!r} at position {position} (counting from 1) "
                "is neither U, for a rise, nor D, for a fall"
            )
    return word.upper()


def down_up_word(values: int) -> str:
    return ("DU" * values)[: max(values - 1, 0)]


def checked_permutation(values: Iterable[int]) -> tuple[int, ...]:
    permutation = whole_numbers(values, "a value of a permutation")
    check_distinct(permutation, len(permutation))
    return permutation


def check_distinct(values: Sequence[int], largest: int) -> None:
    seen = set()
    for position, value in enumerate(values, 1):
        if not 1 <= value <= largest:
            raise ValueError(f"the value {value} at position {position} is not in 1..{largest}")
        if value in seen:
            raise ValueError(f"the value {value} at position {position} was used before")
        seen.add(value)


def check_follows(values: Sequence[int], word: str, name: str) -> None:
    for position, letter in enumerate(word, 1):
        before, after = values[position - 1 : position + 1]
        if (before < after) != (letter == "U"):
            raise ValueError(
                f"not {name}: it must {'rise' if letter == 'U' else 'fall'} from position "
                f"{position} to position {position + 1}, but goes from {before} to {after}"
            )


class Permutations:
    """Lists in dictionary order the permutations of 1..len(word)+1 that follow `word`.

    >>> family = Permutations("UUDU")
    >>> family.count, next(iter(family)), family.from_rank(8), family.rank((3, 4, 5, 1, 2))
    (9, (1, 2, 4, 3, 5), (3, 4, 5, 1, 2), 8)
    """

    def __init__(self, word: str) -> None:
        self.word = checked_word(word)
        # A triangle counts by last value. To choose the first value first, plow the word backwards.
        self._wiring = Wiring(word=self.word[::-1].translate(str.maketrans("UD", "DU")))
        self._last_row: Rows | None = None

    def __repr__(self) -> str:
        return f"Permutations({self.word!r})"

    @property
    def count(self) -> int:
        return int(sum(self._plowed()[0]))

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return map(self._values, choices.all_choices(len(self.word) + 1, self._options))

    def from_rank(self, rank: int) -> tuple[int, ...]:
        rank = choices.checked_rank(rank, self.count)
        return self._values(choices.choices_of_rank(rank, self._options, self._weights()))

    def rank(self, permutation: Iterable[int]) -> int:
        values = checked_permutation(permutation)
        if len(values) != len(self.word) + 1:
            raise ValueError(f"this word needs {len(self.word) + 1} values, not {len(values)}")
        check_follows(values, self.word, "a permutation with this word")
        places = [sum(later < v for later in values[i:]) for i, v in enumerate(values)]
        return choices.rank_of_choices(places, self._options, self._weights())

    def random(self, seed: int | random.Random | None = None) -> tuple[int, ...]:
        """Draw one of the permutations, with each exactly as likely as any other."""
        return self.from_rank(choices.random_rank(self.count, seed))

    def _plowed(self) -> Rows:
        if self._last_row is None:
            rows = self._wiring.empty()
            for n in range(len(self.word) + 1):
                rows = self._wiring.next_rows(n, int(n == 0), rows)
            self._last_row = rows
        return self._last_row

    def _weights(self) -> choices.Weights:
        rows = self._plowed()
        for n in range(len(self.word), -1, -1):
            yield (rows[0] if self._wiring.runs_right(n) else rows[0][::-1]).__getitem__
            rows = self._wiring.previous_rows(n, rows)

    def _options(self, made: Sequence[int]) -> range:
        """Return the places among the unused values that leave room for the run ahead."""
        ahead = self.word[len(made) :]
        low, high = len(ahead) - len(ahead.lstrip("D")), len(ahead.lstrip("U")) + 1
        if made and self.word[len(made) - 1] == "U":
            low = max(low, made[-1])
        elif made:
            high = min(high, made[-1])
        return range(low, high)

    @staticmethod
    def _values(places: Sequence[int]) -> tuple[int, ...]:
        unused = list(range(1, len(places) + 1))
        return tuple(unused.pop(place) for place in places)


def count_permutations(word: str) -> int:
    """Count the permutations that rise (U) and fall (D) as `word` says.

    >>> count_permutations("UUDU"), count_permutations("DDUDU")
    (9, 35)
    """
    return Permutations(word).count
