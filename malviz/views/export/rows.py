"""Setting things side by side, like the words of a text."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from malviz.views.export.geometry import Point
from malviz.views.export.marks import Mark


class Piece(NamedTuple):
    """Something of a known width. `marks_at` draws it, given the middle of its left side."""

    width: float
    marks_at: Callable[[Point], Iterable[Mark]]


def in_rows(
    pieces: Iterable[Piece], left: float, right: float, top: float, gap: float, step: float
) -> tuple[list[Mark], float]:
    """Return the pieces in as many rows as they need, each `step` high, and the y at which those end."""
    marks: list[Mark] = []
    x, bottom = left, top
    for piece in pieces:
        if not marks or x + piece.width > right:
            x = left
            bottom += step
        marks += piece.marks_at((x, bottom - step / 2))
        x += piece.width + gap
    return marks, bottom
