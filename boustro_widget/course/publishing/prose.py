"""Turns Markdown with mathematics into HTML, which MathJax then typesets in the page.

As in JupyterLab, formulas are taken out before Markdown is read and put back afterwards, so that
a bar, a star or a backslash in one means nothing to Markdown.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape

import mistune
from pygments import highlight  # type: ignore[import-untyped]
from pygments.formatters import HtmlFormatter  # type: ignore[import-untyped]
from pygments.lexers import get_lexer_by_name  # type: ignore[import-untyped]
from pygments.util import ClassNotFound  # type: ignore[import-untyped]

_PLUGINS = ["strikethrough", "table", "url", "task_lists"]
_PLUGINS += ["mistune.plugins.table.table_in_list", "mistune.plugins.table.table_in_quote"]
_MARK = r"@@(\d+)@@"
# Code and escapes are tokens too, so that a dollar sign in them is passed over.
_TOKEN = re.compile(
    r"^[ \t>]*(?P<fence>`{3,}|~{3,})[^`\n]*\n(?s:.*?)^[ \t>]*(?P=fence)"
    r"|(?<!`)(?P<ticks>`+)(?!`).*?[^`\n](?P=ticks)(?!`)"
    r"|\\\\[()\[\]]|\\(?:begin|end)\{[A-Za-z]*\*?\}|\\[{}$`]|\$\$?|[{}]"
    rf"|(?P<gap>\n[ \t]*(?=\n))|(?P<mark>{_MARK})",
    re.MULTILINE,
)
_CLOSERS = {"$": "$", "$$": "$$", r"\\(": r"\\)", r"\\[": r"\\]"}

# A dollar sign outside any formula is wrapped, since MathJax pairs none across elements.
_DOLLAR = "<span>$</span>"
_REST = r".*?\.(?= [A-Z]|$)"  # This matches the rest of a sentence.
_CHANGES = {
    r"^With Python running, write your answer.*": "",
    r"With Python running, it and the page share" + _REST: (
        "In a notebook, Python and the picture share one state. This is the first one's output."
    ),
    r"With Python running, you can also drop.*?This one": "This triangle",
    r" ?(In Jupyter,|With Python running,|In Python, set|The check cells need)" + _REST: "",
    r" ?(In a function that you write,|Here you may use all of)" + _REST: "",
    r" The small triangle beside the menu opens" + _REST: "",
}


def to_html(markdown: str) -> str:
    """Return HTML in which each formula is still TeX. The author's own HTML is kept."""
    markdown = re.sub(r"\r\n?", "\n", markdown)
    formulas, pieces, done = list[str](), list[str](), 0
    for start, end in _formulas(markdown):
        pieces += [markdown[done:start], f"@@{len(formulas)}@@"]
        # Markdown's \\( and \\[ are MathJax's \( and \[.
        formula = re.sub(r"(?s)^\\(\\[(\[].*)\\(\\[)\]])$", r"\1\2", markdown[start:end])
        formulas.append(escape(formula))
        done = end
    # This lets a picture have a data: address.
    renderer = _Renderer(escape=False, allow_harmful_protocols=True)
    convert = mistune.create_markdown(renderer=renderer, plugins=_PLUGINS)
    html = str(convert("".join(pieces) + markdown[done:]))
    html = html.replace(f"\\{_DOLLAR}", _DOLLAR)  # JupyterLab's authors write \\$ for a dollar
    marked = {f"@@{number}@@": formula for number, formula in enumerate(formulas)}
    return re.sub(_MARK, lambda mark: marked.get(mark[0], mark[0]), html)


def has_mathematics(html: str) -> bool:
    """Say whether MathJax might find anything to typeset."""
    return bool(re.search(r"\$|\\[(\[]|\\begin\s*\{|\\(eq)?ref\{", html))


def _formulas(markdown: str) -> Iterator[tuple[int, int]]:
    """Yield where each formula lies. Text that looks like one of our marks is set aside too."""
    place = 0
    while token := _TOKEN.search(markdown, place):
        place = token.end()
        if token["mark"]:
            yield token.span()
        elif end := _end_of_formula(token):
            yield token.start(), end
            place = end


def _end_of_formula(opener: re.Match[str]) -> int | None:
    """A formula closes outside all braces, and before the next blank line."""
    is_environment = opener[0].startswith(r"\begin")
    closer = opener[0].replace("begin", "end", 1) if is_environment else _CLOSERS.get(opener[0])
    if closer is None:
        return None
    depth = 0
    for token in _TOKEN.finditer(opener.string, opener.end()):
        if token["gap"]:
            break
        # In $a$$b$, the first formula ends in the middle of a token.
        if depth == 0 and token[0].startswith(closer):
            return token.start() + len(closer)
        if token[0] == "{" or (is_environment and token[0] == opener[0]):
            depth += 1
        elif depth and (token[0] == "}" or (is_environment and token[0] == closer)):
            depth -= 1
    return None


class _Renderer(mistune.HTMLRenderer):
    def text(self, text: str) -> str:
        return super().text(text).replace("$", _DOLLAR)

    def block_code(self, code: str, info: str | None = None) -> str:
        try:
            lexer = get_lexer_by_name((info or "").strip().partition(" ")[0])
        except ClassNotFound:
            return super().block_code(code, info)
        return str(highlight(code, lexer, HtmlFormatter()))


def for_a_page(markdown: str) -> str:
    """Remove what our own lessons say only to a reader who has Python running."""
    for pattern, instead in _CHANGES.items():
        markdown = re.sub(pattern, instead, markdown, flags=re.MULTILINE)
    return markdown
