"""The curve of labels against age, beside solving its ages one by one: `python -m benchmarks.curve [SECONDS]`.

SECONDS is the time limit of each single solve, and of refining the whole curve. Each ratio is the curve's figure over
that of the single solves. Labels and bounds are summed over the ages.
"""

import sys
from collections.abc import Iterable, Iterator

import networkx as nx

from benchmarks.common import road_like, timed
from malviz.catalog.curve import CurveSolver
from malviz.catalog.driver import solve
from malviz.runs.clock import Clock
from malviz.runs.outcome import Outcome
from malviz.runs.run import Options
from malviz.solver.auto import warm_up
from malviz.temporal.instance import Instance
from malviz.temporal.network import Network

_SKETCH_TIME = 2.0  # as in the app


def cases() -> Iterator[tuple[str, Network]]:
    yield "Ring of 16", Network.of(nx.cycle_graph(16))
    yield "Ring of 30", Network.of(nx.cycle_graph(30))
    yield "Grid 5×6", Network.of(nx.grid_2d_graph(5, 6))
    yield "Random 30", Network.of(nx.gnp_random_graph(30, 0.2, seed=1))
    yield "Road-like 30", Network.of(road_like(30))
    yield "Directed ring of 30", Network.of(nx.cycle_graph(30, nx.DiGraph))
    yield "8 terminals on a ring of 30", Network.of(nx.cycle_graph(30), range(0, 30, 4))


def _ratios(seconds: float, curve: Iterable[Outcome], single_seconds: float, singles: list[Outcome]) -> str:
    outcomes = list(curve)
    assert len(outcomes) == len(singles), "The curve lacks some ages."
    labels = sum(outcome.cost for outcome in outcomes) / sum(outcome.cost for outcome in singles)
    bounds = sum(outcome.bound.value for outcome in outcomes) / sum(outcome.bound.value for outcome in singles)
    return f"{seconds:.2f} s | {seconds / single_seconds:.3f} | {labels:.2f} | {bounds:.2f}"


def _compare(name: str, network: Network, options: Options) -> None:
    solver = CurveSolver(network, False, "auto", options)
    _, sketching = timed(lambda: solver.sketch(Clock(_SKETCH_TIME)))
    sketch = solver.outcomes
    _, refining = timed(lambda: solver.refine(Clock(options.time_limit)))
    singles, one_by_one = timed(lambda: [solve(Instance(network, age), "auto", options) for age in solver.ages])
    start = f"| {name} | {len(solver.ages)} | {one_by_one:.1f} s"
    print(f"{start} | sketched | {_ratios(sketching, sketch.values(), one_by_one, singles)} |")
    print(f"{start} | refined | {_ratios(sketching + refining, solver.outcomes.values(), one_by_one, singles)} |")


def main(seconds: float) -> None:
    warm_up()
    print("| Case | Ages | One by one | Curve | Time | Time ratio | Label ratio | Bound ratio |")
    for name, network in cases():
        _compare(name, network, Options(seconds))


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 2.0)
