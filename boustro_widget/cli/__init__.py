"""Runs the `boustro` command, and turns each failure into one line and a non-zero status."""

from __future__ import annotations

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

from .. import __version__
from . import course, terms


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def _parser() -> argparse.ArgumentParser:
    parser: argparse.ArgumentParser = _Parser(
        prog="boustro", description="The boustrophedon transform and its course."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    terms.add_commands(commands)
    course.add_commands(commands)
    return parser


def _escape_what_cannot_be_encoded() -> None:
    """Windows gives a redirected stream an encoding such as cp1252, which lacks most letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def main(arguments: Sequence[str] | None = None) -> int:
    _escape_what_cannot_be_encoded()
    given = sys.argv[1:] if arguments is None else arguments
    # A space keeps argparse from taking "-1,2,3" or "-n^2" for an option.
    options = _parser().parse_args(
        [f" {word}" if re.match(r"-([0-9(]|n[-+*/^!])", word) else word for word in given]
    )
    try:
        options.run(options)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (ValueError, TypeError, IndexError, OSError) as error:
        print(f"boustro: {' '.join(str(error).splitlines())}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("boustro: interrupted", file=sys.stderr)
        return 130
    return 0
