"""The tokeniser gives each symbol one spelling, and pairs the brackets."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

CLOSERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉"}
COMPARISONS = ("<", "<=", ">", ">=", "!=", "=")
PARITIES = ("even", "odd")
LOOPS = ("sum", "product")
JOINING_WORDS = frozenset(
    "with where and for all if when then otherwise else thereafter starting start starts from let "  # noqa: SIM905
    "given initial value values condition conditions term terms seed seeds".split()
)

_TOKEN = re.compile(
    r"""(?P<space>[^\S\n]+|\$|\\[,;!\ ()\[\]]|\\(?:q?quad|displaystyle|limits)(?![A-Za-z]))
    |(?P<raised>[⁰¹²³⁴-⁹ⁿ⁺⁻]+)|(?P<lowered>[₀-₉ₙₖ₊₋]+|(?<=[A-Za-z])_(?:[0-9]+|[a-z]))
    |(?P<fraction>[¼-¾⅐-⅞])|(?<=[A-Za-z])_(?P<subscript>[(\[{])
    |(?:\\left|\\right|\\[bB]igg?[lr]?)?(?P<symbol>
        A[0-9]{6}|[Ss]tirlingS?[12]|\\?[A-Za-z]+|_[A-Za-z_]+|\.\.\.?|[0-9]*\.[0-9]+|[0-9]+
        |\*\*|//|!!|[<>=:]=|(?<=\ )!=|\\[{}]|\S|\n)""",
    re.VERBOSE,
)
_SMALL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁺⁻₀₁₂₃₄₅₆₇₈₉ₙₖ₊₋", "0123456789n+-0123456789nk+-", "_")
_OTHER_SPELLINGS = {
    "^": "**",
    "*": "× · ⋅ cdot times",
    "/": "÷",
    "=": "== :=",
    ">=": "≥ ⩾ ge geq",
    "<=": "≤ ⩽ le leq",
    "!=": "≠ ne neq",
    "...": "… dots ldots cdots",
    "⌊": "lfloor",
    "⌋": "rfloor",
    "⌈": "lceil",
    "⌉": "rceil",
    "mod": "% bmod",
    "frac": "dfrac tfrac",
    "binom": "dbinom tbinom",
    "sum": "∑",
    "product": "∏ prod",
    "sqrt": "√",
    "pi": "π",
    "infinity": "∞ oo inf infty",
    "stirling1": "stirlings1",
    "stirling2": "stirlings2",
}
_SPELLINGS = {old: new for new, olds in _OTHER_SPELLINGS.items() for old in olds.split()}


@dataclass(eq=False)
class Token:
    text: str  # The grammar sees this spelling.
    written: str  # A recurrence is printed with this one.
    start: int
    end: int
    is_spaced: bool = False
    depth: int = 0  # This many brackets stand around it.
    closer: Token | None = None


def tokenise(text: str) -> list[Token]:
    """Split the text. A subscript becomes an argument, so a_n, aₙ and a(n) give the same tokens."""
    tokens: list[Token] = []
    is_spaced = False
    for match in _TOKEN.finditer(text):
        for i, piece in enumerate(_pieces(match)):
            plain = piece.lower().lstrip("\\") or piece
            is_one_symbol = match.lastgroup in ("raised", "fraction")
            written = match[0] * (i == 0) if is_one_symbol else piece
            tokens.append(Token(_SPELLINGS.get(plain, plain), written, *match.span(), is_spaced))
            is_spaced = False
        is_spaced = match.lastgroup == "space" or match[0] == "\n"
    _pair_brackets(tokens, text)
    return tokens


def _pieces(match: re.Match[str]) -> list[str]:
    kind = match.lastgroup
    if kind == "fraction":
        top, bottom = unicodedata.normalize("NFKD", match[0]).split("⁄")
        return ["(", top, "/", bottom, ")"]
    if kind in ("raised", "lowered"):
        inner = re.findall("[0-9]+|.", match[0].translate(_SMALL))
        return ["^"] * (kind == "raised") + ["(", *inner, ")"]
    written = match["subscript"] or match["symbol"]
    return [{"≥": ">=", "⩾": ">=", "==": "="}.get(written, written)] if written else []


def _pair_brackets(tokens: list[Token], text: str) -> None:
    """Brackets around a clause, as in (n > 1), only set it apart, so they count as commas."""
    opened: list[int] = []
    around_clauses = set()
    for i, token in enumerate(tokens):
        if opened and token.text == CLOSERS[tokens[opened[-1]].text]:
            place = opened.pop()
            opener, before = tokens[place], tokens[place - 1]
            opener.closer = token
            if place in around_clauses:
                opener.text = token.text = ","
            elif text[opener.start] == "_" or (_is_name(before) and not opener.is_spaced):
                opener.written, token.written = "(", ")"
        token.depth = len(opened)
        if token.text in CLOSERS:
            opened.append(i)
        elif opened and token.text in (*COMPARISONS, *PARITIES):
            place = opened[-1]
            if tokens[place].text in "({" and not (place and tokens[place - 1].text in LOOPS):
                around_clauses.add(place)


def _is_name(token: Token) -> bool:
    return token.written.isalpha() and token.written.isascii()


def printed(tokens: list[Token]) -> str:
    """Write tokens on one line, with no space in the `Sum(k=0` that opens a sum."""
    tight = {
        i + step
        for i, token in enumerate(tokens[:-3])
        if token.text == "sum" and tokens[i + 3].text == "="
        for step in (1, 2, 3, 4)
    }
    spaced = (" " * (t.is_spaced and i not in tight) + t.written for i, t in enumerate(tokens))
    return "".join(spaced).strip()


def source(text: str, tokens: list[Token]) -> str:
    """Return the stretch of the text that the tokens came from."""
    return text[tokens[0].start : tokens[-1].end] if tokens else ""


def split(tokens: list[Token], *marks: str) -> list[list[Token]]:
    """Split at those of the marks that stand outside all brackets."""
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.text in marks and not token.depth:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts
