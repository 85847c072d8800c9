"""Reads the OEIS's `stripped` file a block at a time, so that its size costs no memory."""

from __future__ import annotations

import codecs
import contextlib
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
_BLOCK = 2**18  # So many characters are read at once.
_LINE = re.compile(r"A[0-9]{6,7},[-0-9,]*")
_ADVICE = (
    "give the OEIS's file stripped or stripped.gz, whose lines are like 'A000045 ,0,1,1,2,3,5,'"
)


def blocks(path: str | os.PathLike[str], progress: bool = False) -> Iterator[list[str]]:
    """Yield the lines that hold entries, many at a time. Each is like "A000045 ,0,1,1,2,"."""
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


def _parsed(text: io.TextIOWrapper, name: str, report: Callable[[], None]) -> Iterator[list[str]]:
    size, count, is_empty = 0, 0, True
    while block := text.read(_BLOCK) + text.readline(LONGEST_LINE + 1):
        lines = block.removesuffix("\n").split("\n")
        first, size, count = count + 1, size + len(block), count + len(lines)
        if count > MOST_LINES or size > MOST_CHARACTERS:
            raise ValueError(
                f"{name} is past the limit of {MOST_LINES:,} lines or "
                f"{MOST_CHARACTERS // 10**6} MB of text; search it in parts"
            )
        if not _is_tidy(block, lines):
            lines = list(_tidied(lines, first, name))
        is_empty = is_empty and not lines
        yield lines
        report()
    if is_empty:
        raise ValueError(f"{name} has no sequences; {_ADVICE}")


def _is_tidy(block: str, lines: list[str]) -> bool:
    """Check a whole block against the OEIS's own layout, which is far quicker than by lines."""
    skeleton = block.encode().translate(None, b"-0123456789,")
    return (
        skeleton == b"A \n" * len(lines)
        and all(line[7:9] == " ," and line[0] == "A" and line[-1] == "," for line in lines)
        and max(map(len, lines)) <= LONGEST_LINE
    )


def _tidied(lines: list[str], first: int, name: str) -> Iterator[str]:
    """Skip comments, forgive spaces and a missing last comma, and refuse anything else."""
    for number, line in enumerate(lines, first):
        if len(line) > LONGEST_LINE:
            raise ValueError(
                f"{name}, line {number:,}, is past the limit of {LONGEST_LINE:,} characters; "
                + _ADVICE
            )
        if _LINE.fullmatch(bare := ",".join(map(str.strip, line.split(",")))):
            yield bare.removesuffix(",").replace(",", " ,", 1) + ","
        elif bare[:1] not in ("", "#"):
            raise ValueError(
                f"{name}, line {number:,}: {quoted(line.strip())} is not an A-number "
                f"and its terms; {_ADVICE}"
            )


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
