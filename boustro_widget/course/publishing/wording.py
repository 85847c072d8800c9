"""Takes out of our own lessons what they say only to a reader who has Python running."""

from __future__ import annotations

import re

_REST = r".*?\.(?= [A-Z]|$)"  # of the sentence
_CHANGES = {
    r"^With Python running, write your answer.*": "",
    r"With Python running, it and the page share" + _REST: (
        "In a notebook, Python and the picture share one state. This is the first one's output."
    ),
    r"With Python running, you can also drop.*?This one": "This triangle",
    r" ?(In Jupyter,|With Python running,|In Python, set|The check cells need)" + _REST: "",
    r" ?(In a function that you write,|Here you may use all of)" + _REST: "",
    r" The small triangle beside the menu opens" + _REST: "",
}


def for_a_page(markdown: str) -> str:
    for pattern, instead in _CHANGES.items():
        markdown = re.sub(pattern, instead, markdown, flags=re.MULTILINE)
    return markdown
