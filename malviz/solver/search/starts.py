"""Labelings for the search to begin with. Most leave some pairs for it to join."""

from collections.abc import Iterator
from itertools import count, islice

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from malviz.algorithms.cores import Core, central_cycle, central_edge
from malviz.solver.kernels.forester import Forester
from malviz.solver.search.cost_starts import cost_starts
from malviz.temporal.balls import balls, bits
from malviz.temporal.distances import Forest, distances
from malviz.temporal.extent import extent_so_far
from malviz.temporal.four_cycles import diagonals
from malviz.temporal.labeling import merge
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import at_start, exchange
from malviz.words import count as count_of
from malviz.words import listing

Start = tuple[str, Array]
_MOST_BIT_WORK = 1_500_000_000  # (vertices + arcs) × terminals × steps, to rank the vertices
_MOST_MATCHING_WORK = 100_000  # edges × age
_TREE_WORK = 1_000_000  # arcs visited in the search for one Steiner tree, which takes about 0.1 s
_TREE_MOVES = 20  # at most, for each of its edges
_TRAFFIC_NOISE = 0.3
_DROPPED = 0.45, 0.7  # the range of the share of labels that lie outside the trunk


def cores(network: Network) -> list[Core]:
    """The most central 4-cycle, edge and vertex, in order of the labels that they need."""
    centre = Core((extent_so_far(network).centre,), extent_so_far(network).radius)
    return [centre] if network.directed else [*filter(None, [central_cycle(network), central_edge(network)]), centre]


def from_core(network: Network, core: Core, age: int, by: int | None = None) -> Start:
    """The start that gathers at a core by time `by`, and spreads from it."""
    return f"Gathering at {listing(network.names[v] for v in core.vertices)}", core.labels(network, age, by)


def starts(network: Network, age: int, subgraph: bool, random: np.random.Generator) -> Iterator[Start]:
    """Yield starts with their names: the most promising first, and then random ones without end."""
    if not network.plain:
        yield from cost_starts(network, age, random)
    room = 2 * network.n if subgraph else age  # a subgraph takes whole trees, however long their paths
    if not network.spanning and not network.directed:
        yield from (on_steiner_tree(network, _small_tree(network, random), age) for _ in range(2))
    central = np.argsort(_remoteness(network, age // 2) + random.random(network.n))
    yield from_core(network, Core((int(central[0]),), age), room)
    yield from (from_core(network, core, room) for core in cores(network)[-2::-1] if core.pause <= room)
    if not subgraph and network.spanning:
        yield several_hubs(network, age, random, 2, age // 3, apart=True)
        if not network.directed and network.m * age <= _MOST_MATCHING_WORK:
            yield "Matching vertices step by step", matchings(network, age)
    for turn in count():
        vertex = int(central[random.integers(min(network.n, 4 + 2 * turn))])
        if turn % 2 and not network.spanning and not network.directed:
            yield on_steiner_tree(network, _small_tree(network, random), age)
        elif turn % 3 == 2 and not subgraph:
            size = int(random.integers(2, 9))
            depth = int(random.integers(age // 3 + 1))
            yield several_hubs(network, age, random, size, depth, apart=turn % 2 == 1)
        else:
            arcs = network.arcs_from(vertex)
            pair = () if network.directed or age % 2 == 0 or not len(arcs) else (int(random.choice(arcs[:, 1])),)
            yield from_core(network, Core((vertex, *pair), age), room)


def _remoteness(network: Network, steps: int) -> Array:
    """Orders vertices by how many terminals are over so many steps away, as each of those costs labels of its own."""
    reach, k = extent_so_far(network).least_reach, len(network.terminals)
    if steps >= extent_so_far(network).radius or (network.n + len(network.arcs)) * k * steps > _MOST_BIT_WORK:
        return np.where(np.arange(network.n) == extent_so_far(network).centre, -1, reach)
    *_, (near, _) = islice(balls(network.reverse, network.terminals), max(1, steps))
    missed: Array = k - bits(near).sum(axis=1, dtype=int)
    return missed


def _small_tree(network: Network, random: np.random.Generator) -> Array:
    """The edges of a small Steiner tree."""
    forester = Forester(network, int(network.terminals[0]), network.terminals, int(random.integers(1 << 62)))
    for _ in forester.cool(min(_TREE_MOVES * len(forester.edges), _TREE_WORK // forester.work_of_a_move)):
        pass
    # Any tree on these vertices has as many edges, so take a shallow one.
    among = np.flatnonzero(np.isin(network.ends, network.ends[forester.edges]).all(axis=1))
    part = network.with_edges(among)
    tree: Array = among[Forest.grow(part, extent_so_far(part).centre).edges]
    return tree


def on_steiner_tree(network: Network, edges: Array, age: int) -> Start:
    """Gather and spread along the tree of these edges, as far as the age goes."""
    tree = network.with_edges(edges)
    labels = min(cores(tree), key=lambda core: core.age).labels(tree, age)
    return "Gathering along a Steiner tree", np.column_stack([edges[labels[:, 0]], labels[:, 1]])


def trunk(network: Network, labels: Array, random: np.random.Generator) -> Start:
    """The labels between the busiest vertices. Pairs that are joined anew share them, so traffic gathers there."""
    ends = network.ends[labels[:, 0]]
    traffic = (
        np.bincount(ends.ravel())[ends].min(axis=1)
        * np.bincount(labels[:, 0])[labels[:, 0]]
        * (1 + _TRAFFIC_NOISE * random.random(len(labels)))
    )
    return "Keeping the busiest part", labels[traffic > np.quantile(traffic, random.uniform(*_DROPPED))]


def several_hubs(network: Network, age: int, random: np.random.Generator, size: int, depth: int, apart: bool) -> Start:
    """Gather at hubs that lie far apart and spread from them at the end, as in Theorem 11(ii).

    With `apart`, spreading begins at other hubs, which lie between the first ones and so are nearer to all of them.
    """
    hubs = [int(random.choice(network.terminals))]
    wanted = 2 * size if apart else size
    while len(hubs) < wanted:
        hubs.append(int(network.terminals[distances(network, hubs).min(axis=0)[network.terminals].argmax()]))
    inward, outward = Forest.grow(network.reverse, hubs[:size]), Forest.grow(network, hubs[-size:])
    links = (Forest.grow(network, hub) for hub in hubs[:size])
    labels = merge(
        inward.within(depth).gather(depth),
        *(
            tree.towards(np.array([h for h in hubs[-size:] if tree.depth[h] <= age - 2 * depth], int)).spread(depth)
            for tree in links
        ),
        outward.within(depth).spread(age - depth),
    )
    return f"Gathering at {count_of(len(set(hubs[:size])), 'hub')}", labels


def matchings(network: Network, age: int) -> Array:
    """At each time, a greedy matching of the edges over which most news is swapped.

    Opposite edges of 4-cycles are taken together if they can be, which finds the dimensions of a cube or torus.
    """
    ends, heard, labels = network.ends.tolist(), at_start(network), []
    singles = [[edge] for edge in range(network.m)]
    groups = [group for group in _parallel_edges(network) if len(np.unique(network.ends[group])) == 2 * len(group)]
    for time in range(1, age + 1):
        news, busy = [(heard[u] ^ heard[v]).bit_count() for u, v in ends], set[int]()
        arcs = []
        for kind in (groups, singles):
            for group in sorted(kind, key=lambda group: -sum(news[edge] for edge in group) / len(group)):
                touched = [vertex for edge in group for vertex in ends[edge]]
                if news[group[0]] and busy.isdisjoint(touched):
                    busy.update(touched)
                    labels += [(edge, time) for edge in group]
                    arcs += [(u, v) for edge in group for u, v in (ends[edge], ends[edge][::-1])]
        exchange(heard, arcs)
    return merge(np.array(labels))


def _parallel_edges(network: Network) -> list[list[int]]:
    squares = np.array([(u, c[0], w, c[1]) for u, w, c in diagonals(network) if len(c) == 2], int).reshape(-1, 4)
    classes = DisjointSet(range(network.m))
    for a, b, c, d in network.edges_between(squares, np.roll(squares, -1, axis=1)).tolist():
        classes.merge(a, c)
        classes.merge(b, d)
    return [sorted(group) for group in classes.subsets() if len(group) > 1]
