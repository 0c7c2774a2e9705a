"""A rough labeling at any age, in few searches and with no compiled code: the answer until there is a better one."""

from collections.abc import Callable

import numpy as np

from malviz.temporal.distances import Forest, distances
from malviz.temporal.extent import extent_so_far
from malviz.temporal.hours import FAR
from malviz.temporal.labeling import merge
from malviz.temporal.network import Array, Network

_MOST_UNMERGED = 200  # trees. They share most labels, so merging them keeps memory small


def hub_cover(network: Network, age: int, stop: Callable[[], bool]) -> Array | None:
    """A labeling made of trees in and out of a few hubs, or None if stopped first.

    A pair goes through the centre if either end is near it. The other sources are covered by hubs: one that needs
    h steps to every target that is left has age - h steps to gather sources, and then spreads to all those targets.
    """
    centre, terminals = extent_so_far(network).centre, network.terminals
    if max(distances(s, centre)[terminals].max() for s in (network, network.reverse)) > age:
        centre = int(terminals[0])  # a centre that is no terminal can be farther than the age in one direction
    inward, outward = Forest.grow(network.reverse, centre), Forest.grow(network, centre)
    early, late = age - outward.height, inward.height
    groups = [
        inward.within(early).gather(early),
        outward.spread(early),
        inward.gather(late),
        outward.within(age - late).spread(late),
    ]
    sources, targets = terminals[inward.depth[terminals] > early], terminals[outward.depth[terminals] > age - late]
    needs = np.zeros(network.n, int)  # a lower bound on each vertex's h
    while len(sources) and len(targets):
        if stop():
            return None
        away = distances(network, sources[inward.depth[sources].argmax()])
        while True:  # the source itself always qualifies
            hub = int(np.where(away + needs <= age, needs, FAR).argmin())
            spread = Forest.grow(network, hub)
            farthest = targets[spread.depth[targets].argmax()]
            if away[hub] + spread.depth[farthest] <= age:
                break
            needs = np.maximum(needs, distances(network.reverse, farthest))
        gather = Forest.grow(network.reverse, hub) if network.directed else spread
        by = age - int(spread.depth[farthest])
        served = gather.depth[sources] <= by
        groups += [gather.towards(sources[served]).gather(by), spread.towards(targets).spread(by)]
        if len(groups) > _MOST_UNMERGED:
            groups = [merge(*groups)]
        sources = sources[~served]
    return merge(*groups)
