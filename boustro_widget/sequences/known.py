"""Lists the entries of the OEIS (https://oeis.org) that are transforms. It keeps no terms."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator

from ..exact import Term
from .lazy import LazySequence
from .operations import DOUBLE_OX, INVERSE, TRANSFORM, Operation

# The keys are the operation, and then the input as a user would type it.
A_NUMBERS = {
    TRANSFORM: {
        "unit": "A000111",
        "1, then positive integers": "A000660",
        "ones": "A000667",
        "1, then fibonacci": "A000687",
        "1, then powers of 2": "A000734",
        "positive integers": "A000737",
        "fibonacci": "A000738",
        "fibonacci[1:]": "A000744",
        "squares[1:]": "A000745",
        "primes": "A000747",
        "partitions": "A000751",
        "powers of 2": "A000752",
        "catalan": "A000753",
        "odd": "A000754",
        "1, then unit": "A000756",
        "bell": "A000764",
        "fibonacci with term 2 = 0": "A062122",
        "parity": "A062161",
        "alternating signs": "A062162",
        "1, then negative pell[1:]": "A068718",
        "continued fraction of pi": "A080406",
        "continued fraction of e": "A080408",
        "continued fraction of gamma": "A080410",
        "1, then fibonacci[1:]": "A092073",
        "(1-(-2)^n)/3": "A101474",
        "thue-morse": "A230950",
        "primes[1:]": "A230953",
        "thue-morse on 1 and 2": "A230958",
        "factorials": "A230960",
        "nonnegative integers": "A231179",
        "even": "A231200",
        "odd double factorials": "A296792",
        "middle binomial": "A306799",
        "central trinomial": "A306832",
        "motzkin": "A306836",
        "fubini": "A306857",
        "self powers": "A306880",
        "0, then rooted trees": "A306881",
        "trees": "A307592",
        "arrangements": "A307593",
        "derangements": "A307594",
        "4^n": "A307879",
        "even double factorials": "A308521",
        "0, then factorials": "A347072",
    },
    INVERSE: {
        "powers of 2": "A102590",
        "A000834": "A292757",
        "odd double factorials": "A308681",
        "positive integers": "A337443",
        "factorials": "A337445",
        "bell": "A337447",
        "primes": "A338398",
        "fibonacci": "A338399",
        "unit": "A346838",
        "fubini": "A347070",
        "arrangements": "A347071",
    },
    Operation(times=2): {"ones": "A292756"},
    Operation(times=3): {"unit": "A292758", "ones": "A292759", "fibonacci": "A292761"},
    DOUBLE_OX: {"unit": "A000831", "ones": "A000834"},
    Operation(2, 1): {"unit": "A001586"},
    Operation(3, 1): {"unit": "A007286"},
    Operation(3, 2): {"unit": "A007289"},
    Operation(4, 1): {"unit": "A006873"},
    Operation(4, 2): {"unit": "A079858"},
    Operation(4, 3): {"unit": "A225109"},
    Operation(4, 4): {"unit": "A349264"},
}
RECIPES = {
    oeis_id: (operation, source)
    for operation, inputs in A_NUMBERS.items()
    for source, oeis_id in inputs.items()
}


def terms_of(oeis_id: str, read: Callable[[str], LazySequence]) -> Iterator[Term]:
    operation, source = RECIPES[oeis_id]
    return operation.stream(map(read(source).term, itertools.count()))
