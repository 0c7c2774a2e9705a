"""Small moves that make a drawing easier to read. A point is a row of x and y, and an edge a row of two indices."""

import math

import numpy as np

from malviz.temporal.network import Array

_ASPECT = 1.55  # of a canvas on a desktop: its width over its height
_MOST_STRETCH = 1.55
_MOST_PAIRS = 40_000  # of a vertex and an edge; beyond them, clearing would be slow and there is no room anyway
_EDGE_GAP, _VERTEX_GAP = 0.36, 0.75  # in units of the room that a vertex has
_PULL_HOME = 0.004
_STRIDES = (0.9, 0.6, 0.6, 0.4, 0.3, 0.2, 0.12, 0.08)  # of each round, in the same units
_TURNS = np.exp(2j * np.pi * np.arange(12) / 12)
_MOVES = np.concatenate([[0], _TURNS / 2, _TURNS * np.exp(1j * np.pi / 12)])  # staying comes first, and wins a tie
_TINY = 1e-9


def widened(points: Array) -> Array:
    """Return the points, stretched sideways towards the shape of a canvas."""
    width, height = np.ptp(points, axis=0)
    stretch = np.clip(_ASPECT * height / max(width, _TINY), 1, _MOST_STRETCH)
    return np.asarray(points * [stretch, 1])


def pushed_apart(points: Array) -> Array:
    """Return the points with their crowds thinned out, such as the sites that lie in one town."""
    least = np.ptp(points, axis=0).max() * 0.42 / math.sqrt(len(points))
    spots = (points + np.random.default_rng(0).normal(0, least / 100, points.shape)) @ [1, 1j]
    for _ in range(30):
        offsets = spots[:, None] - spots
        gaps = np.abs(offsets) + _TINY
        spots += (offsets * (np.maximum(0, least - gaps) / gaps)).sum(axis=1) / 4
    return np.column_stack([spots.real, spots.imag])


def cleared(points: Array, edges: Array) -> Array:
    """Return the points, moved away from each other and from the edges that are not theirs, as far as there is room.

    Each vertex in turn tries a few spots around it, with shorter strides in each round. Unlike a force, this can take
    it across an edge. A drawing that is clear stays as it is, and so does one that is too large.
    """
    if not 0 < len(points) * len(edges) <= _MOST_PAIRS:
        return points
    unit = _room_of_a_vertex(points, edges)
    homes = points @ [1, 1j] / unit
    spots = homes.copy()
    crowded = np.ones(len(spots), bool)
    for stride in _STRIDES:
        for vertex in np.flatnonzero(crowded).tolist():
            tries = spots[vertex] + stride * _MOVES
            costs = _crowding(vertex, tries, spots, edges) + _PULL_HOME * np.abs(tries - homes[vertex]) ** 2
            spots[vertex] = tries[costs.argmin()]
            crowded[vertex] = costs.min() > _TINY
    return np.asarray(np.column_stack([spots.real, spots.imag]) * unit)


def _room_of_a_vertex(points: Array, edges: Array) -> float:
    """The side of its share of the drawing's area, or the length of a usual edge if that is less."""
    width, height = np.ptp(points, axis=0)
    area = width * max(height, width / _ASPECT / 2)  # a flat drawing may grow upwards
    lengths = np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1)
    return max(_TINY, min(math.sqrt(area / len(points)), float(np.median(lengths))))


def _crowding(vertex: int, tries: Array, spots: Array, edges: Array) -> Array:
    """For each spot that the vertex may take, how much too close it and its edges would be to everything else."""
    is_own = (edges == vertex).any(axis=1)
    tails, heads = spots[edges[~is_own]].T
    neighbours = np.setdiff1d(edges[is_own], [vertex])
    others = np.delete(np.arange(len(spots)), vertex)

    to_vertices = _shortfall(np.abs(tries[:, None] - spots[others]), _VERTEX_GAP)
    to_edges = _shortfall(_distance_to_edge(tries[:, None], tails, heads), _EDGE_GAP)
    passing = _distance_to_edge(spots[others], tries[:, None, None], spots[neighbours, None])
    from_own_edges = np.where(neighbours[:, None] == others, 0, _shortfall(passing, _EDGE_GAP))
    return np.asarray(to_vertices.sum(axis=1) + to_edges.sum(axis=1) + from_own_edges.sum(axis=(1, 2)))


def _distance_to_edge(point: Array, tail: Array, head: Array) -> Array:
    """All three are complex numbers."""
    along, offset = head - tail + _TINY, point - tail
    return np.asarray(np.abs(offset - np.clip((offset / along).real, 0, 1) * along))


def _shortfall(distances: Array, wanted: float) -> Array:
    """0 from the wanted distance on, and 1 on touching. It is steep, so that one touch outweighs many near misses."""
    lacking = np.maximum(0, 1 - distances / wanted)
    return np.asarray(lacking * lacking * lacking)
