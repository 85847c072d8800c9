"""`boustro assign` and `boustro grade`, with answers from the recurrences and by brute force."""

import copy
import csv
import json
from functools import cache
from pathlib import Path

import nbformat
import openpyxl
import pytest
from markdown_it import MarkdownIt

import boustro_widget as bw
from boustro_widget.cli import main
from boustro_widget.course.assignments import submissions
from boustro_widget.course.assignments.problems import problems
from tests import oracles

FULL = 15 + 10 + 16 + 6


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assign("s001", "s002")


def assign(*students, folder="work", seed=7):
    with Path("roster.csv").open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([student] for student in ("student", *students))
    assert main(["assign", "roster.csv", folder, "--seed", str(seed)]) == 0


def grade(target="grades.csv", folder="work", seed=7):
    return main(["grade", folder, "--roster", "roster.csv", "--seed", str(seed), "-o", target])


def grades(**options):
    assert grade(**options) == 0
    rows = list(csv.DictReader(Path("grades.csv").read_text("utf-8-sig").splitlines()))
    assert {row["out_of"] for row in rows} == {str(FULL)}
    return {row["student"]: (int(row["score"]), row["note"]) for row in rows}


def load(name="s001"):
    return json.loads(Path("work", f"{name}.ipynb").read_bytes())


def save(notebook, name="s001.ipynb"):
    path = Path("work", name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(notebook))


def code_cells(notebook):
    return [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]


def shown(cell):
    return cell["outputs"][1]["metadata"]["boustro"]["snapshot"]


@cache
def arrivals_by_permutation():
    """Callan's box diagram of every walk to T(8,8)."""
    found = {}
    for walk in oracles.walks((0, 0), (8, 8)):
        arrivals = [min(k for n, k in walk if n == row) for row in range(1, 9)]
        boxes = list(range(1, 9))
        stars = [boxes.pop(f - 1 if i % 2 else -f) for i, f in enumerate(reversed(arrivals))]
        found[tuple(stars)] = arrivals
    return found


def answers(snapshot):
    if snapshot["widget"] == "path":
        return {"arrivals": arrivals_by_permutation()[tuple(snapshot["state"]["goal"])]}
    given, inverse = [*map(int, snapshot["input"]["terms"])], snapshot["state"]["inverse"]
    a = [] if inverse else given
    for b in given[len(a) :]:
        a.append(b - oracles.output([*a, 0])[-1])
    fields = (
        oracles.double_ox(a)[:2] if snapshot["widget"] == "double-ox" else [oracles.triangle(a)]
    )
    entries = [
        [field, n, k, str(value)]
        for field, rows in enumerate(fields)
        for n, row in enumerate(rows)
        for k, value in enumerate(row)
        if (field, k) != (n % len(fields), n * inverse)
    ]
    return {"attempts": {"entries": entries, "mistakes": 3}}


def solved(name="s001", count=4):
    """As the extension saves it."""
    notebook = load(name)
    for cell in code_cells(notebook)[:count]:
        shown(cell)["state"].update(answers(shown(cell)))
        cell["metadata"]["boustro"]["work"] = [copy.deepcopy(shown(cell))]
    return notebook


def test_a_notebook_is_valid_and_its_code_makes_what_it_shows():
    nbformat.validate(load())
    for cell in code_cells(load()):
        code = "".join(cell["source"]).splitlines()[-1]
        made = eval(code, {"bw": bw}).snapshot()
        assert made["state"].items() >= shown(cell)["state"].items()
        assert made.get("input") == shown(cell).get("input")


def test_a_notebook_holds_neither_seed_nor_key():
    assign("s001", folder="other", seed=987654321)
    text = Path("other/s001.ipynb").read_text()
    assert "987654321" not in text
    cells = code_cells(json.loads(text))
    [picture] = {cell["outputs"][1]["data"]["image/png"] for cell in cells}
    text = "".join(text.replace(picture, "").split())
    for cell in (cells[0], cells[2]):
        assert answers(shown(cell))["attempts"]["entries"][-1][-1] not in text
    assert ",".join(map(str, answers(shown(cells[3]))["arrivals"])) not in text


def test_problems_depend_on_the_seed_and_the_id_alone():
    assign("s003", "s001", folder="again")
    assign("s001", folder="other", seed=-7)
    first, again, other = (Path(f, "s001.ipynb").read_bytes() for f in ("work", "again", "other"))
    assert first == again != other
    # Notebooks that are handed out must still be graded after an upgrade.
    *fields, path = map(shown, code_cells(load()))
    texts = [snapshot["input"]["text"] for snapshot in fields]
    assert texts == ["4, 2, 7, 3, 2, 8", "7, 10, 14, 29, 83", "6, 2, 1, 1"]
    assert path["state"]["goal"] == [8, 2, 3, 1, 7, 5, 6, 4]
    assert path["state"]["arrivals"] == [1, 1, 1, 3, 2, 3, 3, 2]


def test_everyone_can_earn_full_marks_and_starts_with_none():
    seen = set()
    for number in range(60):
        own = problems(7, f"s{number}")
        assert sum(p.credit({"state": answers(p.snapshot)}) for p in own) == FULL
        start, goal = own[3].snapshot["state"]["arrivals"], answers(own[3].snapshot)["arrivals"]
        assert start in arrivals_by_permutation().values()
        assert all(x != y for x, y in zip(start[2:], goal[2:], strict=True))
        seen.add(str(own[0].snapshot))
    assert len(seen) == 60


def test_assign_overwrites_nothing(capsys):
    save(solved())
    before = Path("work/s001.ipynb").read_bytes()
    assign("s001", "s002", "s003")
    assert Path("work/s001.ipynb").read_bytes() == before
    assert "s001.ipynb, which was there already" in capsys.readouterr().out
    blank = 0, "no entries were saved"
    assert grades() == {"s001": (FULL, ""), "s002": blank, "s003": blank}


def test_credit_is_by_the_entry_and_no_stored_mark_counts():
    notebook = solved(count=1)
    cell = code_cells(notebook)[0]
    state = cell["metadata"]["boustro"]["work"][0]["state"]
    first, second, third = state["attempts"]["entries"][:3]
    given = [0, 0, 0, shown(cell)["input"]["terms"][0]]
    wrong, halves = [*second[:3], "0", True], [*third[:3], f"{2 * int(third[3])}/2"]
    state["attempts"]["entries"] = [first, first, wrong, halves, given, [0, 99, 1, "1"]]
    shown(code_cells(notebook)[3])["state"]["arrivals"] = [1, 1, 2, 1, 2, 3, 3, 2]
    assert answers(shown(code_cells(notebook)[3]))["arrivals"][2:] == [2, 1, 1, 5, 2, 1]
    save(notebook)
    assert grades()["s001"] == (2 + 2, "")


@pytest.mark.parametrize("lost", ["outputs", "metadata"])
def test_work_is_found_renamed_moved_and_stripped(lost):
    notebook = solved()
    notebook["cells"].reverse()
    notebook["metadata"].clear()
    for cell in notebook["cells"]:
        cell.get(lost, []).clear()
    save(notebook, "Alpha One_81_assignsubmission_file/answer.txt")
    save(notebook, ".ipynb_checkpoints/s001-checkpoint.ipynb")
    assert grades() == {"s001": (FULL, ""), "s002": (0, "no entries were saved")}


def test_missing_doubled_and_strange_notebooks(capsys):
    assign("s001", "s002", "s003")
    save(solved(count=1), "z.ipynb")
    save(solved(count=2), "late/s001.ipynb")
    Path("work/s002.ipynb").unlink()
    Path("work/all.zip").write_bytes(b"PK")
    assign("s001", "s002", folder="elsewhere")
    found = grades()
    assert found["s001"][0] == 25 and "doubled" in found["s001"][1]
    assert found["s002"] == (0, "missing: no notebook was found")
    errors = capsys.readouterr().err
    assert "'s003', who is not on the roster" in errors and "'all.zip' is an archive" in errors


def test_a_copy_of_anothers_work_earns_nothing():
    save(solved())
    Path("work/s002.ipynb").write_text(json.dumps(solved()).replace("s001", "s002"))
    assert grades() == {"s001": (FULL, ""), "s002": (0, "'s002.ipynb' has the problems of 's001'")}


def test_altered_problems_are_noted():
    notebook = solved()
    first, second, third, fourth = code_cells(notebook)
    first["source"] = "import boustro_widget as bw\nbw.TriangleWidget('ones')"
    for snapshot in (shown(first), *first["metadata"]["boustro"]["work"]):
        snapshot["input"]["terms"] = ["1"] * 6
    del shown(second)["state"]["locked"]
    third["source"] = "raise SystemExit"
    fourth["metadata"]["boustro"]["work"][0]["state"]["arrivals"] = "all"
    save(notebook)
    assert grades()["s001"] == (
        FULL - 15,
        "problem 1 is missing or altered; problem 2 was unlocked; problem 3 has altered code; "
        "problem 4 has damaged entries",
    )


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize("output", [[], ["-o", "grades.csv"]])
def test_a_forgotten_seed_writes_no_grades(output, capsys):
    save(solved())
    assign("s001", "s002", folder="work/blanks", seed=0)
    Path("grades.csv").write_text("edited")
    before = contents()
    capsys.readouterr()
    assert main(["grade", "work", "--roster", "roster.csv", *output]) == 1
    printed = capsys.readouterr()
    assert "--seed" in printed.err and "'s001.ipynb'" in printed.err and not printed.out
    assert contents() == before


def test_blanks_of_another_seed_get_no_grades():
    assert grade(seed=8) == 1
    assert not Path("grades.csv").exists()


def test_some_work_of_another_seed_is_only_noted():
    assign("s001", "s002", folder="work/old", seed=8)
    for name in ("s001", "old/s001", "old/s002"):
        save(solved(name), f"{name}.ipynb")
    found = grades()
    assert found["s001"] == (FULL, "'old/s001.ipynb' was altered, or made with another seed")
    assert found["s002"][0] == 0


@pytest.mark.parametrize("roster", ["s001\ns002\ns003", "s003"])
def test_assign_mixes_no_seeds(roster, capsys):
    Path("roster.csv").write_text(roster)
    before = contents()
    assert main(["assign", "roster.csv", "work"]) == 1
    assert "--seed" in capsys.readouterr().err
    assert contents() == before
    assert main(["assign", "roster.csv", "work", "--seed", "7"]) == 0


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_different_sheet_is_set_aside(suffix, capsys):
    sheet = Path(f"grades.{suffix}")
    sheet.write_text("edited")
    assert grade(sheet.name) == grade(sheet.name) == 0
    assert capsys.readouterr().out.count(f"as grades.set-aside.{suffix}") == 1
    first = sheet.read_bytes()
    save(solved())
    assert grade(sheet.name) == 0
    assert {path.name: path.read_bytes() for path in Path().glob("*set-aside*")} == {
        f"grades.set-aside.{suffix}": b"edited",
        f"grades.set-aside-2.{suffix}": first,
    }


CANVAS = 'Student,ID,SIS User ID\n"One, Alpha",101,s001\n"Número, Beta",102,s002'
MOODLE = "First name,Last name,ID number\nAlpha,One,s001\nBeta,Número,s002"
BLACKBOARD = "Last Name,First Name,Username,Student ID\nOne,Alpha,a_1,s001\nTwo,Beta,b_2,s002"
ATTEMPT = "attempt_2026-09-01-10-00-00"


@pytest.mark.parametrize(
    ("roster", "pattern", "first", "second"),
    [
        (MOODLE, "{}.ipynb", "s001", "s002"),
        (MOODLE, "hw 3 {} (1).ipynb", "s001", "S002"),
        (MOODLE, "all/{}/s001.ipynb", "s001", "s002"),
        (MOODLE, "{}_assignsubmission_file/s001.ipynb", "Alpha One_8", "Beta Número_9"),
        (MOODLE, "{}_assignsubmission_file_s001.ipynb", "One Alpha_8", "Numero Beta_9"),
        (CANVAS.replace("ID,SIS", "x,SIS"), "{}_7_s001.ipynb", "onealpha_101", "numerobeta_102"),
        (CANVAS.replace("SIS User", "Student"), "{}_101_s001.ipynb", "a_101", "b_LATE_102"),
        (BLACKBOARD, f"HW_3_{{}}_{ATTEMPT}_s001.ipynb", "a_1", "b_2"),
    ],
)
def test_anothers_file_is_noted_for_whoever_handed_it_in(roster, pattern, first, second):
    whole, part = solved(), solved(count=1)
    for path in Path("work").iterdir():
        path.unlink()
    Path("roster.csv").write_text(roster, "utf-8")
    Path("work", f"HW_3_a_1_{ATTEMPT}.txt").write_text("Name: Alpha One")
    own, copied = pattern.format(first), pattern.format(second)
    caught = 0, f"{copied!r} has the problems of 's001'"
    save(whole, copied)
    assert grades() == {"s001": (FULL, f"{copied!r} counts, but came from 's002'"), "s002": caught}
    save(whole, own)
    assert grades() == {"s001": (FULL, ""), "s002": caught}
    save(part, own)
    note = f"{copied!r} would score {FULL}, but came from 's002'"
    assert grades() == {"s001": (15, note), "s002": caught}


def test_a_blank_that_was_handed_in_is_not_replaced_by_anothers_copy():
    save(load(), "s001/s001.ipynb")
    save(solved(), "s002/s001.ipynb")
    assert [score for score, _ in grades().values()] == [0, 0]


def test_a_number_in_a_name_is_not_taken_for_a_student():
    assign("1", "2")
    save(solved("1"), "homework 2.ipynb")
    save(solved("1"), "Alpha_2_assignsubmission_file/1.ipynb")
    found = grades()
    assert "doubled" in found["1"][1] and found["2"] == (0, "no entries were saved")


@pytest.mark.parametrize("text", ["", "[" * 10**5, "[]", '{"cells": 1}'], ids=len)
def test_a_damaged_file_is_known_by_its_name(text):
    save(solved("s002"), "s002.ipynb")
    Path("work/s001.ipynb").write_text(text)
    found = grades()
    assert "damaged" in found["s001"][1] and found["s002"] == (FULL, "")


def test_a_cut_or_huge_file_is_known_by_its_start(monkeypatch):
    monkeypatch.setattr(submissions, "MAX_FILE_BYTES", 10**6)
    Path("work/a.ipynb").write_text(json.dumps(load())[:2000])
    save({**load("s002"), "padding": " " * 10**6}, "b.ipynb")
    found = grades()
    assert "'a.ipynb' is damaged" in found["s001"][1]
    assert "'b.ipynb' is past the limit of 1 MB" in found["s002"][1]


def test_no_wrong_type_in_a_cell_stops_the_rest():
    def spoiled(value):
        yield from (None, -1, "\ud800", [[]], {"": {}})
        for key in value if isinstance(value, dict) else [0] * isinstance(value, list):
            for part in spoiled(value[key]) if value else ():
                changed = copy.copy(value)
                changed[key] = part
                yield changed

    save(solved("s002"), "s002.ipynb")
    for number, cell in enumerate(code_cells(solved())[2:]):
        for i, bad in enumerate(spoiled(cell)):
            save({"cells": [bad]}, f"{number}/{i}.ipynb")
    found = grades()
    assert found["s001"][0] == 16 and found["s002"] == (FULL, "")


def test_names_stay_text():
    names = ["=1+1", "@a", "-2", "a;=1+1", "00123", "学生", "`<b>$x$</b>`` *y*"]
    assign(*names, folder="odd")
    assert list(grades(folder="odd")) == ["'=1+1", "'@a", "'-2", "a;'=1+1", *names[4:]]
    assert Path("grades.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert grade("grades.xlsx", "odd") == 0
    cells = openpyxl.load_workbook("grades.xlsx").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names]
    opening = json.loads(next(Path("odd").glob("b_x*")).read_bytes())["cells"][0]["source"]
    page = MarkdownIt().render("".join(opening))
    assert "<code>`&lt;b&gt;$x$&lt;/b&gt;`` *y*</code>" in page


@pytest.mark.parametrize("target", ["work/../roster.csv", "work/s001.ipynb", "renamed.csv"])
def test_grades_replace_neither_roster_nor_notebook(target, capsys):
    Path("renamed.csv").write_text(json.dumps(load()))
    before = Path(target).read_bytes()
    assert grade(target) == 1
    assert Path(target).read_bytes() == before
    assert "name another file" in capsys.readouterr().err
