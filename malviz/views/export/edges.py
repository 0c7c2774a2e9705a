"""The marks of edges. It follows the player's `edges.js`."""

from collections.abc import Iterable

from malviz.views.export.colours import RULE
from malviz.views.export.geometry import Way, along, length_of
from malviz.views.export.marks import Ink, Line, Mark, Polygon
from malviz.views.export.sight import Sight
from malviz.views.palette import GREY, ORANGE, Look

_PLAIN: Look = {"colour": RULE, "width": 1.8}
_LIT: Look = {"colour": ORANGE, "width": 4.5}
_ARROW = 11


def thinning(radius: float) -> float:
    """Return how much thinner lines are where vertices are small."""
    return min(1, 0.3 + radius / 14)


def is_bundle(sight: Sight, edge: int) -> bool:
    """Whether an edge stands for many."""
    look = sight.edge_look(edge)
    return bool(look and look.get("bundle"))


def edge_marks(sight: Sight, edges: Iterable[int]) -> list[Mark]:
    """Return these edges, the thickest on top. A layered or dense scene shows only those that have a role."""
    sheet = sight.sheet
    plain = None if sight.scene.get("stretch") or sheet.is_dense else _PLAIN
    looks = {edge: _look(sight, edge) or plain for edge in edges}
    drawn = [(sheet.way_of(edge), look) for edge, look in looks.items() if look]
    drawn.sort(key=lambda way_and_look: way_and_look[1].get("width", 1))
    lines: list[Mark] = []
    arrows: list[Mark] = []
    for way, look in drawn:
        width = look.get("width", 1) * thinning(sheet.radius)
        lines.append(Line(way, Ink(None, look["colour"], width, look.get("dashed", False))))
        if sight.scene["directed"]:
            size = min(max(_ARROW, 2.8 * width), 3 + sheet.radius)
            arrows.append(arrow_head(way, sheet.radius + 1, size, Ink(GREY if look is _PLAIN else look["colour"])))
    return lines + arrows


def arrow_head(way: Way, gap: float, size: float, ink: Ink) -> Polygon:
    """Return the head of an arrow whose tip is `gap` short of the way's end."""
    length = length_of(way) or 1
    size = min(size, length / 4)
    tip = 1 - gap / length
    back = 1 - (gap + size) / length
    return Polygon([along(way, tip), along(way, back, size / 2.3), along(way, back, -size / 2.3)], ink)


def _look(sight: Sight, edge: int) -> Look | None:
    if edge in sight.lit and not is_bundle(sight, edge):
        return _LIT
    return sight.edge_look(edge)
