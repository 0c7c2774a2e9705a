"""Plans with one source or one target, pivots, first answers, and limits that follow the work."""

from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest

import malviz
from malviz.algorithms.mehlhorn import mehlhorn_tree
from malviz.solver.kernels.forester import Forester
from malviz.temporal import fastest
from malviz.temporal.labeling import merge
from malviz.temporal.planning import network_of
from malviz.temporal.reach import Reach
from malviz.temporal.thinning import Thinning


def priced(graph, seed, most=20):
    random = Random(seed)
    nx.set_edge_attributes(graph, {edge: random.randint(1, most) for edge in graph.edges}, "km")
    return graph


def least_steiner_tree(graph, terminals):
    others = [vertex for vertex in graph if vertex not in terminals]
    parts = (
        graph.subgraph([*terminals, *some]) for size in range(len(others) + 1) for some in combinations(others, size)
    )
    return min(nx.minimum_spanning_tree(part, "km").size("km") for part in parts if nx.is_connected(part))


def first_answer(graph, age, **keywords):
    costs = []
    malviz.solve(graph, age, iterations=0, progress=lambda cost, bound: costs.append(cost), **keywords)
    return costs[0]


@pytest.mark.parametrize("seed", range(12))
def test_steiner_trees_against_brute_force(seed):
    graph = priced(nx.connected_watts_strogatz_graph(11, 4, 0.4, seed=seed), seed)
    terminals = Random(seed).sample(range(11), 4)
    network, least = network_of(graph, terminals, cost="km"), least_steiner_tree(graph, terminals)
    forester = Forester(network, terminals[0], network.terminals, seed)
    list(forester.cool(300))
    for edges, most in ((forester.edges, least), (mehlhorn_tree(network), 2 * least)):
        tree = nx.Graph(network.ends[edges].tolist())
        assert nx.is_tree(tree)
        assert set(terminals) <= set(tree)
        assert least <= network.edge_costs[edges].sum() <= most


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("to_one", [False, True])
def test_one_hub_gets_a_tree_with_one_trip_an_edge(kind, to_one):
    graph = priced(nx.convert_node_labels_to_integers(nx.grid_2d_graph(12, 12)), 1, most=10**6)
    customers = Random(1).sample(range(1, 144), 20)
    approximation = nx.approximation.steiner_tree(graph, [0, *customers], "km").size("km")
    keywords = {"cost": "km", "demands": [(v, 0) if to_one else (0, v) for v in customers]}
    assert first_answer(kind(graph), None, **keywords) <= approximation
    result = malviz.solve(kind(graph), None, "search", iterations=3_000, **keywords)
    assert nx.is_tree(nx.MultiGraph(label[:2] for label in result.labeling))
    assert result.cost < approximation
    assert result.cost <= 1.03 * result.lower_bound


def test_first_answers_are_no_worse_than_a_tree_used_twice():
    graph = priced(nx.convert_node_labels_to_integers(nx.grid_2d_graph(9, 9)), 2)
    assert first_answer(graph, None, cost="km") <= 2 * nx.minimum_spanning_tree(graph, "km").size("km")
    terminals = [0, 4, 8, 17, 35, 80]
    assert first_answer(graph, None, terminals=terminals) <= 2 * 16


@pytest.mark.parametrize("to_one", [False, True])
def test_one_hub_among_many_vertices_is_a_small_problem(to_one):
    graph = priced(nx.random_labeled_tree(6_000, seed=1), 3)
    demands = [(v, 0) if to_one else (0, v) for v in range(1, 6_000)]
    result = malviz.solve(graph, None, iterations=10, cost="km", demands=demands)
    assert (result.cost, result.optimal) == (graph.size("km"), True)


def test_thinning_a_clique_begins_with_a_pivot():
    graph = nx.complete_graph(150)
    contacts = [(u, v, time) for time, (u, v) in enumerate(Random(0).sample(list(graph.edges), graph.size()))]
    assert len(malviz.thin(graph, contacts, iterations=0).labeling) <= 2 * 150 - 2


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("seed", range(8))
def test_a_timetable_keeps_its_journeys_in_fewer_steps_and_sweeps_like_rounds(kind, seed, monkeypatch):
    random = Random(seed)
    graph = nx.gnm_random_graph(14, 25, seed, directed=kind is nx.DiGraph)
    nx.set_edge_attributes(graph, {edge: random.choice([1, 1 + 3 * (seed % 2)]) for edge in graph.edges}, "steps")
    network = network_of(graph, duration="steps")
    labels = merge(np.array([(random.randrange(25), random.randint(1, 30)) for _ in range(60)]))
    thinning = Thinning.of(network, labels)
    some = np.array(random.sample(range(len(labels)), 35))
    assert Reach.of(network, merge(thinning.posed[some])).heard == Reach.of(network, merge(labels[some])).heard
    posed = thinning.instance.network
    by_rounds = fastest.from_sources(posed, posed.terminals)
    monkeypatch.setattr(fastest, "_BATCH", 30)
    by_sweep = fastest.from_sources(posed, posed.terminals)
    assert (by_sweep.arrival == by_rounds.arrival).all()
    assert not Reach.of(posed, by_sweep.labels(posed, posed.pairs)).failing_count
