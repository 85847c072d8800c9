"""A manifest, kept in a folder, records the files that we wrote there."""

from __future__ import annotations

import hashlib
import json
from pathlib import Path, PurePath

# A name has two hashes or more only while a build moves in, when it may hold either content.
Manifest = dict[str, list[str]]
PREFIX = ".boustro-"  # The writer keeps names that start with this for itself.
FORMAT = 1


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def is_allowed(name: str) -> bool:
    """Tell whether `name` is a plain path below a folder, outside git's records and ours."""
    path = PurePath(name)
    parts = [part.casefold() for part in path.parts]
    return (
        bool(parts)
        and path.as_posix() == name
        and not path.anchor
        and "\0" not in name
        and not any(part in ("..", ".git") or part.startswith(PREFIX) for part in parts)
    )


def read(path: Path) -> Manifest | None:
    """Return the entries that are safe to act on, or None if there is no manifest at `path`."""
    if path.is_symlink() or not path.is_file():
        return None
    try:
        data = json.loads(path.read_bytes())
        if data["format"] != FORMAT:
            return None
        entries = data["files"].items()
        return {name: hashes.split() for name, hashes in entries if is_allowed(name)}
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None


def as_bytes(manifest: Manifest) -> bytes:
    files = {name: " ".join(hashes) for name, hashes in sorted(manifest.items())}
    return (json.dumps({"format": FORMAT, "files": files}, indent=1) + "\n").encode()
