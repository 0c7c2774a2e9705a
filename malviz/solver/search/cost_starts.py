"""Starts for networks that are not plain: gather at a hub and spread, on trees that weigh cost against time."""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

import numpy as np

from malviz.solver.search.hub_plans import ends_of, through_hub
from malviz.temporal.distances import Forest
from malviz.temporal.extent import extent
from malviz.temporal.fastest import direct
from malviz.temporal.hours import FAR
from malviz.temporal.labeling import merge
from malviz.temporal.network import Array, Network

_COST_NOISE = 0.1


def cost_starts(network: Network, age: int, random: np.random.Generator) -> Iterator[tuple[str, Array]]:
    """Yield starts without end. Each has only labels that are allowed, and leaves the rest to be joined."""
    only_hub = ends_of(network).only_hub
    central = np.argsort(extent(network).least_reach + random.random(network.n))
    for turn in count():
        if turn % 4 == 2:
            yield "Starting from nothing", merge()
            continue
        if turn == 3:
            yield "Direct delivery", direct(network)
            continue
        hub = int(central[random.integers(min(network.n, 1 + turn))]) if only_hub is None else only_hub
        if network.hours and not turn % 2:
            labels = _pivot(network, hub, age)
        else:
            labels = _along_trees(network, hub, age, random)
        yield f"Gathering at {network.names[hub]}", labels[network.admits(labels, age)]


def _pivot(network: Network, hub: int, age: int) -> Array:
    """Gather by the fastest routes until all sources can be at the hub, and spread from then on."""
    all_there, edges = int(extent(network).least_reach[hub]), np.arange(network.m)
    return through_hub(network, hub, edges, edges, all_there if all_there <= age else age // 2)


def _along_trees(network: Network, hub: int, age: int, random: np.random.Generator) -> Array:
    ends, haste = ends_of(network), random.random() ** 2
    inward = _tree(network.reverse, hub, haste, random).towards(ends.sources)
    outward = _tree(network, hub, haste, random).towards(ends.targets)
    by = min(inward.height, max(age // 2, age - outward.height))
    if not network.hours:
        return merge(inward.within(by).gather(by), outward.within(age - by).spread(by))
    spare = max(0, age - inward.height - outward.height)  # for waiting, shared by the lengths of the two halves
    by += spare * inward.height // max(1, inward.height + outward.height)
    return through_hub(network, hub, inward.edges, outward.edges, by)


def _tree(network: Network, root: int, haste: float, random: np.random.Generator) -> Forest:
    """Prim's cheapest tree if `haste` is 0, and ever more like Dijkstra's fastest as it grows."""
    noise = 1 + _COST_NOISE * random.random(network.m)
    costs = (network.edge_costs / network.edge_costs.mean() * noise).tolist()
    durations = network.edge_durations.tolist()
    haste /= network.edge_durations.mean()
    first, arcs = network.first_arc.tolist(), network.arcs[:, 1:].tolist()
    depth, parent, via = [FAR] * network.n, [-1] * network.n, [-1] * network.n
    heap = [(0.0, 0, root, -1, -1)]
    while heap:
        _, time, vertex, tail, edge = heappop(heap)
        if depth[vertex] == FAR:
            depth[vertex], parent[vertex], via[vertex] = time, tail, edge
            for head, edge in arcs[first[vertex] : first[vertex + 1]]:
                if depth[head] == FAR:
                    heappush(heap, (costs[edge] + haste * time, time + durations[edge], head, vertex, edge))
    return Forest(np.array(depth), np.array(parent), np.array(via), np.empty(0, int))
