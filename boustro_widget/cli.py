"""The `boustro` command."""

from __future__ import annotations

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from . import __version__, functions
from .files import reading, writers
from .files.shapes.reading import Choice
from .sequences import loading, saving
from .sequences.coercion import sequence
from .sequences.lazy import LazySequence


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="boustro", description="The boustrophedon transform and its course.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)

    transform = commands.add_parser("transform", help="transform a sequence")
    transform.set_defaults(run=_transform)
    add = transform.add_argument
    add("source", nargs="?", default="-", help="a file, a name, terms, a formula, or - for stdin")
    add("-n", type=int, help="how many terms; needed if the sequence has no end")
    add("--inverse", action="store_true", help="find the input that gives this output")
    team = transform.add_mutually_exclusive_group().add_argument
    team("--double-ox", action="store_true", help="plow with two oxen and a messenger")
    team("--oxen", type=int, help="plow with this many oxen, up to 1,000")
    add("--modulus", type=int, help="give only the residues modulo this number")
    add("--format", choices=writers.FORMATS, help="the default is oeis, a line with commas")
    add(
        "--column", type=_choice, help="which column of a table, by its header or its number from 1"
    )
    add("--sheet", type=_choice, help="which sheet of a workbook, by its name or its number from 1")
    add("-o", "--output", type=Path, help="write to this file, not to standard output")
    add("--max-row", type=int, help="raise the limit on rows")
    add("--progress", action="store_true", help="show a progress bar")

    for name, summary in (
        ("lessons", "copy the student lessons into a folder, overwriting nothing"),
        ("site", "build the course as a static site"),
        ("lite", "build a JupyterLite site of the lessons"),
    ):
        command = commands.add_parser(name, help=summary)
        command.set_defaults(run=_course)
        command.add_argument("folder", type=Path)
        command.add_argument("--source", type=Path, help="a folder of your own lesson sources")
        command.add_argument(
            "--include",
            type=Path,
            action="append",
            default=[],
            metavar="PATH",
            help="also copy this file or folder from among the sources; may be repeated",
        )
        if name == "site":
            command.add_argument("--title", help="the heading of the first page")
            command.add_argument("--book", action="store_true", help="write a Jupyter Book project")
        if name == "lessons":
            command.add_argument("--solutions", action="store_true", help="copy the sources")

    sheet = commands.add_parser("worksheet", help="write a printable worksheet and its key")
    sheet.set_defaults(run=_worksheet)
    sheet.add_argument("path", type=Path)
    sheet.add_argument("--seed", type=int, default=0)
    sheet.add_argument("--rows", type=int, default=5)
    sheet.add_argument("--title", default="Plowing practice")

    assign = commands.add_parser("assign", help="write each student a notebook of problems")
    assign.add_argument("roster", type=Path, help="the students, as CSV or a workbook")
    assign.add_argument("folder", type=Path, help="where the notebooks go; nothing is overwritten")
    grade = commands.add_parser("grade", help="grade the notebooks that were handed in")
    grade.add_argument("folder", type=Path, help="the notebooks, under any names, at any depth")
    grade.add_argument("--roster", type=Path, required=True, help="as given to assign")
    grade.add_argument("-o", "--output", type=Path, help="a .csv or .xlsx, not standard output")
    for command in (assign, grade):
        command.set_defaults(run=_assignments)
        add = command.add_argument
        add("--seed", type=int, default=0, help="fixes the problems; the same to assign and grade")
        add("--column", type=_choice, help="the column of ids, by its header or its number from 1")
        add("--sheet", type=_choice, help="which sheet of a workbook, by its name or its number")
        add("--encoding", help="of a roster that is neither Unicode nor cp1252, such as cp1251")
    return parser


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


def _choice(text: str) -> Choice:
    return int(text) if text.isdecimal() else text


def _transform(options: argparse.Namespace) -> None:
    if options.output is not None:
        writers.format_for(options.output, options.format)  # before any long work
    source = _read_source(options.source.strip() or "-", options.column, options.sheet)
    if source.skipped:
        print(f"boustro: read {source.note}", file=sys.stderr)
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
        saving.write_sequence(options.output, terms, options.format, offset=source.offset)
        return
    text = saving.format_sequence(terms, options.format or "oeis", offset=source.offset)
    sys.stdout.buffer.write(text.encode("ascii"))  # bytes, so that Windows too writes LF
    sys.stdout.flush()


def _course(options: argparse.Namespace) -> None:
    folder = options.folder
    if options.include and options.source is None:
        raise ValueError("--include takes files from the folder of --source, so give that too")
    if options.command == "lessons":
        from .course.lessons import copy_lessons

        report = copy_lessons(folder, options.source, options.solutions, options.include)
        for name in sorted(report.written + report.kept):
            path, kept = folder / name, name in report.kept
            print(f"kept {path}, which was there already" if kept else f"wrote {path}")
        for note in report.notes:
            print(note)
        return
    try:
        if options.command == "site":
            from .course import book, site

            build = book.build if options.book else site.build
            report = build(folder, options.source, options.title, options.include)
        else:
            from .course import lite

            report = lite.build(folder, options.source, options.include)
    except ImportError as error:
        raise ValueError(f"this needs the '{options.command}' extra: {error}") from None
    for note in report.notes:
        print(note)
    for name, aside in report.set_aside.items():
        print(f"set aside {folder / name}, which was in the way, as {folder / aside}")
    for name in report.kept:
        print(f"kept {folder / name}, which is no longer part of the site")
    if removed := len(report.removed):
        print(f"removed {removed} unchanged file{'s' * (removed > 1)} of the last build")
    first = "myst.yml" if getattr(options, "book", False) else "index.html"
    print(f"wrote {folder / first}")


def _worksheet(options: argparse.Namespace) -> None:
    from .course.worksheets import worksheet

    for path in worksheet(options.path, seed=options.seed, rows=options.rows, title=options.title):
        print(f"wrote {path}")


def _assignments(options: argparse.Namespace) -> None:
    from .course.assignments import commands, grade_sheets, rosters

    path = options.roster.expanduser()
    if options.command == "grade" and options.output is not None:
        grade_sheets.check_target(options.output, path)
    roster = rosters.read_roster(path, options.column, options.sheet, options.encoding)
    print(f"boustro: read {roster.note}", file=sys.stderr)
    if options.command == "assign":
        commands.assign(roster.students, options.folder, options.seed)
    else:
        commands.grade(roster.students, options.folder, options.seed, options.output)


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
