"""The public functions."""

import os
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from numbers import Real

import networkx as nx
import numpy as np

from malviz import limits
from malviz.catalog.driver import execute
from malviz.delivery.whole_steps import attributed
from malviz.errors import MalvizError
from malviz.formats.graphs.reader import read
from malviz.formats.graphs.source import Source
from malviz.formats.hints import Hints
from malviz.formats.opening import open_plan
from malviz.formats.text.decoding import file_bytes
from malviz.results import Result, SubgraphResult, Thinned
from malviz.runs.run import Options, Run
from malviz.temporal.checking.report import Report
from malviz.temporal.hours import FAR
from malviz.temporal.instance import Instance, whole_number
from malviz.temporal.labeling import Label, merge, squeezed
from malviz.temporal.network import Network
from malviz.temporal.planning import network_of
from malviz.temporal.thinning import Thinning


def solve(
    graph: nx.Graph,
    age: int | None,
    algorithm: str = "auto",
    terminals: Iterable[Hashable] | None = None,
    time_limit: float = 2.0,
    seed: int = 0,
    *,
    iterations: int | None = None,
    prune: bool = False,
    set_size: int | None = None,
    threads: int = 2,
    progress: Callable[[int, int], None] | None = None,
    duration: Hashable | None = None,
    cost: Hashable | None = None,
    allowed: Hashable | None = None,
    demands: Iterable[tuple[Hashable, Hashable]] | None = None,
) -> Result:
    """Label the edges with few times from 1..age, so that every vertex has a journey to every other.

    The result is verified and carries a proven lower bound. The graph is not changed.

    Args:
        graph: Undirected or directed, with any hashable vertices. Attributes are ignored unless named below.
        age: The largest time allowed, or None for no bound.
        algorithm: A name from docs/algorithms.md.
        terminals: Only these need reach each other. By default, all vertices.
        time_limit: Seconds for the algorithms that search.
        seed: Fixes the random choices.
        iterations: Search moves to make in place of a time limit. The same seed then gives the same labeling.
        prune: Remove redundant labels afterwards.
        set_size: The n₂ of `three-halves` and `five-thirds`, or the θ of `thick-thin-labels`.
        threads: How many cores a search may use.
        progress: Called from the solver's threads with (cost, lower bound) whenever either improves.
        duration: The edge attribute with the steps that a trip takes. Its load can go on that many steps after it left.
        cost: The edge attribute with what each label costs. The total is minimised.
        allowed: The edge attribute with the steps at which a trip may leave. An edge that lacks one of these three
            takes one step, costs 1 or is always open. A name that no edge has is refused if it nearly matches an
            attribute, and otherwise gives a warning.
        demands: Only these (source, target) pairs need a journey.

    >>> result = solve(nx.star_graph(3), 3)
    >>> len(result.labeling), result.optimal
    (5, True)
    >>> roads = nx.Graph([("Bonn", "Ulm", {"km": 400}), ("Ulm", "Hof", {"km": 300}), ("Hof", "Bonn", {"km": 450})])
    >>> solve(roads, 2, cost="km", demands=[("Bonn", "Ulm"), ("Bonn", "Hof")]).cost
    700
    """
    options = Options(time_limit, seed, iterations, prune, set_size, threads)
    clock = options.clock()
    network = network_of(graph, terminals, duration, cost, allowed, demands)
    run = Run(Instance(network, age, time_is_up=lambda: clock.expired), options, clock)
    run.progress = progress
    return Result(execute(run, algorithm), graph)


def thin(
    graph: nx.Graph,
    labels: Iterable[Label],
    terminals: Iterable[Hashable] | None = None,
    time_limit: float = 2.0,
    seed: int = 0,
    *,
    iterations: int | None = None,
    threads: int = 2,
    duration: Hashable | None = None,
    cost: Hashable | None = None,
) -> Result:
    """Keep the fewest of the labels (u, v, t) that still give a journey to every pair that has one now.

    The times are whole numbers of any size or sign, and the result's labeling is in them too. Only pairs of
    `terminals` count. `duration` is in the unit of the times, and with `cost` the cheapest labels are kept. The
    arguments are otherwise those of `solve`.

    >>> list(thin(nx.path_graph(3), [(0, 1, 1_700_000_000), (1, 2, 1_700_000_060), (0, 1, 1_700_000_030)]).labeling)[-1]
    (1, 2, 1700000060)
    """
    options = Options(time_limit, seed, iterations, threads=threads)
    clock, network = options.clock(), network_of(graph, terminals, duration, cost)
    given = _numbered(network, labels)
    times = sorted({time for _, time in given})
    tick = dict(zip(times, squeezed([time - times[0] + 1 for time in times], network), strict=True))
    limits.check(max(tick.values(), default=0), FAR // 2, "steps that the trips fill")
    thinning = Thinning.of(network, merge(np.array([(edge, tick[time]) for edge, time in given])))
    outcome = execute(Run(thinning.instance, options, clock), "auto")
    return Thinned(outcome, graph, network, dict(zip(thinning.ticks.tolist(), times, strict=True)))


def _numbered(network: Network, labels: Iterable[Label]) -> list[tuple[int, int]]:
    """Each label's edge and time."""
    try:
        rows = [(u, v, time, network.index.get(u, -1), network.index.get(v, -1)) for u, v, time in labels]
    except (TypeError, ValueError) as error:
        raise MalvizError(f"The labels must be (u, v, time) triples: {error}.") from error
    edges = network.edges_between([row[3] for row in rows], [row[4] for row in rows]).tolist()
    for (u, v, time, *ends), edge in zip(rows, edges, strict=True):
        if min(*ends, edge) < 0:
            raise MalvizError(f"The label ({u}, {v}, {time}) is on no edge of the graph.")
        if not isinstance(time, Real) or time % 1 != 0:
            raise MalvizError(f"The label ({u}, {v}, {time}) has a time that is not a whole number.")
    return [(edge, int(row[2])) for row, edge in zip(rows, edges, strict=True)]


def sparsest_subgraph(
    graph: nx.Graph, diameter: int, time_limit: float = 2.0, *, algorithm: str = "auto", seed: int = 0
) -> SubgraphResult:
    """Keep few edges, so that the graph stays connected with at most this diameter (DCSS).

    >>> sparsest_subgraph(nx.complete_graph(5), 2).subgraph.number_of_edges()
    4
    """
    options = Options(time_limit, seed)
    clock = options.clock()
    diameter = whole_number(diameter, "diameter")
    instance = Instance(Network.of(graph), diameter, subgraph=True, time_is_up=lambda: clock.expired)
    return SubgraphResult(execute(Run(instance, options, clock), algorithm), graph)


def verify(
    graph: nx.Graph,
    labels: Iterable[Label],
    age: int | None = None,
    terminals: Iterable[Hashable] | None = None,
    *,
    strict: bool = True,
    duration: Hashable | None = None,
    cost: Hashable | None = None,
    allowed: Hashable | None = None,
    demands: Iterable[tuple[Hashable, Hashable]] | None = None,
) -> Report:
    """Check that the labels (u, v, t) give every pair of terminals a journey with strictly increasing times.

    With `strict=False`, equal times chain as well: the times of a journey only must not decrease. The other
    keywords are those of `solve`.

    >>> verify(nx.path_graph(3), [(0, 1, 1), (1, 2, 2)]).failing_count
    1
    >>> verify(nx.path_graph(3), [(0, 1, 1), (1, 2, 1)], strict=False).ok
    True
    """
    network = network_of(graph, terminals, duration, cost, allowed, demands)
    if not strict and network.durations is not None:
        raise MalvizError("Trips that take several steps cannot chain at equal times. Leave out strict or duration.")
    return Report(network if strict else network.non_strict, labels, None if age is None else whole_number(age, "age"))


def read_graph(
    path: str | os.PathLike[str],
    directed: bool | None = None,
    *,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    sheet: str | int | None = None,
    matrix: bool | None = None,
    encoding: str | None = None,
    format: str | None = None,
    duration: str | None = None,
    cost: str | None = None,
    allowed: str | None = None,
) -> nx.Graph:
    """Read a simple graph from a file in any format of docs/formats.md. None leaves a matter to the file.

    Vertices are strings, with a `label` and a `pos` where the file gives them. `graph.graph["notes"]` says how
    the file was read and what was dropped, and `graph.graph["terminals"]` the file's terminals, if it has any.

    Args:
        directed: Whether edges are one-way.
        header: Whether a table's first row names its columns.
        columns: The source and target columns, by name or by number from 1; and perhaps "direction=COLUMN".
        sheet: A workbook's sheet, by name or by number from 1; or a file in a zip archive.
        matrix: Whether a table is an adjacency matrix.
        encoding: For text that is not Unicode, such as "cp1250".
        format: Such as "table", "neighbours" or "sif". A wrong name lists the others.
        duration: A column or attribute with whole steps. Edges get it under this name, for the same keyword of `solve`.
        cost: The same for costs.
        allowed: The same for the steps at which a trip may leave, written as `1; 3; 5-9`.
    """
    chosen = None if columns is None else tuple(map(str, columns))
    hints = Hints(directed, header, chosen, None if sheet is None else str(sheet), matrix, encoding, format)
    names = {"duration": duration, "cost": cost, "allowed": allowed}
    if parts := tuple(f"{part}={name}" for part, name in names.items() if name is not None):
        source = Source(file_bytes(path), os.fspath(path), replace(hints, columns=(*(chosen or ()), *parts)))
        workspace, notes = open_plan([source], in_steps=True)
        if not (workspace.plan and workspace.plan.in_steps):
            raise MalvizError("This plan is in clock times, not in whole steps. Solve it with `malviz solve`.")
        graph = attributed(workspace.drawing.graph, duration, cost, allowed)
        graph.graph["notes"] = [workspace.reading, *notes]
        return graph
    reading = read(Source(file_bytes(path), os.fspath(path), hints))
    reading.graph.graph["notes"] = [f"{reading.how}.", *reading.notes]
    return reading.graph
