"""Searches a `stripped` file for the inputs that would give some terms, all in one pass.

Each transform is undone on the terms, which gives a *probe*: an input to look for. Every probe is
indexed by what it expects in the same three places of a line, so a line costs one look-up.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..exact import Term
from ..exact.numerals import exact_text
from ..sequences.operations import NOTHING, OPERATIONS, Operation
from . import evidence
from .candidates import FEWEST_TERMS, Shift, described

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
    head: tuple[str, ...]  # These are the first terms after the lead, as a line would have them.
    findings: list[Finding] = field(default_factory=list)

    @functools.cached_property
    def terms(self) -> list[Term]:
        return self.operation.undo(self.outputs)[len(self.lead) :]

    @functools.cached_property
    def text(self) -> str:
        return "".join(f"{exact_text(term)}," for term in self.terms)

    def compare(self, line: str, dropped: int) -> None:
        """Keep the entry if it agrees with this probe for as long as both have terms."""
        rest = line.split(",", dropped + 1)[-1]
        if not (rest.startswith(self.text) or self.text.startswith(rest)):
            return
        if (shared := min(rest.count(","), len(self.terms))) >= FEWEST_TERMS:
            self.findings.append(Finding(self, line.partition(" ")[0], dropped, shared))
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
        return evidence.bits(tuple(map(int, self.probe.terms[: self.shared]))) - guessed

    def rank(self) -> tuple[int, int, int, str]:
        """Put the longest agreement first, and then the least shifted and the plainest."""
        moved = self.dropped + len(self.probe.lead) + sum(self.probe.after)
        return -self.terms_checked, moved, OPERATIONS.index(self.probe.operation), self.oeis_id


# A group holds probes by the terms dropped and the length of their head, and then by the head.
_Group = dict[tuple[int, int], dict[tuple[str, ...], list[Probe]]]


def search(terms: list[Term], blocks: Iterable[list[str]]) -> tuple[list[Finding], float]:
    """Return what agrees, best first, and the bits of evidence needed in a file of this size."""
    probes = list(_probes(terms[:MOST_COMPARED]))
    index: dict[tuple[str, ...], _Group] = {}
    for probe in probes:
        for dropped in range(MOST_DROPPED + 1):
            group = index.setdefault(probe.head[_KEY.start - dropped : _KEY.stop - dropped], {})
            by_head = group.setdefault((dropped, len(probe.head)), {})
            by_head.setdefault(probe.head, []).append(probe)
    count = 0
    start, stop = _KEY.start + 1, _KEY.stop + 1  # A line begins with its A-number.
    for lines in blocks:
        count += len(lines)
        for line in lines:
            if (key := tuple(line.split(",", stop)[start:stop])) in index:
                _screen(line, index[key])
    best: dict[tuple[str, Operation], Finding] = {}
    for finding in sorted((f for probe in probes for f in probe.findings), key=Finding.rank):
        best.setdefault((finding.oeis_id, finding.probe.operation), finding)
    return list(best.values()), evidence.bits_needed(count * (MOST_DROPPED + 1))


def _screen(line: str, group: _Group) -> None:
    """Compare the line with the probes that begin as it does. Hundreds may share a key of zeros."""
    terms = tuple(line.split(",", 1 + MOST_DROPPED + _SCREENED)[1:-1])
    for (dropped, length), by_head in group.items():
        head = terms[dropped : dropped + length]
        if len(head) == length:
            probes = by_head.get(head, [])
        else:
            probes = [p for key, ps in by_head.items() if key[: len(head)] == head for p in ps]
        for probe in probes:
            probe.compare(line, dropped)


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
                    yield Probe(operation, after, outputs, lead, tuple(map(exact_text, rest)))
