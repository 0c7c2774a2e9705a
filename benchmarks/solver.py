"""The solver: labels and bounds, the textbook model, large graphs, the paper's algorithms, and `verify`.

With --data, the cases are the rows of FOLDER/benchmark.csv (name, age, seconds, best_known), and their graphs are
FOLDER/graphs/NAME.txt. Without it, they are the networks that networkx and topohub can supply.
"""

import argparse
import csv
import random
import threading
import time
from functools import partial
from pathlib import Path
from statistics import fmean, geometric_mean
from typing import NamedTuple

import networkx as nx

import malviz
from benchmarks.common import in_fresh_process, road_like, run_parts, timed
from malviz.bounds.table import instant_bound
from malviz.catalog.driver import execute
from malviz.runs.run import Options, Run
from malviz.solver.kernels.library import kernels
from malviz.temporal.instance import Instance
from malviz.temporal.network import Network
from malviz.views.gallery import exhibit


class Case(NamedTuple):
    name: str
    graph: nx.Graph
    age: int
    seconds: float
    best_known: int | None = None


def cases_in(folder: Path | None) -> list[Case]:
    if folder is None:
        graphs = {"dodecahedron": nx.dodecahedral_graph(), "torus": nx.grid_2d_graph(10, 10, periodic=True)}
        graphs |= {name: exhibit(name).drawing.graph for name in ("sndlib/polska", "sndlib/cost266", "gabriel/500/0")}
        return [Case(name, graph, nx.diameter(graph), 10) for name, graph in graphs.items()]
    rows = csv.DictReader((folder / "benchmark.csv").read_text().splitlines())
    read = partial(nx.read_edgelist, nodetype=int)
    return [
        Case(
            r["name"],
            read(folder / "graphs" / f"{r['name']}.txt"),
            int(r["age"]),
            float(r["seconds"]),
            int(r["best_known"]),
        )
        for r in rows
    ]


def _solved(case: Case) -> tuple[int, int, float, float]:
    kernels()
    start, found = time.perf_counter(), []
    result = malviz.solve(
        case.graph, case.age, time_limit=case.seconds, progress=lambda *_: found.append(time.perf_counter())
    )
    return len(result.labeling), result.lower_bound, found[0] - start, time.perf_counter() - start


def labels(cases: list[Case]) -> None:
    print("| Graph | Vertices | Age | Labels | Best known | Bound | First, s | Total, s | MB |")
    rows = []
    for case in cases:
        (count, bound, first, total), peak = in_fresh_process(_solved, case)
        rows.append((count / (case.best_known or count), count / bound))
        figures = len(case.graph), case.age, count, case.best_known, bound, f"{first:.2f}", f"{total:.1f}", peak
        print("", case.name, *figures, "", sep=" | ", flush=True)
    best, gaps = zip(*rows, strict=True)
    print(
        f"labels/best known: geometric mean {geometric_mean(best):.3f}, worst {max(best):.3f}; {gaps.count(1)} proven"
    )
    print(f"labels/bound: geometric mean {geometric_mean(gaps):.3f}, arithmetic mean {fmean(gaps):.3f}")


def against_textbook(cases: list[Case]) -> None:
    from benchmarks.textbook import textbook

    print("| Graph | Age | auto, 1 s | Textbook, 30 s | Ratio |")
    for name, graph, age, *_ in (case for case in cases if len(case.graph) <= 100):
        ours = len(malviz.solve(graph, age, time_limit=1).labeling)
        theirs = textbook(graph, age, instant_bound(Instance(Network.of(graph), None)).value, 30)
        print("", name, age, ours, theirs, theirs and f"{ours / theirs:.2f}", "", sep=" | ", flush=True)


def large(cases: list[Case]) -> None:
    graph = road_like(20_000, seed=5)  # its diameter is well below twice its radius, so no tree will do
    roads = Case("road-like", graph, Instance(Network.of(graph), None).extent.diameter, 2)
    for case in [
        *(case._replace(seconds=1) for case in cases if len(case.graph) > 1_000),
        roads,
        roads._replace(seconds=30),
    ]:
        (count, bound, first, total), peak = in_fresh_process(_solved, case)
        print(f"{case.name} in {case.seconds} s: {count} ≥ {bound}, first {first:.2f} s, done {total:.2f} s, {peak} MB")
    for case in [*cases, roads]:
        run = Run(Instance(Network.of(case.graph), case.age), Options(3600))
        threading.Timer(2, run.clock.stop).start()
        seconds = timed(partial(execute, run, "auto"))[1]
        if seconds > 2:
            print(f"{case.name} at {case.age}: Stop took {seconds - 2:.2f} s", flush=True)


def _named(graph: nx.Graph, name: str, age: int | None) -> tuple[int, float]:
    result, seconds = timed(lambda: malviz.solve(graph, age, name))
    return len(result.labeling), seconds


def paper(cases: list[Case]) -> None:
    roads = next((case.graph for case in cases if 1_000 < len(case.graph) < 1_100), road_like(1_039))
    names = ["tree", "tree-bridge", "four-cycle", "three-halves", "five-thirds", "spanner-2", "spanner-4", "spanner-6"]
    germany = exhibit("sndlib/germany50").drawing.graph
    for graph, name, age in [
        *((roads, name, None) for name in names),
        *((germany, "thick-thin", a) for a in (9, 10, 14)),
    ]:
        (count, seconds), peak = in_fresh_process(_named, graph, name, age)
        print(f"{name} on {len(graph)} vertices at age {age}: {count} labels, {seconds:.2f} s, {peak} MB", flush=True)


def _reticula_failing(graph: nx.Graph, labeling: list[tuple[int, int, int]]) -> int:
    import reticula

    kind = reticula.undirected_temporal_edge[reticula.int64, reticula.int64]
    network = reticula.undirected_temporal_network[reticula.int64, reticula.int64](
        [kind(*x) for x in labeling], list(graph)
    )
    adjacency = reticula.temporal_adjacency.simple[kind]()
    return sum(len(graph) - reticula.out_cluster(network, adjacency, v, 0).volume() for v in graph)


def verify() -> None:
    graph = road_like(5_000)
    labeling = list(malviz.solve(graph, None).labeling)
    seconds = sorted(timed(lambda: malviz.verify(graph, labeling).ok)[1] for _ in range(5))[2]
    print(f"5,000 vertices, {len(labeling)} labels: {seconds:.3f} s")
    for seed in range(200):
        rng, small = random.Random(seed), road_like(30, seed)
        some = [(u, v, t) for u, v in small.edges for t in range(1, 13) if rng.random() < 0.3]
        assert malviz.verify(small, some).failing_count == _reticula_failing(small, some)
    print("Agrees with Reticula on 200 random labelings")
    graph = road_like(2_000)
    labeling = list(malviz.solve(graph, None).labeling)
    ours = sorted(timed(lambda: malviz.verify(graph, labeling).ok)[1] for _ in range(5))[2]
    failing, theirs = timed(lambda: _reticula_failing(graph, labeling))
    print(
        f"2,000 vertices: {ours:.4f} s, Reticula {theirs:.2f} s ({failing} failing): {theirs / ours:.0f} times as fast"
    )


def repeatable(cases: list[Case]) -> None:
    def once(case: Case) -> list[object]:
        return list(malviz.solve(case.graph, case.age, seed=1, iterations=300).labeling)

    print(f"{sum(once(case) == once(case) for case in cases)} of {len(cases)} cases give the same labeling twice")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--data", type=Path, metavar="FOLDER")
    arguments = parser.parse_args()
    chosen = cases_in(arguments.data)
    kernels()
    parts = {part.__name__: partial(part, chosen) for part in (labels, against_textbook, large, paper, repeatable)}
    run_parts(parts | {"verify": verify}, arguments.parts)
