"""What Python alone can do for a labeling, on a machine where the kernels cannot be built or loaded."""

from collections.abc import Callable
from itertools import count, islice

import numpy as np

from malviz.runs.run import Run
from malviz.solver.search.cost_starts import cost_starts
from malviz.solver.search.hub_cover import hub_cover
from malviz.solver.search.hub_plans import delivers
from malviz.temporal.labeling import support
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import Reach

_MOST_STARTS = 12


def improve_without_kernels(run: Run, age: int) -> None:
    """Offer the starts that are complete, and prune the best. The run must have a labeling already."""
    network, instance = run.network, run.instance
    if not network.plain:
        starts = cost_starts(network, age, np.random.default_rng(abs(run.options.seed)))
        for name, start in islice(starts, _MOST_STARTS):
            if run.done():
                break
            if delivers(network, start, instance.age):
                run.offer(start, 1, name)
    else:
        labels = hub_cover(network, age, run.done)
        if labels is not None:
            run.offer(support(labels) if instance.subgraph else labels, 1, "Trees in and out of hubs")
    if instance.subgraph:
        return
    tries, most_tries = count(), run.options.iterations

    def stop() -> bool:
        return run.done() or next(tries) == most_tries

    assert run.best is not None
    run.offer(pruned_without_kernels(network, run.best, stop), 2, "Pruning")


def pruned_without_kernels(network: Network, labels: Array, stop: Callable[[], bool]) -> Array:
    """A subset with the same journeys in which every label is needed, unless `stop` ends the work early.

    Runs of labels go at once, and twice as long ones for as long as that works.
    """
    failing = Reach.of(network, labels).failing_count
    end, size = len(labels), 1
    while end and not stop():
        start = max(0, end - size)
        rest = np.delete(labels, slice(start, end), axis=0)
        if Reach.of(network, rest).failing_count == failing:
            labels, end = rest, start
            size *= 2
        elif size > 1:
            size = 1
        else:
            end -= 1
    return labels
