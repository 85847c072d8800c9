"""These are the exercises of lesson 7, on your own sequence."""

from __future__ import annotations

import re
import tempfile
from pathlib import Path
from typing import Any

from ...functions import double_ox_transform, transform
from ...language.definitions import is_formula, read_formula
from ...sequences.loading import read_sequence
from ...sequences.saving import write_sequence
from ..checking.checks import WrongAnswerError, insist
from .exercise import Exercise, Function, terms

_CUBES = [n**3 for n in range(8)]


def _formula_terms(text: Any) -> list[Any]:
    if not isinstance(text, str):
        insist('your answer should be text in quotes, such as "n^2 + 1"')
    text = re.sub(r"^\s*a\(n\)\s*=", "", text)
    try:
        found = list(map(read_formula(text).term, range(len(_CUBES))))
    except ValueError as error:
        raise WrongAnswerError(f"Not yet: your answer should be a formula in n; {error}.") from None
    if not is_formula(text):
        insist("your formula has no n in it")
    return found


def _on_files(convert: Function) -> Function:
    def written(given: list[int], offset: int) -> tuple[list[Any], int]:
        with tempfile.TemporaryDirectory() as folder:
            source, target = Path(folder, "given.txt"), Path(folder, "oxen.csv")
            write_sequence(source, given, offset=offset)
            convert(source, target)
            if not target.exists():
                insist("your function wrote no file at target")
            try:
                found = read_sequence(target)
                return list(found), found.offset
            except ValueError as error:
                raise WrongAnswerError(f"Not yet: your file cannot be read; {error}.") from None

    return written


EXERCISES = {
    "mystery": Exercise(
        lambda: _CUBES,
        hints=("Look at bw.inverse_transform(mystery). Its first term has n = 0.",),
        slips={"The first term has n = 0, not n = 1.": lambda: [(n - 1) ** 3 for n in range(8)]},
        read=_formula_terms,
    ),
    "bous": Exercise(
        lambda a: transform([1, *a]),
        hints=("Make a new list with a 1 in front, and then use bw.transform.",),
        cases=[[1, 2, 3, 4], [0, 0, 0], [7]],
        other_cases=lambda chance: [terms(chance, count) for count in (2, 5, 9)],
        slips={
            "The 1 goes before the input, not before the output.": lambda a: [1, *transform(a)],
            "That is the paper's transform. BOUS puts a 1 before the input.": transform,
        },
        allows=None,
    ),
    "convert": Exercise(
        lambda a, offset: (double_ox_transform(a), offset),
        hints=(
            "You need bw.read_sequence, bw.double_ox_transform and bw.write_sequence.",
            "What you read has an offset, and write_sequence takes one, as in Save the result.",
        ),
        cases=[([2, 3, 5, 7, 11], 1), ([1, 1, 1, 1], 0), ([4, -1, 9, 2], 3)],
        other_cases=lambda chance: [(terms(chance, n), chance.randint(4, 9)) for n in (5, 8)],
        slips={
            "Pass the offset of what you read to write_sequence.": lambda a, offset: (
                double_ox_transform(a),
                0,
            ),
            "That is the transform of one ox.": lambda a, offset: (transform(a), offset),
        },
        allows=None,
        read=_on_files,
        parts=("the list in your file", "your file's offset"),
        case_words="a file of {} with offset {}",
    ),
}
