"""The search for a plan with one source or one target, which is a Steiner tree if time allows."""

from concurrent.futures import ThreadPoolExecutor
from itertools import count

from malviz.runs.run import Run
from malviz.solver.kernels.forester import Forester
from malviz.solver.search.hub_plans import delivers, ends_of, soonest_through

_FIRST_CYCLE = 2  # moves for each edge of the tree
_SETTLED = 20  # moves without a better tree, for each squared edge
_MOST_MISFITS = 3  # cycles whose tree was too slow, after which the time is better spent on the labels themselves


def search_trees(run: Run, hub: int, share: float) -> None:
    """Offer ever cheaper trees at the hub, on every thread, for at most this share of the time or the iterations."""
    with ThreadPoolExecutor(run.threads) as pool:
        others = [pool.submit(_search, run, hub, share, number) for number in range(1, run.threads)]
        try:
            _search(run, hub, share, 0)
        except BaseException:
            run.clock.stop()
            raise
        for other in others:
            other.result()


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
        for _ in forester.cool(_FIRST_CYCLE * len(forester.edges) << cycle // 2):
            if is_over() or network.edge_costs[forester.edges].sum() <= run.bound.value:
                break
        cost = int(network.edge_costs[forester.edges].sum())
        if cost < min(tried, run.record):
            tried, improved_at = cost, forester.moves
            labels = soonest_through(network, hub, forester.edges)
            if delivers(network, labels, run.instance.age):
                run.offer(labels, 5, f"A Steiner tree, by move {forester.moves:,},")
        misfits += cost < run.record
        if is_over() or misfits == _MOST_MISFITS:
            return
