"""Earliest journeys."""

from collections import defaultdict
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import NamedTuple, Self

import numpy as np

from malviz.temporal.network import Array, Network, per_network
from malviz.temporal.reach import Arc, crossings, members, rounds, sweep

NEVER = -1


class Hop(NamedTuple):
    """One edge of a journey, with the time of its label. A spell may be entered later than that."""

    tail: int
    head: int
    time: int


@dataclass(frozen=True)
class Spread:
    """The earliest arrival from one source at each vertex that it reaches: the hop, and the step in which it ends."""

    source: int
    hops: dict[int, Hop]
    ends: dict[int, int]

    @classmethod
    def of(cls, network: Network, labels: Array, source: int) -> Self:
        if network.spans:
            return cls(source, *_earliest_over_spans(network, labels, source))
        hops: dict[int, Hop] = {}
        ends = {source: 0}
        durations = _arc_durations(network)
        for time, arcs in rounds(network, labels):
            fresh: dict[int, Hop] = {}
            for u, v in arcs:
                if ends.get(u, time) >= time:
                    continue
                end = time + durations.get((u, v), 1) - 1
                if v not in ends or end < ends[v]:
                    fresh[v] = Hop(u, v, time)
                    ends[v] = end
            if fresh and not network.strict:
                _chain(fresh, [arc for arc in arcs if arc[1] not in ends], time)
                ends |= dict.fromkeys(fresh, time)
            hops |= fresh
        return cls(source, hops, ends)

    def reaches(self, vertex: int) -> bool:
        return vertex in self.ends

    def arrival(self, vertex: int) -> int:
        """The step in which the earliest journey to a vertex ends, or NEVER."""
        return self.ends.get(vertex, NEVER)

    def journey(self, target: int) -> list[Hop]:
        """The hops to a vertex that is reached."""
        hops = []
        while target != self.source:
            hops.append(self.hops[target])
            target = hops[-1].tail
        return hops[::-1]


def _earliest_over_spans(network: Network, labels: Array, source: int) -> tuple[dict[int, Hop], dict[int, int]]:
    """A `Spread`'s hops and ends, by Dijkstra's method, as a later trip may overtake and an earlier spell may last."""
    rows = crossings(network, labels)
    rows = rows[np.lexsort((rows[:, 4], rows[:, 0]))]
    first = np.searchsorted(rows[:, 0], np.arange(network.n + 1))
    hops: dict[int, Hop] = {}
    ends: dict[int, int] = {}
    heap = [(0, 0, Hop(source, source, 0))]  # of equal arrivals, the one that was found first goes first
    while heap:
        arrival, _, hop = heappop(heap)
        if hop.head in ends:
            continue
        hops[hop.head], ends[hop.head] = hop, arrival
        onward = rows[first[hop.head] : first[hop.head + 1]]
        onward = onward[onward[:, 3] >= arrival]
        soonest_to_each = np.unique(onward[:, 1], return_index=True)[1]
        for tail, head, time, _, end in onward[soonest_to_each].tolist():
            if head not in ends:
                heappush(heap, (max(arrival, end), len(ends), Hop(tail, head, time)))
    del hops[source]
    return hops, ends


@per_network
def _arc_durations(network: Network) -> dict[Arc, int]:
    """The durations of the arcs that have one."""
    if network.durations is None:
        return {}
    return {(u, v): int(network.durations[edge]) for u, v, edge in network.arcs.tolist()}


def _chain(fresh: dict[int, Hop], arcs: list[Arc], time: int) -> None:
    """Go on from these arrivals at the same time, breadth first."""
    onward = defaultdict(list)
    for tail, head in arcs:
        onward[tail].append(head)
    queue = list(fresh)
    for tail in queue:
        for head in onward[tail]:
            if head not in fresh:
                fresh[head] = Hop(tail, head, time)
                queue.append(head)


def arrival_matrix(network: Network, labels: Array, vertices: list[int]) -> Array:
    """The earliest arrival from each of these vertices (rows) at each of them (columns), or NEVER."""
    place = {vertex: i for i, vertex in enumerate(vertices)}
    heard = [1 << place[v] if v in place else 0 for v in range(network.n)]
    matrix = np.where(np.eye(len(vertices), dtype=bool), 0, NEVER)
    before = list(heard)
    for time, heads in sweep(network, labels, heard):
        for head in place.keys() & heads:
            matrix[list(members(heard[head] & ~before[head])), place[head]] = time
            before[head] = heard[head]
    return matrix
