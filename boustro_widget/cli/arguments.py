"""Holds what the commands share in declaring their arguments."""

from __future__ import annotations

import argparse
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"  # noqa: SLF001


def name_or_number(text: str) -> int | str:
    return int(text) if text.isdecimal() else text
