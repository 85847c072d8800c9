"""The boustrophedon transform, exact and interactive.

The names listed here are the whole public interface. Each is imported when first used, so that
a script that only transforms loads no widget or plotting library.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

_NAMES_BY_MODULE = {
    "functions": (
        "transform",
        "inverse_transform",
        "double_ox_transform",
        "inverse_double_ox_transform",
        "messenger",
        "eigensequence",
    ),
    "pictures.printed_models": ("Triangle", "DoubleOx", "Oxen"),
    "combinatorics.counting": ("zigzag", "entringer", "path_count"),
    "combinatorics.paths": ("PlowPath", "paths", "graph"),
    "combinatorics.structures": (
        "down_up_sequences",
        "heaps_and_sequences",
        "splits",
        "increasing_trees",
    ),
    "combinatorics.words": ("Permutations", "count_permutations"),
    "combinatorics.snakes": ("snakes", "springer"),
    "sequences.egf": ("output_egf", "messenger_egf", "egf_terms"),
    "sequences.coercion": ("sequence",),
    "sequences.catalogue": ("catalogue",),
    "sequences.loading": ("read_sequence",),
    "sequences.saving": ("format_sequence", "write_sequence"),
    "identifying.identification": ("identify",),
    "pictures.figures.field_plots": ("plot_triangle", "plot_double_ox"),
    "pictures.figures.path_plots": ("plot_graph", "plot_path", "plot_boxes", "plot_zigzag"),
    "pictures.figures.deep_plots": ("plot_growth", "plot_overview"),
    "widgets.field_widgets": ("TriangleWidget", "DoubleOxWidget", "OxenWidget"),
    "widgets.path_widget": ("PathWidget",),
    "widgets.restoring": ("restore",),
    "course.checking.checks": ("check",),
    "course.exercises.verdicts": ("check_exercise", "hint"),
    "course.worksheets": ("worksheet",),
}
_MODULE_OF = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = getattr(importlib.import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def load_ipython_extension(shell: Any) -> None:
    """`%load_ext boustro_widget` adds the `%boustro` magic."""
    from .widgets.magic import boustro

    shell.register_magic_function(boustro, "line_cell")


if TYPE_CHECKING:  # for editors and type checkers, which do not run `__getattr__`
    from .combinatorics.counting import entringer as entringer
    from .combinatorics.counting import path_count as path_count
    from .combinatorics.counting import zigzag as zigzag
    from .combinatorics.paths import PlowPath as PlowPath
    from .combinatorics.paths import graph as graph
    from .combinatorics.paths import paths as paths
    from .combinatorics.snakes import snakes as snakes
    from .combinatorics.snakes import springer as springer
    from .combinatorics.structures import down_up_sequences as down_up_sequences
    from .combinatorics.structures import heaps_and_sequences as heaps_and_sequences
    from .combinatorics.structures import increasing_trees as increasing_trees
    from .combinatorics.structures import splits as splits
    from .combinatorics.words import Permutations as Permutations
    from .combinatorics.words import count_permutations as count_permutations
    from .course.checking.checks import check as check
    from .course.exercises.verdicts import check_exercise as check_exercise
    from .course.exercises.verdicts import hint as hint
    from .course.worksheets import worksheet as worksheet
    from .functions import double_ox_transform as double_ox_transform
    from .functions import eigensequence as eigensequence
    from .functions import inverse_double_ox_transform as inverse_double_ox_transform
    from .functions import inverse_transform as inverse_transform
    from .functions import messenger as messenger
    from .functions import transform as transform
    from .identifying.identification import identify as identify
    from .pictures.figures.deep_plots import plot_growth as plot_growth
    from .pictures.figures.deep_plots import plot_overview as plot_overview
    from .pictures.figures.field_plots import plot_double_ox as plot_double_ox
    from .pictures.figures.field_plots import plot_triangle as plot_triangle
    from .pictures.figures.path_plots import plot_boxes as plot_boxes
    from .pictures.figures.path_plots import plot_graph as plot_graph
    from .pictures.figures.path_plots import plot_path as plot_path
    from .pictures.figures.path_plots import plot_zigzag as plot_zigzag
    from .pictures.printed_models import DoubleOx as DoubleOx
    from .pictures.printed_models import Oxen as Oxen
    from .pictures.printed_models import Triangle as Triangle
    from .sequences.catalogue import catalogue as catalogue
    from .sequences.coercion import sequence as sequence
    from .sequences.egf import egf_terms as egf_terms
    from .sequences.egf import messenger_egf as messenger_egf
    from .sequences.egf import output_egf as output_egf
    from .sequences.loading import read_sequence as read_sequence
    from .sequences.saving import format_sequence as format_sequence
    from .sequences.saving import write_sequence as write_sequence
    from .widgets.field_widgets import DoubleOxWidget as DoubleOxWidget
    from .widgets.field_widgets import OxenWidget as OxenWidget
    from .widgets.field_widgets import TriangleWidget as TriangleWidget
    from .widgets.path_widget import PathWidget as PathWidget
    from .widgets.restoring import restore as restore
