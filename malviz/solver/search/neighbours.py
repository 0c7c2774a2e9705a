"""Searching at one age from the labelings of the ages beside it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from malviz.runs.run import Run
from malviz.solver.kernels.workbench import Workbench
from malviz.solver.search.room import search_age
from malviz.solver.search.starts import starts
from malviz.temporal.labeling import age_of, merge
from malviz.temporal.network import Array

_HOT_FOR_LABELS, _HOT_FOR_EDGES = 1.0, 0.4  # first temperatures, at which the result still resembles the start
_COLD = 0.2
_STAGES = 4  # of cooling


class Work(NamedTuple):
    """How much a search from the neighbours does beyond mending their labelings."""

    fresh_starts: int  # as the neighbours' shape may be a poor one at this age. They cost more than the moves
    moves: int


def fitted(labels: Array, age: int) -> Array:
    """The labels stretched or squeezed in the middle, so that they end at this age. Squeezing may break journeys."""
    shift = age - age_of(labels)
    middle = min(age, age_of(labels)) // 2
    times = labels[:, 1]
    moved = np.where(times > middle, np.maximum(times + shift, max(1, middle)), times)
    return merge(np.column_stack([labels[:, 0], moved]))


def search_from_neighbours(run: Run, neighbours: Iterable[Array], work: Work, stop: Callable[[], bool]) -> None:
    """Mend and prune other ages' labelings and a few fresh starts, and make some moves from the best of them.

    The kernels must be loaded. It ends early if the run's best labeling is proven optimal.
    """

    def finished() -> bool:
        return run.record <= run.bound.value or stop()

    if finished():
        return
    age = search_age(run.instance)
    bench = Workbench(run.network, age, run.options.seed, age, subgraph=run.instance.subgraph)
    for labels in _starts(run, neighbours, age, work.fresh_starts):
        bench.load(labels)
        bench.loosen()
        if bench.complete(finished):
            bench.prune(finished)
            run.offer(bench.labels(), 1, "Mending a start")
        if finished():
            return
    if run.best is not None:
        _cool(run, bench, work.moves, finished)


def _starts(run: Run, neighbours: Iterable[Array], age: int, fresh_starts: int) -> Iterator[Array]:
    subgraph = run.instance.subgraph
    for labels in neighbours:
        yield labels if subgraph else fitted(labels, age)
    random = np.random.default_rng([run.options.seed, age])
    for _, labels in islice(starts(run.network, age, subgraph, random), fresh_starts):
        yield labels


def _cool(run: Run, bench: Workbench, moves: int, finished: Callable[[], bool]) -> None:
    assert run.best is not None
    bench.load(run.best)
    bench.prune(finished)
    run.offer(bench.labels(), 2, "Pruning")
    hot = _HOT_FOR_EDGES if run.instance.subgraph else _HOT_FOR_LABELS
    made = 0
    while made < moves and not finished():
        size = min(bench.slice, 1 + moves // _STAGES)
        made += size
        better = bench.anneal(size, hot * (_COLD / hot) ** (made / moves), run.record)
        if better is not None:
            run.offer(better, 5, "Ruin and recreate")
