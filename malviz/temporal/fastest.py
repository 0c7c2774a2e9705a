"""The fastest journeys for the demands, when every allowed trip may be taken."""

from dataclasses import dataclass

import numpy as np

from malviz import limits
from malviz.temporal.hours import FAR
from malviz.temporal.labeling import merge
from malviz.temporal.network import Array, Network, per_network

_BATCH = 1_000_000  # sources × arcs


@dataclass(frozen=True)
class Fastest:
    """The fastest journeys from some sources to all vertices.

    Each source has a row with its earliest `arrival` at each vertex, or FAR, and one with the last arc, `via`.
    """

    sources: Array
    arrival: Array
    via: Array

    def arrivals(self, pairs: Array) -> Array:
        """The earliest arrival for each row (source, target), or FAR."""
        times: Array = self.arrival[np.searchsorted(self.sources, pairs[:, 0]), pairs[:, 1]]
        return times

    def labels(self, network: Network, pairs: Array) -> Array:
        """The labels with which each pair leaves at once on its fastest journey. Equal labels are shared."""
        rows, at = np.searchsorted(self.sources, pairs[:, 0]), pairs[:, 1]
        seen = np.zeros(self.via.shape, bool)
        groups = []
        while True:  # backwards from the targets, one arc at a time
            going = (self.via[rows, at] >= 0) & ~seen[rows, at]
            if not going.any():
                break
            rows, at = rows[going], at[going]
            seen[rows, at] = True
            tails, _, edges = network.arcs[self.via[rows, at]].T
            departures = self.arrival[rows, at] - network.edge_durations[edges] + 1
            groups.append(merge(np.column_stack([edges, departures])))
            at = tails
        return merge(*groups)


@per_network
def fastest(network: Network) -> Fastest:
    """The fastest journeys from every vertex that sends something."""
    limits.check(network.n, limits.PLACES, "vertices for a plan")
    sources = network.terminals if network.demands is None else np.unique(network.demands[:, 0])
    limits.check(len(sources) * network.m, limits.ROUTES, "sources × edges for a plan")
    arrival = np.full((len(sources), network.n), FAR, np.int32)
    via = np.full_like(arrival, -1)
    size = 1 + _BATCH // (len(network.arcs) + 1)
    for first in range(0, len(sources), size):
        batch = slice(first, first + size)
        _relax(network, sources[batch], arrival[batch], via[batch])
    return Fastest(sources, arrival, via)


def _relax(network: Network, at: Array, arrival: Array, via: Array) -> None:
    """Bellman and Ford's rounds for all sources at once, as SciPy's Dijkstra cannot wait for an allowed time."""
    rows, degrees = np.arange(len(at)), np.diff(network.first_arc)
    arrival[rows, at] = 0
    while len(rows):
        counts = degrees[at]
        arcs = np.repeat(network.first_arc[at] + counts - np.cumsum(counts), counts) + np.arange(counts.sum())
        ready, rows = np.repeat(arrival[rows, at], counts), np.repeat(rows, counts)
        heads, edges = network.arcs[arcs, 1], network.arcs[arcs, 2]
        ends = (network.soonest(edges, ready) + network.edge_durations[edges] - 1).astype(np.int32)
        better = ends < arrival[rows, heads]
        rows, heads, arcs, ends = rows[better], heads[better], arcs[better], ends[better]
        np.minimum.at(arrival, (rows, heads), ends)
        best = ends == arrival[rows, heads]
        via[rows[best], heads[best]] = arcs[best]
        won = via[rows, heads] == arcs
        rows, at = rows[won], heads[won]


def direct(network: Network) -> Array:
    """Direct delivery, which meets every deadline that can be met. It leaves out the demands that have no route."""
    return fastest(network).labels(network, network.pairs)
