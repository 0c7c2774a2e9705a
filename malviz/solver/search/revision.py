"""Prune, repair and improve labels that are already there, however far apart their times lie."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from malviz import limits
from malviz.bounds.table import instant_bound
from malviz.errors import MalvizError
from malviz.runs.clock import Clock
from malviz.solver.kernels import library
from malviz.solver.kernels.workbench import Workbench
from malviz.solver.search.room import most_slots, search_age
from malviz.solver.search.uncompiled import pruned_without_kernels
from malviz.temporal.instance import Instance
from malviz.temporal.labeling import age_of, last_step, merge, squeezed, without
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import Reach

Stop = Callable[[], bool]
_MOST_TRIES, _TRY_WORK = 30, 20_000  # of a repair; tries × size
_FREE_TIMES = 1000  # about how many the axis has, after the times in use
_COOLEST = 0.2  # of the first temperature
_WARM = 1.0  # a temperature at which the result still resembles the start


def _bench(network: Network, labels: Array, axis: Array) -> Workbench:
    """A workbench whose time t stands for `axis[t - 1]`."""
    limits.check(network.m * len(axis), most_slots(network), "(edge, time) choices")
    bench = Workbench(network, len(axis))
    bench.load(np.column_stack([labels[:, 0], np.searchsorted(axis, labels[:, 1]) + 1]))
    return bench


def _on_axis(labels: Array, axis: Array) -> Array:
    return np.column_stack([labels[:, 0], axis[labels[:, 1] - 1]])


def _roomy_axis(instance: Instance, labels: Array) -> Array:
    """The times in use, and free ones after each. Without an age, it ends with the labels if it can."""
    if not instance.network.plain:
        return np.arange(1, 1 + max(search_age(instance), last_step(instance.network, labels)))
    diameter, used = instance.extent.diameter, np.unique(np.append(labels[:, 1], 0))
    last = max(age_of(labels), diameter) if instance.age is None else instance.age
    room = max(1, min(diameter, _FREE_TIMES // len(used)))
    axis = np.union1d(used[:, None] + np.arange(room + 1), np.arange(2 * diameter + 3))
    return axis[(axis > 0) & (axis <= last)]


def pruned(network: Network, labels: Array, stop: Stop = lambda: False) -> Array:
    """A subset with the same journeys in which every label is needed, unless `stop` ends the work early."""
    if not len(labels) or len(network.terminals) < 2:
        return merge()
    # The kernels need strict journeys, and one for every pair.
    if not network.strict or Reach.of(network, labels).failing_count or not library.prepare(Clock()):
        return pruned_without_kernels(network, labels, stop)
    network = replace(network, hours=None)  # no label moves
    times = np.unique(labels[:, 1])
    ticks = np.array(squeezed(times.tolist(), network))
    small = np.column_stack([labels[:, 0], ticks[np.searchsorted(times, labels[:, 1])]])
    bench = _bench(network, small, np.arange(1, 1 + last_step(network, small)))
    bench.drop_idle()
    bench.prune(stop)
    kept = bench.labels()
    return np.column_stack([kept[:, 0], times[np.searchsorted(ticks, kept[:, 1])]])


def pruned_around(instance: Instance, labels: Array, fixed: Array, stop: Stop = lambda: False) -> Array:
    """The `fixed` labels, and those of the others that are needed beside them. Every pair must have a journey."""
    axis = _roomy_axis(instance, merge(labels, fixed))
    bench = _bench(instance.network, merge(labels, fixed), axis)
    fixed_on_bench = np.column_stack([fixed[:, 0], np.searchsorted(axis, fixed[:, 1]) + 1])
    bench.drop_idle()
    bench.load(merge(bench.labels(), fixed_on_bench))
    bench.prune(stop, only=without(bench.labels(), fixed_on_bench))
    return _on_axis(bench.labels(), axis)


def repaired(instance: Instance, labels: Array, stop: Stop = lambda: False) -> Array:
    """These labels, which are legal, and a few more, so that every pair has a journey. The cheapest of some tries."""
    network = instance.network
    if not Reach.of(network, labels).failing_count:
        return labels
    axis, best = _roomy_axis(instance, labels), None
    bench = _bench(network, labels, axis)
    before = bench.labels()
    for _ in range(1 + min(_MOST_TRIES, _TRY_WORK // (len(labels) + len(axis) + network.m))):
        bench.load(before)
        if not bench.complete(stop):
            break
        bench.prune(stop, only=without(bench.labels(), before))
        if best is None or bench.cost < network.cost(best):
            best = bench.labels()
        if stop():
            break
    if best is None:
        raise MalvizError("The repair ran out of time. Solve afresh instead.")
    return _on_axis(best, axis)


def improved(instance: Instance, labels: Array, seconds: float, stop: Stop = lambda: False) -> Array:
    """Repair and prune, and then search from there for this long."""
    best = pruned(instance.network, repaired(instance, labels, stop), stop)
    least = instant_bound(instance).value
    cost = instance.network.cost
    if cost(best) <= least:
        return best
    axis = _roomy_axis(instance, labels)
    bench, clock = _bench(instance.network, best, axis), Clock(seconds)
    bench.prune(stop)
    while cost(best) > least and not clock.expired and not stop():
        better = bench.anneal(bench.slice, _WARM * max(_COOLEST, clock.remaining / seconds), cost(best))
        if better is not None:
            best = _on_axis(better, axis)
    return best
