"""Small trees that join the terminals of an undirected network."""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from malviz.temporal.distances import Forest
from malviz.temporal.extent import extent_so_far
from malviz.temporal.network import Array, Network

_MOST_ROUNDS = 150
_NOISE = 0.3


def grown_tree(network: Network, random: np.random.Generator) -> Array:
    """The edges of a small tree that joins the terminals.

    It grows from a random terminal by a shortest path to the nearest other, again and again. Noise breaks ties.
    """
    matrix = network.weighted(1 + _NOISE * random.random(network.m))
    inside = np.arange(network.n) == random.choice(network.terminals)
    while not inside[network.terminals].all():
        left = network.terminals[~inside[network.terminals]]
        far, parent, _ = dijkstra(matrix, indices=np.flatnonzero(inside), min_only=True, return_predecessors=True)
        for vertex in left[np.argsort(far[left])[: 1 + len(network.terminals) // _MOST_ROUNDS]].tolist():
            while not inside[vertex]:
                inside[vertex] = True
                vertex = parent[vertex]
    # Any tree on these vertices has as many edges, so take a shallow one, which may even do without some.
    among = np.flatnonzero(inside[network.ends].all(axis=1))
    part = network.with_edges(among)
    tree: Array = among[Forest.grow(part, extent_so_far(part).centre).edges]
    return tree
