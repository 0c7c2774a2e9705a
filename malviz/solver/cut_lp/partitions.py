"""Gossip inequalities: merge each part of a partition into one vertex, and the gossip bound holds for the rest."""

from heapq import heapify, heappop, heappush

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from malviz.bounds.calls import calls_between
from malviz.bounds.gossip import gossip_bound
from malviz.temporal.network import Array, Network

_CALLS_A_PART = 1.3  # a guess, with demands
_STAGES = 4  # at which the calls are then worked out


def thin_partition(network: Network, weights: Array, subgraph: bool = False) -> tuple[Array, int]:
    """The edges between the parts of some partition, and the labels that every labeling puts on them.

    A journey between terminals of two parts is still a journey once each part is merged, so k parts with
    terminals need the calls of k gossips. Parts are merged greedily by the weight between them, and the stage
    at which `weights` falls shortest is returned. This folds away pendant trees and overloaded regions.
    A subgraph needs k − 1 edges between them, or k arcs. Demands need what `calls_between` says, which is
    slow to find, so only a few stages are looked at.
    """

    def needed(parties: int) -> int:
        if network.demands is not None:
            return round(_CALLS_A_PART * (parties - 1))
        if not subgraph:
            return gossip_bound(parties, network.directed)
        return parties if network.directed and parties >= 2 else parties - 1

    between: list[dict[int, float]] = [{} for _ in range(network.n)]
    for (u, v), weight in zip(network.ends.tolist(), weights.tolist(), strict=True):
        between[u][v] = between[v][u] = between[u].get(v, 0) + weight
    heap = [(-weight, u, v) for u, others in enumerate(between) for v, weight in others.items() if u < v]
    heapify(heap)
    gossips, crossing = set(network.terminals.tolist()), float(weights.sum())
    merges: list[tuple[int, int]] = []
    stages = [(crossing - needed(len(gossips)), 0, len(gossips))]
    while heap:
        weight, u, v = heappop(heap)
        if between[u].get(v) != -weight:
            continue
        if len(between[u]) < len(between[v]):
            u, v = v, u
        for other, extra in between[v].items():
            del between[other][v]
            if other != u:
                between[u][other] = between[other][u] = between[u].get(other, 0) + extra
                heappush(heap, (-between[u][other], u, other))
        between[v] = {}
        crossing += weight  # which the heap holds negated
        if v in gossips:
            gossips.remove(v)
            gossips.add(u)
        merges.append((u, v))
        stages.append((crossing - needed(len(gossips)), len(merges), len(gossips)))
    found = []
    chosen = {stage: parties for _, stage, parties in sorted(stages)[: 1 if network.demands is None else _STAGES]}
    for stage in sorted(chosen):
        parts = DisjointSet(range(network.n))
        for u, v in merges[:stage]:
            parts.merge(u, v)
        part = np.array([parts[v] for v in range(network.n)])
        calls = needed(chosen[stage]) if network.demands is None else calls_between(network, part)
        found.append((edges_between(network, part), calls))
    return min(found, key=lambda row: weights[row[0]].sum() - row[1])


def edges_between(network: Network, part: Array) -> Array:
    """The edges whose ends lie in different parts."""
    return np.flatnonzero(np.diff(part[network.ends])[:, 0])
