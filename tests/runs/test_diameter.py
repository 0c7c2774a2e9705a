"""The search for the diameter obeys the clock, and an unfinished one claims nothing."""

import random

import networkx as nx
import numpy as np
import pytest

import malviz
from malviz.catalog.driver import execute, snapshot
from malviz.cli import main
from malviz.errors import AgeError, LimitError, MalvizError
from malviz.formats.graphs.source import Source
from malviz.formats.opening import open_graph
from malviz.runs.run import Options, Run
from malviz.temporal import extent as extents
from malviz.temporal.instance import Instance
from malviz.temporal.labeling import at_times, merge
from malviz.temporal.network import Network
from tests import naive

RING = 20_000


@pytest.fixture
def searched(monkeypatch):
    """The vertices that were searched from, one by one. It fails long before a ring's are all done."""
    roots, distances = [], extents.distances

    def counted(network, sources):
        roots.extend(sources)
        assert len(roots) < RING / 10
        return distances(network, sources)

    monkeypatch.setattr(extents, "distances", counted)
    return roots


@pytest.fixture
def hurried(monkeypatch):
    """Even a small graph gets only one search before the clock counts."""
    monkeypatch.setattr(extents, "_FREE_WORK", 0)


def random_graph(seed: int) -> nx.Graph:
    chance = random.Random(seed)
    n = chance.randint(5, 14)
    graph = nx.cycle_graph(chance.sample(range(n), n), nx.DiGraph if seed % 2 else nx.Graph)
    graph.add_edges_from(chance.sample(range(n), 2) for _ in range(chance.randint(0, 4)))
    return graph


@pytest.mark.parametrize("age", [None, RING])
@pytest.mark.parametrize("name", ["auto", "search"])
def test_a_large_ring_is_labeled_without_its_diameter(searched, name, age):
    result = malviz.solve(nx.cycle_graph(RING), age, name, time_limit=0)
    assert (len(result.labeling), result.lower_bound) == (2 * RING - 3, 2 * RING - 3)


def test_a_large_ring_gets_a_subgraph_without_its_diameter(searched):
    assert malviz.sparsest_subgraph(nx.cycle_graph(RING), RING, time_limit=0).subgraph.number_of_edges() == RING - 1


def test_an_age_that_is_still_in_doubt_is_not_called_too_small(searched):
    with pytest.raises(LimitError, match=r"ran out before it was known whether age 10000 works.* at least 10,000 and"):
        malviz.solve(nx.cycle_graph(RING), RING // 2, time_limit=0)


def test_an_unfinished_search_names_no_smallest_age(searched):
    with pytest.raises(AgeError, match=r"Age 5 is too small.* at least 10,000 and at most") as caught:
        malviz.solve(nx.cycle_graph(RING), 5, time_limit=0)
    assert caught.value.smallest == 0


def test_stop_ends_the_search_for_an_algorithm_that_needs_the_diameter(searched):
    options = Options(time_limit=60)
    clock = options.clock()
    clock.stop()
    with pytest.raises(MalvizError, match="Stopped before"):
        execute(Run(Instance(Network.of(nx.cycle_graph(RING)), None), options, clock), "all-trees")


@pytest.mark.parametrize("seed", range(30))
def test_what_is_known_after_each_step_is_true(hurried, monkeypatch, seed):
    monkeypatch.setattr(extents, "_PATIENCE", 2)
    graph = random_graph(seed)
    terminals = list(graph)[:: 1 + seed % 3]
    network, diameter = Network.of(graph, terminals), naive.diameter(graph, terminals)
    apart = nx.floyd_warshall_numpy(graph, network.vertices)
    reach, way_in = apart[:, network.terminals].max(axis=1), apart[network.terminals].max(axis=0)
    known = extents.extent_so_far(network)
    while not known.exact:
        assert apart[known.far_pair] == known.diameter <= diameter <= known.diameter_at_most
        assert known.round_trip == reach[known.centre] + way_in[known.centre]
        assert (known.least_reach <= reach).all()
        known = extents.measure(network, lambda now, before=known: now is not before)
    assert (known.diameter, known.diameter_at_most, known.round_trip) == (diameter, diameter, (reach + way_in).min())


@pytest.mark.parametrize("seed", range(20))
def test_a_hurried_solve_is_feasible_and_its_bound_holds(hurried, seed):
    graph = random_graph(seed)
    terminals = list(graph)[:: 1 + seed % 3]
    age = extents.extent_so_far(Network.of(graph, terminals)).diameter_at_most
    result = malviz.solve(graph, age, terminals=terminals, time_limit=0)
    assert naive.feasible(graph, result.labeling, age, terminals)
    assert result.lower_bound <= malviz.solve(graph, age, "search", terminals, iterations=200).cost


def test_all_times_up_to_a_guess_at_the_diameter_are_not_taken_for_feasible(hurried):
    network = Network.of(nx.Graph([(0, 1), (0, 2), (1, 3), (2, 4)]))
    run = Run(Instance(network, None), Options(time_limit=0))
    assert extents.extent_so_far(network).diameter == 2
    run.best = merge(at_times(np.arange(4), np.array([1, 2])))
    with pytest.raises(RuntimeError, match="wrong result"):
        snapshot(run, "auto")


def test_the_command_finds_out_under_its_clock_whether_the_age_works(searched, file, capsys):
    ring = file("ring.csv", "from,to\n" + "".join(f"{u},{v}\n" for u, v in nx.cycle_graph(RING).edges))
    assert main(["solve", ring, "--age", str(RING // 2), "--time-limit", "0.1"]) != 0
    assert "Time ran out before it was known" in capsys.readouterr().err


def test_an_uploaded_graph_opens_at_an_age_that_works_without_the_whole_search(searched):
    text = "from,to\n" + "".join(f"{u},{v}\n" for u, v in nx.cycle_graph(RING).edges)
    workspace, _ = open_graph(Source(text.encode(), "ring.csv"))
    assert RING // 2 <= workspace.instance().age <= RING
