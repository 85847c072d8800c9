"""Run the notebooks named, or all of them, and store outputs that are the same at every run."""

from __future__ import annotations

import base64
import io
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

from boustro_widget.course.lessons import sources

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def smaller(png: bytes) -> bytes:
    """With a palette, which takes a third of the room."""
    stream = io.BytesIO()
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.quantize(256, Image.Quantize.MAXCOVERAGE).save(stream, "png", optimize=True)
    return stream.getvalue()


def run(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as scratch:
        NotebookClient(
            notebook,
            resources={"metadata": {"path": scratch}},
            store_widget_state=False,
            record_timing=False,
            coalesce_streams=True,
        ).execute()
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            data.pop(WIDGET_VIEW, None)  # it names a model that dies with the kernel
            if "image/png" in data:
                png = smaller(base64.b64decode(data["image/png"]))
                data["image/png"] = base64.b64encode(png).decode()
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for lesson in [Path(name) for name in sys.argv[1:]] or sources():
        print(lesson.name, flush=True)
        run(lesson)
