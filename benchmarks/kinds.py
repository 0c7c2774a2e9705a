"""Each problem kind on generated graphs, beside another checkout: `python -m benchmarks.kinds OTHER [SECONDS]`."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

import networkx as nx

from benchmarks.common import road_like

_SEEDS = (1, 2)
_SOLVER = """
import json, sys, malviz, networkx as nx
malviz.solve(nx.dodecahedral_graph(), 5, time_limit=0.01)
for line in sys.stdin:
    edges, age, terminals, subgraph, options = json.loads(line)
    graph = nx.Graph(edges)
    if subgraph:
        result = malviz.sparsest_subgraph(graph, age, **options)
    else:
        result = malviz.solve(graph, age, terminals=terminals, **options)
    print(len(result.subgraph.edges if subgraph else result.labeling), result.lower_bound, flush=True)
"""


def cases() -> Iterator[tuple[str, nx.Graph, int | None, list[int] | None, bool]]:
    torus, cubic = nx.grid_2d_graph(20, 26, periodic=True), nx.random_regular_graph(3, 600, seed=7)
    yield "MAL, torus 20×26", torus, 23, None, False
    yield "MAL, cubic 600", cubic, nx.diameter(cubic) + 2, None, False
    yield "MAL, cycle 160", nx.cycle_graph(160), 120, None, False
    yield "MSL, 50 of 1,500 road-like", road_like(1_500, seed=3), None, list(range(50)), False
    yield "DCSS, torus 8×12", nx.grid_2d_graph(8, 12, periodic=True), 10, None, True
    yield "DCSS, random 50", nx.gnp_random_graph(50, 0.45, seed=2), 2, None, True


def _solver(checkout: Path) -> subprocess.Popen[str]:
    pipe, env = subprocess.PIPE, os.environ | {"PYTHONPATH": str(checkout)}
    return subprocess.Popen([sys.executable, "-c", _SOLVER], stdin=pipe, stdout=pipe, text=True, cwd=checkout, env=env)


def _ask(solver: subprocess.Popen[str], question: object) -> list[int]:
    assert solver.stdin and solver.stdout
    print(json.dumps(question), file=solver.stdin, flush=True)
    return list(map(int, solver.stdout.readline().split()))


def main(other: Path, seconds: float) -> None:
    print("| Case | Value | Bound | Value / other's | Bound / other's |")
    with _solver(Path(__file__).parents[1]) as ours, _solver(other) as theirs:
        for name, graph, *problem in cases():
            edges = list((graph if problem[1] else nx.convert_node_labels_to_integers(graph)).edges)
            questions = [[edges, *problem, {"seed": seed, "time_limit": seconds}] for seed in _SEEDS]
            answers = [[*_ask(ours, question), *_ask(theirs, question)] for question in questions]
            value, bound, other_value, other_bound = map(geometric_mean, zip(*answers, strict=True))
            print(f"| {name} | {value:.0f} | {bound:.0f} | {value / other_value:.2f} | {bound / other_bound:.2f} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), float(sys.argv[2]) if len(sys.argv) > 2 else 10)
