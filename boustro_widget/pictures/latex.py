"""Writes a diagram as a LaTeX array. It needs no package, and no name in it becomes a command."""

from __future__ import annotations

import re
import sys

from ..exact import Term
from .diagram import Cell, Diagram

_STYLES = {"input": r"\textit", "output": r"\textbf", "entry": r"\textrm"}
LONGEST_SUM = 12  # terms; a longer sum shows its ends
LONGEST_FORMULA = 2000  # characters of LaTeX

_GREEK_NAMES = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho
    varsigma sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi
    Psi Omega"""
_GREEK = dict(zip("αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK_NAMES.split(), strict=True))
_ESCAPES = str.maketrans(
    {character: f"\\{character}" for character in "#$%&_{}"}
    | {letter: f"$\\{name}$" for letter, name in _GREEK.items()}
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
    | {digit: f"$_{i}$" for i, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "[": "{[}",
        "]": "{]}",
        "…": r"\ldots{}",
        "≈": r"$\approx$",
        "−": "$-$",
    }
)
_UNKNOWN_TO_PDFLATEX = re.compile("[^ -~À-ÏÑ-Ýß-ïñ-ýÿ]")

# SymPy writes for the AMS packages. These have plain equivalents.
_PLAINER = {r"\operatorname{": r"\mathrm{", r"\text{": r"\textrm{", r"\mathbb{": r"\mathbf{"}
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_PLAIN_NAMES = """frac sqrt left right cdot cdots bmod infty sum prod int lim limits to partial
    lfloor rfloor lceil rceil overline mathrm mathbf textrm begin end sin cos tan cot sec csc
    sinh cosh tanh coth log exp min max arg"""
_PLAIN_COMMANDS = {*_PLAIN_NAMES.split(), *_GREEK.values()}


def source(diagram: Diagram, title: str | None = None) -> str:
    if not isinstance(title, str | None):
        raise TypeError(f"title must be text, not {type(title).__name__}")
    wiring, width = diagram.wiring, 2 * len(diagram.rows) - 1
    lines = []
    for n in diagram.rows:
        arrow = r"\rightarrow" if wiring.runs_right(n) else r"\leftarrow"
        slots = _slots(diagram.page_row(0, n), width, "" if wiring.fields > 1 else arrow)
        for field in range(1, wiring.fields):
            sender = field - 1 if wiring.runs_right(n) else field
            carried = _entry(diagram.cells[sender, n, n]._replace(role="entry"))
            runner = rf"\stackrel{{\mbox{{\scriptsize{carried}}}}}{{\long{arrow[1:]}}}"
            slots += [rf"\quad{runner}\quad", *_slots(diagram.page_row(field, n), width, "")]
        lines.append("  " + " & ".join(slots) + r" \\[3pt]")
    columns = (width + 1) * wiring.fields - 1
    if diagram.goes_on:
        lines.append(rf"  \multicolumn{{{columns}}}{{c}}{{\cdots}}")
    heading = [] if title is None else [rf"\begin{{center}}{escaped(title)}\end{{center}}"]
    opening = rf"\begin{{array}}{{*{{{columns}}}{{@{{\,}}c@{{\,}}}}}}"
    return "\n".join([*heading, r"\[", opening, *lines, r"\end{array}", r"\]", ""])


def _slots(cells: list[Cell], width: int, between: str) -> list[str]:
    margin = [""] * ((width + 1) // 2 - len(cells))
    filled = [slot for cell in cells for slot in (between, _entry(cell))][1:]
    return margin + filled + margin


def _entry(cell: Cell) -> str:
    text = str(cell.numeral)
    if (math := formula(cell.value)) is None:
        return f"{_STYLES[cell.role]}{{{escaped_term(re.sub('^-', '−', text))}}}"
    bold = r"\boldmath" if cell.role == "output" else ""
    mark = r"\approx " if text.startswith("≈") else ""
    return rf"\mbox{{{bold}${mark}{math}$}}"  # \textrm cannot hold a matrix.


def escaped(text: str) -> str:
    printable = "".join(character if character.isprintable() else " " for character in text)
    return printable.translate(_ESCAPES)


def escaped_term(text: str) -> str:
    """Escape a term. A character that pdflatex lacks is written as its code point."""
    return _UNKNOWN_TO_PDFLATEX.sub(lambda found: f"(U+{ord(found[0]):04X})", escaped(text))


def formula(term: Term) -> str | None:
    """Write a SymPy term for math mode.

    Return None for a rational, for another type, and for a formula that would not compile.
    """
    sympy = sys.modules.get("sympy")
    term = term.as_expr() if hasattr(term, "as_expr") else term
    if sympy and isinstance(term, sympy.MatrixBase):
        term = sympy.ImmutableMatrix(term)
    if not (sympy and isinstance(term, sympy.Basic)) or getattr(term, "is_Rational", False):
        return None
    names = {}
    for part in sympy.preorder_traversal(term):
        if isinstance(part, sympy.Symbol):
            names[part] = _name(part.name)
        elif not re.fullmatch(r"\w+", str(getattr(part, "name", "f")), re.ASCII):
            return None  # SymPy would copy this name into the LaTeX unescaped.

    def printed(part: Term) -> str:
        return str(sympy.latex(part, symbol_names=names, mat_str="array"))

    if isinstance(term, sympy.Add) and len(term.args) > LONGEST_SUM:
        first, *_, last = term.as_ordered_terms()
        end = f"+ {printed(last)}".replace("+ -", "-", 1)
        text = rf"{printed(first)} + \cdots {end} \textrm{{ ({len(term.args):,} terms)}}"
    else:
        text = printed(term)
    for command, plainer in _PLAINER.items():
        text = text.replace(command, plainer)
    unknown = {*_COMMAND.findall(text)} - _PLAIN_COMMANDS
    unknown -= {*_COMMAND.findall(" ".join(names.values()))}
    return None if unknown or r"\begin{cases}" in text or len(text) > LONGEST_FORMULA else text


def _name(name: str) -> str:
    """A Latin or Greek letter, perhaps numbered, is mathematics. Any other name is text."""
    if match := re.fullmatch(r"([^\W\d_]+)(?:_?([0-9]+))?", name):
        letter, index = _GREEK.get(match[1], match[1]), f"_{{{match[2]}}}" if match[2] else ""
        if letter in _GREEK.values():
            return f"\\{letter}{index}"
        if len(letter) == 1 and letter.isascii():
            return letter + index
    return rf"\textit{{{escaped_term(name)}}}"
