"""Decides when two ids are the same student, and what that student's file is called."""

from __future__ import annotations

import hashlib
import re
import unicodedata

LONGEST_STEM = 80  # This is in bytes. Learning platforms add to a name, and a disk allows 255.
_PLAIN = re.compile(r"[A-Za-z0-9]+([._@-][A-Za-z0-9]+)*")
_RESERVED = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9])(\..*)?", re.IGNORECASE)


def identity(student: str) -> str:
    """Return one form for all the spellings that a disk or a registrar takes for the same id."""
    return unicodedata.normalize("NFC", unicodedata.normalize("NFD", student).casefold())


def file_stem(student: str) -> str:
    """Name a student's file from the id alone, so that no change of roster renames a file.

    >>> file_stem("00123"), file_stem("s001@example.edu"), file_stem("../s 1")[:5]
    ('00123', 's001@example.edu', 's_1--')
    """
    is_plain = len(student) <= LONGEST_STEM and _PLAIN.fullmatch(student)
    if is_plain and not _RESERVED.fullmatch(student):
        return student
    letters = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in student)
    words = "_".join(letters.split()).encode()[:LONGEST_STEM].decode(errors="ignore")
    # No plain id has two hyphens in a row.
    return f"{words or 'student'}--{hashlib.sha256(identity(student).encode()).hexdigest()[:10]}"
