"""A definition in n is a list of clauses: rules, the conditions on them, and starts."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from ..exact.arithmetic import OPERATIONS
from ..exact.budget import Budget
from ..exact.numerals import quoted
from .expressions import ONE, Parser
from .tokens import COMPARISONS, JOINING_WORDS, LOOPS, PARITIES, Token, printed, source
from .tree import Node, Numbers, evaluate

MOST_LISTED_STARTS = 100
SEPARATORS = JOINING_WORDS | {",", ";", ":", ".", "\n"}
_ZERO, _TWO = (Node("number", number=Fraction(k)) for k in (0, 2))
# These are respelled in a sequence's text, where "with" brings in edits and "then" ends a prefix.
_ON_ONE_LINE = {"with": "given", "then": "thereafter", "\n": ";"}


@dataclass
class Rule:
    """It gives term `scale * n + shift` at each n that meets its conditions.

    Each of the `sides` equals that term. An equation has one side instead, which equals 0.
    """

    sides: list[Node]
    texts: list[str]
    scale: int = 1
    shift: int = 0
    is_equation: bool = False
    conditions: list[Node] = field(default_factory=list)


def linear_form(node: Node) -> tuple[int, int] | None:
    """Return (a, b) if the node is a*n + b, written in the plain way with integers."""
    match node:
        case Node("variable"):
            return 1, 0
        case Node("*", (Node("number", _, a), Node("variable"))) if a.denominator == 1 and a > 0:
            return int(a), 0
        case Node("+" | "-", (left, Node("number", _, b))) if b.denominator == 1:
            if (form := linear_form(left)) and not form[1]:
                return form[0], int(b if node.kind == "+" else -b)
    return None


def shifts_in(node: Node, variable: str) -> list[int]:
    """Return the k of each term a(n + k) in the node."""
    places = [each.parts[0] for each in node.walk() if each.kind == "term"]
    forms = [linear_form(p) for p in places if any(v.name == variable for v in p.walk())]
    return [form[1] for form in forms if form and form[0] == 1]


class Clauses(Parser):
    def __init__(
        self, text: str, tokens: list[Token], variable: str, functions: Mapping[str, int], name: str
    ) -> None:
        super().__init__(text, _without_wraps(tokens), variable, functions, name)
        self.name, self.variable = name or "a", variable
        self.rules: list[Rule] = []
        self.starts: dict[int, Fraction] = {}
        self.limits: list[Node] = []  # These conditions hold for all the rules.
        self._waiting: list[Node] = []  # These conditions stand before their rule.
        self._written: dict[str, list[str]] = {"rule": [], "condition": [], "start": []}

    def read(self) -> None:
        last, conditions = "", self._waiting
        while True:
            joint = set(iter(lambda: self.accept(*SEPARATORS), ""))
            if not self.peek() or (self.starts and self.peek() + self.peek(1) == "..."):
                break
            first = self.at
            if self._is_start():
                last, written = "start", self._starts()
            elif isinstance(clause := self._rule_or_condition(joint), Rule):
                clause.conditions, self._waiting = self._waiting, []
                self.rules.append(clause)
                last, written = "otherwise" if joint & {"otherwise", "else"} else "rule", ""
            else:
                if last != "condition" or "and" not in joint:
                    conditions = self._owner_of_condition(last, joint)
                conditions.append(clause)
                last, written = "condition", ""
            if last != "condition" and self.peek() and self.peek() not in SEPARATORS:
                raise self.misplaced()
            pieces = self._written["rule" if last == "otherwise" else last]
            pieces.append(written or printed(self.tokens[first : self.at]))
        if not self.rules:
            raise self.error("there is no rule; write one as: a(n) = 2*a(n-1) + 1, a(0) = 1")
        self.rules[-1].conditions += self._waiting
        if len(self.rules) == 1:
            self.rules[0].conditions += self.limits
            self.limits = []

    def one_line(self) -> str:
        """Print the definition so that it reads back the same."""
        rules, conditions, starts = self._written.values()
        if len(rules) == 1 and len(conditions) <= 1:
            return ", ".join([" for ".join(rules + conditions), *starts])
        tokens = [replace(t, written=_ON_ONE_LINE.get(t.text, t.written)) for t in self.tokens]
        return printed(tokens)

    def _owner_of_condition(self, last: str, joint: set[str]) -> list[Node]:
        """A condition belongs to the rule just before it, unless a stop parts them."""
        if last not in ("rule", "otherwise") or joint & {";", ".", "\n", "otherwise", "else"}:
            return self._waiting
        if last == "otherwise" and "for" in joint:
            return self.limits
        conditions = self.rules[-1].conditions
        return self._waiting if conditions and "," in joint else conditions

    def _rule_or_condition(self, joint: set[str]) -> Rule | Node:
        if parity := self.accept(*PARITIES):
            self.expect(self.variable, parity)
            return _has_parity(Node("variable", name=self.variable), parity)
        first = self.at
        is_word = self.peek().isalpha() and self.peek() != self.variable
        if self.rules and is_word and self.peek(1) in ("", *SEPARATORS):
            raise self._stray(first)
        sides, texts = [self.expression()], [source(self.text, self.tokens[first : self.at])]
        self.accept("is")
        if parity := self.accept(*PARITIES):
            return _has_parity(sides[0], parity)
        is_equation = self.peek() == "=" and sides[0].has("term")
        is_conditional = joint & {"for", "if", "when", "where"} or self.rules
        if self.peek() in COMPARISONS and not is_equation and is_conditional:
            return self._comparison(sides[0])
        while self.accept("="):
            start = self.at
            sides.append(self.expression())
            texts.append(source(self.text, self.tokens[start : self.at]))
        if is_equation and "==" in self.text and "mod" in texts[1]:
            raise self.error("== with mod may be only a congruence; for the remainder, write =")
        if is_equation:
            return self._headed_rule(sides, texts)
        if self.peek() in COMPARISONS:
            return self._comparison(sides[0])
        if not self.rules:
            return Rule(sides, texts)
        is_case = joint & {"otherwise", "else"} or self.peek() in ("if", "for", "otherwise")
        if not is_case or self.rules[-1].is_equation:
            raise self._stray(first)
        return replace(self.rules[-1], sides=sides, texts=texts)

    def _comparison(self, left: Node) -> Node:
        links = []
        while symbol := self.accept(*COMPARISONS):
            # A whole product would swallow the rule in "for n > 1 a(n) = …".
            links.append(Node(symbol, (left, left := self.signed())))
            if len(links) > 2:
                raise self.error("a condition has at most two comparisons")
        if self.peek() in ("+", "-") or self.peek(1) == "mod":
            raise self.error("a condition ends in a number, as in n > 1 or n mod 3 = 1")
        is_list = self.peek() in (",", "..") and self.peek(1).isdigit()
        if links[0].kind == "=" and is_list and self.peek(2) in ("", ",", ":", ";", "\n", "..."):
            raise self.error(f"values of {self.variable} are listed; write a range: for n >= 1")
        return links[0] if len(links) == 1 else Node("*", tuple(links))

    def _headed_rule(self, sides: list[Node], texts: list[str]) -> Rule:
        if sides[0].kind == "term" and (form := linear_form(sides[0].parts[0])):
            return Rule(sides[1:], texts[1:], *form)
        equation = Node("-", (sides[0], sides[1]))
        if len(sides) > 2 or not (shifts := shifts_in(equation, self.variable)):
            raise self.error(f"one term must stand alone before the =, as in {self.name}(n+1) = …")
        return Rule([equation], texts, shift=max(shifts), is_equation=True)

    def _stray(self, first: int) -> ValueError:
        return ValueError(
            f"in the recurrence, {quoted(printed(self.tokens[first:]))} is neither a start, "
            f"such as {self.name}(0) = 1, nor a condition, such as for {self.variable} > 1"
        )

    def _is_start(self) -> bool:
        ahead = " ".join(map(self.peek, range(7))) + " "
        place = r"[(\[{] (- )?[0-9]{1,9} (\.\. [0-9]{1,9} )?[)\]}] [=, ]"
        return re.match(f"{re.escape(self.name.lower())} {place}", ahead) is not None

    def _place(self) -> range:
        """Read a(3) or a(0..2)."""
        self.at += 2
        low = int(self.accept("-") + self.accept(self.peek()))
        high = int(self.accept(self.peek())) if self.accept("..") else low
        self.at += 1
        return self._run(low, high)

    def _run(self, low: int, high: int) -> range:
        if not 0 <= high - low < MOST_LISTED_STARTS:
            raise self.error(f"a run of starts must rise, by less than {MOST_LISTED_STARTS}")
        return range(low, high + 1)

    def _starts(self) -> str:
        """Read a(0) = a(1) = 1, or a(0..1) = 0, 1, and return it with any run written out."""
        first, places = self.at, list(self._place())
        while self.accept(",") and self._is_start():
            places += self._place()
        if not self.accept("="):
            raise self._stray(first)
        if len(places) > 1:
            written: list[str] = []
            for place in places:
                if written and not self.accept(","):
                    raise self.error("a list of starts needs one value for each index")
                written.append(f"{self.name}({place}) = {self._give([place])}")
            return ", ".join(written)
        has_run = False
        while (is_run := bool(self.accept("...") and self.accept("="))) or self._is_start():
            if not self._is_start():
                raise self._stray(first)
            low = self._place()[0]
            places += self._run(places[-1], low)[1:] if is_run else [low]
            has_run |= is_run
            self.expect("=", "a start")
        value = self._give(places)
        return " = ".join([*(f"{self.name}({i})" for i in places), value]) if has_run else ""

    def _give(self, places: list[int]) -> str:
        first, node = self.at, self.expression()
        written = printed(self.tokens[first : self.at])
        value = constant_value(node, written)
        for place in places:
            if self.starts.setdefault(place, value) != value:
                raise ValueError(f"the recurrence gives {self.name}({place}) two values; keep one")
        return written


def constant_value(node: Node, text: str) -> Fraction:
    if node.has("variable", *LOOPS):
        raise ValueError(f"{quoted(text)} has an n in it; a formula must stand alone")
    if any(part.kind not in (*OPERATIONS, "number") for part in node.walk()):
        raise ValueError(f"{quoted(text)} uses a term of a sequence; write it as a number")
    try:
        return evaluate(node, {}, Numbers({}, Budget()))
    except ValueError as error:
        raise ValueError(f"{quoted(text)} fails: {error}") from None


def _has_parity(node: Node, parity: str) -> Node:
    return Node("=", (Node("mod", (node, _TWO)), ONE if parity == "odd" else _ZERO))


def _without_wraps(tokens: list[Token]) -> list[Token]:
    """A line goes on if it ends in an operator, or if the next has one before some letter."""
    last_word = max((i for i, token in enumerate(tokens) if token.text.isalpha()), default=0)
    kept: list[Token] = []
    for i, token in enumerate(tokens):
        around = [tokens[i - 1]] + tokens[i + 1 : i + 2] * (i < last_word)
        is_inside = token.depth > (tokens[0].text == ",")  # Braces may stand around the whole.
        if token.text != "\n" or not (is_inside or any(t.text in list("+-*/=") for t in around)):
            kept.append(token)
    return kept
