"""Defines the commands that publish lessons, set problems and grade them."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from .arguments import Commands, name_or_number


def add_commands(commands: Commands) -> None:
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
        add(
            "--column",
            type=name_or_number,
            help="the column of ids, by its header or its number from 1",
        )
        add(
            "--sheet",
            type=name_or_number,
            help="which sheet of a workbook, by its name or its number",
        )
        add("--encoding", help="of a roster that is neither Unicode nor cp1252, such as cp1251")


def _course(options: argparse.Namespace) -> None:
    folder = options.folder
    if options.include and options.source is None:
        raise ValueError("--include takes files from the folder of --source, so give that too")
    if options.command == "lessons":
        from ..course.lessons import copy_lessons

        report = copy_lessons(folder, options.source, options.solutions, options.include)
        for name in sorted(report.written + report.kept):
            path, kept = folder / name, name in report.kept
            print(f"kept {path}, which was there already" if kept else f"wrote {path}")
        for note in report.notes:
            print(note)
        return
    try:
        if options.command == "site":
            from ..course import book, site

            build = book.build if options.book else site.build
            report = build(folder, options.source, options.title, options.include)
        else:
            from ..course import lite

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
    from ..course.worksheets import worksheet

    for path in worksheet(options.path, seed=options.seed, rows=options.rows, title=options.title):
        print(f"wrote {path}")


def _assignments(options: argparse.Namespace) -> None:
    from ..course.assignments import commands, grade_sheets, rosters

    path = options.roster.expanduser()
    if options.command == "grade" and options.output is not None:
        grade_sheets.check_target(options.output, path)
    roster = rosters.read_roster(path, options.column, options.sheet, options.encoding)
    print(f"boustro: read {roster.note}", file=sys.stderr)
    if options.command == "assign":
        commands.assign(roster.students, options.folder, options.seed)
    else:
        commands.grade(roster.students, options.folder, options.seed, options.output)
