"""Run the benchmarks named, or all of them. Each prints a Markdown table."""

from __future__ import annotations

import os
import platform
import sys

from . import assigning, computing, display, opening, page, searching, targets

BENCHMARKS = {
    "transforms": computing.transforms,
    "targets": targets.measure,
    "small": computing.small_inputs,
    "others": computing.other_work,
    "display": display.measure,
    "page": page.measure,
    "opening": opening.measure,
    "assignments": assigning.measure,
    "database": searching.measure,
    "chance": searching.chance_matches,
}

if unknown := set(sys.argv[1:]) - set(BENCHMARKS):
    raise SystemExit(f"there is no benchmark {unknown.pop()!r}; there are {', '.join(BENCHMARKS)}")
print(f"Python {platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores")
for name in sys.argv[1:] or BENCHMARKS:
    print(f"\n## {name}\n")
    for row in BENCHMARKS[name]():
        print("|", " | ".join(row), "|", flush=True)
