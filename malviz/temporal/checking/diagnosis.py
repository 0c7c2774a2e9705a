"""Why a pair has no journey, what would mend it, and who needs a label."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count as counter
from typing import NamedTuple

import numpy as np

from malviz.temporal.distances import distances
from malviz.temporal.hours import FAR
from malviz.temporal.journeys import Hop, Spread
from malviz.temporal.labeling import last_labels, last_step, merge
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import Arc, Reach
from malviz.words import count


@dataclass(frozen=True)
class Stranding:
    """Why a pair has no journey: the source gets as far as `stuck`, and does not make the connection `missed`."""

    spread: Spread
    target: int
    stuck: int
    missed: Hop | None

    def sentence(self, network: Network, spell: Callable[[int], str] = str, cut_short: bool = False) -> str:
        """The reason in words. `cut_short` says that there are further labels, which are after the age."""
        words = self._words(network, spell)
        return f"Within the age, {words}" if cut_short else words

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
        when = spell_over(network, self.missed, spell) or f"at {spell(time)} {why}"
        connection = f"the last connection from {stuck} to {onward}"
        return f"{start} and gets to {stuck} at {spell(arrival)}, but {connection} is {when}."


def spell_over(network: Network, hop: Hop, spell: Callable[[int], str]) -> str:
    """`over at 5`, if the hop is a spell that lasts. Else nothing."""
    label = np.array([[network.edges_between(hop.tail, hop.head), hop.time]])
    end = int(network.own_ends(label)[0])
    return f"over at {spell(end)}" if network.spans and network.spans.spells and end > hop.time else ""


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
    """Why a pair has no journey. It must be known to have none."""
    return _stranding(network, labels, Spread.of(network, labels, source), target)


def _stranding(network: Network, labels: Array, spread: Spread, target: int, blamed: Arc | None = None) -> Stranding:
    """Find the missed connection that is nearest to the target along labeled edges, then narrowest in time."""
    used = network.with_edges(np.unique(labels[:, 0]))
    remaining = distances(used.reverse, target)
    last = last_labels(network, labels)
    onward = [
        ((u, v) != blamed, remaining[v], spread.arrival(u) - last[edge], Hop(u, v, int(last[edge])))
        for u, v, edge in network.arcs[last[network.arcs[:, 2]] > 0].tolist()
        if spread.reaches(u) and not spread.reaches(v) and remaining[v] < FAR
    ]
    if onward:
        missed = min(onward)[-1]
        return Stranding(spread, target, missed.tail, missed)
    return Stranding(spread, target, max(spread.hops, key=spread.arrival, default=spread.source), None)


class Departure(NamedTuple):
    """A label in one direction of its edge."""

    time: int
    edge: int
    tail: int
    head: int
    refused: bool


def narrowest_miss(
    network: Network, labels: Array, refused: list[tuple[int, int]], spread: Spread, target: int
) -> Departure | None:
    """Of the labels that lead on to the target, the one that the source misses by least. Journeys are strict.

    Unlike `explain`, it weighs the `refused` labels (edge, time) too, and names only one that would complete a journey
    if those were legal. One that is both refused and too early comes last.
    """

    def badness(departure: Departure) -> tuple[bool, int]:
        too_early_by = max(0, spread.arrival(departure.tail) + 1 - departure.time)
        return departure.refused and too_early_by > 0, too_early_by

    onward = _leading_to(target, network, _departures(network, labels, refused))
    missed = [one for one in onward if spread.reaches(one.tail) and not spread.reaches(one.head)]
    return min(missed, key=badness, default=None)


def _departures(network: Network, labels: Array, refused: list[tuple[int, int]]) -> list[Departure]:
    """All these labels in time order, in each direction of their edges."""
    rows = [(time, edge, False) for edge, time in labels.tolist()] + [(time, edge, True) for edge, time in refused]
    ends, departures = network.ends.tolist(), []
    for time, edge, is_refused in sorted(rows):
        u, v = ends[edge]
        departures.append(Departure(time, edge, u, v, is_refused))
        if not network.directed:
            departures.append(Departure(time, edge, v, u, is_refused))
    return departures


def _leading_to(target: int, network: Network, departures: list[Departure]) -> Iterator[Departure]:
    """The departures that begin a journey to the target, the latest first."""
    durations = network.edge_durations.tolist()
    latest: dict[int, float] = {target: math.inf}
    for departure in reversed(departures):
        if departure.time + durations[departure.edge] <= latest.get(departure.head, -math.inf):
            latest.setdefault(departure.tail, departure.time)
            yield departure


class _InPlace:
    """The labels that are there, by edge."""

    def __init__(self, network: Network, labels: Array) -> None:
        last_entries = network.last_entries(labels)
        order = np.lexsort((last_entries, labels[:, 0]))
        self._first = np.searchsorted(labels[order, 0], np.arange(network.m + 1)).tolist()
        self._times, self._last_entries = labels[order, 1].tolist(), last_entries[order].tolist()
        self._arrivals = network.arrivals(labels)[order].tolist()

    def has(self, edge: int, time: int) -> bool:
        return time in self._times[self._first[edge] : self._first[edge + 1]]

    def arrival(self, edge: int, ready: int) -> float:
        """The earliest arrival over the edge for one who can enter it from this time on, or infinity."""
        stop = self._first[edge + 1]
        first = bisect_left(self._last_entries, ready, self._first[edge], stop)
        return max(ready, min(self._arrivals[first:stop], default=math.inf))


def mend(network: Network, labels: Array, source: int, target: int, age: int | None, start: int = 1) -> Array | None:
    """The cheapest new labels that give this pair a journey from the time `start` within the age, or None if none do.

    States leave the heap by the cost added, then by time. One is worth following only if it is the earliest so
    far at its vertex, as all before it were no dearer.
    """
    horizon = FAR - 1 + last_step(network, labels) if age is None else age
    durations, edge_costs = network.edge_durations.tolist(), network.edge_costs.tolist()
    in_place = _InPlace(network, labels)
    earliest = [horizon + 1] * network.n
    tie = counter()
    ready = start - network.strict
    heap: list[tuple[int, int, int, int, tuple[tuple[int, int], ...]]] = [(0, ready, next(tie), source, ())]
    while heap:
        cost, time, _, vertex, added = heappop(heap)
        if time >= earliest[vertex]:
            continue
        if vertex == target:
            return merge(np.array(added))
        earliest[vertex], soonest = time, time + network.strict
        for _, head, edge in network.arcs_from(vertex).tolist():
            more = durations[edge] - 1
            if soonest >= earliest[head]:
                continue
            free = in_place.arrival(edge, soonest)
            if free < earliest[head]:
                heappush(heap, (cost, int(free), next(tie), head, added))
            new = int(network.soonest(edge, soonest - 1))
            while network.spans and in_place.has(edge, new):  # a slow trip has that time
                new += 1
            if new + more < min(free, earliest[head]) and not (network.hours and new >= FAR):
                heappush(heap, (cost + edge_costs[edge], new + more, next(tie), head, (*added, (edge, new))))
    return None


def needed_by(reach: Reach, labels: Array, row: int) -> list[Arc]:
    """The pairs that lose their last journey without the label in this row. If none do, it is redundant."""
    return list(reach.lost_in(Reach.of(reach.network, np.delete(labels, row, axis=0))))
