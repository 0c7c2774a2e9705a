"""Lower bounds that cost almost nothing, each with its proof as steps on the graph."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.sparse.csgraph import dijkstra

from malviz.bounds.gossip import gossip_bound, price_levels
from malviz.temporal.bound import Bound
from malviz.temporal.distances import Forest
from malviz.temporal.four_cycles import diagonals, has_four_cycle
from malviz.temporal.instance import Instance
from malviz.temporal.network import Array, Network, per_network
from malviz.temporal.reach import at_start, exchange
from malviz.temporal.trace import Step, distance_badges, mark
from malviz.words import count, listing

_MOST_SOURCES = 50


def instant_bound(instance: Instance) -> Bound:
    """The best of the bounds that need no search. They hold for any far pair, so the extent need not be exact."""
    network = instance.network
    k, diameter = len(network.terminals), instance.extent_so_far.diameter
    if k < 2:
        return Bound(0, "nothing to connect")
    if not network.plain:
        return _plan_floor(network)
    if instance.subgraph:
        if network.directed:
            return Bound(k, "an arc out of every vertex", partial(_arcs_out, network))
        return Bound(k - 1, "a spanning tree, n − 1", partial(_spanning_tree, network))
    if instance.age == 1:
        pairs = k * (k - 1) // (1 if network.directed else 2)
        return Bound(pairs, "a label for each pair at age 1", partial(_single_hops, network))
    if (
        network.spanning
        and not network.directed
        and network.m == k - 1
        and instance.age == diameter
        and diameter % 2 == 0
    ):
        return Bound(2 * k - 2, "two labels on each edge of a tree", partial(_twice_each, instance))
    gossip = gossip_bound(k, network.directed, not network.spanning or network.directed or has_four_cycle(network))
    both_ways = diameter + 1 if network.directed else 2 * diameter - 1
    return max(
        Bound(
            gossip,
            f"the gossip bound 2{'n' if network.spanning else 'k'} − {2 * k - gossip}",
            partial(_gossip, network, gossip),
        ),
        Bound(both_ways, "the farthest pair, there and back", partial(_farthest_pair, instance, both_ways)),
        key=lambda bound: bound.value,
    )


@per_network
def _plan_floor(network: Network) -> Bound:
    sources = np.unique(network.pairs[:, 0])[:_MOST_SOURCES]
    pairs = network.pairs[network.pairs[:, 0] <= sources[-1]]
    routes = dijkstra(network.weighted(network.edge_costs), indices=sources)
    dearest = int(routes[np.searchsorted(sources, pairs[:, 0]), pairs[:, 1]].max())
    gossip = sum(rise * calls for rise, _, calls in price_levels(network))
    return max(
        Bound(gossip, "the gossip bound" + " at every price" * (network.costs is not None)),
        Bound(dearest, "the cheapest path of one demand"),
    )


def _parties(network: Network) -> str:
    return count(len(network.terminals), "vertex" if network.spanning else "terminal")


def _arcs_out(network: Network, kept: Array) -> Iterator[Step]:
    tails, first = np.unique(network.ends[kept[:, 0], 0], return_index=True)
    text = f"Each of the {_parties(network)} needs an arc that leaves it, and no arc leaves two of them."
    yield Step(0, text, edges=mark(kept[first[np.isin(tails, network.terminals)], 0], "path"))


def _spanning_tree(network: Network, _: Array) -> Iterator[Step]:
    text = f"Without edges, the {_parties(network)} lie in as many parts, and each edge makes at most one part fewer."
    yield Step(0, text, edges=mark(Forest.grow(network, network.terminals[0]).edges, "path"))


def _single_hops(network: Network, _: Array) -> Iterator[Step]:
    edges = np.flatnonzero(np.isin(network.ends, network.terminals).all(axis=1))
    text = f"At age 1 a journey is one hop, so every edge among the {_parties(network)} needs a label of its own."
    yield Step(0, text, edges=mark(edges, "cut"))


def _twice_each(instance: Instance, _: Array) -> Iterator[Step]:
    """In a tree of even diameter D, every edge has a vertex D/2 or more steps beyond one of its ends."""
    network, (far, other), half = (
        instance.network,
        instance.extent_so_far.far_pair,
        instance.extent_so_far.diameter // 2,
    )
    path = Forest.grow(network, far).towards(np.array([other]))
    edge, name = int(path.edges[path.depth[path.members] == half + 1][0]), network.names[far]
    text = f"{name} is D/2 = {count(half, 'step')} from the nearer end of {network.edge_name(edge)}"
    edges = mark(path.within(half).edges, "path") | {edge: "cut"}
    yield Step(0, f"{text}, and a tree has no way round that edge.", vertices={far: "far"}, edges=edges)
    text = (
        f"{name} can cross it at time {half + 1} at the earliest. Whoever crosses the other way at that time "
        f"reaches {name} at {2 * half + 1}, after the age of {2 * half}. So the edge needs a second label."
    )
    yield Step(0, text, focus=(far,), ask="Can one label on this edge serve both ways?")
    text = f"Each of the {network.m:,} edges has a vertex at least that far beyond one end, so each needs two labels."
    yield Step(0, text, edges=mark(np.arange(network.m), "cut"))


def _gossip(network: Network, calls: int, labels: Array) -> Iterator[Step]:
    """With terminals, merge every other vertex into a nearest terminal. Journeys survive, so the gossip bound
    holds for the terminals, though merging may make a 4-cycle."""
    heard, terminals, k = at_start(network), network.terminals.tolist(), len(network.terminals)
    is_terminal, used, first = set(terminals), 0, list[int]()
    while not first:
        u, v = network.ends[labels[used, 0]].tolist()
        exchange(heard, [(u, v)] if network.directed else [(u, v), (v, u)])
        used, first = used + 1, [end for end in (u, v) if end in is_terminal and heard[end].bit_count() == k]
    yield Step(
        0,
        f"Take the labels one by one, as calls in order of time. To hear from all {_parties(network)} takes "
        f"{count(k - 1, 'call')} or more. Here {network.names[first[0]]} is first, with call {used:,}.",
        added=labels[:used],
        fills={v: heard[v].bit_count() / k for v in terminals},
        focus=tuple(first),
        ask="How many labels does it take, at least, until the first one has heard from all?",
    )
    if network.directed:
        text = f"A call informs only its head, so each of the other {k - 1:,} needs one more: {k - 1:,} + {k - 1:,}."
    else:
        text = (
            f"That leaves {count(k - len(first), 'vertex' if network.spanning else 'terminal')} short of news. The "
            f"telephone theorem, which is not proven here, says that no order of calls does with fewer than {calls:,}."
        )
    yield Step(0, text, added=labels[used:], fills=dict.fromkeys(terminals, 1.0), ask="How many more must follow?")
    if network.directed or not network.spanning or k < 4:
        return
    if found := next(diagonals(network), None):
        cycle = [found[0], found[2][0], found[1], found[2][1]]
        text = (
            f"Only a 4-cycle allows 2n − 4 in place of 2n − 3, and {listing(network.names[v] for v in cycle)} form one."
        )
        yield Step(0, text, edges=mark(network.edges_between(cycle, np.roll(cycle, 1)), "hub"))
    else:
        yield Step(0, "Only a 4-cycle allows 2n − 4 in place of 2n − 3, and this graph has none.")


def _farthest_pair(instance: Instance, least: int, _: Array) -> Iterator[Step]:
    network, (source, target), apart = (
        instance.network,
        instance.extent_so_far.far_pair,
        instance.extent_so_far.diameter,
    )
    tree, there, back = Forest.grow(network, source), network.names[source], network.names[target]
    yield Step(
        0,
        f"{there} is {count(apart, 'step')} from {back}. A journey there needs a label in each gap between the "
        f"layers of distance from {there}, in rising order of time.",
        vertices={source: "source", target: "target"},
        edges=mark(tree.towards(np.array([target])).edges, "path"),
        badges=distance_badges(tree.depth, np.flatnonzero(tree.depth <= apart)),
        ask="Which two are farthest apart?",
    )
    if network.directed:
        text = f"The journey back needs a label on an arc out of {back}, which the journey there does not: {apart} + 1"
        edges = network.arcs_from(target)[:, 2]
    else:
        text = (
            "The journey back crosses the same gaps in the opposite order. So the two can share a label in at most "
            f"one gap: {apart} + {apart} − 1"
        )
        depths = tree.depth[network.ends]
        edges = np.flatnonzero((depths[:, 0] != depths[:, 1]) & (depths.max(axis=1) <= apart))
    yield Step(0, f"{text} = {least:,}.", edges=mark(edges, "cut"), ask="How many more does the journey back need?")
