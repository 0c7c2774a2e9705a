"""Compiled ruin and recreate, and what `auto` and `exact` share with it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import numpy as np

from malviz import limits
from malviz.algorithms.mehlhorn import mehlhorn_tree
from malviz.bounds.demand_moats import has_few_hubs
from malviz.bounds.entry import Effort
from malviz.bounds.table import slower_bounds
from malviz.runs.entry import Algorithm, Example, every_problem, too_large
from malviz.runs.run import Run
from malviz.solver.kernels.library import failure, prepare
from malviz.solver.search.annealer import GRACE, Annealer
from malviz.solver.search.hub_cover import hub_cover
from malviz.solver.search.hub_plans import delivers, ends_of, obvious_plan
from malviz.solver.search.starts import cores, from_core, on_steiner_tree
from malviz.solver.search.steiner_trees import search_trees
from malviz.solver.search.story import tell_search
from malviz.solver.search.team import Team
from malviz.solver.search.uncompiled import improve_without_kernels
from malviz.temporal.distances import Forest
from malviz.temporal.instance import Instance
from malviz.temporal.labeling import at_times, last_step, merge, support
from malviz.temporal.network import Network

_SMALL = 150  # terminals for which a rough answer is instant
_CHOICES_A_DURATION = 16  # choices that take as much memory as one step of one edge's duration
_LONGEST_CYCLE = 200  # arcs, that the search allows for in a directed subgraph
_BOUND_SHARE = 0.1  # of the time, after which a bound from the table returns what it has
_BOUND_SHARE_OF_HUBS = 0.4  # for a plan with few sources or targets, where dual ascent is the best bound
_FIRST_TREE_SHARE = 0.02  # of the time, for Steiner trees before the slower bounds
_TREE_SHARE = 0.7  # of the time, by when the search for Steiner trees gives way to that for labels
_WORK_A_SECOND = 50_000_000  # pairs × age, which the kernels join in about a quarter of that time
_SLOTS_OF_A_TIMETABLE = 10  # times the usual limit
_FEW_HUBS = 20  # are allowed however short the time, and road networks need no more
SEARCH_PSEUDOCODE = (
    "start with any labeling that works",
    "prune the labels that no pair needs",
    "repeat: tear out a few labels",
    "  mend the broken journeys; prune",
    "  keep it if no worse, or by chance",
)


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


def begin(run: Run) -> bool:
    """Offer first answers, Steiner trees and the slower bounds, and say whether to search for labels."""
    if run.network.plain:
        _instant_answers(run)
    else:
        name, labels = obvious_plan(run.network, run.instance.age)
        run.offer(labels, 1, name)
    if run.network.plain and len(run.network.terminals) <= _SMALL:
        _rough_answer(run, lambda: False)
    hub = None if run.network.plain else ends_of(run.network).only_hub
    if hub is not None and not run.done() and prepare(run.clock):
        search_trees(run, hub, _FIRST_TREE_SHARE)
    if run.best is not None:  # else they wait until a thread is at work on the first answer
        _prove_slower_bounds(run)
    if hub is not None and not run.done() and prepare(run.clock):
        search_trees(run, hub, _TREE_SHARE if _has_room(run) else 1)
    if (run.best is not None and run.done()) or not _has_room(run):
        return False
    if not prepare(run.clock) and run.best is None:
        run.check_stop()
    if failure():
        if run.best is None:
            _prove_slower_bounds(run)
        _rough_answer_in_time(run)
        _last_resort(run)
        improve_without_kernels(run, search_age(run.instance))
        run.fall_short(f"{failure().rstrip('.')}. This result was made without it, and may be far from the best.")
    return run.best is None or not run.done()


def _has_room(run: Run) -> bool:
    """Whether the search for labels can hold the instance, and the best labeling so far."""
    fits = run.best is None or last_step(run.network, run.best) <= search_age(run.instance)
    return (fits or run.instance.subgraph) and not _too_many_slots(run.instance)


def _instant_answers(run: Run) -> None:
    """Offer the best of the labelings that gather and spread, if the age allows any."""
    instance, network, answers = run.instance, run.network, []
    for core in cores(network):
        needed = core.age if len(core.vertices) > 1 else instance.extent_so_far.round_trip
        if instance.allows(needed):
            answers.append(from_core(network, core, needed, core.height if core.pause else _way_in(run)))
    if not network.spanning and not network.directed:
        name, labels = on_steiner_tree(network, mehlhorn_tree(network), search_age(instance))
        answers += [(name, merge(labels))] if delivers(network, merge(labels), instance.age) else []
    if instance.subgraph:
        answers = [(name, support(labels)) for name, labels in answers]
        answers.append(("The whole graph", at_times(np.arange(network.m), np.array([1]))))
    for name, labels in sorted(answers, key=lambda answer: len(answer[1])):
        run.offer(labels, 1, name)


def _prove_slower_bounds(run: Run) -> None:
    share = _BOUND_SHARE_OF_HUBS if has_few_hubs(run.network) else _BOUND_SHARE
    clock = run.clock

    def enough() -> bool:
        return clock.expired

    for entry in slower_bounds(run.instance):
        if run.record <= run.bound.value:
            return
        answer_is_due = run.best is not None and run.clock.expired
        if entry.effort is Effort.BRIEF or not answer_is_due:
            clock = run.clock.part(share)
            run.prove(entry.find(run.instance, enough), 1)


def _rough_answer(run: Run, stop: Callable[[], bool]) -> None:
    if run.best is not None:
        return
    labels = hub_cover(run.network, search_age(run.instance), stop)
    if labels is not None:
        run.offer(labels, 1, "Trees in and out of hubs, as a rough start,")


def _rough_answer_in_time(run: Run) -> None:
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


def in_parallel(run: Run, first: Callable[[Annealer], None]) -> None:
    """Give `first` an annealer, and let every further thread just search. One thread, if moves are counted."""

    def job(number: int) -> None:
        try:
            if not number and lacks_answer:  # while the others build a start, which may take seconds
                _rough_answer_in_time(run)
                _prove_slower_bounds(run)
            annealer = Annealer(run, search_age(run.instance), number, team)
            if number:
                annealer.work()
            else:
                first(annealer)
        except BaseException:
            run.clock.stop()
            raise

    lacks_answer = run.best is None
    threads, team = run.threads, Team(run, search_age(run.instance))
    with ThreadPoolExecutor(threads) as pool:
        others = [pool.submit(job, number) for number in range(1, threads)]
        job(0)
        for other in others:
            other.result()
    _last_resort(run)


def _last_resort(run: Run) -> None:
    """If there is no labeling yet, offer every edge at every time up to the diameter."""
    if run.best is None:
        run.check_stop()
        times = np.arange(1, run.instance.extent_so_far.diameter_at_most + 1)
        run.offer(
            merge(at_times(np.arange(run.network.m), times)), 1, "With no time for better, every edge at every time"
        )


def search(run: Run) -> None:
    """Improve a labeling on every thread until time is up or it meets a simple bound."""
    if begin(run) and not failure():
        in_parallel(run, lambda annealer: annealer.work())
    tell_search(run)


_GUARANTEE = "It is a heuristic, so no ratio is proven."
SEARCH = Algorithm(
    name="search",
    title="Tear out and mend",
    summary="Tear out a few labels, mend the broken journeys one at a time, and repeat.",
    source="This project's ruin-and-recreate search",
    run=search,
    guarantees=every_problem(_GUARANTEE),
    pseudocode=SEARCH_PSEUDOCODE,
    examples=(Example("The Petersen graph", "petersen", age=3),),
    obstacle=obstacle,
)
