"""Writes the settings, limits and messages that Python declares as `src/core/declared.ts`."""

import dataclasses
import json
import sys
import types
import typing
from pathlib import Path
from typing import Any

# The package is not installed yet when this runs; these modules need only the standard library.
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from boustro_widget.exact import limits, numerals
from boustro_widget.models import field_state, path_state, practice, snapshots
from boustro_widget.models.settings import settings_of
from boustro_widget.sequences import catalogue, descriptions
from boustro_widget.widgets import protocol

CONSTANTS = {
    limits: ("MAX_MODULUS", "MAX_ROW", "MAX_TERM_DIGITS"),
    field_state: ("FIRST_WINDOW_ROWS", "MOST_OXEN"),
    path_state: ("LAST_PATH_ROW",),
    practice: ("LONGEST_ATTEMPT", "MOST_ATTEMPTS"),
    snapshots: ("FORMAT", "PAGE_TERMS"),
    descriptions: ("LONGEST_LABEL", "LONGEST_TEXT"),
    numerals: ("END_DIGITS", "WHOLE_DIGITS"),
    protocol: ("IN_DOUBT", "WHOLE_SHARE"),
}
ALIASES = ("Place", "Span", "CellPart", "Sides", "Status")
PLAIN = {int: "number", float: "number", str: "string", bool: "boolean", type(None): "null"}


def spelled(kind: Any) -> str:
    """Write a Python type as the TypeScript type of its JSON."""
    origin, parts = typing.get_origin(kind), typing.get_args(kind)
    if origin in (typing.Union, types.UnionType):
        return " | ".join(map(spelled, parts))
    if origin is typing.Literal:
        return " | ".join(map(json.dumps, parts))
    if origin is list or (origin is tuple and parts[-1] is ...):
        return f"Array<{spelled(parts[0])}>"
    if origin is tuple:
        return f"[{', '.join(map(spelled, parts))}]"
    if origin is dict:
        return f"Record<string, {spelled(parts[1])}>"
    if kind is practice.Attempt:
        return spelled(types.GenericAlias(tuple, tuple(typing.get_type_hints(kind).values())))
    if typing.is_typeddict(kind) or kind is practice.Attempts:
        return str(kind.__name__)
    return "never" if kind is None else PLAIN.get(kind, "unknown")


def members(kinds: dict[str, Any]) -> str:
    return "{ " + "".join(f"{name}: {spelled(kind)}; " for name, kind in kinds.items()) + "}"


def constant(name: str, value: object) -> str:
    return f"export const {name} = {json.dumps(value, ensure_ascii=False)};"


def declarations() -> typing.Iterator[str]:
    yield f"// {Path(__file__).name} writes this file from the declarations in Python."
    for module, names in CONSTANTS.items():
        yield from (constant(name, getattr(module, name)) for name in names)
    yield constant("CATALOGUE", [entry.name for entry in catalogue.CATALOGUE])
    yield constant("KINDS", {name: kind._asdict() for name, kind in field_state.KINDS.items()})
    yield from (f"export type {name} = {spelled(getattr(protocol, name))};" for name in ALIASES)
    states = {"FIELD": field_state.FieldState, "PATH": path_state.PathState}
    messages = [kind for kind in vars(protocol).values() if typing.is_typeddict(kind)]
    for kind in (*states.values(), practice.Attempts, *messages):
        yield f"export interface {kind.__name__} {members(typing.get_type_hints(kind))}"
    requests = "".join(f"{name}: {members(own)}; " for name, (own, _) in protocol.REQUESTS.items())
    yield f"export interface Requests {{ {requests}}}"
    parts = {name: part for name, (_, part) in protocol.REQUESTS.items()}
    yield f"export interface Parts {members(parts)}"
    for prefix, state in states.items():
        defaults = {field.name: field.default for field in dataclasses.fields(state)}
        settings = [
            {"name": name, "default": snapshots.as_json(defaults[name])}
            | {key: getattr(about, key) for key in ("label", "widget", "is_public", "is_rare")}
            for name, about in settings_of(state, None).items()
        ]
        yield constant(f"{prefix}_SETTINGS", settings)


if __name__ == "__main__":
    target = Path(__file__).parent / "src/core/declared.ts"
    target.write_text("\n".join(declarations()) + "\n", encoding="utf-8")
