"""Finds the paths that a notebook links to, and those that its code spells out."""

from __future__ import annotations

import ast
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from html import unescape
from itertools import chain
from typing import Any
from urllib.parse import unquote

# A Markdown parser comes only with an extra, and `boustro lessons` must work without one.
_NOT_PROSE = re.compile(
    r"""\\[\\`$\[\]]                          # an escaped mark
    | <!--.*?-->
    | <(script|style|pre)\b(?![^>]*\bsrc=).*?</\1>
    | ^[ >]*(```+|~~~+)[^`\n]*$.*?(?:^[ >]*\2|\Z)
    | (`+)(?:(?!\n\n).)+?\3
    | \$\$.+?\$\$ | \$(?=\S)[^$\n]+(?<=\S)\$
    | \\begin\{(\w+\*?)\}.*?\\end\{\4\}""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_TARGET = r"\s*(?:<([^>\n]+)>|((?:[^\s()]|\([^\s()]*\))+))"
_INLINE = re.compile(rf"\]\({_TARGET}")
_DEFINITION = re.compile(rf"""(?m)^ *\[[^\]^]+\]:{_TARGET} *(?:["'(].*)?$""")
_TAG = re.compile(r"<[a-zA-Z][^<>]*>")
_ATTRIBUTE = re.compile(
    r"""(?i)\s(?:src|href|poster|data)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))"""
)
# One letter before a colon is a drive of Windows.
_ELSEWHERE = re.compile(r"(?i)//|(?!file:|attachment:)[a-z][a-z0-9+.-]+:")
_JOINERS = ("Path", "PurePath", "join")


def links(notebook: dict[str, Any]) -> Iterator[str]:
    """Yield the local targets of links and pictures, in prose and in outputs."""
    for cell in notebook["cells"]:
        found = list(_in_markdown(cell["source"])) if cell["cell_type"] == "markdown" else []
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            found += _in_markdown("".join(data.get("text/markdown", "")))
            found += _in_html(re.sub(r"(?s)<!--.*?-->", "", "".join(data.get("text/html", ""))))
        attached = {f"attachment:{unquote(name)}" for name in cell.get("attachments", {})}
        for address in found:
            target = unquote(re.split("[#?]", unescape(address))[0])
            if target and target not in attached and not _ELSEWHERE.match(target):
                yield target


def _in_markdown(text: str) -> Iterator[str]:
    prose = _NOT_PROSE.sub(" ", text)
    yield from map("".join, _INLINE.findall(prose) + _DEFINITION.findall(prose))
    yield from _in_html(prose)


def _in_html(text: str) -> Iterator[str]:
    for tag in _TAG.findall(text):
        yield from map("".join, _ATTRIBUTE.findall(tag))


def names(notebook: dict[str, Any]) -> Iterator[str]:
    """Yield each text in the code that could be a whole path, and the files of its imports."""
    reader = _Reader()
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            # A stub may break a cell's syntax, and leave its other lines readable.
            lines = cell["source"].splitlines()
            for statement in _statements(cell["source"]) or chain(*map(_statements, lines)):
                with suppress(RecursionError):  # A sum of a thousand terms is no path.
                    reader.visit(statement)
    yield from reader.found


def _statements(code: str) -> list[ast.stmt]:
    from IPython.core.inputtransformer2 import TransformerManager

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(TransformerManager().transform_cell(code)).body
    except (SyntaxError, ValueError, RecursionError):
        return []


class _Reader(ast.NodeVisitor):
    """Reads a joined path as one: `data / "key.txt"` does not name a `key.txt` outside `data`."""

    def __init__(self) -> None:
        self.found: list[str] = []
        self.variables: dict[str, str | None] = {}

    def visit(self, node: ast.AST) -> None:
        if text := self._text(node):
            self.found.append(text)
        if isinstance(node, ast.Assign):
            for target in node.targets:
                if isinstance(target, ast.Name):
                    self.variables[target.id] = self._text(node.value)
        elif isinstance(node, ast.Import):
            self._imports([alias.name for alias in node.names])
        elif isinstance(node, ast.ImportFrom) and node.module:
            self._imports([f"{node.module}.{alias.name}" for alias in node.names])
        pieces, glue = _pieces(node)
        if pieces and (start := self._text(pieces[0])):
            self.found.append((start + glue).rpartition("/")[0])  # This is the folder.
        for child in ast.iter_child_nodes(node):
            if child not in pieces or self._text(child) is None:
                self.visit(child)

    def _imports(self, modules: list[str]) -> None:
        for parts in (module.split(".") for module in modules):
            for stem in ("/".join(parts[: end + 1]) for end in range(len(parts))):
                self.found += [stem, f"{stem}.py", f"{stem}/__init__.py"]

    def _text(self, node: ast.AST) -> str | None:
        if isinstance(node, ast.Constant):
            return node.value if isinstance(node.value, str) else None
        if isinstance(node, ast.Name):
            return self.variables.get(node.id)
        pieces, glue = _pieces(node)
        texts = [text for piece in pieces if (text := self._text(piece)) is not None]
        return glue.join(texts)[:4096] if pieces and len(texts) == len(pieces) else None


def _pieces(node: ast.AST) -> tuple[list[ast.expr], str]:
    """Return the parts from which `node` builds a path, and what goes between them."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div | ast.Add):
        return [node.left, node.right], "/" * isinstance(node.op, ast.Div)
    if isinstance(node, ast.JoinedStr):
        return node.values, ""
    if isinstance(node, ast.FormattedValue):
        return [node.value], ""
    if isinstance(node, ast.Call):
        if isinstance(node.func, ast.Attribute) and node.func.attr == "joinpath":
            return [node.func.value, *node.args], "/"
        if getattr(node.func, "attr", getattr(node.func, "id", "")) in _JOINERS:
            return node.args, "/"
    return [], ""
