"""Terms copied from a paper or a web page come with LaTeX, bullets or a few words of prose."""

from __future__ import annotations

import re

from ...exact.numerals import quoted

LONGEST_PASTE = 100_000  # characters
_IS_LATEX = re.compile(r"\\begin\{|&[ $]*-?(?:[0-9]|\\[dt]?frac)")
_ROW_END = re.compile(
    r"\\\\(?:\[[^\]\n]{1,20}\])?|\\end\{[\w*]+\}"
    r"|\\begin\{(?:tabular|array|longtable)\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]*\})*\}"
    r"|\\begin\{[\w*]+\}(?:\[[!htbpH]+\])?"
)
_LAYOUT = re.compile(r"\$|(?<!\\)\\(?:[][()]|hline|(?:top|mid|bottom)rule|centering|cline\{.*?\})")
_FONT = re.compile(r"\\(?:text|math)(?:bf|it|rm)?\{([^{}]*)\}")
_FRACTION = re.compile(r"(?<![0-9])\\[dt]?frac\{(-?[0-9]+)\}\{([0-9]+)\}")
# A dash is no bullet, since it may be a minus sign.
_BULLET = re.compile(r"(?m)^[ \t]*(?:[•◦▪‣●·]|\* |\\item )[ \t]*(?=\S)")
_STATED_INDEX = re.compile(r"\b[nik] ?= ?(-?[0-9]{1,18}) ?(?::|->|=>|→)")
_CITATION = re.compile(r"(?:\([\w :]{0,30}\bA[0-9]{6}\b[\w ]{0,30}\)|OEIS:? A[0-9]{6})\.?$")
_AND_SO_ON = re.compile(r"(?<=[0-9]),? (?:and so on|etc)\.?$")
_AND_LAST = re.compile(r"(,\s*-?[0-9./]+)(?:,\s+and\s+|\s+and\s+(?![0-9]+/))(?=-?[0-9][0-9./]*$)")


def without_markup(text: str) -> tuple[str, list[str]]:
    """Return the text as it would have been typed, and a list of the words that were left out."""
    if len(text) > LONGEST_PASTE:
        return text, []
    bare = (_from_latex(text) if _IS_LATEX.search(text) else text).rstrip()
    if len(_BULLET.findall(bare)) > 1:
        bare = _BULLET.sub("", bare)
    if len(_STATED_INDEX.findall(bare)) > 1:
        bare = _STATED_INDEX.sub(r"a(\1) =", bare)
    skipped = []
    if cited := _CITATION.search(bare):
        bare = bare[: cited.start()].rstrip()
        skipped.append(f"the remark {quoted(cited[0].rstrip('.'))}")
    # "2 and 1/2" may be one number, so a fraction needs a comma before its "and".
    bare = _AND_LAST.sub(r"\1, ", _AND_SO_ON.sub(", ...", bare))
    return (text if bare == text.rstrip() else bare), skipped


def _from_latex(source: str) -> str:
    """Write each row on the line where it starts, with semicolons between its cells."""
    text = re.sub(r"(?m)^ *(?:%|\\caption|\\label).*", r"#\\\\", source)
    text = re.sub(r"(?<=\s)%.*", "", _LAYOUT.sub("", text))
    text = _FRACTION.sub(r"\1/\2", _FONT.sub(r"\1", text))
    if re.search(r"[0-9][ ,;\t]+-?[0-9]", text):  # No cell of a table holds several numbers.
        return source
    rows = _ROW_END.split(text if _ROW_END.search(text) else text.replace("\n", "\\\\\n"))
    lines: list[str] = []
    start = 0
    for row in rows:
        if row.strip():
            lines += [""] * (start + row[: -len(row.lstrip())].count("\n") - len(lines))
            lines.append(";".join(" ".join(cell.split()) for cell in row.split("&")))
        start += row.count("\n")
    # A table on its side may end each of its rows with dots, which a list has only once.
    table, count = re.subn(r"(?m);\\[lc]?dots$", "", "\n".join(lines))
    return table if count == sum(";" in line for line in lines) > 1 else "\n".join(lines)
