"""How a sequence is described: a list of terms, and what is sliced, prefixed or edited.

A *text* reads back as the same terms. Its form is `prefix, then base[slices] with term i = v`,
where the edits apply last; what cannot be put so has no text. No base has " with " in it.
A *label* is for people, and must only never read back as other terms.
"""

from __future__ import annotations

import re

from ..exact import Term
from ..exact.numerals import exact_text, shown

LONGEST_TEXT = 2000  # characters; a longer list is described, not spelled out
# The most that typed text may hold.
LONGEST_PHRASE = 20_000  # longer text can only be terms
MOST_PREFIXES = 20
MOST_SLICES = 4
_MARKS = re.compile(r"\[(?:-?[0-9]{1,5})?:(?:-?[0-9]{1,5})?(?::-?[0-9]{1,3})?\]")
_EDITS_END = 10**9

LONGEST_LABEL = 60
_LAST_START = re.compile(r"(?<=[0-9]\)) ?:?=[^=,]*,? ?$")
_CUT_AMID_NUMBERS = re.compile(r"(?:[-0-9/., …]|then)*…|.*\[[-0-9:]+…")


def preview(terms: list[Term]) -> str:
    more = f", … ({len(terms):,} terms)" if len(terms) > 8 else ""
    return ", ".join(shown(term).text for term in terms[:8]) + more


def spelled_out(terms: list[Term]) -> str | None:
    """Text that reads back as `terms`, if they are rational and it is short."""
    if len(terms) > LONGEST_TEXT // 3:
        return None
    if not all(type(term).__name__ in ("int", "Fraction") for term in terms):
        return None
    if sum(t.numerator.bit_length() + t.denominator.bit_length() for t in terms) > 3 * LONGEST_TEXT:
        return None
    return ", ".join(map(exact_text, terms))


def prefixed_text(text: str | None, prefix: str | None, count: int) -> str | None:
    if not text or not prefix or text.count(", then ") >= MOST_PREFIXES:
        return None
    base, edits = _parts(text)
    return _joined(f"{prefix}, then {base}", {i + count: value for i, value in edits.items()})


def edited_text(text: str | None, changes: dict[int, str | None]) -> str | None:
    if not text:
        return None
    base, edits = _parts(text)
    return _joined(base, edits | changes)


def marks_of(index: slice) -> str:
    bounds = ("" if at is None else exact_text(at) for at in (index.start, index.stop, index.step))
    return f"[{':'.join(bounds).removesuffix(':')}]"


def sliced_text(text: str | None, marks: str) -> str | None:
    if not text or " with " in text or ", then " in text or text.count("[") >= MOST_SLICES:
        return None
    if "," in text and "=" not in text:  # a list, and no recurrence
        return None
    return text + marks if _MARKS.fullmatch(marks) else None


def _parts(text: str) -> tuple[str, dict[int, str | None]]:
    base, _, edits = text.partition(" with ")
    return base, {int(i): value for i, value in re.findall(r"term ([0-9]+) = ([^,]+)", edits)}


def _joined(base: str, edits: dict[int, str | None]) -> str | None:
    if None in edits.values() or max(edits, default=0) >= _EDITS_END:
        return None
    changes = ", ".join(f"term {i} = {edits[i]}" for i in sorted(edits))
    text = f"{base} with {changes}" if edits else base
    return text if len(text) <= LONGEST_PHRASE else None


def shortened(label: str) -> str:
    if len(label) <= LONGEST_LABEL:
        return label
    # Cut just after a start, a recurrence would pass for a list of that one term.
    return _LAST_START.sub("", label[: LONGEST_LABEL - 1]) + "…"


def prefixed_label(label: str, prefix: str) -> str:
    return _telling(f"{prefix}, then {label}", "prefixed")


def edited_label(label: str) -> str:
    return _telling(f"{label}, edited", "edited")


def sliced_label(label: str, marks: str) -> str:
    # Read back without brackets, it would slice only what follows the prefix.
    misleads = ", then " in label and ", edited" not in label and not label.startswith("(")
    return _telling(f"({label}){marks}" if misleads else label + marks, "sliced")


def _telling(label: str, change: str) -> str:
    """Cut amid its numbers, a label would hide the change, and might pass for a list."""
    if not _CUT_AMID_NUMBERS.fullmatch(shortened(label)):
        return shortened(label)
    ending = f"…, {change}"
    return label[: LONGEST_LABEL - len(ending)] + ending
