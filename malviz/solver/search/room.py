"""The age at which the search for labels works, and the sizes that it can hold."""

import numpy as np

from malviz import limits
from malviz.runs.entry import too_large
from malviz.runs.run import Run
from malviz.solver.search.hub_plans import ends_of
from malviz.temporal.instance import Instance
from malviz.temporal.labeling import last_step
from malviz.temporal.network import Network

_CHOICES_A_DURATION = 16  # choices that take as much memory as one step of one edge's duration
_LONGEST_CYCLE = 200  # arcs, that the search allows for in a directed subgraph
_SLOTS_OF_A_TIMETABLE = 10  # times the usual limit


def search_age(instance: Instance) -> int:
    """The age that the search uses. More than 2D + 2 helps only with terminals, and then seldom much."""
    network, known = instance.network, instance.extent_so_far
    enough = max(2 * known.diameter + 2, known.diameter_at_most)
    if not network.plain:  # a cheap route may be slow, or open late
        longest_tree = int(np.sort(network.edge_durations)[-network.n :].sum())
        last_opening = network.hours.last if network.hours else 0
        tour = last_opening + 2 * longest_tree
        room = min(tour, limits.STEPS, most_slots(network) // max(1, network.m))
        return instance.at_most(max(known.diameter, room))
    if instance.subgraph and instance.network.directed:  # the sparsest subgraph may be one long cycle
        enough = max(enough, min(instance.network.n, _LONGEST_CYCLE))
    return instance.at_most(enough if instance.network.spanning else 2 * enough)


def most_slots(network: Network) -> int:
    """The limit for edges × age. Where every edge has its own times, the others take only a bit of memory each."""
    return limits.SLOTS * (_SLOTS_OF_A_TIMETABLE if network.hours and network.hours.restricted.all() else 1)


def obstacle(instance: Instance) -> str | None:
    """Why the instance is too large to search, or None."""
    if not instance.network.plain:
        return None if ends_of(instance.network).only_hub is not None else _too_many_slots(instance)
    if instance.subgraph or instance.allows(instance.extent_so_far.round_trip):
        return None
    return _too_many_slots(instance)


def _too_many_slots(instance: Instance) -> str | None:
    network, what = instance.network, "(edge, time) choices"
    slots = network.m * search_age(instance)
    if network.plain:
        return too_large(slots, limits.SLOTS, what, f"an age of {instance.extent_so_far.round_trip}")
    size = max(slots, _CHOICES_A_DURATION * int(network.edge_durations.sum()))
    return too_large(size, most_slots(network), what, "longer time steps")


def has_room(run: Run) -> bool:
    """Whether the search for labels can hold the instance, and the best labeling so far."""
    fits = run.best is None or last_step(run.network, run.best) <= search_age(run.instance)
    return (fits or run.instance.subgraph) and not _too_many_slots(run.instance)
