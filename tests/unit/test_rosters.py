"""Rosters as people save them, and the file names of their students."""

import json
import re
import unicodedata
from pathlib import Path

import openpyxl
import pytest

from boustro_widget.course.assignments.rosters import read_roster
from boustro_widget.course.assignments.students import file_stem

IDS = ["00123", "sé02", "s003"]
CASES = json.loads(Path(__file__).with_name("roster-cases.json").read_bytes())


def read(tmp_path, content, **options):
    path = tmp_path / "roster.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_roster(path, **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t|")
def test_encodings_and_separators(tmp_path, encoding, separator):
    text = 'Students\r\n\r\nName~Student ID\r\n"a, b"~00123\r\nc~ sé02 \r\n~\r\nd~s003\r\n'
    assert list(read(tmp_path, text.replace("~", separator).encode(encoding)).students) == IDS


@pytest.mark.parametrize(
    "text",
    [
        "00123\nsé02\ns003",
        "id\n-----\n00123,\nsé02\0,\ns003,\n",
        "Students\nid\n00123\nse\u030102\ns003\u200b\nTotal: 3",
        'sep=;\rid;x\r="00123";1,5\rsé02;2,5\rs003;3,5\r',
        "Name:,Algebra\nE-mail,role\n00123,Student\nsé02,Student\ns003,Student",
        "Student,ID\nPoints Possible,\na,00123\nb,sé02\nStudent,ID\nc,s003",
        'id,remark\n00123,"two\nlines"\nsé02,\ns003,x\n\nPrinted on 1 May',
    ],
)
def test_shapes(tmp_path, text):
    assert list(read(tmp_path, text).students) == IDS


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_exports(tmp_path, case):
    path = tmp_path / f"roster{case['suffix']}"
    path.write_bytes(case["text"].encode(case["encoding"]))
    column = next((int(x) if x.isdigit() else x for x in case["options"][1:]), None)
    if case["students"] is None:
        with pytest.raises(ValueError, match="--column"):
            read_roster(path, column)
    else:
        assert list(read_roster(path, column).students) == case["students"]


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("First name,Last name,Username\nA,B,ab\nC,D,cd\nSid,E,sid\nF,G,fg", "ab|cd|sid|fg"),
        ("User,Role\nab,Teacher\nsid,Student\ncd,Student", "ab|sid|cd"),
        ("Benutzername,x\nab,Teacher\ncd,Student", "ab|cd"),
        ("Username,x,y\n\nsid,Sid,Student\n\nab,A,Student", "sid|ab"),
        ("Sid\nAlpha\nBeta", "Sid|Alpha|Beta"),
        ("id\nsid\ns002\ns003", "sid|s002|s003"),
        ("s001\nuser\ns003", "s001|user|s003"),
        ("s001\ns002\nmail\ns004", "s001|s002|mail|s004"),
        ("MATH101\nSID\ns001\ns002", "s001|s002"),
        ("Students\n\nUser\nab\ncd\n\nPrinted on 1 May", "ab|cd"),
        ("Benutzername\nsid\nab1\ncd2", "sid|ab1|cd2"),
        ("Students\n\nUser\nsid\nab", "sid|ab"),
        ("MATH101\nFall 2026\nUser\nab\nuser", "ab|user"),
        ("Students\nSID\n001\n002", "001|002"),
        ("Course,Algebra\nStudent,Grade\nAlpha,A\nBeta,B", "Alpha|Beta"),
        ("Name,Algebra\n\nStudent,SID\nAlpha,001\nBeta,002", "001|002"),
    ],
)
def test_a_header_comes_before_the_data(tmp_path, text, students):
    assert list(read(tmp_path, text).students) == students.split("|")


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("Name,ID\nA a,1\nB b,\nC c,-\nAverage,\nPrinted on 1 May,", "1|B b|C c"),
        ("First name,Last name,ID\nA,a,1\nB,b,", "1|B b"),
        ("ID,Student,Email\n1,yes,a@x\n,yes,b@x\n3,yes,c@x", "1|b@x|3"),
        ("Prénom;Nom;Numéro d’identification;Adresse de courriel\nA;a;1;a@x\nB;b;;b@x", "1|b@x"),
        ("Nombre,Apellido(s),Número de ID,Dirección de correo\nA,a,,a@x\nA,b,,b@x", "a@x|b@x"),
        ("Nom;Prénom;N° étudiant\nA;a;1\nA;b;2", "1|2"),
        ("Nombre\nAlpha\nBeta", "Alpha|Beta"),
        ("Estudiante,ID\nPuntos posibles,\nA,1\nEstudiante de prueba,9", "1"),
        ("Student,ID,HW (44)\nMogelijke punten,,10\nA,1,9", "1"),
        # Notebooks were handed out under these ids, so the number must not take their place.
        ("ID-Nummer;E-Mail\n1;a@x\n2;b@x", "a@x|b@x"),
        ("Name;Vorname;Benutzername\nA;a;aa\nB;b;bb", "A|B"),
    ],
)
def test_each_student_has_the_best_id_in_the_row(tmp_path, text, students):
    assert list(read(tmp_path, text).students) == students.split("|")


def test_a_title_and_a_replaced_id_are_said(tmp_path):
    note = read(tmp_path, "Algebra\nid,email\n1,a@x\n,b@x\n3,c@x").note
    assert "'b@x' on line 4" in note and "title on line 1" in note
    assert "the first is 'Alpha'" in read(tmp_path, "Alpha\nBeta").note


def test_half_a_character_is_no_line_break(tmp_path):
    assert list(read(tmp_path, "id\n学上1\ns002\n".encode("utf-16-le")).students) == [
        "学上1",
        "s002",
    ]


def test_a_lone_column_keeps_its_commas(tmp_path):
    assert list(read(tmp_path, "name\na, b\na, c\n").students) == ["a, b", "a, c"]


@pytest.mark.parametrize("column", ["kennung", 2])
def test_a_chosen_column(tmp_path, column):
    text = "Kurs\nGruppe;Kennung\nA;00123\nA;sé02\nB;s003\n"
    assert list(read(tmp_path, text, column=column).students) == IDS


def test_what_is_skipped_or_guessed_is_said(tmp_path):
    data = "id,group\nж01,A\n,B\n".encode("cp1251")
    assert re.search("line 3.*--encoding", read(tmp_path, data).note)
    assert list(read(tmp_path, data, encoding="cp1251").students) == ["ж01"]


def test_a_workbook(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "roster.xlsx"
    book.active.append(["Notes"])
    sheet = book.create_sheet("A")
    for row in (["Class list"], [], ["id", "x"], [123, 1], ["sé02", 1], ["s003", 1]):
        sheet.append(row)
    sheet["A4"].number_format = "00000"
    book.save(path)
    assert list(read_roster(path).students) == IDS
    book.copy_worksheet(sheet)["A4"] = "s004"
    book.save(path)
    with pytest.raises(ValueError, match="--sheet"):
        read_roster(path)
    assert list(read_roster(path, sheet=3).students) == ["s004", *IDS[1:]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n", "empty"),
        ("id\n", "no students"),
        ("id\ns001\ns002\nS001", "line 4: 'S001' is also on line 2"),
        ("a,b\n1,2", "'a' and 'b'.*--column"),
        ("s001,A\ns002,B", "--column"),
        ("Kennung\ns001\ns002", "--column"),
        ("Who,Role\nA,Teacher\nB,Student\nC,Student", "--column"),
        ("id\n1.23457E+11", "line 2.*spreadsheet"),
        ('id,x\ns001,"A\ns002,B\n', "line 2.*never closed"),
        ("id\ns\x07", "not text"),
        ("%PDF-1.4", "PDF"),
    ],
)
def test_refusals(tmp_path, text, cause):
    with pytest.raises(ValueError, match=cause):
        read(tmp_path, text)


def test_file_names_are_safe_and_distinct():
    ids = [
        "a b",
        "a_b",
        "a/b",
        "a\\b",
        "a:b",
        "..",
        ".git",
        "-a",
        "CON",
        "nul.x",
        "COM¹",
        "a.",
        "a",
    ]
    ids += ["学生", "学生" * 99, "学生" * 98, "é", "e", "🐂", "🐄", "x" * 300, file_stem("a b")]
    stems = [file_stem(student) for student in ids]
    assert len({unicodedata.normalize("NFD", stem).lower() for stem in stems}) == len(ids)
    for stem in stems:
        assert re.fullmatch(r"\w[\w.@-]*", stem) and len(stem.encode()) < 100
        assert stem.split(".")[0].upper() not in ("CON", "NUL", "COM¹")
