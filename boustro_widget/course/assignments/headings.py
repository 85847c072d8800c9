"""The words that head a roster's columns, and the row that holds them."""

from __future__ import annotations

import re
import unicodedata
from itertools import islice, takewhile

from ...files.tables import Table, filled
from .students import identity

HEADER_WITHIN = 50  # rows
LOOKS_LIKE_ID = re.compile(r"\S*[0-9@]\S*")
# The best come first, since numbers repeat less than names do. Spaces and punctuation do not count.
# An id fixes a student's problems, so a new heading goes last, where it changes nobody's id.
_ENGLISH = (
    r"student(id(number)?|number|no|nr|num)|sid|matri(culation|kel)(number|nummer|no|nr)",
    r"id|(sis)?userid|id(number|no)",
    r"students?",
    r"username|user|(sis)?login(id)?|netid",
    r"(student)?e?mail(address)?",
    r"(student|full)?names?",
)
# These are French, German and Spanish, without their accents.
_TRANSLATED = (
    r"(n|no|num|numero|code|id|identifiant)(de?l?)?(etudiante?|estudiante|alumno)"
    r"|((n|no|numero)(de)?)?matricul[ae]|matrnr|(studenten|studierenden)(id|nummer)",
    r"id(nummer|nr)|(n|no|numero)(de?)?(id|identification|identificacion)",
    r"(benutzer|anmelde|nutzer)name|nomdutilisateur|(nombrede)?usuario",
    r"e?mailadresse|(adresse(de)?)?(courriel|e?mail|electronique)"
    r"|(direccion(de)?)?(correo(electronico)?|email)",
    r"identifiant|identificador",
    r"etudiante?s?|eleves?|estudiantes?|alumn[oa]s?|studierende[r]?|teilnehmer(in)?",
    r"nomcomplet|nom(et)?prenom|prenom(et)?nom|vollstandigername"
    r"|nombrecompleto|nombreyapellidos?|apellidosynombre",
)
_NAME_PART = re.compile(
    r"(first|last|given|family|sur|vor|nach|familien)name|prenom|nom(defamille)?|nombre|apellidos?"
)
_PERSON = re.compile(r"sid|user|usuario")  # A student may be called this.
_ROLE = re.compile(r"student|etudiante?|eleve|estudiante|alumn[oa]|studierender?|teilnehmer(in)?")


def plain(heading: str) -> str:
    return re.sub(r"[\W_]", "", identity(heading)) or heading


def words(text: str) -> list[str]:
    """Split the text into words, without their case or accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def id_places(header: list[str]) -> list[int]:
    """List the columns that say who a student is, with the best first."""
    ranked = sorted((rank, i) for i, cell in enumerate(header) if (rank := _rank(cell)) is not None)
    # With no other part of a name beside it, this is the whole name.
    parts = name_places(header)
    is_whole = len(parts) == 1 and _folded(header[parts[0]]) in ("nom", "nombre")
    return [i for _, i in ranked] + parts * is_whole


def name_places(header: list[str]) -> list[int]:
    """List the columns that hold a part of a name."""
    return [i for i, cell in enumerate(header) if _NAME_PART.fullmatch(_folded(cell))]


def is_subheading(table: Table, line: int, above: list[str], place: int) -> bool:
    """Say whether a row before any student is one more header, as under the title "Students"."""
    row = table.rows[line]
    cell = row[place]
    if not _PERSON.fullmatch(_folded(cell)):
        return bool(id_places([cell]) or name_places([cell]))
    is_title = plain(above[place]) == "students" or len(row) < len(above) or "@" in "".join(above)
    is_apart = line - 1 not in table.rows and not cell.islower()
    return cell != "Sid" and (is_title or is_apart)


def header_line(table: Table, heading: str | None = None) -> int | None:
    """Find the row that is most like a header, of those that have `heading` if one is given."""
    top = dict(islice(table.rows.items(), HEADER_WITHIN))
    width, found = min(table.width, 2), []
    is_first = True
    for line, row in top.items():
        places = id_places(row)
        weights = [_weight(top, line, i, is_first) for i in sorted({*places, *name_places(row)})]
        counted = [weight for weight in weights if weight is not None]
        if heading is not None:
            places = [i for i, cell in enumerate(row) if cell and plain(cell) == plain(heading)]
        is_label = row[places[0] if places else 0].endswith(":")
        is_full = filled(row) >= width
        if places if heading is not None else counted:
            is_english = any((r := _rank(cell)) is not None and r < len(_ENGLISH) for cell in row)
            ties = (len(counted), is_english) if any(counted) else (0, False)
            found.append((not is_label, is_full, sum(counted), ties, -line))
        is_first = is_first and (is_label or not is_full)
    return -max(found)[-1] if found else None


def _weight(top: dict[int, list[str]], line: int, place: int, is_first: bool) -> int | None:
    """Give 1 if a known word heads its column, 0 if it may, and None if it is a student's."""
    row = top[line]
    word = _folded(row[place])
    others = {n: r[place] for n, r in top.items() if r != row and place < len(r) and r[place]}
    below = [cell for n, cell in others.items() if n > line]
    ids = [_shape(cell) for cell in below if LOOKS_LIKE_ID.fullmatch(cell)]
    ids_above = sum(_shape(cell) in ids for n, cell in others.items() if n < line)
    is_person, is_role = _PERSON.fullmatch(word), _ROLE.fullmatch(word)
    # A header comes before the data. One cell that looks like an id may still be a course's code.
    if ids_above > (not is_person):
        return None
    if not (is_person or is_role) or (is_first and row[place] != "Sid"):
        return 1
    block = takewhile(top.__contains__, range(line - 1, 0, -1))
    is_headed = any(_rank(others[n]) is not None for n in block if n in others)
    if row[place] in others.values() or (is_person and is_headed and row[place] != "SID"):
        return None
    if 2 * len(ids) > len(below):
        return 1
    is_over_usernames = not row[place].islower() and "".join(below).islower()
    stands_out = row[place] != "Sid" and (line - 1 not in top or is_over_usernames)
    return 0 if is_role or stands_out else None


def _shape(cell: str) -> str:
    """Give the same for ids of one kind, such as s001 and s002, or for any two addresses."""
    return "@" if "@" in cell else re.sub(r"[^\W\d]", "a", re.sub(r"\d", "0", cell))


def _folded(heading: str) -> str:
    return "".join(words(heading))


def _rank(heading: str) -> int | None:
    spellings = [plain(heading)] * len(_ENGLISH) + [_folded(heading)] * len(_TRANSLATED)
    pairs = zip(_ENGLISH + _TRANSLATED, spellings, strict=True)
    return next((i for i, pair in enumerate(pairs) if re.fullmatch(*pair)), None)
