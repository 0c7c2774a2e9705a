"""How many labels must join the parts of a partition, and what that costs.

Merge each part into one vertex. Every journey is still a journey, and putting labels of equal time in some order
loses none. So the labels between the parts are calls that spread the parts' news, whatever the durations and hours.
"""

from collections.abc import Iterator

import numpy as np
from scipy.cluster.hierarchy import DisjointSet
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from malviz.temporal.network import Array, Network
from malviz.temporal.reach import members

_LEVEL_WORK = 300_000  # levels × (demands + 30 vertices), with demands


def gossip_bound(parties: int, directed: bool, four_cycle: bool = True) -> int:
    """The fewest calls with which each of several parties hears from all the others.

    These are the classical telephone bounds: 2k-2 one-way calls; 2k-4 two-way calls, and that only with a
    4-cycle and k ≥ 4, else 2k-3.
    """
    if parties < 2:
        return 0
    return 2 * parties - (2 if directed else 4 if four_cycle and parties >= 4 else 3)


def calls_between(network: Network, part: Array) -> int:
    """A lower bound on the labels between the parts. `part` has a number below n for each vertex.

    With demands, some calls are needed just to join the ends of each: a forest. If q parts all send to each other,
    contract the forest but for q − 1 calls, and those q still need the gossip bound.

    One-way calls give more. Take them in order, and keep a list for each group of parts joined so far, in which the
    start of every journey stands before its end. A call between two groups puts their lists one after the other, and
    a call within a group appends its head. A cycle of demands has a part that is listed twice. So beyond a forest,
    there are as many calls as it takes parts to meet every cycle of demands.
    """
    if network.demands is None:
        return gossip_bound(len(np.unique(part[network.terminals])), network.directed)
    sources, targets = part[network.demands].T
    merged = coo_array((np.ones(len(sources), bool), (sources, targets)), shape=(network.n, network.n)).tocsr()
    forest = network.n - int(connected_components(merged, directed=False)[0])
    out, into = dict[int, int](), dict[int, int]()
    for u, v in zip(*(ends.tolist() for ends in merged.nonzero()), strict=True):
        if u != v:
            out[u], into[v] = out.get(u, 0) | 1 << v, into.get(v, 0) | 1 << u
    out, into = ({v: side.get(v, 0) for v in out.keys() & into} for side in (out, into))
    if network.directed:
        return forest + _feedback(out, into)
    clique = _clique(out, into, sum(1 << v for v in out)).bit_count()
    return forest + (gossip_bound(clique, False) - clique + 1 if clique else 0)


def _clique(out: dict[int, int], into: dict[int, int], among: int) -> int:
    """Some vertices that all have arcs to each other, chosen greedily."""
    clique = 0
    while among:
        v = max(members(among), key=lambda v: (out[v] & into[v] & among).bit_count())
        clique, among = clique | 1 << v, among & out[v] & into[v]
    return clique


def _feedback(out: dict[int, int], into: dict[int, int]) -> int:
    """A lower bound on the vertices that meet every cycle. It uses up the bitsets of successors and predecessors.

    A vertex with one arc in or out is never a better choice than that neighbour, so it is bypassed. When none is
    left, take away a clique, which needs all its vertices but one, or a short cycle, which needs one.
    """
    alive, found = sum(1 << v for v in out), 0
    while alive:
        before = alive
        for v in members(before):
            heads, tails = out[v] & alive, into[v] & alive
            if heads >> v & 1:
                alive, found = alive ^ 1 << v, found + 1
            elif min(heads.bit_count(), tails.bit_count()) <= 1:
                alive ^= 1 << v
                for tail in members(tails):
                    out[tail] |= heads
                for head in members(heads):
                    into[head] |= tails
        if alive == before:
            if (size := (clique := _clique(out, into, alive)).bit_count()) > 1:
                alive, found = alive & ~clique, found + size - 1
            else:
                start = min(members(alive), key=lambda v: ((out[v] | into[v]) & alive).bit_count())
                cycle = _shortest_cycle(out, into, alive, start)
                alive, found = alive & ~(cycle | 1 << start), found + bool(cycle)
    return found


def _shortest_cycle(out: dict[int, int], into: dict[int, int], alive: int, start: int) -> int:
    """The vertices of a shortest cycle through `start`, or none."""
    layers, unseen = [1 << start], alive ^ 1 << start
    while not layers[-1] & into[start]:
        reached = 0
        for v in members(layers[-1]):
            reached |= out[v] & unseen
        if not reached:
            return 0
        layers, unseen = [*layers, reached], unseen ^ reached
    cycle, v = 0, start
    for layer in reversed(layers):
        v = next(members(layer & into[v]))
        cycle |= 1 << v
    return cycle


def price_levels(network: Network) -> Iterator[tuple[int, Array, int]]:
    """Rising edge_costs, each as its rise over the last, the partition that cheaper edges make, and the calls it needs.

    Every label between those parts costs that price or more. So a plan costs at least the sum of rise × calls.
    """
    parts, order = DisjointSet(range(network.n)), np.argsort(network.edge_costs, kind="stable")
    edges = zip(network.ends[order].tolist(), network.edge_costs[order].tolist(), strict=True)
    tree = [(price, u, v) for (u, v), price in edges if parts.merge(u, v)]
    edge_costs = sorted({price for price, _, _ in tree})
    if network.demands is not None:
        most = max(2, _LEVEL_WORK // (len(network.demands) + 30 * network.n))
        edge_costs = edge_costs[:: 1 + len(edge_costs) // most]
    part, merged, last = np.arange(network.n), 0, 0
    for price in edge_costs:
        while tree[merged][0] < price:
            _, u, v = tree[merged]
            part, merged = np.where(part == part[u], part[v], part), merged + 1
        yield price - last, part, calls_between(network, part)
        last = price
