"""Points on paper, where y points down. A way is a line through two points or more."""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, dist, sin
from typing import NamedTuple

Point = tuple[float, float]
Way = Sequence[Point]


class Size(NamedTuple):
    width: float
    height: float


def between(a: Point, b: Point, share: float, aside: float = 0) -> Point:
    """Return the point at this share of the way from a to b, and so far `aside` to its right."""
    dx, dy = b[0] - a[0], b[1] - a[1]
    side = aside / (dist(a, b) or 1)
    return a[0] + dx * share - dy * side, a[1] + dy * share + dx * side


def around(at: Point, radius: float, angle: float) -> Point:
    """Return the point of a circle at this angle, clockwise from the right."""
    return at[0] + radius * cos(angle), at[1] + radius * sin(angle)


def length_of(way: Way) -> float:
    """Return the length of all the pieces of a way."""
    return sum(dist(a, b) for a, b in pairwise(way))


def along(way: Way, share: float, aside: float = 0) -> Point:
    """Like `between`, on a way that may bend."""
    piece, within = _locate(way, share)
    return between(way[piece], way[piece + 1], within, aside)


def heading(way: Way, share: float) -> Point:
    """Return the direction of a way at this share of it, of length 1."""
    piece, _ = _locate(way, share)
    start, end = way[piece], way[piece + 1]
    length = dist(start, end) or 1
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def beginning(way: Way, share: float) -> list[Point]:
    """Return a way up to this share of it."""
    piece, _ = _locate(way, share)
    return [*way[: piece + 1], along(way, share)]


def beside(point: Point, direction: Point, gap: float, box: Size) -> Point:
    """Return the middle of a box that stands clear of a point, in this direction."""
    across, down = (max(-1, min(1, 1.6 * part)) for part in direction)
    return (
        point[0] + direction[0] * gap + across * box.width / 2,
        point[1] + direction[1] * gap + down * box.height / 2,
    )


def _locate(way: Way, share: float) -> tuple[int, float]:
    """Return the straight piece in which this share of a way's length lies, and the share of that piece."""
    if len(way) == 2:
        return 0, share
    left = share * length_of(way)
    piece = 0
    while piece < len(way) - 2 and left > dist(way[piece], way[piece + 1]):
        left -= dist(way[piece], way[piece + 1])
        piece += 1
    return piece, left / (dist(way[piece], way[piece + 1]) or 1)
