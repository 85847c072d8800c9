"""Reads the OEIS's `stripped` file a line at a time, so that its size costs no memory."""

from __future__ import annotations

import codecs
import contextlib
import functools
import gzip
import io
import os
import re
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

from ..exact.numerals import quoted

MOST_LINES = 2_000_000
MOST_CHARACTERS = 500_000_000  # This counts the unpacked text.
LONGEST_LINE = 100_000
_LINES_PER_REPORT = 4096
_LINE = re.compile(r"(A[0-9]{6,7}) ?,([-0-9,]*)\n?")
_ADVICE = (
    "give the OEIS's file stripped or stripped.gz, whose lines are like 'A000045 ,0,1,1,2,3,5,'"
)


def entries(path: str | os.PathLike[str], progress: bool = False) -> Iterator[tuple[str, str]]:
    """Yield the A-number of each line, and its terms as text with commas between them."""
    file = Path(path).expanduser()
    if not file.exists():
        raise FileNotFoundError(f"there is no file {str(file)!r}; {_ADVICE}")
    if file.is_dir():
        raise IsADirectoryError(f"{file} is a folder; {_ADVICE}")
    with file.open("rb") as raw, _watching(raw, progress) as report:
        try:
            with _as_text(raw) as text:
                yield from _parsed(text, file.name, report)
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            raise ValueError(f"{file.name} is damaged or cut short: {error}") from None
        except UnicodeError as error:
            raise ValueError(f"{file.name} is not whole text: {error}") from None


def _as_text(raw: io.BufferedReader) -> io.TextIOWrapper:
    """Judge the file by its first bytes, since a browser may unpack it and keep the name .gz."""
    stream = gzip.GzipFile(fileobj=raw) if raw.peek(2).startswith(b"\x1f\x8b") else raw
    start = stream.peek(4)
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return io.TextIOWrapper(stream, "utf-32")
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return io.TextIOWrapper(stream, "utf-16")
    return io.TextIOWrapper(stream, "utf-8-sig", errors="replace")


def _parsed(
    text: io.TextIOWrapper, name: str, report: Callable[[], None]
) -> Iterator[tuple[str, str]]:
    size, is_empty = 0, True
    for number, line in enumerate(iter(functools.partial(text.readline, LONGEST_LINE + 1), ""), 1):
        size += len(line)
        if len(line) > LONGEST_LINE:
            raise ValueError(
                f"{name}, line {number:,}, is past the limit of {LONGEST_LINE:,} characters; "
                + _ADVICE
            )
        if number > MOST_LINES or size > MOST_CHARACTERS:
            raise ValueError(
                f"{name} is past the limit of {MOST_LINES:,} lines or "
                f"{MOST_CHARACTERS // 10**6} MB of text; search it in parts"
            )
        if not number % _LINES_PER_REPORT:
            report()
        if found := _LINE.fullmatch(line) or _LINE.fullmatch(_without_padding(line)):
            is_empty = False
            yield found[1], found[2]
        elif line.strip()[:1] not in ("", "#"):
            raise ValueError(
                f"{name}, line {number:,}: {quoted(line.strip())} is not an A-number "
                f"and its terms; {_ADVICE}"
            )
    if is_empty:
        raise ValueError(f"{name} has no sequences; {_ADVICE}")


def _without_padding(line: str) -> str:
    return ",".join(map(str.strip, line.split(",")))


@contextlib.contextmanager
def _watching(raw: io.BufferedReader, progress: bool) -> Iterator[Callable[[], None]]:
    """Give a function that moves the progress bar. A pipe has no size, so it gets no bar."""
    if not (progress and raw.seekable()):
        yield lambda: None
        return
    from ..exact.bars import Bar

    size, layout = os.fstat(raw.fileno()).st_size, "{l_bar}{bar}| {elapsed}<{remaining}"
    with Bar(total=size, desc="searching", bar_format=layout) as bar:

        def report() -> None:
            bar.update(raw.tell() - bar.n)

        yield report
        bar.update(size - bar.n)
