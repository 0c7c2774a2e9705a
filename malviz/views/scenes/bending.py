"""Bending the edges of a scene round the vertices that are not their ends.

Whether an edge touches a vertex depends on the screen. It is decided for a laptop's, with room to spare.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product

import numpy as np

from malviz.temporal.network import Array

Place = tuple[float, float]
Bends = dict[int, list[Place]]

_STAGE = np.array([690, 335])  # the pixels that the vertices' middles span, beside a side panel at 1280 × 720
_MOST_STRETCH = 1.3  # of a picture that keeps its proportions
_LARGEST_RADIUS = 18
_MOST_PAIRS = 60_000  # of a vertex and an edge
_TOUCHING, _CLEAR = 5, 11  # pixels from a vertex's rim, on the largest vertices
_SHARES = np.linspace(0, 1, 17)[:, None]  # at which a curve has its points
_WEIGHTS = np.hstack([(1 - _SHARES) ** 3, 3 * _SHARES * (1 - _SHARES) ** 2, 3 * _SHARES**2 * (1 - _SHARES), _SHARES**3])
# A curve has two handles, each so far from its end of the edge (a share) and so far to the side (in radii).
_ARCS = np.array(
    [(inset, side * far, inset, side * far) for far in (2, 3, 4, 5, 7, 9) for inset in (0.3, 0.1) for side in (1, -1)]
)
_ANY_CURVE = np.array([(*one, *other) for one, other in product(product((0.3, 0.03), range(-12, 13, 2)), repeat=2)])
_ANY_CURVE = _ANY_CURVE[np.argsort((_ANY_CURVE[:, [1, 3]] ** 2).sum(axis=1), kind="stable")]


def bends(places: Sequence[Place], edges: Sequence[Sequence[int]], stretch: bool = False, anchors: int = 0) -> Bends:
    """Return the points between the ends of each edge that has to bend. With `stretch`, the picture fills its stage.

    An edge is its two ends, and then any other vertices that it may touch. The last places may be `anchors`, which are
    not drawn. A picture that is too large to be read edge by edge has none.
    """
    if len(places) < 3 or len(places) * len(edges) > _MOST_PAIRS:
        return {}
    return _bends(tuple(places), tuple(map(tuple, edges)), stretch, anchors)


@lru_cache(64)
def _bends(places: tuple[Place, ...], edges: tuple[tuple[int, ...], ...], stretch: bool, anchors: int) -> Bends:
    scales = _STAGE / np.maximum(np.ptp(places, axis=0), 1e-12)
    if not stretch:
        scales = np.minimum(scales, _MOST_STRETCH * scales.min())
    points = (np.array(places) * scales) @ [1, 1j]
    vertices = points[: len(points) - anchors]
    radius = _radius(vertices, 0.45 if stretch else 0.3)
    found: Bends = {}
    for edge, (tail, head, *passable) in enumerate(edges):
        curve = _way_round(points[tail], points[head], np.delete(vertices, np.array(passable, int)), radius)
        if curve is not None:
            inner = np.column_stack([curve.real, curve.imag])[1:-1] / scales
            found[edge] = [(float(f"{x:.6g}"), float(f"{y:.6g}")) for x, y in inner.tolist()]
    return found


def _radius(points: Array, share: float) -> float:
    """As the player sizes vertices: by how close the more crowded ones are to their nearest neighbour."""
    gaps = np.abs(points[:, None] - points)
    gaps[gaps == 0] = np.inf
    return float(min(_LARGEST_RADIUS, share * np.sort(gaps.min(axis=1))[len(points) // 3]))


def _way_round(tail: complex, head: complex, points: Array, radius: float) -> Array | None:
    """The gentlest curve that is clear of all other vertices, or else the clearest. None if straight will do."""
    touching, clear = (radius * (1 + gap / _LARGEST_RADIUS) for gap in (_TOUCHING, _CLEAR))
    others = points[np.minimum(abs(points - tail), abs(points - head)) > touching]  # no curve avoids nearer ones
    if tail == head or not len(others):
        return None
    distances = _distances(others, np.array([[tail, head]]))[0]
    if distances.min() >= touching:
        return None
    others = others[distances < 11 * radius]
    for handles in (_ARCS, _ANY_CURVE):
        curves = _curves(tail, head, handles, radius)
        clearances = np.minimum(_distances(others, curves).min(axis=1), clear)
        # A picture that grows has to shrink its vertices.
        clearances -= _overhang(curves, points, radius) / 4
        if clearances.max() >= clear:
            break
    return np.asarray(curves[clearances.argmax()]) if clearances.max() > distances.min() else None


def _curves(tail: complex, head: complex, handles: Array, radius: float) -> Array:
    """A row of points for each cubic Bézier curve."""
    way = head - tail
    aside = 1j * way / abs(way) * radius
    first = tail + handles[:, 0] * way + handles[:, 1] * aside
    second = head - handles[:, 2] * way + handles[:, 3] * aside
    controls = np.column_stack([np.full(len(handles), tail), first, second, np.full(len(handles), head)])
    return np.asarray(controls @ _WEIGHTS.T)


def _distances(points: Array, curves: Array) -> Array:
    """From each curve, in the rows, to each point."""
    starts = curves[:, :-1, None]
    pieces = np.diff(curves)[:, :, None]
    offsets = points - starts
    shares = np.clip((offsets * pieces.conj()).real / (abs(pieces) ** 2 + 1e-12), 0, 1)
    return np.asarray(abs(offsets - shares * pieces).min(axis=1))


def _overhang(curves: Array, points: Array, radius: float) -> Array:
    """By how much each curve goes more than two radii past the outermost vertices."""
    beyond = [
        side
        for curve, vertex in ((curves.real, points.real), (curves.imag, points.imag))
        for side in (vertex.min() - curve.min(axis=1), curve.max(axis=1) - vertex.max())
    ]
    return np.asarray(np.maximum(0, np.max(beyond, axis=0) - 2.3 * radius))
