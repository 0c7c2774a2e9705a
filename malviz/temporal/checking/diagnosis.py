"""Why a pair has no journey, what would mend it, and who needs a label."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count as counter

import numpy as np

from malviz.temporal.distances import distances
from malviz.temporal.hours import FAR
from malviz.temporal.journeys import Hop, Spread
from malviz.temporal.labeling import age_of, merge
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import Arc, Reach
from malviz.words import count


@dataclass(frozen=True)
class Stranding:
    """The source gets as far as `stuck`, where `missed` is the onward connection that it does not make."""

    spread: Spread
    target: int
    stuck: int
    missed: Hop | None

    def sentence(self, network: Network, spell: Callable[[int], str] = str, cut_short: bool = False) -> str:
        """`cut_short` says that there are further labels, which are after the age."""
        return "Within the age, " * cut_short + self._words(network, spell)

    def _words(self, network: Network, spell: Callable[[int], str]) -> str:
        source, target, stuck = (network.names[v] for v in (self.spread.source, self.target, self.stuck))
        if not self.spread.hops:
            return f"{source} never reaches {target}: no label leads out of {source}."
        start = f"{source} never reaches {target}. It reaches {count(len(self.spread.hops), 'other vertex')}"
        arrival = self.spread.arrival(self.stuck)
        if self.missed is None:
            return f"{start}, the last at {spell(arrival)}, but no labeled route leads on to {target}."
        onward, time = network.names[self.missed.head], self.missed.time
        why = "as well, and equal times do not chain" if time == arrival else "already"
        return (
            f"{start} and gets to {stuck} at {spell(arrival)}, "
            f"but the last connection from {stuck} to {onward} is at {spell(time)} {why}."
        )


def attempt(
    network: Network, labels: Array, source: int, target: int, blamed: Arc | None = None
) -> tuple[list[Hop], Stranding | None]:
    """An earliest journey; or the hops as far as the source gets, and why it gets no farther.

    Of several connections that it misses, the `blamed` one is named.
    """
    spread = Spread.of(network, labels, source)
    if spread.reaches(target):
        return spread.journey(target), None
    why = _stranding(network, labels, spread, target, blamed)
    return spread.journey(why.stuck), why


def explain(network: Network, labels: Array, source: int, target: int) -> Stranding:
    """For a pair that is known to have no journey."""
    return _stranding(network, labels, Spread.of(network, labels, source), target)


def _stranding(network: Network, labels: Array, spread: Spread, target: int, blamed: Arc | None = None) -> Stranding:
    """Find the missed connection that is nearest to the target along labeled edges, then narrowest in time."""
    used = network.with_edges(np.unique(labels[:, 0]))
    remaining = distances(used.reverse, target)
    last = np.zeros(network.m, np.int64)
    np.maximum.at(last, labels[:, 0], labels[:, 1])
    onward = [
        ((u, v) != blamed, remaining[v], spread.arrival(u) - last[edge], Hop(u, v, int(last[edge])))
        for u, v, edge in network.arcs[last[network.arcs[:, 2]] > 0].tolist()
        if spread.reaches(u) and not spread.reaches(v) and remaining[v] < FAR
    ]
    if onward:
        missed = min(onward)[-1]
        return Stranding(spread, target, missed.tail, missed)
    return Stranding(spread, target, max(spread.hops, key=spread.arrival, default=spread.source), None)


def mend(network: Network, labels: Array, source: int, target: int, age: int | None) -> Array | None:
    """The cheapest new labels that give this pair a journey within the age, or None if none do.

    States leave the heap by the cost added, then by time. One is worth following only if it is the earliest so
    far at its vertex, as all before it were no dearer.
    """
    horizon, steps, edge_costs = (
        FAR - 1 if age is None else age,
        network.edge_durations.tolist(),
        network.edge_costs.tolist(),
    )
    horizon += age_of(labels) * (age is None)
    times: dict[int, list[int]] = defaultdict(list)
    for edge, time in labels.tolist():
        times[edge].append(time)
    earliest = [horizon + 1] * network.n
    tie = counter()
    heap: list[tuple[int, int, int, int, tuple[tuple[int, int], ...]]] = [(0, 0, next(tie), source, ())]
    while heap:
        cost, time, _, vertex, added = heappop(heap)
        if time >= earliest[vertex]:
            continue
        if vertex == target:
            return merge(np.array(added))
        earliest[vertex], soonest = time, max(1, time + network.strict)
        for _, head, edge in network.arcs_from(vertex).tolist():
            if soonest + (more := steps[edge] - 1) < earliest[head]:
                free = next((t for t in times[edge] if t >= soonest), None)
                if free is not None:
                    heappush(heap, (cost, free + more, next(tie), head, added))
                if (new := int(network.soonest(edge, soonest - 1))) != free and not (network.hours and new >= FAR):
                    heappush(heap, (cost + edge_costs[edge], new + more, next(tie), head, (*added, (edge, new))))
    return None


def needed_by(reach: Reach, labels: Array, row: int) -> list[Arc]:
    """The pairs that lose their last journey without the label in this row. None means that it is redundant."""
    return list(reach.lost_in(Reach.of(reach.network, np.delete(labels, row, axis=0))))
