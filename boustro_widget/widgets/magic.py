"""Defines the `%boustro` magic."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from IPython.core.error import UsageError
from IPython.core.magic import no_var_expand

from ..sequences.coercion import sequence
from .field_widgets import DoubleOxWidget, FieldWidget, OxenWidget, TriangleWidget

_OPTION = re.compile(r"(?:^|\s)--(?:(rows|modulus|oxen)[ =]\s*([0-9]{1,9})(?!\S)|([a-z][\w=-]+))")
_SWITCHES = ("double-ox", "inverse", "symbolic", "practice")
_NUMBERS = ("rows N", "modulus M", "oxen N")


@no_var_expand  # Otherwise IPython would evaluate {1, 2} and $x.
def boustro(line: str, cell: str | None = None) -> FieldWidget:
    """Plow a sequence: terms, a name, a formula or a file.

        %boustro 1, 1, 2, 5
        %boustro --double-ox bell
        %boustro --oxen 3 unit
        %boustro --rows 12 --modulus 3 2^n

    The switches are --double-ox, --inverse, --symbolic and --practice.
    With %%boustro, the terms are the cell's other lines.
    """
    settings: dict[str, Any] = {}
    for name, number, flag in _OPTION.findall(line):
        if flag and flag not in _SWITCHES:
            known = ", ".join(f"--{option}" for option in (*_SWITCHES, *_NUMBERS))
            raise UsageError(f"--{flag} is not an option as written; use {known}")
        settings[name or flag] = int(number) if name else True
    kind: Callable[..., FieldWidget] = OxenWidget if "oxen" in settings else TriangleWidget
    if settings.pop("double-ox", False):
        if "oxen" in settings:
            raise UsageError("give --double-ox or --oxen N, not both")
        kind = DoubleOxWidget
    text = f"{_OPTION.sub(' ', line)}\n{cell or ''}".strip() or "ones"
    try:
        is_file = re.search(r"\.[A-Za-z]{2,4}$", text) is not None
        return kind(sequence(Path(text)) if is_file else text, **settings)
    except (ValueError, OSError) as error:
        raise UsageError(str(error)) from None
