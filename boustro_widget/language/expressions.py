"""The parser turns tokens into a tree. docs/grammar.md has the grammar that it follows."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction

from ..exact.numerals import quoted, read_number
from .tokens import CLOSERS, JOINING_WORDS, LOOPS, PARITIES, Token
from .tree import Node

MAX_CHARACTERS = 500
MAX_DEPTH = 50
ONE = Node("number", number=Fraction(1))

_ROUNDINGS = {"⌊": "floor", "⌈": "ceil"}
_NOT_FACTORS = JOINING_WORDS | {*PARITIES, "is", "choose"}
_SPECIAL = ("gamma", "zeta", "erf", "bessel", "hypergeom", "polylog", "elliptic", "airy", "theta")
_LOOP_EXAMPLE = "write it as: Sum_{k=0..n} k^2"
_INFINITE = f"an infinite sum or product is not read; give two bounds, and {_LOOP_EXAMPLE}"
_UNREAD = {
    "...": "an ellipsis leaves something out; terms are never guessed",
    "infinity": _INFINITE,
    **dict.fromkeys(
        ("mod", "pmod"), "(mod m) may be only a congruence; for the remainder, write (…) mod m"
    ),
}


class Parser:
    """It descends from the loosest operators to the tightest.

    `functions` has the number of arguments of each. `sequence` is the name being defined, if any.
    """

    def __init__(
        self,
        text: str,
        tokens: list[Token],
        variable: str,
        functions: Mapping[str, int],
        sequence: str = "",
    ) -> None:
        self.text, self.tokens, self.at = text, list(tokens), 0
        self.caution = ""  # The note gets this where some authors mean something else.
        self._variables, self._functions, self._sequence = [variable], functions, sequence
        self._depth = self._origin = 0
        self._has_bare_mod = False  # The product just read has a mod outside all brackets.

    def peek(self, ahead: int = 0) -> str:
        place = self.at + ahead
        return self.tokens[place].text if 0 <= place < len(self.tokens) else ""

    def accept(self, *texts: str) -> str:
        """Take the next token if it is one of these, and return it."""
        if self.peek() not in texts:
            return ""
        self.at += 1
        return self.peek(-1)

    def expect(self, text: str, owner: str) -> None:
        if not self.accept(text):
            found = f"before {quoted(self.peek())}" if self.peek() else "at the end"
            raise self.error(f"{owner} needs {text!r} {found}")

    def error(self, cause: str) -> ValueError:
        return ValueError(f"in the formula {quoted(self.text)}, {cause}")

    def misplaced(self) -> ValueError:
        if not self.peek():
            return self.error("something is missing at the end")
        written = self.tokens[self.at].written or self.peek()
        return self.error(_UNREAD.get(self.peek(), f"{quoted(written)} is out of place"))

    def whole(self) -> Node:
        node = self.expression()
        if self.peek():
            raise self.misplaced()
        return node

    def expression(self) -> Node:
        if not self._depth and self.peek():
            self._origin = self.tokens[self.at].start
        node = self._product()
        while sign := self.accept("+", "-"):
            node = Node(sign, (node, self._product()))
            if self._has_bare_mod:
                self.caution = "; mod comes before + and -, so bracket a sum to reduce it all"
        return node

    def _product(self) -> Node:
        node, symbols = self.signed(), ["*"]
        while True:
            if symbol := self.accept("*", "/", "//", "mod"):
                symbols.append(symbol)
            elif not self._starts_a_factor():
                self._has_bare_mod = "mod" in symbols
                return node
            elif symbols[-1] != "*":
                self.signed()  # A stray word is the likelier fault, so it is named first.
                raise self.error(
                    f"it is unclear how much comes under {symbols[-1]!r}; add brackets or a *"
                )
            node = Node(symbols[-1], (node, self.signed()))

    def _starts_a_factor(self) -> bool:
        """A numeral needs no * after a bracket or a factorial, as in (n+1)2^n and n!2^n."""
        if self.peek()[:1].isdigit():
            return self.peek(-1) in (*CLOSERS.values(), "!", "!!")
        is_word = self.peek()[:1].isalpha() and self.peek() not in _NOT_FACTORS
        return is_word or self.peek() in CLOSERS

    def signed(self) -> Node:
        if sign := self.accept("+", "-"):
            node = self._nested(self.signed)
            return Node("negative", (node,)) if sign == "-" else node
        self._split_glued_name()
        if self.peek() == "e" and self.peek(1) == "^" and "exp" in self._functions:
            self.at += 2
            return Node("exp", (self._exponent(),))
        node = self._atom()
        if mark := self.accept("!", "!!"):
            node = Node(mark, (node,))
        return Node("^", (node, self._exponent())) if self.accept("^") else node

    def _exponent(self) -> Node:
        is_numeral = self.peek()[:1].isdigit()
        node = self._nested(self.signed)
        if is_numeral and self.peek() in self._variables:
            raise self.error(
                f"it is unclear whether {self.peek()} is in the exponent; add brackets or a *"
            )
        return node

    def _split_glued_name(self) -> None:
        """A variable may touch the function after it, as in na(n-1), xexp(x) and xe^x."""
        word, known = self.peek(), (self._sequence.lower(), *self._functions)
        if len(word) < 2 or word[0] != self._variables[0] or word in known:
            return
        if (word[1:] in known and self.peek(1) in CLOSERS) or word[1:] + self.peek(1) == "e^":
            token = self.tokens[self.at]
            self.tokens[self.at : self.at + 1] = [
                replace(token, text=word[0], written=token.written[0]),
                replace(token, text=word[1:], written=token.written[1:], is_spaced=False),
            ]

    def _atom(self) -> Node:
        word = self.peek()
        if word and self.tokens[self.at].end - self._origin > MAX_CHARACTERS:
            raise ValueError(f"the formula is past the limit of {MAX_CHARACTERS} characters")
        if word in CLOSERS:
            return self._bracket()
        if self.accept(*self._variables):
            return Node("variable", name=word)
        if word and word == self._sequence.lower():
            return self._own_term()
        if word in self._functions and (word != "mod" or self.peek(1) in CLOSERS):
            return self._call()
        if word in LOOPS:
            return self._nested(self._loop)
        if word == "frac":
            self.at += 1
            return Node("/", (*self._arguments(word, 1), *self._arguments(word, 1)))
        if word.isascii() and word.lstrip(".").replace(".", "").isdigit():
            self.at += 1
            return Node("number", number=Fraction(read_number(word)))
        raise self._unknown() if word.isidentifier() and word not in _UNREAD else self.misplaced()

    def _unknown(self) -> ValueError:
        word, written = self.peek(), quoted(self.tokens[self.at].written)
        if word.startswith(_SPECIAL):
            return self.error(f"{written} is a special function, and those are not read")
        if word[1:].isdigit():
            return self.error(f"{written} is another sequence, which cannot be a function here")
        names = sorted(name for name in self._functions if not name[1:].isdigit())
        close = difflib.get_close_matches(word, names, n=1, cutoff=0.7)
        known = f"it may use {self._variables[0]} and {', '.join(names)}"
        return self.error(
            f"{written} is unknown; {f'did you mean {close[0]}?' if close else known}"
        )

    def _bracket(self) -> Node:
        opener = self.accept(*CLOSERS)
        node = self._nested(self.expression)
        if self.accept("choose"):
            node = Node("binomial", (node, self._nested(self.expression)))
        elif opener != "(":
            node = _applied(_ROUNDINGS.get(opener, "brackets"), (node,))
        self.expect(CLOSERS[opener], "a bracket")
        return node

    def _arguments(self, name: str, *counts: int) -> tuple[Node, ...]:
        opener = self.accept("(", "[", "{")
        if not opener:
            raise self.error(f"{name} needs brackets after it")
        nodes = [self._nested(self.expression)]
        while len(nodes) < min(counts) or (len(nodes) < max(counts) and self.peek() == ","):
            self.expect(",", name)
            nodes.append(self._nested(self.expression))
        self.expect(CLOSERS[opener], name)
        return tuple(nodes)

    def _own_term(self) -> Node:
        written = self.tokens[self.at].written
        name = self.accept(self.peek())
        parts = self._arguments(name, 1, 2 if name == "c" else 1)
        if len(parts) == 2:  # C(n,k) is a binomial even where the sequence is called C.
            return Node("binomial", parts)
        if written != self._sequence:
            raise ValueError(f"the recurrence has both {self._sequence} and {written}; use one")
        return Node("term", parts)

    def _call(self) -> Node:
        name = self.accept(self.peek())
        if name == "pi":
            return Node(name, (ONE,))
        if name == "binom" and self.tokens[self.at - 1].written.startswith("\\"):
            return Node(name, (*self._arguments(name, 1), *self._arguments(name, 1)))
        if self._functions[name] == 1 and self._is_bare_argument():
            return Node(name, (self._atom(),))
        if self.peek() == "^" and self.peek(1) in list("23456789"):  # It is written sec^2(x).
            self.at += 1
            exponent = self._atom()
            node = Node("^", (Node(name, self._arguments(name, self._functions[name])), exponent))
            if self.peek() in ("^", "!", "!!"):
                raise self.misplaced()
            return node
        return _applied(name, self._arguments(name, self._functions[name]))

    def _is_bare_argument(self) -> bool:
        """The x of sec x + tan x needs no brackets. In tan x/2, its end would be unclear."""
        after = self.peek(2) if self.peek(1) == "*" else self.peek(1)
        ends = self.peek(1) in ("", "+", "-", ")", "}") or after in self._functions
        return self.peek() in self._variables and ends

    def _loop(self) -> Node:
        kind = self.accept(*LOOPS)
        if not (opener := self.accept("(", "[", "{")):
            raise self.error(f"a {kind} needs its two bounds; {_LOOP_EXAMPLE}")
        closer = CLOSERS[opener]
        if index := self._index_after_body():  # Mathematica writes Sum[k^2, {k, 0, n}].
            body = self._body(index, self.expression)
            self.expect(",", kind)
            _, low, high = self._body(index, lambda: Node("", self._arguments(kind, 3))).parts
            if any(node.name == index for node in (*low.walk(), *high.walk())):
                raise self.error(f"the bounds of a {kind} cannot use its index")
            self.expect(closer, kind)
            return Node(kind, (low, high, body), name=index)
        index, low, high = self._bounds(kind, closer)
        if self.peek(-1) == ",":  # PARI writes sum(k=0, n, k^2).
            body = self._body(index, self.expression)
            self.expect(closer, kind)
            return Node(kind, (low, high, body), name=index)
        first = self.at
        body = self._body(index, self._product)
        is_open = self._has_bare_mod or self.peek() in ("+", "-")
        is_bracketed = self.tokens[first].closer is self.tokens[self.at - 1]
        if kind == "product" and body.kind in ("*", "/") and not is_bracketed:
            is_open |= all(node.name != index for node in body.parts[1].walk())
        if is_open:
            raise self.error(f"it is unclear where the {kind} ends; bracket it, or its body")
        return Node(kind, (low, high, body), name=index)

    def _index_after_body(self) -> str:
        depth = self.tokens[self.at - 1].depth + 1
        for ahead, token in enumerate(self.tokens[self.at : self.at + MAX_CHARACTERS]):
            if token.depth < depth or (token.depth == depth and token.text in (",", "=")):
                return self.peek(ahead + 2) if token.text + self.peek(ahead + 1) == ",{" else ""
        return ""

    def _bounds(self, kind: str, closer: str) -> tuple[str, Node, Node]:
        """Read k=0..n, or k=0}^n, or 0<=k<n, and the bracket or comma after it."""
        if self.peek(1) in (">", ">="):
            raise self.error(_INFINITE)
        if self.peek(1) == "=":
            index, self.at = self.peek(), self.at + 2
            low = self.expression()
            if self.peek() + self.peek(1) == closer + "^":
                self.at += 2
                return index, low, self._atom()
            has_both = bool(self.accept("..", ","))
            high = self.expression() if has_both else low
        else:
            low = self.expression() if self.peek(1) != "|" else ONE
            below, index, above = self.peek(), self.peek(1), self.peek(2)
            has_both = {below, above} <= {"<", "<="}
            self.at += 3
            high = self.expression() if has_both else low
            low = Node("+", (Node("floor", (low,)), ONE)) if below == "<" else low
            high = Node("-", (Node("ceil", (high,)), ONE)) if above == "<" else high
        if not has_both or not self.accept(",", closer):
            raise self.error(f"a {kind} needs its two bounds; {_LOOP_EXAMPLE}")
        return index, low, high

    def _body(self, index: str, parse: Callable[[], Node]) -> Node:
        taken = (*self._variables, *self._functions, self._sequence.lower())
        if not index.isalpha() or index in taken:
            raise self.error(f"a sum or product needs an index of its own; {_LOOP_EXAMPLE}")
        self._variables.append(index)
        body = parse()
        self._variables.pop()
        return body

    def _nested(self, parse: Callable[[], Node]) -> Node:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self.error(f"nesting is past the limit of {MAX_DEPTH} levels")
        node = parse()
        self._depth -= 1
        return node


def _applied(name: str, parts: tuple[Node, ...]) -> Node:
    """A rounded square root is one operation, since the root alone may be irrational."""
    if name in ("floor", "ceil", "ceiling", "round") and parts[0].kind == "sqrt":
        return Node(f"{name.removesuffix('ing')} sqrt", parts[0].parts)
    return Node(name, parts)
