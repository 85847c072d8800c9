"""Searches a `stripped` file for the inputs that would give some terms, all in one pass.

Each transform is undone on the terms, which gives a *probe*: an input to look for. Every probe is
indexed by what it expects in the same three places of a line, so a line costs one look-up.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from operator import eq
from typing import NamedTuple

from ..exact import Term
from ..exact.numerals import exact_text
from . import evidence
from .candidates import FEWEST_TERMS, Shift, described
from .operations import NOTHING, OPERATIONS, Operation

MOST_COMPARED = 200  # The lines of the OEIS hold fewer terms than this.
MOST_DROPPED = 3  # An input may leave out this many of an entry's first terms.
MOST_FINDINGS = 100
_LEADS = (0, 1)  # An input may have one of these before the entry.
_LOST_TERMS = range(-9, 10)  # These are tried as the first term of an output that lacks it.
_KEY = slice(MOST_DROPPED, FEWEST_TERMS)
_SCREENED = 12  # So many terms are compared before a probe is undone in full.
_LONGEST_KEY_BITS = 10_000


@dataclass(eq=False)
class Probe:
    """The input that `operation` turns into `outputs`, which `after` shifts to the user's terms."""

    operation: Operation
    after: Shift
    outputs: list[Term]
    lead: tuple[int, ...]  # The input has these terms before those of the entry.
    head: list[str]
    findings: list[Finding] = field(default_factory=list)

    @functools.cached_property
    def terms(self) -> list[Term]:
        return self.operation.undo(self.outputs)[len(self.lead) :]

    @functools.cached_property
    def texts(self) -> list[str]:
        return list(map(exact_text, self.terms))

    def compare(self, oeis_id: str, line: list[str], dropped: int) -> None:
        """Keep the entry if it agrees with this probe for as long as both have terms."""
        rest = line[dropped:]
        if not (all(map(eq, rest, self.head)) and all(map(eq, rest, self.texts))):
            return
        if (count := min(len(rest), len(self.texts))) >= FEWEST_TERMS:
            self.findings.append(Finding(self, oeis_id, dropped, count))
        if len(self.findings) > 4 * MOST_FINDINGS:
            self.findings = sorted(self.findings, key=Finding.rank)[: 2 * MOST_FINDINGS]


class Finding(NamedTuple):
    """An entry has `shared` terms in common with a probe, once its first `dropped` are left out."""

    probe: Probe
    oeis_id: str
    dropped: int
    shared: int

    @property
    def terms_checked(self) -> int:
        """Count the user's terms that the entry accounts for."""
        return self.shared + len(self.probe.lead) + self.probe.after.ones - self.probe.after.dropped

    def source(self, name: str) -> str:
        lead = "".join(f"{term}, then " for term in self.probe.lead)
        return lead + Shift(0, self.dropped).describe(name)

    def description(self, name: str) -> str:
        return described(self.probe.operation, self.source(name), self.probe.after)

    def bits(self) -> float:
        guessed = self.probe.after.dropped * math.log2(len(_LOST_TERMS))
        return evidence.bits([int(term) for term in self.probe.terms[: self.shared]]) - guessed

    def rank(self) -> tuple[int, int, int, str]:
        """Put the longest agreement first, and then the least shifted and the plainest."""
        moved = self.dropped + len(self.probe.lead) + sum(self.probe.after)
        return -self.terms_checked, moved, OPERATIONS.index(self.probe.operation), self.oeis_id


def search(terms: list[Term], entries: Iterable[tuple[str, str]]) -> tuple[list[Finding], float]:
    """Return what agrees, best first, and the bits of evidence needed in a file of this size."""
    probes = list(_probes(terms[:MOST_COMPARED]))
    index: dict[tuple[str, ...], list[tuple[Probe, int]]] = {}
    for probe in probes:
        for dropped in range(MOST_DROPPED + 1):
            key = tuple(probe.head[_KEY.start - dropped : _KEY.stop - dropped])
            index.setdefault(key, []).append((probe, dropped))
    lines = 0
    for oeis_id, text in entries:
        lines += 1
        if hits := index.get(tuple(text.split(",", _KEY.stop)[_KEY])):
            line = text.rstrip(",").split(",")
            for probe, dropped in hits:
                probe.compare(oeis_id, line, dropped)
    best: dict[tuple[str, Operation], Finding] = {}
    for finding in sorted((f for probe in probes for f in probe.findings), key=Finding.rank):
        best.setdefault((finding.oeis_id, finding.probe.operation), finding)
    return list(best.values()), evidence.bits_needed(lines * (MOST_DROPPED + 1))


def _probes(terms: list[Term]) -> Iterator[Probe]:
    if len(terms) < FEWEST_TERMS or not any(terms):  # Zeros are every transform of zeros.
        return
    shifted = [(Shift(), terms), *[(Shift(1, 0), terms[1:])] * (terms[0] == 1)]
    shifted += [(Shift(0, 1), [lost, *terms]) for lost in _LOST_TERMS]
    for operation in OPERATIONS:
        # With no transform, a shift of the output is only another shift of the entry.
        for after, outputs in shifted[: 1 if operation == NOTHING else None]:
            head = operation.undo(outputs[:_SCREENED])
            if any(term.numerator.bit_length() > _LONGEST_KEY_BITS for term in head[: _KEY.stop]):
                continue
            for lead in [(), *[(head[0],)] * (head[0] in _LEADS)]:
                if len(rest := head[len(lead) :]) >= FEWEST_TERMS:
                    yield Probe(operation, after, outputs, lead, list(map(exact_text, rest)))
