"""Labelings that stand until the search has better ones."""

from collections.abc import Callable
from itertools import count

import numpy as np

from malviz.algorithms.mehlhorn import mehlhorn_tree
from malviz.runs.run import Run
from malviz.solver.kernels.library import failure
from malviz.solver.search.annealer import GRACE
from malviz.solver.search.hub_cover import hub_cover
from malviz.solver.search.hub_plans import delivers, obvious_plan
from malviz.solver.search.room import search_age
from malviz.solver.search.starts import cores, from_core, on_steiner_tree
from malviz.temporal.distances import Forest
from malviz.temporal.labeling import at_times, merge, support

_SMALL = 150  # terminals for which a rough answer is instant
_WORK_A_SECOND = 50_000_000  # pairs × age, which the kernels join in about a quarter of that time
_FEW_HUBS = 20  # are allowed however short the time, and road networks need no more


def quick_answer(run: Run) -> None:
    """Offer the best labeling that needs no search. A large graph at a tight age may get none."""
    if not run.network.plain:
        name, labels = obvious_plan(run.network, run.instance.age)
        run.offer(labels, 1, name)
        return
    _gather_and_spread(run)
    if len(run.network.terminals) <= _SMALL:
        _rough_answer(run, lambda: False)


def _gather_and_spread(run: Run) -> None:
    """Offer the best of the labelings that gather and spread, if the age allows any."""
    instance, network, answers = run.instance, run.network, []
    for core in cores(network):
        needed = core.age if len(core.vertices) > 1 else instance.extent_so_far.round_trip
        if instance.allows(needed):
            answers.append(from_core(network, core, needed, core.height if core.pause else _way_in(run)))
    if not network.spanning and not network.directed:
        name, labels = on_steiner_tree(network, mehlhorn_tree(network), search_age(instance))
        if delivers(network, merge(labels), instance.age):
            answers.append((name, merge(labels)))
    if instance.subgraph:
        answers = [(name, support(labels)) for name, labels in answers]
        answers.append(("The whole graph", at_times(np.arange(network.m), np.array([1]))))
    for name, labels in sorted(answers, key=lambda answer: len(answer[1])):
        run.offer(labels, 1, name)


def _rough_answer(run: Run, stop: Callable[[], bool]) -> None:
    if run.best is not None:
        return
    labels = hub_cover(run.network, search_age(run.instance), stop)
    if labels is not None:
        run.offer(labels, 1, "Trees in and out of hubs, as a rough start,")


def rough_answer_in_time(run: Run) -> None:
    """Make a rough answer if a few hubs do, or else if the kernels may not have theirs in good time."""
    hubs, work = count(), len(run.network.terminals) ** 2 * search_age(run.instance)
    is_needed = bool(failure()) or work > _WORK_A_SECOND * run.clock.limit

    def stop() -> bool:
        is_late = not is_needed or run.clock.remaining < -GRACE
        return run.best is not None or (next(hubs) > _FEW_HUBS and is_late)

    _rough_answer(run, stop)


def _way_in(run: Run) -> int:
    """The steps that gathering at the centre takes."""
    return Forest.grow(run.network.reverse, run.instance.extent_so_far.centre).height


def last_resort(run: Run) -> None:
    """If there is no labeling yet, offer every edge at every time up to the diameter."""
    if run.best is None:
        run.check_stop()
        times = np.arange(1, run.instance.extent_so_far.diameter_at_most + 1)
        run.offer(
            merge(at_times(np.arange(run.network.m), times)), 1, "With no time for better, every edge at every time"
        )
