"""Plans on generated road networks, beside direct delivery and the textbook model: `python -m benchmarks.plans`."""

import math
import random
import time
from typing import Any, NamedTuple

import networkx as nx

import malviz
from benchmarks.common import in_fresh_process, road_like, timed
from benchmarks.textbook import MOST_VARIABLES, textbook
from malviz.solver.kernels.library import kernels
from malviz.temporal.extent import extent
from malviz.temporal.fastest import direct
from malviz.temporal.planning import network_of

_SECONDS = 10


class Case(NamedTuple):
    depots: int
    demands: int | None  # or all pairs
    curfew: bool = False


CASES = (Case(15, None), Case(50, None), Case(50, 150, True), Case(500, 5_000), Case(500, 5_000, True))


def problem(case: Case) -> tuple[nx.Graph, int, dict[str, Any]]:
    """One-way lorries on a square of 800 km. The deadline is a quarter later than the earliest that works."""
    graph, chance = road_like(case.depots, seed=4).to_directed(), random.Random(1)
    for u, v, data in graph.edges.data():
        km = math.ceil(800 * math.dist(graph.nodes[u]["pos"], graph.nodes[v]["pos"]))
        data |= {"cost": km, "steps": math.ceil(km * math.sqrt(case.depots) / 300)}
        if case.curfew and chance.random() < 0.3:
            data["open"] = [time for time in range(1, 400) if time % 12 < 8]
    demands = case.demands and [tuple(chance.sample(range(case.depots), 2)) for _ in range(case.demands)]
    keywords: dict[str, Any] = {"duration": "steps", "cost": "cost", "demands": demands}
    if case.curfew:
        keywords["allowed"] = "open"
    return graph, extent(network_of(graph, **keywords)).diameter * 5 // 4, keywords


def _solved(case: Case) -> tuple[int, int, float, float, float]:
    """The cost, the bound, and the seconds until the first plan, until one within 10% of the last, and in all."""
    graph, age, keywords = problem(case)
    kernels()
    start, found = time.perf_counter(), list[tuple[float, int]]()

    def note(cost: int, _: int) -> None:
        found.append((time.perf_counter() - start, cost))

    result, total = timed(lambda: malviz.solve(graph, age, time_limit=_SECONDS, progress=note, **keywords))
    good = next(when for when, cost in found if cost <= 1.1 * result.cost)
    return result.cost, result.lower_bound, found[0][0], good, total


def main() -> None:
    costs = "Cost | Cost / bound | Direct / cost | Textbook / cost"
    print(f"| Depots | Demands | Curfews | {costs} | First plan, s | Within 10%, s | Total, s | MB |")
    for case in CASES:
        (cost, bound, *seconds), peak = in_fresh_process(_solved, case)
        graph, age, keywords = problem(case)
        network, peer = network_of(graph, **keywords), "too large"
        if case.depots * graph.number_of_edges() * age <= MOST_VARIABLES:
            found = textbook(graph, age, 0, _SECONDS, keywords["demands"])
            peer = f"{found / cost:.2f}" if found else "none"
        ratios = f"{cost / bound:.2f}", f"{network.cost(direct(network)) / cost:.1f}", peer
        row = case.depots, case.demands or "all", "yes" * case.curfew, cost, *ratios, *(f"{s:.2f}" for s in seconds)
        print("", *row, peak, "", sep=" | ", flush=True)


if __name__ == "__main__":
    main()
