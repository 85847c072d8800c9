"""Defines a match, and ranks what a `stripped` file holds among the matches found without it."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace

from ..exact import Term
from ..sequences.catalogue import CATALOGUE
from ..sequences.operations import NOTHING
from .candidates import Candidate, Shift
from .database import MOST_FINDINGS, Finding

FEWEST_PLAIN_TERMS = 12
MOST_RIVALS = 3


@dataclass(frozen=True, repr=False)
class Match:
    """A match says what some terms are. `oeis_id` is their A-number, or None if it is not known.

    `input` is the input of the transform, as text that `sequence` reads or as an A-number from the
    database. In a near match, term `differs_at`, counted from 0, should be `expected`.
    """

    oeis_id: str | None
    description: str
    terms_checked: int
    differs_at: int | None = None
    expected: Term = None
    input: str = field(default="", compare=False)

    def __repr__(self) -> str:
        # Stored notebooks hold the form of an exact match.
        names = ["oeis_id", "description", "terms_checked"]
        names += ["differs_at"] * (self.differs_at is not None)
        return f"Match({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"


# A match is kept with its candidate, which says how the input was transformed.
Accounts = list[tuple[Candidate, Match]]


def merged(accounts: Accounts, findings: list[Finding], bits_needed: float) -> list[Match]:
    """Rank the file's findings among our own matches, and leave out those that may be chance."""
    exact = [(found, match) for found, match in accounts if match.differs_at is None]
    names = {entry.oeis_id: entry.name for entry in CATALOGUE}
    # Where the file repeats a match from the catalogue, it only gives the input its A-number.
    twins = {f.description(names[f.oeis_id]): f for f in findings if f.oeis_id in names}
    twins = {m.description: twins[m.description] for _, m in exact if m.description in twins}
    sure = _beyond_chance(findings, bits_needed, [found for found, _ in exact])
    sure = [f for f in sure if f not in twins.values()][:MOST_FINDINGS]
    # The best entry that holds the terms themselves names the output of each transform.
    outputs = {
        Shift(len(f.probe.lead), f.dropped): f.oeis_id
        for f in reversed(sure)
        if f.probe.operation == NOTHING and 0 not in f.probe.lead
    }
    ranked = []
    for found, match in exact:
        twin = twins.get(match.description)
        source = twin.source(twin.oeis_id) if twin else match.input
        oeis_id = match.oeis_id or outputs.get(found.after)
        ranked.append((bool(found.guess), replace(match, oeis_id=oeis_id, input=source)))
    # An entry that another match already names needs no match of its own.
    named = {match.oeis_id for _, match in ranked}
    named |= {outputs.get(f.probe.after) for f in sure if f.probe.operation != NOTHING}
    for f in sure:
        is_direct = f.probe.operation == NOTHING
        if not (is_direct and f.oeis_id in named):
            oeis_id = f.oeis_id if is_direct else outputs.get(f.probe.after)
            description, source = f.description(f.oeis_id), f.source(f.oeis_id)
            ranked.append((False, Match(oeis_id, description, f.terms_checked, input=source)))
    # Of two that agree equally, an entry comes before a guessed recurrence.
    ranked.sort(key=lambda pair: (-pair[1].terms_checked, pair[0]))
    return [match for _, match in ranked] + [m for _, m in accounts if m.differs_at is not None]


def _beyond_chance(
    findings: list[Finding], bits_needed: float, known: list[Candidate]
) -> list[Finding]:
    """Keep the findings that have enough evidence.

    A plain input such as n^2 + 1 has little. It is kept if the transform is `known` without the
    file, and few entries agree with it for long.
    """
    ways = {(found.operation, found.after) for found in known}
    long = [f for f in findings if f.shared >= FEWEST_PLAIN_TERMS]
    rivals = Counter(f.probe.operation for f in long)
    plain = {
        f
        for f in long
        if (f.probe.operation, f.probe.after) in ways and rivals[f.probe.operation] <= MOST_RIVALS
    }
    return [f for f in findings if f in plain or f.bits() >= bits_needed]
