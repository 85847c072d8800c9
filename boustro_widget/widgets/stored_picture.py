"""Makes the picture that a displayed widget leaves in a notebook."""

from __future__ import annotations

import base64
import struct
import zlib
from typing import Any

_PNG_HEADER_BYTES = 33


def picture_output(
    figure: Any, mark: str, summary: str, text: str
) -> tuple[dict[str, object], dict[str, object]]:
    """Return the data and the metadata of the picture's output."""
    png = base64.b64encode(_marked(figure.stored_png(), mark)).decode()
    shape = {"width": round(figure.get_figwidth() * 96), "alt": summary}
    return {"image/png": png, "text/plain": text}, {"image/png": shape}


def _marked(png: bytes, mark: str) -> bytes:
    """Add `mark` in a text chunk. It starts on a multiple of 3 bytes, so it shows in base 64."""
    body = b"tEXtBoustroID\0" + base64.b64decode(mark)
    chunk = struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))
    return png[:_PNG_HEADER_BYTES] + chunk + png[_PNG_HEADER_BYTES:]
