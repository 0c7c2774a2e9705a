"""Plans that gather all parcels at one hub and spread them from there, at allowed times, on chosen edges."""

from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import dijkstra

from malviz.algorithms.mehlhorn import mehlhorn_tree
from malviz.temporal.distances import distances, on_paths_to
from malviz.temporal.extent import extent
from malviz.temporal.fastest import direct, gather, spread
from malviz.temporal.hours import FAR
from malviz.temporal.labeling import last_step, merge
from malviz.temporal.network import Array, Network, per_network
from malviz.temporal.reach import Reach


class Ends(NamedTuple):
    """The vertices that send anything, and those that receive anything."""

    sources: Array
    targets: Array

    @property
    def only_hub(self) -> int | None:
        """The one source, or else the one target, if there is only one. A best plan is then a tree."""
        return next((int(side[0]) for side in self if len(side) == 1), None)


@per_network
def ends_of(network: Network) -> Ends:
    """The sources and the targets of a network's demands."""
    if network.demands is None:
        return Ends(network.terminals, network.terminals)
    return Ends(np.unique(network.demands[:, 0]), np.unique(network.demands[:, 1]))


def through_hub(network: Network, hub: int, inward: Array, outward: Array, by: int) -> Array:
    """Gather along the edges `inward` by then, and spread along `outward`. Whoever cannot take part is left out."""
    sources, targets = ends_of(network)
    gathered = gather(network.with_edges(inward), hub, sources, by)
    handed_out = spread(network.with_edges(outward), hub, targets, by)
    gathered[:, 0], handed_out[:, 0] = inward[gathered[:, 0]], outward[handed_out[:, 0]]
    return merge(gathered, handed_out)


def soonest_through(network: Network, hub: int, edges: Array) -> Array:
    """Gather at the hub on these edges as soon as all can be there, and then spread."""
    sources = ends_of(network).sources
    part = network.with_edges(edges)
    if part.hours:
        by = last_step(part, direct(part.with_demands(np.column_stack([sources, np.full_like(sources, hub)]))))
    else:
        by = int((distances(part.reverse, hub)[sources] % FAR).max())
    return through_hub(network, hub, edges, edges, by)


def delivers(network: Network, labels: Array, age: int | None) -> bool:
    """Whether the labels are legal and meet every demand."""
    return bool(network.admits(labels, age).all()) and not Reach.of(network, labels).failing_count


def obvious_plan(network: Network, age: int | None) -> tuple[str, Array]:
    """The cheapest that works of direct delivery, and of gathering and spreading on a few plain trees."""
    only_hub, steiner = ends_of(network).only_hub, mehlhorn_tree(network)
    centre = extent(network).centre if only_hub is None else only_hub
    ways = {
        "a Steiner tree": (_middle(network, steiner) if only_hub is None else only_hub, steiner),
        "the cheapest paths": (centre, _cheapest_paths(network, centre)),
    }
    plans = {way: soonest_through(network, hub, edges) for way, (hub, edges) in ways.items()}
    by = int(extent(network).least_reach[centre]) if only_hub is None else FAR
    if by < FAR:
        plans["the fastest paths"] = through_hub(network, centre, np.arange(network.m), np.arange(network.m), by)
    at_once = direct(network)
    for way, labels in sorted(plans.items(), key=lambda plan: network.cost(plan[1])):
        if network.cost(labels) < network.cost(at_once) and delivers(network, labels, age):
            return f"Sending all parcels together along {way}", labels
    return "Sending every parcel at once by its fastest route", at_once


def _middle(network: Network, tree: Array) -> int:
    """The vertex of a tree that is nearest in time to both ends of a longest path."""
    part = network.with_edges(tree)
    away = distances(part, network.terminals[0])
    one_end = distances(part, (away % FAR).argmax())
    other_end = distances(part, (one_end % FAR).argmax())
    return int(np.maximum(one_end, other_end).argmin())


def _cheapest_paths(network: Network, hub: int) -> Array:
    """The edges of cheapest paths from the sources to the hub, and from it to the targets."""
    edges = []
    for side, ends in zip((network.reverse, network), ends_of(network), strict=True):
        _, parent = dijkstra(side.weighted(side.edge_costs), indices=hub, return_predecessors=True)
        members = on_paths_to(parent, ends)
        edges.append(side.edges_between(parent[members], members))
    return np.unique(np.concatenate(edges))
