"""Holds Python and the page's core together. `js/test/vectors.test.ts` reads the same vectors.

They come from the paper, SymPy and the brute force in `tests/oracles.py`. Rows are in plow order.
"""

import json
import random
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

import boustro_widget as bw
from boustro_widget.exact.numerals import exact_text, shown
from boustro_widget.models.inputs import NAMES
from boustro_widget.models.practice import is_right
from boustro_widget.plowing.plow import Wiring

ROOT = Path(__file__).parents[2]
VECTORS = json.loads((ROOT / "tests/vectors.json").read_text(encoding="utf-8"))
MOST_TERMS = 12
PAGE_READER = """
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
const contents = `export * from "./src/core/documents/input";
export * from "./src/core/language/named-terms";`;
const options = { stdin: { contents, resolveDir: "." }, bundle: true, format: "esm" };
const [{ text }] = buildSync({ ...options, write: false }).outputFiles;
const page = await import(`data:text/javascript,${encodeURIComponent(text)}`);
const [texts, most] = JSON.parse(readFileSync(0, "utf8"));
const read = (typed) => {
  try {
    const input = page.typedInput(typed);
    return [[typed, [input.offset, page.termTexts(input, most).slice(0, most)]]];
  } catch { return []; }
};
console.log(JSON.stringify(Object.fromEntries((texts ?? page.NAMES).flatMap(read))));
"""


def each(kind):
    return pytest.mark.parametrize("vector", VECTORS[kind])


def numbers(text):
    return [Fraction(piece) if "/" in piece else int(piece) for piece in text.split()]


def plowed(wiring, terms):
    """Each field's rows."""
    rows = [wiring.empty()]
    for n, term in enumerate(terms):
        rows.append(wiring.next_rows(n, term, rows[-1]))
    return [list(field) for field in zip(*rows[1:], strict=True)]


def first_terms(text, most):
    """None if the text is refused."""
    try:
        return list(bw.sequence(text)[:most])
    except ValueError:
        return None


@each("rows")
def test_rows(vector):
    expected = [[numbers(row) for row in field] for field in vector["rows"]]
    assert plowed(Wiring(vector["fields"]), numbers(vector["input"])) == expected


@pytest.mark.parametrize("vector", [v for v in VECTORS["rows"] if v["fields"] < 3])
def test_inverse(vector):
    inverse = (bw.inverse_transform, bw.inverse_double_ox_transform)[vector["fields"] - 1]
    output = numbers(vector["output"])
    assert inverse(output, len(output)) == numbers(vector["input"])


@each("words")
def test_words(vector):
    word = vector["word"]
    [rows] = plowed(Wiring(1, word), [1] + [0] * len(word))
    assert rows[-1][:: 1 if word.endswith("U") else -1] == vector["endings"]


@each("numerals")
def test_numerals(vector):
    [value] = numbers(vector["exact"])
    assert tuple(shown(value)) == (vector["text"], vector["size"])
    assert exact_text(value) == vector["exact"]


@each("paths")
def test_paths_and_ranks(vector):
    found = [(p.rank, list(p.arrivals)) for p in bw.paths(vector["n"], vector["k"], vector["i"])]
    assert found == list(enumerate(vector["ranked"]))


@each("diagrams")
def test_box_diagrams(vector):
    path = bw.PlowPath(vector["n"], vector["k"], vector["i"], vector["arrivals"])
    assert (list(path.stars), list(path.permutation)) == (vector["stars"], vector["permutation"])


@each("marking")
def test_marking(vector):
    assert is_right(vector["typed"], vector["exact"], vector["numeral"]) is vector["right"]


@pytest.mark.parametrize("vector", VECTORS["lists"] + VECTORS["formulas"])
def test_typed_texts(vector):
    assert first_terms(vector["text"], 6) == (vector["terms"] and numbers(vector["terms"]))


def test_the_named_sequences_of_a_page():
    assert tuple(vector["name"] for vector in VECTORS["named"]) == NAMES
    for vector in VECTORS["named"]:
        terms = first_terms(vector["name"], 257)
        assert [*terms[:10], terms[256]] == numbers(f"{vector['first']} {vector['term_256']}")


@each("code")
def test_code(vector):
    limit = {"max_row": vector["max_row"]} if vector["max_row"] else {}
    assert bw.restore(vector["snapshot"], **limit).to_code() == vector["code"]


def random_text(chance):
    def term():
        digits = chance.choice([1, 1, 1, 2, 3, 3, 4])
        whole = chance.randrange(10**digits)
        tails = [".5", ".25", ".234", ".50", ".000", ".", ",234", ",234.5", " 234", "/3", "/100"]
        sign = chance.choice([""] * 9 + ["+", "-", "−"])
        return f"{sign}{whole}{chance.choice([''] * 25 + tails)}"

    separators = [", ", ", ", ",", ",", " ", " ", "  ", ",  ", " , ", "; ", ". "]
    terms = [term() for _ in range(chance.randint(1, 5))]
    if chance.random() < 0.1:  # which could pass for indices
        terms = [piece for n, t in enumerate(terms, chance.randrange(2)) for piece in (str(n), t)]
    terms += terms[-1:] * chance.choice([0, 0, 0, 1, 2])
    usual = chance.choice(separators)
    text = terms[0] + "".join(chance.choice([usual] * 99 + separators) + t for t in terms[1:])
    text += chance.choice([""] * 12 + [", ...", ",...", " ...", " …", ", …", "...", ".", ","])
    return chance.choice(["%s"] * 9 + ["[%s]", "(%s)", "{%s}", " %s ", "[ %s ]", "[%s)"]) % text


def random_formula(chance, name, depth=3):
    def part():
        return random_formula(chance, name, depth - 1)

    if depth == 0 or chance.random() < 0.25:
        earlier = [f"{name}(n-1)", f"{name}(n - 2)", f"{name}(floor(n/2))"] if name else []
        return chance.choice(["n", "n", "n", "1", "2", "3", "10", *earlier])
    shape = chance.choice(
        [f"%s{sign}%s" for sign in ("+", " - ", "*", "/", "^", "**", " mod ", "%%", "", " ")]
        + ["(%s)", "(%s)", "-%s", "%s!", "%s!!", "floor(%s)", "ceil(%s)", "abs(%s)"]
        + [f"{function}(%s, %s)" for function in ("binomial", "min", "max", "gcd")]
    )
    return shape % tuple(part() for _ in range(shape.count("%s")))


def random_rule(chance):
    name = chance.choice(["", "", "a", "F"])
    if not name:
        return random_formula(chance, name)
    first = chance.randrange(3)
    starts = [f"{name}({first + i}) = {chance.randint(-2, 5)}" for i in range(chance.randrange(4))]
    clauses = [f"{name}(n) = {random_formula(chance, name, 2)}", *starts]
    return chance.choice([", ", "; "]).join(chance.sample(clauses, len(clauses)))


@pytest.mark.parametrize(
    ("make", "count", "most", "least"),
    [
        (random_text, 6000, MOST_TERMS, 1500),
        (random_rule, 1500, MOST_TERMS, 400),
        (None, 0, 257, 35),
    ],
)
@pytest.mark.slow
def test_the_page_refuses_a_text_or_reads_it_as_python_does(make, count, most, least):
    chance = random.Random(1996)
    texts = make and ["1,234.5", "+1,234", "Prime numbers", *(make(chance) for _ in range(count))]
    page = subprocess.run(
        ["node", "--input-type=module", "--eval", PAGE_READER],
        input=json.dumps([texts, most]).encode(),
        cwd=ROOT / "js",
        stdout=subprocess.PIPE,
        check=True,
    )
    read = json.loads(page.stdout)
    assert len(read) > least
    differing = [
        text
        for text, (offset, terms) in read.items()
        if first_terms(text, most) != numbers(" ".join(terms)) or bw.sequence(text).offset != offset
    ]
    assert sorted(differing, key=len) == []
