"""Pictures shorten a long expression between its terms, or at least between its tokens."""

from __future__ import annotations

import re
from itertools import accumulate

from . import Term
from .numerals import END_DIGITS, WHOLE_DIGITS, Numeral, shown

WHOLE_EXPRESSION = 32  # characters
END_CHARACTERS = 12

_LONG_INTEGER = re.compile(rf"(?<![\w.])[0-9]{{{WHOLE_DIGITS + 1},}}(?![\w.])")
_STRUCTURE = re.compile(r"[(\[{]|[)\]}]| [+-] ")
_TOKEN = re.compile(r"[0-9.]+e[+-]?[0-9]+|[\w.…]+|\*\*|.")


def drawn(value: Term) -> Numeral:
    """Shorten a value as `shown` does, but cut an expression only between terms or tokens.

    >>> import sympy
    >>> print(drawn(sympy.expand((sympy.Symbol("x") - 2) ** 5)))
    x**5 + … - 32 (6 terms)
    """
    return shown(value, _cut)


def _cut(whole: str) -> Numeral:
    if len(whole) <= WHOLE_EXPRESSION:
        return Numeral(whole)
    text = _LONG_INTEGER.sub(lambda m: f"{m[0][:END_DIGITS]}…{m[0][-END_DIGITS:]}", whole)
    length = f"{len(whole):,} characters"
    if len(text) <= WHOLE_EXPRESSION:
        return Numeral(text, length)
    signs = _outer_signs(text)
    if signs:
        start = f"{text[: signs[0]]} + …"
        for ends in (start + text[signs[-1] :] * (len(signs) > 1), start):
            if len(ends) <= WHOLE_EXPRESSION:
                return Numeral(ends, f"{len(signs) + 1:,} terms")
    tokens = _TOKEN.findall(text)
    first, last = "".join(_within_an_end(tokens)), "".join(_within_an_end(tokens[::-1])[::-1])
    # The end starts after a space if it has one, so that an exponent does not pass for a term.
    return Numeral(f"{first.strip()} … {last.split(' ', 1)[-1]}".strip(), length)


def _outer_signs(text: str) -> list[int]:
    """Find where each term after the first starts."""
    depth, found = 0, []
    for match in _STRUCTURE.finditer(text):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        if depth == 0 and match[0].startswith(" "):
            found.append(match.start())
    return found


def _within_an_end(tokens: list[str]) -> list[str]:
    return tokens[: sum(length <= END_CHARACTERS for length in accumulate(map(len, tokens)))]
