"""Defines the commands that read a sequence: `transform` and `identify`."""

from __future__ import annotations

import argparse
import os
import re
import sys
from pathlib import Path

from .. import functions
from ..exact.numerals import exact_text
from ..files import reading, writers
from ..files.shapes.reading import Choice
from ..identifying.candidates import FEWEST_TERMS
from ..identifying.identification import identify
from ..sequences import loading, saving
from ..sequences.coercion import sequence
from ..sequences.lazy import LazySequence
from .arguments import Commands, name_or_number


def add_commands(commands: Commands) -> None:
    transform = _reading_command(commands, "transform", "transform a sequence")
    transform.set_defaults(run=_transform)
    add = transform.add_argument
    add("-n", type=int, help="how many terms; needed if the sequence has no end")
    add("--inverse", action="store_true", help="find the input that gives this output")
    team = transform.add_mutually_exclusive_group().add_argument
    team("--double-ox", action="store_true", help="plow with two oxen and a messenger")
    team("--oxen", type=int, help="plow with this many oxen, up to 1,000")
    add("--modulus", type=int, help="give only the residues modulo this number")
    add("--format", choices=writers.FORMATS, help="the default is oeis, a line with commas")
    add(
        "--offset",
        type=int,
        help="the index written for the first term; the default is the input's",
    )
    add("-o", "--output", type=Path, help="write to this file, not to standard output")
    add("--max-row", type=int, help="raise the limit on rows")
    add("--progress", action="store_true", help="show a progress bar")

    search = _reading_command(commands, "identify", "find what some terms are the transform of")
    search.set_defaults(run=_identify)
    add = search.add_argument
    add("--database", type=Path, help="also search the OEIS's file stripped or stripped.gz")
    add("--near", action="store_true", help="also give matches that are wrong in one term")
    add("--progress", action="store_true", help="show a progress bar, even outside a terminal")


def _reading_command(commands: Commands, name: str, summary: str) -> argparse.ArgumentParser:
    command = commands.add_parser(name, help=summary)
    add = command.add_argument
    add("source", nargs="?", default="-", help="a file, a name, terms, a formula, or - for stdin")
    add(
        "--column",
        type=name_or_number,
        help="which column of a table, by its header or its number from 1",
    )
    add(
        "--sheet",
        type=name_or_number,
        help="which sheet of a workbook, by its name or its number from 1",
    )
    return command


def _source(options: argparse.Namespace) -> LazySequence:
    source = _read_source(options.source.strip() or "-", options.column, options.sheet)
    if source.skipped:
        print(f"boustro: read {source.note}", file=sys.stderr)
    return source


def _read_source(source: str, column: Choice, sheet: Choice) -> LazySequence:
    picks = column is not None or sheet is not None
    if source == "-":
        if sys.stdin.isatty():
            raise ValueError("give a file, a name, terms or a formula, or pipe a sequence in")
        data = sys.stdin.buffer.read(reading.MAX_FILE_BYTES + 1)
        if not picks and len(data) < 1000 and not data.startswith(reading.PACKED_MARKS):
            text = reading.decoded(data)
            if "\n" not in text.strip():
                return sequence(text)
        return loading.read_bytes(data, "standard input", column, sheet)
    if os.path.exists(source):  # noqa: PTH110  Path.exists raises on a long list of terms
        return loading.read_sequence(source, column=column, sheet=sheet)
    if picks or re.search(r"\.[A-Za-z]{2,4}$", source):
        raise ValueError(f"there is no file {source!r}")
    return sequence(source)


def _transform(options: argparse.Namespace) -> None:
    # The format is checked first, so that no long computation is wasted.
    chosen = options.format or "oeis"
    if options.output is not None:
        chosen = writers.format_for(options.output, options.format)
    if options.offset is not None and chosen == "oeis":
        raise ValueError("a line with commas has no indices for --offset; add --format bfile")
    source = _source(options)
    offset = source.offset if options.offset is None else options.offset
    if options.n is None and source.endless:
        raise ValueError(f"{source.label} has no end; say how many terms you want, with -n")
    last = ((source.length or 0) if options.n is None else options.n) - 1
    limit = functions.last_row(options.max_row, options.modulus)
    if last > limit:
        raise ValueError(
            f"row {last:,} is past the limit of row {limit:,}; pass --max-row {last} to raise it"
        )
    terms = (functions.inverse_transform if options.inverse else functions.transform)(
        source,
        options.n,
        oxen=1 + options.double_ox if options.oxen is None else options.oxen,
        modulus=options.modulus,
        max_row=options.max_row,
        progress=options.progress,
    )
    if options.output is not None:
        saving.write_sequence(options.output, terms, options.format, offset=offset)
        return
    text = saving.format_sequence(terms, chosen, offset=offset)
    sys.stdout.buffer.write(text.encode("ascii"))  # Bytes keep Windows from writing CRLF.
    sys.stdout.flush()


def _identify(options: argparse.Namespace) -> None:
    source = _source(options)
    if source.length is not None and source.length < FEWEST_TERMS:
        raise ValueError(f"give at least {FEWEST_TERMS} terms to identify, not {source.length}")
    progress = options.progress or sys.stderr.isatty()
    found = identify(source, near=options.near, database=options.database, progress=progress)
    for match in found:
        agreement = f"{match.terms_checked:,} terms agree"
        if match.differs_at is not None:
            agreement = (
                f"{match.terms_checked - 1:,} terms agree, but term "
                f"{match.differs_at + source.offset} should be {exact_text(match.expected)}"
            )
        print(f"{match.oeis_id or '-':7}  {match.description}  ({agreement})")
    if not found:
        advice = "more terms" if options.database else "more terms, or --database stripped.gz,"
        print(f"boustro: nothing matches beyond chance; {advice} may help", file=sys.stderr)
