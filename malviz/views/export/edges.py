"""The marks of edges. It follows the player's `edges.js`."""

from collections import defaultdict
from collections.abc import Iterable
from math import sqrt

from malviz.views.export.colours import RULE, faded
from malviz.views.export.geometry import Point, Way, along, length_of
from malviz.views.export.marks import Ink, Line, Mark, Polygon
from malviz.views.export.sheet import Sheet
from malviz.views.export.sight import Sight
from malviz.views.palette import GREY, ORANGE, Look

_PLAIN: Look = {"colour": RULE, "width": 1.8}
_LIT: Look = {"colour": ORANGE, "width": 4.5}
_ARROW = 11
_MOST_INK = 0.07  # the share of the sheet that the edges of one look may cover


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
    ways_by_ink: dict[Ink, list[list[Point]]] = defaultdict(list)
    two_way = sight.scene.get("twoWay")
    edges = list(edges)
    headless = {tuple(sheet.way_of(edge)) for edge in edges if two_way and two_way[edge]}
    for edge in edges:
        if look := _look(sight, edge) or plain:
            width = look.get("width", 1) * thinning(sheet.radius)
            ways_by_ink[Ink(None, look["colour"], width, look.get("dashed", False))].append(sheet.way_of(edge))
    lines: list[Mark] = []
    arrows: list[Mark] = []
    for ink, ways in sorted(ways_by_ink.items(), key=lambda group: group[0].width):
        lightened = _lightened(sheet, ways, ink)
        lines += [Line(way, lightened) for way in ways]
        if sight.scene["directed"]:
            size = min(max(_ARROW, 2.8 * ink.width), 3 + sheet.radius)
            fill = GREY if ink.stroke == _PLAIN["colour"] else ink.stroke
            arrows += [arrow_head(way, sheet.radius + 1, size, Ink(fill)) for way in ways if tuple(way) not in headless]
    return lines + arrows


def _lightened(sheet: Sheet, ways: list[list[Point]], ink: Ink) -> Ink:
    """Return the ink, thinner and paler if these lines would bury the picture."""
    covered = ink.width * sum(map(length_of, ways))
    allowed = _MOST_INK * sheet.width * sheet.height
    if covered <= allowed or not ink.stroke:
        return ink
    share = max(0.25, sqrt(allowed / covered))
    return Ink(None, faded(ink.stroke, share), max(0.8, share * ink.width), ink.dashed)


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
