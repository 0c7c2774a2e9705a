"""The search for a counterexample, on every connected graph of up to 6 vertices at every age."""

import sys
import time
from collections.abc import Iterator
from functools import partial

import networkx as nx

import malviz
from benchmarks.common import run_parts
from malviz.own.recording import Function


def all_trees(graph: nx.Graph, age: int | None) -> Iterator[tuple[int, int, int]]:
    """A shortest-path tree from every vertex, which works at every age."""
    for source in graph:
        depth = nx.single_source_shortest_path_length(graph, source)
        yield from ((u, v, depth[v]) for u, v in nx.bfs_edges(graph, source))


def solver(graph: nx.Graph, age: int | None) -> malviz.Labeling:
    """So good that a ratio of 1 can only be settled by proving the optimum."""
    return malviz.solve(graph, age, "search", iterations=300).labeling


def hunt(function: Function, ratio: float) -> None:
    """Print the time of a search that finds nothing, and so tries all."""
    start = time.perf_counter()
    found = malviz.counterexample(function, ratio=ratio, most_vertices=6, time_limit=600, progress=False)
    print(f"{function.__name__}, ratio {ratio:g}: {found or 'none found'}, in {time.perf_counter() - start:.1f} s")


if __name__ == "__main__":
    run_parts({"loose": partial(hunt, all_trees, 3), "tight": partial(hunt, solver, 1)}, sys.argv[1:])
