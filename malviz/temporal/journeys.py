"""Earliest journeys."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from malviz.temporal.network import Array, Network, per_network
from malviz.temporal.reach import Arc, members, rounds, sweep

NEVER = -1


class Hop(NamedTuple):
    """One edge of a journey, with the time at which it is entered."""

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
