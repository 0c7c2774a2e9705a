"""`auto` beside networkx's Steiner approximation and the textbook model: python -m benchmarks.peers [PLOT.png]

Each case is one warehouse that sends to some customers on generated roads, with lengths for costs.
"""

import math
import random
import sys
import time
from typing import NamedTuple

import networkx as nx
from matplotlib.figure import Figure

import malviz
from benchmarks.common import road_like, timed
from benchmarks.textbook import MOST_VARIABLES, textbook

SECONDS, TEXTBOOK_SECONDS = 2, 10
SIZES = ((60, 12), (500, 50), (3_000, 300), (20_000, 1_000))  # vertices and customers


class Race(NamedTuple):
    """`course` has `auto`'s (seconds, cost) at each improvement, and `networkx` the same for the approximation."""

    title: str
    course: list[tuple[float, int]]
    bound: int
    networkx: tuple[float, int]


def race(vertices: int, customers: int) -> Race:
    graph = road_like(vertices)
    places = graph.nodes.data("pos")
    for u, v, data in graph.edges.data():
        data["cost"] = 1 + round(1000 * math.dist(places[u], places[v]))
    demands = [(0, customer) for customer in random.Random(0).sample(range(1, vertices), customers)]
    terminals = [0, *(customer for _, customer in demands)]
    tree, seconds = timed(lambda: nx.approximation.steiner_tree(graph, terminals, "cost", method="mehlhorn"))
    course: list[tuple[float, int]] = []
    start = time.perf_counter()

    def note(cost: int, _: int) -> None:
        course.append((time.perf_counter() - start, cost))

    result = malviz.solve(graph, None, time_limit=SECONDS, cost="cost", demands=demands, progress=note)
    note(result.cost, result.lower_bound)
    age, theirs = result.labeling.age, "too large"  # the model needs an age, so it is told one that suffices
    if 2 * graph.number_of_edges() * age <= MOST_VARIABLES / 10:
        found = textbook(graph, age, 0, TEXTBOOK_SECONDS, demands)
        theirs = f"{found / result.cost:.3f}" if found else "no plan"
    approximate = round(tree.size("cost"))
    ratios = (result.cost / result.lower_bound, course[0][1] / result.cost, approximate / result.cost)
    times = f"{course[0][0] / seconds:.1f}"
    print("", f"{vertices:,}", f"{customers:,}", *(f"{ratio:.3f}" for ratio in ratios), theirs, times, "", sep=" | ")
    return Race(f"{vertices:,} vertices, {customers:,} customers", course, result.lower_bound, (seconds, approximate))


def plot(races: list[Race], path: str) -> None:
    figure = Figure((10, 3), layout="constrained")
    panels = figure.subplots(1, len(races), sharey=True)
    for axes, one in zip(panels, races, strict=True):
        seconds, costs = zip(*one.course, strict=True)
        axes.step(seconds, [100 * (cost / one.bound - 1) for cost in costs], where="post", label="auto")
        axes.plot(one.networkx[0], 100 * (one.networkx[1] / one.bound - 1), "o", label="networkx")
        axes.set(title=one.title, xscale="log", xlabel="seconds", xlim=(0.001, 1.5 * SECONDS))
        axes.spines[["top", "right"]].set_visible(False)
    panels[0].set(ylabel="% above the proven bound", ylim=(0, None))
    panels[0].legend(frameon=False, loc="lower left")
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    malviz.solve(nx.dodecahedral_graph(), 5, time_limit=1)  # compile before timing
    nx.approximation.steiner_tree(nx.path_graph(3), [0, 2])
    print("| Vertices | Customers | Cost / bound | First answer | networkx | Textbook | First answer's time |")
    finished = [race(*size) for size in SIZES]
    if len(sys.argv) > 1:
        plot(finished[1:], sys.argv[1])
