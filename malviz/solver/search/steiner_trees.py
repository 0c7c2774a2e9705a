"""The search for a plan with one source or one target, which is a Steiner tree if time allows."""

import math
from functools import partial
from itertools import count

import numpy as np

from malviz.runs.run import Run
from malviz.solver.kernels.forester import Forester
from malviz.solver.search.hub_plans import delivers, ends_of, soonest_through
from malviz.solver.search.team import on_every_thread
from malviz.temporal.fastest import fastest
from malviz.temporal.hours import FAR
from malviz.temporal.network import Array, Network

_FIRST_CYCLE = 50  # moves
_GROWTH = 1.6  # from each cycle to the next
_SETTLED = 20  # moves without a better tree, for each squared edge
_SHARES_RUSHED = 0.01, 0.03, 0.1, 0.3, 1  # of the parcels that are still late, in each round
_MOST_MISFITS = 3  # cycles whose tree was too slow, after which the time is better spent on the labels themselves


def search_trees(run: Run, hub: int, share: float) -> None:
    """Offer ever cheaper trees at the hub, on every thread, for at most this share of the time or the iterations."""
    on_every_thread(run, partial(_search, run, hub, share))


def _with_shortcuts(network: Network, edges: Array, age: int | None) -> Array:
    """The edges, and the fastest routes of parcels that are late on them. The latest go first, and may help others."""
    for share in _SHARES_RUSHED:
        arrivals = fastest(network.with_edges(edges)).arrivals(network.pairs)
        late = int((arrivals > (FAR - 1 if age is None else age)).sum())
        if not late:
            break
        rushed = network.pairs[np.argsort(-arrivals)[: math.ceil(share * late)]]
        edges = np.union1d(edges, fastest(network).labels(network, rushed)[:, 0])
    return edges


def _search(run: Run, hub: int, share: float, number: int) -> None:
    network, iterations = run.network, run.options.iterations
    sources, targets = ends_of(network)
    side, goals = (network, targets) if len(sources) == 1 else (network.reverse, sources)
    forester = Forester(side, hub, goals, run.options.seed, number)
    tried, improved_at, misfits = run.record, 0, 0

    def is_over() -> bool:
        spent, allowed = (run.clock.elapsed, run.clock.limit) if iterations is None else (forester.moves, iterations)
        has_settled = forester.moves - improved_at > _SETTLED * len(forester.edges) ** 2
        return spent >= share * allowed or has_settled or run.done()

    for cycle in count():
        for _ in forester.cool(round(_FIRST_CYCLE * _GROWTH**cycle)):
            if is_over() or network.edge_costs[forester.edges].sum() <= run.bound.value:
                break
        cost = int(network.edge_costs[forester.edges].sum())
        if cost < min(tried, run.record):
            tried, improved_at = cost, forester.moves
            labels = soonest_through(network, hub, _with_shortcuts(network, forester.edges, run.instance.age))
            if delivers(network, labels, run.instance.age):
                run.offer(labels, 5, f"A Steiner tree, by move {forester.moves:,},")
        misfits += cost < run.record
        if is_over() or misfits == _MOST_MISFITS:
            return
