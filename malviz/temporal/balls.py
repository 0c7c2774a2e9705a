"""Breadth-first search from many sources at once, with a bit for each."""

from collections.abc import Iterator

import numpy as np

from malviz.temporal.distances import distances
from malviz.temporal.network import Array, Network

_TOGETHER = 256  # sources


def balls(network: Network, sources: Array) -> Iterator[tuple[Array, Array]]:
    """Search from all sources at once, and yield two bitsets of sources after each step.

    The first has a row for each vertex, with the sources that have reached it. The second has the sources that
    reached a terminal in this step.
    """
    lanes = np.arange(len(sources))
    is_terminal = np.isin(np.arange(network.n), network.terminals)
    reached = np.zeros((network.n, (len(sources) + 63) // 64), np.uint64)
    reached[sources, lanes // 64] = np.uint64(1) << (lanes % 64).astype(np.uint64)
    while True:
        near = np.flatnonzero(np.bincount(network.matrix[sources].indices))
        if not len(near):
            return
        feeders = network.reverse.matrix[near]
        old = reached.take(near, axis=0)
        new = np.bitwise_or.reduceat(reached.take(feeders.indices, axis=0), feeders.indptr[:-1]) & ~old
        reached[near] = old | new
        sources = near[new.any(axis=1)]
        yield reached, np.bitwise_or.reduce(new[is_terminal[near]])


def bits(rows: Array) -> Array:
    """Packed bitsets as arrays of 0 and 1."""
    return np.unpackbits(rows.view(np.uint8), axis=-1, bitorder="little")


def next_together(network: Network, sources: Array) -> tuple[Array, Array]:
    """A group of sources to search from at once, and the rest. They are neighbours, whose balls share a rim."""
    nearest = np.argsort(distances(network, sources[0])[sources], kind="stable")[:_TOGETHER]
    return sources[nearest], np.delete(sources, nearest)


def eccentricities(network: Network, group: Array) -> Array:
    """The steps from each source of a group to its farthest terminal."""
    found = np.zeros(len(group), int)
    for step, (_, arrived) in enumerate(balls(network, group), 1):
        found[bits(arrived)[: len(group)] > 0] = step
    return found
