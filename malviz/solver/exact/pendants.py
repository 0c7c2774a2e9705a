"""What is known of the trees that hang from a graph, so that the exact model is left with its core.

For plain MAL on a whole undirected graph. Take a labeling with a single label on some bridge. Each side gathers before
that time and spreads after it, which takes 2n − 3 labels and an age of 2h + 1, for h the greatest distance to the
bridge. Where either is ruled out, every bridge has two labels or more.

Then a hanging tree may as well have just two on each edge: the earliest time that gathers all below it, and the
latest that spreads to them. News leaves the tree no later than before, and may come to it no earlier. Two branches
still meet in time, as their deepest vertices are at most the age apart. And the deepest vertex below a core vertex
gets there last, so its journeys serve the rest of that tree too.
"""

from typing import NamedTuple

import numpy as np

from malviz.temporal.distances import distances
from malviz.temporal.network import Network


class Pendants(NamedTuple):
    """The two `times` of each hanging edge, and the `followers`, which need no journeys of their own."""

    times: dict[int, tuple[int, int]]
    followers: set[int]


def pendants(network: Network, age: int, record: int) -> Pendants:
    """The times to fix on the hanging trees. If some labeling beats the record, one with these times does."""
    nothing = Pendants({}, set())
    if not network.plain or network.directed or not network.spanning or network.m < network.n:
        return nothing
    degree = np.diff(network.first_arc).tolist()
    height = [0] * network.n  # of what hangs from each vertex
    deepest = list(range(network.n))  # the vertex at that depth
    leaves = [v for v in range(network.n) if degree[v] == 1]
    times: dict[int, tuple[int, int]] = {}
    for leaf in leaves:
        parent, edge = next((v, edge) for _, v, edge in network.arcs_from(leaf).tolist() if edge not in times)
        if record > 2 * network.n - 3 and 2 * distances(network, [leaf, parent]).min(axis=0).max() < age:
            return nothing
        times[edge] = height[leaf] + 1, age - height[leaf]
        if height[leaf] >= height[parent]:
            height[parent], deepest[parent] = height[leaf] + 1, deepest[leaf]
        degree[leaf] = 0
        degree[parent] -= 1
        if degree[parent] == 1:
            leaves.append(parent)
    return Pendants(times, set(range(network.n)) - {deepest[v] for v in range(network.n) if degree[v]})
