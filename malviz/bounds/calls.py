"""How many labels must join the parts of a partition. The price levels and the cut LP build on it.

Merge each part into one vertex. Every journey is still a journey, and putting labels of equal time in some order
loses none. So the labels between the parts are calls that spread the parts' news, whatever the durations and hours.
"""

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from malviz.bounds.gossip import gossip_bound
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import members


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
    out, into = _neighbours_on_cycles(merged)
    if network.directed:
        return forest + _feedback(out, into)
    clique_size = _clique(out, into, sum(1 << v for v in out)).bit_count()
    if not clique_size:
        return forest
    return forest + gossip_bound(clique_size, directed=False) - (clique_size - 1)


def _neighbours_on_cycles(demands: csr_array) -> tuple[dict[int, int], dict[int, int]]:
    """Bitsets of successors and of predecessors, for the parts that have both and so may lie on a cycle of demands."""
    out: dict[int, int] = {}
    into: dict[int, int] = {}
    sources, targets = demands.nonzero()
    for u, v in zip(sources.tolist(), targets.tolist(), strict=True):
        if u != v:
            out[u] = out.get(u, 0) | 1 << v
            into[v] = into.get(v, 0) | 1 << u
    both = out.keys() & into
    return {v: out[v] for v in both}, {v: into[v] for v in both}


def _clique(out: dict[int, int], into: dict[int, int], among: int) -> int:
    """A bitset of vertices that all have arcs to each other, chosen greedily."""
    clique = 0
    while among:
        v = max(members(among), key=lambda v: (out[v] & into[v] & among).bit_count())
        clique |= 1 << v
        among &= out[v] & into[v]
    return clique


def _feedback(out: dict[int, int], into: dict[int, int]) -> int:
    """A lower bound on the vertices that meet every cycle. It uses up the bitsets of successors and predecessors.

    A vertex with one arc in or out is never a better choice than that neighbour, so it is bypassed. When none is
    left, take away a clique, which needs all its vertices but one, or a short cycle, which needs one.
    """
    alive = sum(1 << v for v in out)
    found = 0
    while alive:
        before = alive
        for v in members(before):
            heads, tails = out[v] & alive, into[v] & alive
            if heads >> v & 1:  # a loop, which only v can meet
                alive ^= 1 << v
                found += 1
            elif min(heads.bit_count(), tails.bit_count()) <= 1:
                alive ^= 1 << v
                for tail in members(tails):
                    out[tail] |= heads
                for head in members(heads):
                    into[head] |= tails
        if alive != before:
            continue
        clique = _clique(out, into, alive)
        if clique.bit_count() > 1:
            alive &= ~clique
            found += clique.bit_count() - 1
        else:
            start = min(members(alive), key=lambda v: ((out[v] | into[v]) & alive).bit_count())
            cycle = _shortest_cycle(out, into, alive, start)
            alive &= ~(cycle | 1 << start)
            if cycle:
                found += 1
    return found


def _shortest_cycle(out: dict[int, int], into: dict[int, int], alive: int, start: int) -> int:
    """The bitset of a shortest cycle through `start`, or 0."""
    layers = [1 << start]
    unseen = alive ^ 1 << start
    while not layers[-1] & into[start]:
        reached = 0
        for v in members(layers[-1]):
            reached |= out[v] & unseen
        if not reached:
            return 0
        layers.append(reached)
        unseen ^= reached
    cycle, v = 0, start
    for layer in reversed(layers):
        v = next(members(layer & into[v]))
        cycle |= 1 << v
    return cycle
