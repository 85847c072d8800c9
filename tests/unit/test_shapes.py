import gzip
import io
import json
import random
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import boustro_widget as bw
from boustro_widget import cli
from boustro_widget.files import reading
from boustro_widget.sequences.loading import read_bytes
from tests import oracles

CATALAN = [1, 1, 2, 5, 14]
LONG = [(-1) ** n * n**3 for n in range(40)]


def read(text, name="", column=None):
    return read_bytes(text.encode(), name, column) if name else bw.sequence(text)


def test_the_reading_cases():
    for case in json.loads(Path(__file__).with_name("reading-cases.json").read_bytes()):
        name = "" if case["how"] == "typed" else "a" + case["suffix"]
        try:
            found = read(case["text"], name, case.get("column"))
            terms = [str(term) for term in found[:8]]
        except ValueError as error:
            assert case["may_refuse"], case["name"]
            assert case.get("message_has", "") in str(error), case["name"]
        else:
            assert terms == case["terms"][:8], case["name"]
            assert found.offset == case.get("offset", found.offset), case["name"]


def saved_by_numpy(array, **options):
    stream = io.StringIO()
    np.savetxt(stream, array, **options)
    return stream.getvalue()


def frame(terms):
    return pd.DataFrame({"n": range(len(terms)), "a": terms})


PRINTERS = {
    "list": str,
    "tuple": lambda a: str(tuple(a)),
    "dict": lambda a: str(dict(enumerate(a))),
    "pairs": lambda a: str(list(enumerate(a))),
    "a pair a line": lambda a: "\n".join(map(str, enumerate(a))),
    "strings": lambda a: str([str(term) for term in a]),
    "fractions": lambda a: str([Fraction(term) for term in a]),
    "print array": lambda a: str(np.array(a)),
    "print floats": lambda a: str(np.array(a, float)),
    "print column": lambda a: str(np.array(a)[:, None]),
    "print rows": lambda a: str(np.array(list(enumerate(a)))),
    "repr array": lambda a: repr(np.array(a, np.int32)),
    "repr floats": lambda a: repr(np.array(a, float)),
    "repr objects": lambda a: repr(np.array(a, object)),
    "repr rows": lambda a: repr(np.array(list(enumerate(a)))),
    "scalars": lambda a: str(list(np.array(a, float))),
    "savetxt": saved_by_numpy,
    "savetxt rows": lambda a: saved_by_numpy(list(enumerate(a))),
    "savetxt csv": lambda a: saved_by_numpy(frame(a), fmt="%d", delimiter=",", header="n,a"),
    "series": lambda a: str(pd.Series(a)),
    "named series": lambda a: str(pd.Series(a, name="terms", dtype=float)),
    "indexed series": lambda a: str(frame(a).set_index("n")["a"]),
    "frame": lambda a: str(frame(a)),
    "bare frame": lambda a: str(pd.DataFrame(a)),
    "frame of one": lambda a: str(pd.DataFrame({"a": a})),
    "indexed frame": lambda a: str(frame(a).set_index("n")),
    "to_string": lambda a: frame(a).to_string(index=False),
    "series csv": lambda a: pd.Series(a).to_csv(),
    "frame csv": lambda a: frame(a).to_csv(),
    "frame tsv": lambda a: frame(a).to_csv(sep="\t"),
    "csv without index": lambda a: frame(a).to_csv(index=False, sep=";"),
}


@pytest.mark.parametrize("printer", PRINTERS)
def test_what_python_prints(printer):
    for terms in (CATALAN, LONG):
        for name in ("", "a.txt"):
            found = read(PRINTERS[printer](terms), name)
            assert (list(found), found.offset) == (terms, 0)


@pytest.mark.parametrize(
    ("text", "offset"),
    [
        ("> x\n[1]  1  1  2  5 14", 0),
        ("c(1L, 1L, 2L, 5L, 14L)", 0),
        ("x <- c(1, 1, 2, 5, 14)", 0),
        ("     [,1]\n[1,]    1\n[2,]    1\n[3,]    2\n[4,]    5\n[5,]   14", 0),
        ("  n  a\n1 0  1\n2 1  1\n3 2  2\n4 3  5\n5 4 14", 0),
        ('"","x"\n"1",1\n"2",1\n"3",2\n"4",5\n"5",14\n', 1),
        ("Big Integer ('bigz') object of length 5:\n[1] 1  1  2  5  14", 0),
        ("julia> a\n5-element Vector{BigInt}:\n  1\n  1\n  2\n  5\n 14", 0),
        ("BigInt[1, 1, 2, 5, 14]", 0),
        ("Rational{Int64}[1//1, 1//1, 2//1, 5//1, 14//1]", 0),
        ("1×5 Matrix{Int64}:\n 1  1  2  5  14", 0),
        ("5×2 Matrix{Int64}:\n 3   1\n 4   1\n 5   2\n 6   5\n 7  14", 3),
        ("? vector(5, n, binomial(2*n-2, n-1)/n)\n%1 = [1, 1, 2, 5, 14]", 0),
        ("%2 = Vecsmall([1, 1, 2, 5, 14])", 0),
        ("%3 =\n[0  1]\n\n[1  1]\n\n[2  2]\n\n[3  5]\n\n[4 14]", 0),
        ("In[1]:= Table[CatalanNumber[n], {n, 0, 4}]\n\nOut[1]= {1, 1, 2, 5, 14}", 0),
        ("Out[2]= <|1 -> 1, 2 -> 1, 3 -> 2, 4 -> 5, 5 -> 14|>", 1),
        ("In [3]: a\nOut[3]: [1, 1, 2, 5, 14]", 0),
        ("| n | a(n) |\n|---|---|\n| 0 | 1 |\n| 1 | 1 |\n| 2 | 2 |\n| 3 | 5 |\n| 4 | 14 |", 0),
        ("A000108 ,1,1,2,5,14,", 0),
        ('```json\n{"offset": 1.0, "terms": [1, 1, 2, 5, 14]}\n```', 1),
    ],
)
def test_what_other_programs_print(text, offset):
    found = read(text)
    assert (list(found), found.offset) == (CATALAN, offset)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (str(np.arange(2000)), "ellipsis"),
        (str(pd.Series(range(200))), "line 6"),
        (str(np.array([1, 1 / 3])), "rounded"),
        (str(np.array([1, 123456789012.0])), "rounded"),
        (str(pd.Series([1, None, 2])), "NaN"),
        (saved_by_numpy([1, 3.0**40]), "rounded"),
        ("[1] 1 1 2\n[5] 14 42", r"\[4\]"),
        ("5-element Vector{Int64}:\n 1\n 1\n 2\n 5", "5 terms, but has 4"),
    ],
    ids=lambda value: value[:12],
)
def test_a_printout_that_has_lost_something_is_refused(text, words):
    with pytest.raises(ValueError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("text", "name", "terms"),
    [
        ("size = [1, 2, 4]", "", [1, 2, 4]),
        ("total = 1, 2,\n4, 8", "", [1, 2, 4, 8]),
        ("a[1] = [1, 2, 4]", "", [1, 2, 4]),
        ("fib(0) = 0\nfib(1) = 1\nfib(2) = 1", "", [0, 1, 1]),
        ("1, 2; 4, 8", "", [1, 2, 4, 8]),
        ("1, 2, 3,\n5, 8, 13,", "", [1, 2, 3, 5, 8, 13]),
        ("1,5\n2,25\n3,125\n", "a.csv", [5, 25, 125]),
        ("Results, 2024\n1\t2\t4\n", "a.csv", [1, 2, 4]),
        ("Powers, first 3 terms\n1,\n2,\n4", "a.csv", [1, 2, 4]),
    ],
)
def test_text_that_only_looks_like_another_shape(text, name, terms):
    assert list(read(text, name)) == terms


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Term 1: 5\nTerm 2: 7", "line 1.*ambiguous"),
        ("first = 5\nsecond = 7", "line 1.*ambiguous"),
        ("Run: 2\n1\t1\t2\n5\t14\t42", "3 columns"),
        ("n\ta(n)\n1\t\n2\t\n", "line 2.*empty"),
        ("n\ta(n)\n1\t2\n2\t4.862\n", "line 3.*ambiguous"),
        ("5 7", "an index and a term, or two terms"),
    ],
)
def test_numbers_that_could_be_terms_are_not_dropped_or_added(text, words):
    with pytest.raises(ValueError, match=words):
        read(text, "a.txt")


PAPER_TABLE = r"""\begin{table}[h]
\centering
\caption{The first 5}
\begin{tabular}{@{}rr@{}} \toprule
$n$ & $C_{n-1}$ \\ \midrule % checked
1 & 1 \\ 2 & 1 \\
3 & \textbf{2} \\[2pt]
4 &
  5 \\
5 & $14$ \\ \bottomrule
\end{tabular}
\end{table}"""


@pytest.mark.parametrize(
    ("text", "offset"),
    [
        ("1, 1, 2, 5, and 14.", 0),
        ("The terms are 1, 1, 2, 5 and 14", 0),
        ("1, 1, 2, 5, 14, and so on.", 0),
        ("1, 1, 2, 5, 14, ... (sequence A000108 in the OEIS).", 0),
        ("1, 1, 2, 5, 14 (A000108)", 0),
        (r"1 & 1 & 2 & 5 & 14 \\", 0),
        (r"\begin{pmatrix} 1 & 1 & \frac{4}{2} & 5 & 14 \end{pmatrix}", 0),
        (
            "\\begin{tabular}{c|ccccc}\n$n$ & 1 & 2 & 3 & 4 & 5 \\\\ \\hline\n"
            "$p_n$ & 1 & 1 & 2 & 5 & 14\n\\end{tabular}",
            1,
        ),
        ("n & 2 & 3 & 4 & 5 & 6 & \\dots \\\\\na_n & 1 & 1 & 2 & 5 & 14 & \\dots", 2),
        (PAPER_TABLE, 1),
        ("• 1\n• 1\n• 2\n• 5\n• 14", 0),
        ("Catalan:\n* 1\n* 1\n* 2\n* 5\n* 14\n", 0),
        ("n=1: 1\nn=2: 1\nn=3: 2\nn=4: 5\nn=5: 14", 1),
        ("k = 0 → 1, k = 1 → 1, k = 2 → 2, k = 3 → 5, k = 4 → 14", 0),
        (pd.Series(CATALAN).to_json(), 0),
        ('{"10": 2, "11": 5, "12": 14, "8": 1, "9": 1}', 8),
    ],
)
def test_what_is_copied_from_a_paper_or_a_page(text, offset):
    for name in ("", "a.txt"):
        found = read(text, name)
        assert (list(found), found.offset) == (CATALAN, offset)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1, 2 and 1/2", "'and'"),
        ("1, 2, 3 (mod 5)", "not a number"),
        (r"1 & & 2 \\", "missing"),
        (r"1 & 2\frac{1}{2} & 3 \\", "frac"),
        (PAPER_TABLE.replace("$14$", "x"), "line 10"),
        ("• 2\n• \n• 5", "•"),
        ("n: 1 2 3 4 &5\n2 3 5 7 11", "&"),
        ("0 1\n1 1\n2 and 2", "line 3"),
        ("- 2\n- 3", "'-'"),
        ("n=1: 2\nn=3: 5", "2 is missing"),
        ("n=1: 1, 1\nn=2: 1, 2, 1", "line 1"),
        ('{"0": 2, "2": 5}', "1 is missing"),
        ('{"0": 2, "1": 3, "1": 5}', "1 is repeated"),
    ],
)
def test_markup_hides_no_fault(text, words):
    with pytest.raises(ValueError, match=words):
        read(text, "a.txt")


def test_a_definition_in_a_file_may_have_a_byte_order_mark_and_comments():
    found = read("\ufeff# Lucas\r\na(0) = 2\r\na(1) = 1\r\na(n) = a(n-1) + a(n-2)\r\n", "a.txt")
    assert found.take(6) == [2, 1, 3, 4, 7, 11]
    assert found.note.endswith("skipped the comment on line 1")


@pytest.mark.parametrize("remark", ['"two\nlines"', "a\ttab", "a&nbsp;b", "a | b"])
def test_a_remark_in_a_table_may_hold_other_separators(remark):
    text = f"n,a(n),remark\n1,2,{remark}\n2,3,x\n3,5,y\n"
    found = read(text, "a.csv")
    assert (list(found), found.offset) == ([2, 3, 5], 1)
    with pytest.raises(ValueError, match="line"):
        read(text.replace("2,3,x\n", ""), "a.csv")


def test_rows_that_start_with_dates_are_no_titles():
    assert list(read("day,x\n2024-01-01,5\n2024-01-02,7\n", "a.csv", "x")) == [5, 7]


def test_a_line_of_the_stripped_file_is_picked_by_its_number():
    data = gzip.compress(b"# OEIS\nA000012 ,1,1,1,\nA000108 ,1,1,2,5,14,\n")
    assert list(read_bytes(data, "stripped.gz", "A000108")) == CATALAN
    with pytest.raises(ValueError, match=r"2 sequences.*column='A000012'"):
        read_bytes(data, "stripped.gz")


def test_a_gzipped_file_is_checked_once_unpacked(monkeypatch):
    data = gzip.compress(b"".join(b"%d 7\n" % n for n in range(3, 3000)))
    found = read_bytes(data, "b.txt.gz")
    assert (list(found), found.offset) == ([7] * 2997, 3)
    with pytest.raises(ValueError, match="cut short"):
        read_bytes(data[:-20], "b.txt.gz")
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", len(data))
    with pytest.raises(ValueError, match=r"once unpacked.*limit"):
        read_bytes(data, "b.txt.gz")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("1, 1, 2", "a list, 3 terms"),
        (
            "Primes\n1 2\n2 3\n",
            "a table of indices and terms, n = 1 to 2; skipped the title on line 1",
        ),
        ("1\n# or 7\n2\n", "a column, 2 terms; skipped the comment on line 2"),
        ("1\n\n2\n", "a column, 2 terms; skipped the gap on line 2"),
        ("n,a(n),ratio\n0,1,\n1,3,3\n", "column 'a(n)', n = 0 to 1; skipped column 'ratio'"),
        ("2^n", "the formula '2^n', from n = 0"),
    ],
)
def test_the_note_says_what_was_read_and_skipped(text, note):
    assert read(text).note == note


def test_the_command_speaks_only_of_what_was_skipped(tmp_path, capsys):
    for title in ("", "Ones\n"):
        (tmp_path / "b.txt").write_text(f"{title}0 1\n1 1\n2 1\n")
        assert cli.main(["transform", str(tmp_path / "b.txt")]) == 0
        out, err = capsys.readouterr()
        assert (out, err.count("\n")) == ("1, 2, 4\n", 1 if title else 0)
    assert "title on line 1" in err


def rows(form, header=""):
    return lambda cells, first: (
        header + "".join(form.format(n, cell) + "\n" for n, cell in enumerate(cells, first))
    )


def across(mark, names):
    return lambda cells, first: "\n".join(
        mark.join([name, *map(str, row)])
        for name, row in zip(names, (range(first, first + len(cells)), cells), strict=True)
    )


def wrapped(cells, _):
    return ",\n".join(", ".join(cells[i : i + 4]) for i in range(0, len(cells), 4))


# How to write the cells, the file's name, and whether the text has indices.
SHAPES = {
    "commas": (lambda cells, _: ", ".join(cells), "", False),
    "spaces": (lambda cells, _: " ".join(cells), "a.txt", False),
    "tabs": (lambda cells, _: "\t".join(cells), "", False),
    "brackets": (lambda cells, _: f"[{', '.join(cells)}]", "", False),
    "labelled": (lambda cells, _: f"Out[7]= {{{', '.join(cells)}}}", "", False),
    "wrapped": (wrapped, "a.txt", False),
    "column": (rows("{1}"), "", False),
    "headed column": (rows("{1}", "a(n)\n"), "a.csv", False),
    "b-file": (rows("{} {}"), "b000001.txt", True),
    "csv": (rows("{},{}", "n,a(n)\n"), "a.csv", True),
    "quoted": (rows('"{}";"{}"', '"n";"value"\n'), "a.csv", True),
    "flipped": (rows("{1},{0}", "a(n),n\n"), "a.csv", True),
    "tsv": (rows("{}\t{}", "n\tthe value\n"), "a.tsv", True),
    "equations": (rows("a({}) = {}"), "", True),
    "pairs": (rows("({}, {})"), "", True),
    "across": (across(",", ("n", "a(n)")), "a.csv", True),
    "labelled rows": (across(" ", ("n:", "a(n):")), "", True),
    "internal": (lambda c, n: f"%S A000001 {','.join(c)}\n%O A000001 {n},2\n", "a.seq", True),
    "stripped": (lambda cells, _: f"A000001 ,{','.join(cells)},\n", "stripped", False),
    "json": (lambda cells, n: json.dumps({"offset": n, "terms": cells}), "a.json", True),
}
ORDINARY_TITLES = ["", "", "My sequence\n", "# from 3 sources\n", "Table 1\n", "Data of 2024\n\n"]
ODD_TITLES = [
    *("k = 2\n", "Version: 3\n", "A000108\n", "2024-05-01\n", "Values for m = 3, r = 4\n"),
    *("Sequence 7\nby Ann, May 5 2020\n", "Figure 2: growth\n", "Trees with 3 leaves\n"),
]
DAMAGE = ["#REF!", "#NV", "NaN", "?", "n/a", "1.23457E+15", "########", "12x", "1O0", "~5", "TRUE"]


def random_case(chance):
    size = chance.choice([3, 30, 2000, 10**30])
    low = chance.choice([0, 0, -size])
    terms = [chance.randint(low, size) for _ in range(chance.randint(3, 11))]
    if chance.random() < 0.2:
        terms = list(range(low, low + len(terms)))  # these look like indices
    if chance.random() < 0.2:
        terms[chance.randrange(len(terms))] = Fraction(chance.randrange(1, 99, 2), 4)
    return terms, chance.choice([0, 1, 1, -2, 17])


@pytest.mark.parametrize("shape", SHAPES)
def test_any_shape_gives_its_terms_or_a_refusal(shape):
    write, name, has_indices = SHAPES[shape]
    chance = random.Random(shape)
    for _ in range(120):
        terms, first = random_case(chance)
        cells, title = list(map(str, terms)), chance.choice(ORDINARY_TITLES)
        trouble = chance.choice(["none", "title", "cell", "cell"])
        if trouble == "title":
            title += chance.choice(ODD_TITLES)
        if trouble == "cell":
            cells[chance.randrange(len(cells))] = chance.choice(DAMAGE)
        if shape == "column" and "########" in (cells[0], cells[-1]):
            title = ""  # or the marks would be a rule
        text = title * (shape not in ("json", "stripped")) + write(cells, first)
        try:
            found = read(text, name)
        except ValueError as error:
            assert trouble != "none", text
            assert oracles.is_deliberate(error), text
        else:
            assert (list(found), found.offset) == (terms, first * has_indices), text


@pytest.mark.parametrize(
    "text", ["Catalan numbers 1, 1,\n2, 5", "Catalan numbers 1,\n1, 2, 5", "Primes 2 3\n5 7"]
)
def test_terms_that_wrap_from_a_title_are_not_lost(text):
    with pytest.raises(ValueError, match=r"line 1.*ambiguous"):
        bw.sequence(text)
