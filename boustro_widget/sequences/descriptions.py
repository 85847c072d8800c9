"""Terms and labels are written here in few words, and typed text has its limits here."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..exact import Term
from ..exact.numerals import exact_text, shown

LONGEST_TEXT = 2000  # A list of more characters is described, not spelled out.
LONGEST_PHRASE = 20_000  # Longer text can only be terms.

LONGEST_LABEL = 60
_LAST_START = re.compile(r"(?<=[0-9]\)) ?:?=[^=,]*,? ?$")
_CUT_AMID_NUMBERS = re.compile(r"(?:[-0-9/., …]|then)*…|.*\[[-0-9:]+…")


def preview(terms: list[Term]) -> str:
    more = f", … ({len(terms):,} terms)" if len(terms) > 8 else ""
    return ", ".join(shown(term).text for term in terms[:8]) + more


def spelled_out(terms: Sequence[Term]) -> str | None:
    """Return text that reads back as `terms`, if they are rational and it is short."""
    if len(terms) > LONGEST_TEXT // 3:
        return None
    if not all(type(term).__name__ in ("int", "Fraction") for term in terms):
        return None
    if sum(t.numerator.bit_length() + t.denominator.bit_length() for t in terms) > 3 * LONGEST_TEXT:
        return None
    return ", ".join(map(exact_text, terms))


def shortened(label: str) -> str:
    if len(label) <= LONGEST_LABEL:
        return label
    # A recurrence that is cut just after a start would pass for a list of that one term.
    return _LAST_START.sub("", label[: LONGEST_LABEL - 1]) + "…"


def prefixed_label(label: str, prefix: str) -> str:
    return _telling(f"{prefix}, then {label}", "prefixed")


def edited_label(label: str) -> str:
    return _telling(f"{label}, edited", "edited")


def sliced_label(label: str, marks: str) -> str:
    # Without brackets, the slice would seem to apply only to what follows the prefix.
    misleads = ", then " in label and ", edited" not in label and not label.startswith("(")
    return _telling(f"({label}){marks}" if misleads else label + marks, "sliced")


def _telling(label: str, change: str) -> str:
    """Shorten a label. If only numbers would be left, name the change, or it passes for a list."""
    if not _CUT_AMID_NUMBERS.fullmatch(shortened(label)):
        return shortened(label)
    ending = f"…, {change}"
    return label[: LONGEST_LABEL - len(ending)] + ending
