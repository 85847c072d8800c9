import io
import json
import os
import re
import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import boustro_widget as bw
from boustro_widget import cli
from boustro_widget.sequences.loading import read_bytes
from tests import oracles

TERMS = [3, -1, 40, 2**70]
ROWS = list(enumerate(TERMS, 1))
DATA = ",".join(map(str, TERMS))
ENTRY = {"number": 1, "data": DATA, "offset": "1,3", "name": "An example"}
FORMS = [
    ("b000001.txt", "".join(f"{n} {t}\n" for n, t in ROWS), 1),
    ("b000001.txt", "# é\n\n" + "".join(f" {n}\t{t}  # a note\n" for n, t in ROWS), 1),
    ("b000001.txt", "My sequence\n" + "".join(f"{n} {t}\n" for n, t in ROWS), 1),
    ("a.csv", "n,a(n)\n" + "".join(f"{n},{t}\n" for n, t in ROWS), 1),
    ("a.csv", '"n";"a(n)"\n' + "".join(f'"{n}";"{t}"\n' for n, t in ROWS), 1),
    ("a.csv", "Results for 2024,\nn,value\n" + "".join(f"{n}.0,{t}.0\n" for n, t in ROWS), 1),
    ("a.csv", "a(n),n\n" + "".join(f"{t},{n}\n" for n, t in ROWS), 1),
    ("a.csv", ",0\n" + "".join(f"{n},{t}\n" for n, t in ROWS), 1),
    ("b.txt", "Table 1\n" + "".join(f"{n} {t}\n" for n, t in ROWS), 1),
    ("a.tsv", "n\tthe value\n" + "".join(f"{n}\t{t}\n" for n, t in ROWS), 1),
    ("a.csv", "value\n" + "".join(f"{t}\n" for t in TERMS), 0),
    ("a.txt", "".join(f"{t}\n" for t in TERMS), 0),
    ("a.txt", f"{DATA}\n", 0),
    ("a.json", json.dumps(TERMS, indent=1) + "\n", 0),
    ("a.json", json.dumps([ENTRY], indent=1) + "\n", 1),
    ("a.json", json.dumps({"count": 1, "results": [ENTRY]}) + "\n", 1),
    ("a.seq", f"%I A000001\n%S A000001 3,-1,\n%T A000001 40,{2**70}\n%O A000001 1,2\n", 1),
]
SAVINGS = [
    lambda text: text.encode(),
    lambda text: text.encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: text.encode("utf-16-be"),
    lambda text: text.encode("cp1252"),
    lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    lambda text: text.replace("\n", "\r").encode(),
    lambda text: text.rstrip().encode(),
    lambda text: (text + "\n" * 60).encode(),
]


@pytest.mark.parametrize(("name", "text", "offset"), FORMS, ids=lambda value: str(value)[:12])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, name, text, offset):
    for saved in SAVINGS:
        (tmp_path / name).write_bytes(saved(text))
        found = bw.read_sequence(tmp_path / name)
        assert (list(found), found.offset) == (TERMS, offset)
    assert bw.transform(tmp_path / name) == oracles.output(TERMS)


def test_real_files():
    for case in oracles.reference("files/expected.json"):
        path = oracles.reference_file(f"files/{case['file']}")
        if "expect" in case:
            with pytest.raises(ValueError, match=re.search(r"line \d+", case["expect"])[0]):
                bw.read_sequence(path)
            continue
        found = bw.read_sequence(path)
        assert (found.offset, len(found)) == (case["offset"], case["count"])
        assert (str(found[0]), str(found[-1])) == (case["first"], case["last"])


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("b.txt", "0 1\n1 1\n3 5\n", "line 3.*gap"),
        ("b.txt", "0 1\n# note\n0 1\n", "line 3.*repeated"),
        ("b.txt", "0 1\n1 2\n2\n", "line 3"),
        ("a.csv", "n,a\n0,1\n1,1.23457E+15\n", "line 3.*rounded"),
        ("a.csv", 'n,a\n0,1\n1,"1,000"\n', "line 3.*ambiguous"),
        ("a.csv", "a\n1\n1,000\n", "line 3.*ambiguous"),
        ("a.csv", "n,a,b\n0,1,2\n1,3,4\n", "3 columns.*column="),
        ("a.csv", "n,a\n0,1\n1,#NUM!\n", "line 3.*spreadsheet"),
        ("b.txt", "\n<!DOCTYPE html><title>404</title>", "line 2.*HTML"),
        ("a.json", '{"results": null}', "no results"),
        ("a.json", "[1, 2, null]", "item 3"),
        ("a.csv", "NaN,3\n2,4\n", "line 1.*'NaN'"),
        ("a.csv", "n,a\nabout 1,3\n2,4\n", "line 2.*'about 1'"),
        ("a.csv", "value\nabout 3\n4\n", "line 2.*'about'"),
        ("a.csv", 'value\n3\n""\n4\n', "line 3.*missing"),
        ("a.csv", "v\n1\n########\n3\n", "line 3.*missing"),
        ("a.csv", "1,234\n2,468\n3,702\n", "line 1.*ambiguous"),
        ("a.txt", "1\xa0234\n2\xa0468\n", "line 1.*ambiguous"),
        ("a.csv", "n,a\n1,\n2,\n", "line 2.*empty"),
        ("b.txt", "# nothing\n", "no terms"),
    ],
)
def test_a_fault_is_named_with_its_line(name, text, words):
    with pytest.raises(ValueError, match=words):
        read_bytes(text.encode(), name)


def test_a_column_can_be_picked():
    for column in ("b", 3):
        found = read_bytes(b"n,a,b\n5,1,2\n6,3,4\n", "a.csv", column)
        assert (list(found), found.offset) == ([2, 4], 5)


def test_a_file_past_the_limit_is_refused(tmp_path):
    with (tmp_path / "big.txt").open("wb") as stream:
        stream.truncate(50_000_001)
    with pytest.raises(ValueError, match="50 MB"):
        bw.read_sequence(tmp_path / "big.txt")


@settings(max_examples=1500)
@given(st.sampled_from(FORMS), st.randoms(use_true_random=True))
@pytest.mark.slow
def test_a_damaged_file_gives_terms_or_a_clear_error(form, chance):
    name, data = form[0], bytearray(form[1].encode())
    for _ in range(chance.randint(1, 5)):
        start = chance.randrange(len(data) + 1)
        data[start : start + chance.randrange(9)] = chance.choices(
            b'\n\t ,;"#[]{}%-.0e\\\0\xff', k=chance.randrange(3)
        )
    try:
        terms = read_bytes(bytes(data), name)[:50]
    except ValueError as error:
        assert str(error).startswith(name)
        assert oracles.is_deliberate(error)
    else:
        assert {type(term) for term in terms} <= {int, Fraction}


@settings(max_examples=300)
@given(
    st.lists(st.integers(-3, 1200) | st.integers(), min_size=1, max_size=6),
    st.integers(-3, 1001),
    st.sampled_from(["bfile", "oeis", "csv", "json"]),
)
def test_what_is_written_reads_back(terms, offset, form):
    text = bw.format_sequence(terms, form, offset=offset)
    found = read_bytes(text.encode("ascii"), "saved.txt")
    assert (list(found), found.offset) == (terms, 0 if form == "oeis" else offset)


def test_a_b_file_meets_the_rules_at_any_length(tmp_path):
    bw.write_sequence(tmp_path / "b.txt", [-1, 10**5000], offset=1)
    assert (tmp_path / "b.txt").read_bytes() == b"1 -1\n2 1" + b"0" * 5000 + b"\n"
    bw.write_sequence(tmp_path / "again.csv", bw.read_sequence(tmp_path / "b.txt"))
    found = bw.read_sequence(tmp_path / "again.csv")
    assert (list(found), found.offset) == ([-1, 10**5000], 1)


def test_a_failed_write_leaves_the_file_whole(tmp_path, monkeypatch):
    path = tmp_path / "b.txt"
    path.write_text("kept")
    with pytest.raises(ValueError, match="term 1 is a Fraction"):
        bw.write_sequence(path, [1, Fraction(1, 2)])

    def full(_):
        raise OSError("the disk is full")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="full"):
        bw.write_sequence(path, [1, 2])
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("b.txt", "kept")]


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        (["bell", "-n", "5"], "1, 2, 5, 16, 60\n"),
        (["-1,-2,-4", "--inverse"], "-1, -1, -1\n"),
        (["1 1 1", "--double-ox", "--format", "bfile"], "0 1\n1 3\n2 9\n"),
        (["1 3 9", "--double-ox", "--inverse"], "1, 1, 1\n"),
        (["--format", "bfile"], "4 1\n5 2\n6 4\n"),
    ],
)
def test_the_command_line(capsys, monkeypatch, arguments, printed):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"4 1\r\n5 1\r\n6 1\r\n")))
    assert cli.main(["transform", *arguments]) == 0
    assert capsys.readouterr() == (printed, "")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["bell"], "with -n"),
        (["missing.txt"], "no file"),
        (["1, x"], "'x'"),
        (["ones", "-n", "10002"], "--max-row"),
        (["ones", "--format", "xls"], "invalid choice"),
    ],
)
def test_the_command_line_fails_with_one_line(arguments, words):
    command = [sys.executable, "-m", "boustro_widget", "transform", *arguments]
    ran = subprocess.run(command, capture_output=True, text=True)
    assert (ran.returncode > 0, ran.stdout, ran.stderr.count("\n")) == (True, "", 1)
    assert words in ran.stderr


def test_the_command_line_inverts_a_real_b_file(capsys):
    cli.main(["transform", "--inverse", str(oracles.reference_file("files/b062162.txt"))])
    assert capsys.readouterr().out == "1, -1, " * 100 + "1\n"
