"""What every exported picture is made of. Lengths are in points, and y points down."""

from dataclasses import dataclass
from typing import NamedTuple

from malviz.views.export.colours import INK
from malviz.views.export.geometry import Point


class Ink(NamedTuple):
    """Colours are `#rrggbb` or `#rrggbbaa`."""

    fill: str | None = None
    stroke: str | None = None
    width: float = 1
    dashed: bool = False


@dataclass(frozen=True)
class Line:
    """Straight pieces from each corner to the next."""

    corners: list[Point]
    ink: Ink


@dataclass(frozen=True)
class Polygon:
    corners: list[Point]
    ink: Ink


@dataclass(frozen=True)
class Disc:
    at: Point
    radius: float
    ink: Ink


@dataclass(frozen=True)
class Plate:
    """A rectangle around `at`."""

    at: Point
    width: float
    height: float
    rounding: float
    ink: Ink


@dataclass(frozen=True)
class Text:
    """One line, whose middle is `at`, or whose left end is."""

    at: Point
    text: str
    size: float
    colour: str = INK
    centred: bool = True
    bold: bool = False

    @property
    def baseline(self) -> float:
        return self.at[1] + 0.35 * self.size


Shape = Line | Polygon | Disc | Plate
Mark = Shape | Text


@dataclass(frozen=True)
class Page:
    """Later marks cover earlier ones."""

    width: float
    height: float
    marks: list[Mark]


def dashes(shape: Shape) -> tuple[float, float]:
    """Return the lengths of a dash and a gap, if the shape's ink is dashed."""
    return (3, 3) if isinstance(shape, Plate) else (7, 6)
