import gzip
import random

import pytest

import boustro_widget as bw
from boustro_widget import cli
from boustro_widget.identifying import stripped
from tests import oracles

A = [3, 1, 4, 15, 9, 26, 53, 58, 97, 93, 238, 462, 643, 383, 279, 502]
B = oracles.output(A)


def text_of(entries):
    return "# OEIS\n" + "".join(
        f"{name} ,{','.join(map(str, a))},\n" for name, a in entries.items()
    )


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "stripped"
        path.write_bytes(content if isinstance(content, bytes) else text_of(content).encode())
        return path

    return save


def found(terms, path):
    return [(m.oeis_id, m.description, m.terms_checked) for m in bw.identify(terms, database=path)]


@pytest.mark.parametrize(
    ("terms", "description"),
    [
        (B, "transform of A900001"),
        (oracles.output(A[3:]), "transform of A900001[3:]"),
        (oracles.output([1, *A]), "transform of (1, then A900001)"),
        (oracles.output([0, *A[1:]]), "transform of (0, then A900001[1:])"),
        ([1, *B], "transform of A900001, with a 1 before it"),
        (B[1:], "transform of A900001, without its first term"),
        (oracles.output(B), "transform, twice, of A900001"),
        (oracles.double_ox(A)[3], "double-ox transform of A900001"),
        (oracles.double_ox(A)[2], "messenger of A900001"),
    ],
)
def test_transforms_and_shifts(saved, terms, description):
    assert found(terms, saved({"A900001": A})) == [(None, description, len(terms))]


def test_the_output_and_the_input_are_named(saved):
    path = saved({"A900001": A, "A900002": B})
    [match] = bw.identify(iter(B), database=path)
    assert (match.oeis_id, match.input) == ("A900002", "A900001")
    assert found(A, path) == [("A900001", "inverse transform of A900002", 16)]
    assert found(B[2:], path) == [("A900002", "A900002[2:]", 14)]


def test_longer_agreement_ranks_first_and_any_disagreement_rules_out(saved):
    a = A + list(range(50))
    path = saved({"A900001": a[:10], "A900002": [*a[:60], 0], "A900003": a[:61]})
    assert found(oracles.output(a), path) == [
        (None, "transform of A900003", 61),
        (None, "transform of A900001", 10),
    ]


def test_the_catalogue_and_the_file_give_one_match(saved):
    path = saved({"A000110": [1, 1, 2, 5, 15, 52, 203, 877]})
    [match] = bw.identify([1, 2, 5, 16, 60, 258], database=path)
    assert (match.oeis_id, match.input) == ("A000764", "A000110")


def test_a_plain_input_is_named_only_if_few_entries_have_it(saved):
    a = [n * n + 7 for n in range(16)]
    assert found(oracles.output(a), saved({"A900001": a}))[0] == (None, "transform of A900001", 16)
    crowd = saved({f"A90000{i}": [*a, i] for i in range(9)})
    assert bw.identify(oracles.output(a), database=crowd) == bw.identify(oracles.output(a))


def test_chance_agreement_is_not_reported(saved):
    chance = random.Random(1)
    lines = {f"A{900000 + i}": chance.choices((0, 1), k=40) for i in range(2000)}
    path = saved(lines | {"A999998": [0] * 40})
    for terms in ([0] * 30, chance.choices((0, 1), k=8), oracles.output(lines["A900007"][:11])):
        assert bw.identify(terms, database=path) == bw.identify(terms)
    assert found(oracles.output(lines["A900007"]), path) == [(None, "transform of A900007", 40)]


TEXT = text_of({"A900001": A})


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(TEXT.encode()),
        TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
        TEXT.replace("\n", "\r").encode("utf-16"),
        TEXT.replace(",", ", ").rstrip(", \n").encode(),
    ],
    ids=["gzip", "windows", "utf-16", "spaces"],
)
def test_however_it_was_saved(saved, data):
    assert found(B, saved(data)) == [(None, "transform of A900001", 16)]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"# nothing\n", "has no sequences"),
        (b"# names\nA000045 Fibonacci numbers\n", "line 2: 'A000045 Fib.* is not an A-number"),
        (TEXT.encode() + b"A900002 ,1,2 3,\n", "line 3"),
        (gzip.compress(TEXT.encode())[:-12], "cut short"),
        (gzip.compress(b"1" * 200_000), "limit of 100,000 characters"),
        (b"\n" * 11, "limit of 10 lines"),
    ],
    ids=["empty", "names", "broken line", "cut", "long line", "many lines"],
)
def test_other_files_are_refused(saved, monkeypatch, data, cause):
    monkeypatch.setattr(stripped, "MOST_LINES", 10)
    with pytest.raises(ValueError, match=cause):
        bw.identify(B, database=saved(data))


def test_a_file_of_several_blocks(saved):
    lines = {f"A{900000 + i}": [i] * 20 for i in range(6000)} | {"A903000": A}
    assert found(B, saved(lines)) == [(None, "transform of A903000", 16)]
    with pytest.raises(ValueError, match="line 6,002"):
        bw.identify(B, database=saved(text_of(lines).encode() + b"A906000 ,1,x,\n"))


def test_the_command(saved, capsys):
    path = str(saved({"A900001": A, "A900002": B}))
    assert cli.main(["identify", " ".join(map(str, B)), "--database", path, "--progress"]) == 0
    said = capsys.readouterr()
    assert said.out == "A900002  transform of A900001  (16 terms agree)\n"
    assert "100%" in said.err
    assert cli.main(["identify", "1 2 4 9 25 77 294", "--near"]) == 0
    assert "term 4 should be 24" in capsys.readouterr().out
    assert cli.main(["identify", "bell", "--database", path + ".gz"]) == 1
    assert "there is no file" in capsys.readouterr().err


def test_transform_takes_an_offset(capsys, tmp_path):
    assert cli.main(["transform", "1,1,1", "--offset", "-1", "--format", "bfile"]) == 0
    assert capsys.readouterr().out == "-1 1\n0 2\n1 4\n"
    assert cli.main(["transform", "1,1,1", "--offset", "5", "-o", str(tmp_path / "b.txt")]) == 0
    assert (tmp_path / "b.txt").read_text() == "5 1\n6 2\n7 4\n"
    assert cli.main(["transform", "1,1,1", "--offset", "5"]) == 1
