"""Cores: a vertex, an edge or a 4-cycle at which everything can be gathered and exchanged."""

from dataclasses import dataclass
from itertools import combinations, islice

import numpy as np

from malviz.temporal.distances import Forest, distances
from malviz.temporal.extent import extent_so_far
from malviz.temporal.four_cycles import diagonals
from malviz.temporal.hours import FAR
from malviz.temporal.labeling import merge
from malviz.temporal.network import Array, Network, per_network

_MOST_CYCLES = 30_000
_MOST_COMMON_NEIGHBOURS = 8  # of two opposite corners, as any two of them make a cycle
_MOST_SEARCHES = 40


@dataclass(frozen=True)
class Core:
    """A vertex, an edge or a 4-cycle at which to gather, exchange and spread.

    `height` is the greatest distance from a terminal to the core. A cycle's vertices are in order.
    """

    vertices: tuple[int, ...]
    height: int

    @property
    def pause(self) -> int:
        """The time steps that the exchange inside the core takes."""
        return len(self.vertices) // 2

    @property
    def age(self) -> int:
        """The time steps that gathering, the exchange and spreading take together."""
        return 2 * self.height + self.pause

    def crossing(self, network: Network, after: int) -> Array:
        """The labels of the exchange: none, one on the edge, or two pairs of opposite edges."""
        edges = network.edges_between(self.vertices, np.roll(self.vertices, -1))[: self.pause**2]
        return np.column_stack([edges, after + 1 + np.arange(len(edges)) % 2])

    def labels(self, network: Network, age: int, by: int | None = None) -> Array:
        """Gather by time `by`, exchange and spread, leaving out whoever is too far away for that."""
        outward = Forest.grow(network, self.vertices)
        inward = Forest.grow(network.reverse, self.vertices) if network.directed else outward
        by = min(inward.height, (age - self.pause) // 2) if by is None else by
        after = by + self.pause
        return merge(
            inward.within(by).gather(by), self.crossing(network, by), outward.within(age - after).spread(after)
        )


def _lowest(network: Network, candidates: Array) -> Core | None:
    """The candidate of least height. The farthest terminal of each one tried bounds the heights of all others."""
    least_heights = distances(network, extent_so_far(network).far_pair)[:, candidates].min(axis=2).max(axis=0)
    best = None
    for _ in range(_MOST_SEARCHES):
        if not len(least_heights) or least_heights.min() >= (best.height if best else FAR):
            break
        vertices = candidates[least_heights.argmin()]
        depths = distances(network, vertices).min(axis=0)[network.terminals]
        if best is None or depths.max() < best.height:
            best = Core(tuple(vertices.tolist()), int(depths.max()))
        from_farthest = distances(network, network.terminals[depths.argmax()])
        least_heights = np.maximum(least_heights, from_farthest[candidates].min(axis=1))
    return best


@per_network
def central_edge(network: Network) -> Core | None:
    """An edge that the terminals are close to, or None if they reach none."""
    return _lowest(network, network.ends)


@per_network
def central_cycle(network: Network) -> Core | None:
    """A 4-cycle that the terminals are close to, or None if they reach none. Central ones are tried first."""
    order = np.argsort(extent_so_far(network).least_reach, kind="stable").tolist()
    cycles = (
        (u, v, w, x)
        for u, w, common in diagonals(network, order)
        for v, x in combinations(common[:_MOST_COMMON_NEIGHBOURS], 2)
    )
    return _lowest(network, np.array(list(islice(cycles, _MOST_CYCLES)), np.int64).reshape(-1, 4))
