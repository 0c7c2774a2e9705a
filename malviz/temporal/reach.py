"""Temporal reachability: one sweep in time order, with a bitset of sources for each vertex."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import pairwise
from operator import or_
from typing import Self

import networkx as nx
import numpy as np

from malviz.temporal.network import Array, Network, per_network

Arc = tuple[int, int]


def rounds(network: Network, labels: Array) -> Iterator[tuple[int, list[Arc]]]:
    """Each time that has labels, with the arcs that are open then. The labels are in time order."""
    ends, times = network.ends[labels[:, 0]], labels[:, 1]
    if not network.directed:
        ends, times = np.hstack([ends, ends[:, ::-1]]).reshape(-1, 2), np.repeat(times, 2)
    tails, heads = ends.T.tolist()
    cuts = [*np.flatnonzero(np.diff(times, prepend=-1)).tolist(), len(tails)]
    for start, stop in pairwise(cuts):
        yield int(times[start]), list(zip(tails[start:stop], heads[start:stop], strict=True))


def at_start(network: Network) -> list[int]:
    """What each vertex has heard before any label: terminal number i has bit i alone."""
    heard = [0] * network.n
    for bit, terminal in enumerate(network.terminals.tolist()):
        heard[terminal] = 1 << bit
    return heard


def exchange(heard: list[int], arcs: list[Arc], strict: bool = True) -> None:
    """One time step. All news is read before any is delivered, so equal labels do not chain if it is `strict`."""
    for (_, head), news in zip(arcs, [heard[tail] for tail, _ in arcs], strict=True):
        heard[head] |= news
    if not strict and any(heard[tail] & ~heard[head] for tail, head in arcs):
        _flood(heard, arcs)


def sweep(network: Network, labels: Array, heard: list[int]) -> Iterator[tuple[int, list[int]]]:
    """Pass news over the labels. After each step in which trips end, yield it with the vertices at which they do."""
    if network.spans:
        yield from _sweep_spans(network, labels, heard)
        return
    if network.durations is None:
        for time, arcs in rounds(network, labels):
            exchange(heard, arcs, network.strict)
            yield time, [head for _, head in arcs]
        return
    underway: dict[int, list[tuple[int, int]]] = defaultdict(list)
    leaving: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
    ends = network.arrivals(labels).tolist()
    for (u, v), time, end in zip(network.ends[labels[:, 0]].tolist(), labels[:, 1].tolist(), ends, strict=True):
        leaving[time] += [(u, v, end)] if network.directed else [(u, v, end), (v, u, end)]
    for time in sorted({*leaving, *ends}):
        for tail, head, end in leaving[time]:
            underway[end].append((head, heard[tail]))
        loads = underway.pop(time, None)
        if loads:
            for head, news in loads:
                heard[head] |= news
            yield time, [head for head, _ in loads]


def crossings(network: Network, labels: Array) -> Array:
    """A row (tail, head, time, last entry, arrival) for each label in each direction of its edge, in their order."""
    rows = np.column_stack(
        [network.ends[labels[:, 0]], labels[:, 1], network.last_entries(labels), network.arrivals(labels)]
    )
    return rows if network.directed else np.hstack([rows, rows[:, [1, 0, 2, 3, 4]]]).reshape(-1, 5)


def _sweep_spans(network: Network, labels: Array, heard: list[int]) -> Iterator[tuple[int, list[int]]]:
    """At each time: trips arrive, news passes over all that takes no time, and then trips leave."""
    rows = crossings(network, labels)
    times = np.union1d(rows[:, 2], rows[:, 4])
    cuts = [*np.searchsorted(rows[:, 2], times).tolist(), len(rows)]
    underway: dict[int, list[tuple[int, int]]] = defaultdict(list)
    open_until: dict[int, dict[int, int]] = defaultdict(dict)  # the last entry of a spell, by its tail and head
    for time, (first, stop) in zip(times.tolist(), pairwise(cuts), strict=True):
        leaving, loads = rows[first:stop].tolist(), underway.pop(time, [])
        for head, news in loads:
            heard[head] |= news
        instant = [(tail, head) for tail, head, _, _, arrival in leaving if arrival == time]
        exchange(heard, instant, strict=False)
        for tail, head, _, last_entry, arrival in leaving:
            if arrival > time:
                underway[arrival].append((head, heard[tail]))
            elif last_entry > open_until[tail].get(head, 0):
                open_until[tail][head] = last_entry
        heads = [head for _, head in instant]
        _pass_along_spells(heard, open_until, heads, time)
        if loads or heads:
            yield time, [head for head, _ in loads] + heads


def _pass_along_spells(heard: list[int], open_until: dict[int, dict[int, int]], heads: list[int], time: int) -> None:
    """Pass on what these `heads` have heard, over the spells that are still open. Those who hear more join the list."""
    waiting = set(heads)
    for tail in heads:
        if tail not in waiting:
            continue
        waiting.remove(tail)
        for head, last_entry in list(open_until[tail].items()):
            if last_entry < time:
                del open_until[tail][head]
            elif heard[tail] & ~heard[head]:
                heard[head] |= heard[tail]
                waiting.add(head)
                heads.append(head)


@per_network
def wanted(network: Network) -> dict[int, int]:
    """For each terminal, the bitset of those that it has to hear from."""
    terminals = network.terminals.tolist()
    if network.demands is None:
        return dict.fromkeys(terminals, (1 << len(terminals)) - 1)
    sources, targets = np.searchsorted(network.terminals, network.demands).T
    rows = np.zeros((len(terminals), len(terminals) // 8 + 1), np.uint8)
    np.bitwise_or.at(rows, (targets, sources >> 3), (1 << (sources & 7)).astype(np.uint8))
    return {v: int.from_bytes(rows[at].tobytes(), "little") | 1 << at for at, v in enumerate(terminals)}


def _flood(heard: list[int], arcs: list[Arc]) -> None:
    """Pass news along every path of these arcs, in one pass over their strong components."""
    parts = nx.condensation(nx.DiGraph(arcs))
    news: dict[int, int] = {}
    for part in nx.topological_sort(parts):
        inside = parts.nodes[part]["members"]
        news[part] = reduce(or_, [*(heard[v] for v in inside), *(news[feeder] for feeder in parts.pred[part])])
        for vertex in inside:
            heard[vertex] = news[part]


def members(bits: int) -> Iterator[int]:
    """The positions of the bits that are set."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


@dataclass(frozen=True)
class Reach:
    """Which terminals have a journey to which."""

    network: Network
    heard: list[int]

    @classmethod
    def of(cls, network: Network, labels: Array) -> Self:
        heard = at_start(network)
        for _ in sweep(network, labels, heard):
            pass
        return cls(network, heard)

    @property
    def pair_count(self) -> int:
        """How many ordered pairs need a journey."""
        k, demands = len(self.network.terminals), self.network.demands
        return k * (k - 1) if demands is None else len(demands)

    @cached_property
    def _missing(self) -> list[tuple[int, int]]:
        unheard = ((v, sources & ~self.heard[v]) for v, sources in wanted(self.network).items())
        return [(v, bits) for v, bits in unheard if bits]

    @cached_property
    def failing_count(self) -> int:
        """How many of those pairs have no journey."""
        return sum(bits.bit_count() for _, bits in self._missing)

    def failing(self) -> Iterator[Arc]:
        """The (source, target) pairs without a journey."""
        return ((int(self.network.terminals[i]), v) for v, bits in self._missing for i in members(bits))

    def lost_in(self, other: "Reach") -> Iterator[Arc]:
        """The pairs that have a journey here and none there."""
        terminals = self.network.terminals.tolist()
        lost = ((v, sources & self.heard[v] & ~other.heard[v]) for v, sources in wanted(self.network).items())
        return ((terminals[i], v) for v, bits in lost for i in members(bits))
