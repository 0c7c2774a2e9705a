"""Mehlhorn's Steiner tree, which costs at most twice the least."""

from dataclasses import replace

import numpy as np
from scipy.cluster.hierarchy import DisjointSet
from scipy.sparse.csgraph import dijkstra, minimum_spanning_tree

from malviz.temporal.distances import on_paths_to
from malviz.temporal.network import Array, Network


def mehlhorn_tree(network: Network) -> Array:
    """The edges of a cheap forest that joins the terminals, with no regard to directions or times.

    Each vertex belongs to its nearest terminal. The cheapest links between those regions join them, as in Kruskal's
    method, and the vertices on those paths get their cheapest spanning forest. Of one-way edges, it has both that lie
    between two neighbours in the forest.
    """
    by_cost = np.argsort(network.edge_costs, kind="stable")
    cheapest = by_cost[np.unique(_pair_keys(network)[by_cost], return_index=True)[1]]
    simple = replace(network, directed=False, hours=None).with_edges(cheapest)
    away, parent, nearest = dijkstra(
        simple.weighted(simple.edge_costs), indices=network.terminals, min_only=True, return_predecessors=True
    )
    regions = nearest[simple.ends]
    links = np.flatnonzero(regions[:, 0] != regions[:, 1])
    links = links[np.argsort((away[simple.ends].sum(axis=1) + simple.edge_costs)[links], kind="stable")]
    joined = DisjointSet(network.terminals.tolist())
    chosen = simple.ends[
        [link for link, pair in zip(links, regions[links].tolist(), strict=True) if joined.merge(*pair)]
    ]
    vertices = np.union1d(on_paths_to(parent, chosen.ravel()), network.terminals)
    among = simple.with_edges(np.flatnonzero(np.isin(simple.ends, vertices).all(axis=1)))
    spanning = np.column_stack(minimum_spanning_tree(among.weighted(among.edge_costs)).nonzero())
    pairs = np.sort(_without_dead_ends(network, spanning), axis=1).astype(np.int64)
    return np.flatnonzero(np.isin(_pair_keys(network), pairs[:, 0] * network.n + pairs[:, 1]))


def _without_dead_ends(network: Network, ends: Array) -> Array:
    """The edges of a forest, by their ends, that lie between terminals."""
    while True:
        is_dead_end = np.bincount(ends.ravel(), minlength=network.n) == 1
        is_dead_end[network.terminals] = False
        if not is_dead_end.any():
            return ends
        ends = ends[~is_dead_end[ends].any(axis=1)]


def _pair_keys(network: Network) -> Array:
    """A number for each edge, which is the same for all between two vertices."""
    keys: Array = network.ends.min(axis=1) * network.n + network.ends.max(axis=1)
    return keys
