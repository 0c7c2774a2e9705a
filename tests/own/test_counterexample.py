import random
from itertools import chain, combinations, permutations

import networkx as nx
import pytest

import malviz
from malviz.own.graphs import all_graphs, is_connected, random_graph
from tests.own import algorithms
from tests.own.algorithms import all_trees, gather_and_spread, has_time_to_gather

PATIENT = {"time_limit": 600, "progress": False}  # each search here ends by itself


def every_graph(size, directed):
    """With every order of the vertices, and so independently of the lists that are tested."""
    pairs = list((permutations if directed else combinations)(range(size), 2))
    for edges in chain.from_iterable(combinations(pairs, number) for number in range(len(pairs) + 1)):
        graph = nx.empty_graph(size, nx.DiGraph if directed else nx.Graph)
        graph.add_edges_from(edges)
        if is_connected(graph):
            yield graph


def fails(function, graph, age):
    return not malviz.verify(graph, list(function(graph, age)), age).ok


@pytest.mark.parametrize(
    ("bug", "directed", "when", "smallest"),
    [
        ("spreads_too_soon", False, has_time_to_gather, (3, 2, 2)),
        ("gathers_at_the_busiest", False, has_time_to_gather, (5, 4, 4)),
        ("searches_depth_first", False, None, (3, 3, 1)),
        ("looks_only_three_steps_ahead", False, None, (5, 4, 4)),
        ("takes_one_way_for_both", True, None, (3, 3, 2)),
    ],
)
def test_a_planted_bug_is_found_on_a_smallest_instance(bug, directed, when, smallest):
    function = getattr(algorithms, bug)
    found = malviz.counterexample(function, directed=directed, when=when, **PATIENT)
    assert (len(found.graph), found.graph.number_of_edges(), found.age) == smallest
    assert fails(function, found.graph, found.age)
    for size in range(2, len(found.graph)):
        for graph in every_graph(size, directed):
            ages = [age for age in range(nx.diameter(graph), 2 * size + 1) if not when or when(graph, age)]
            assert not any(fails(function, graph, age) for age in ages)


@pytest.mark.parametrize(
    ("function", "options"),
    [
        (all_trees, {}),
        (all_trees, {"directed": True, "most_vertices": 3}),
        (gather_and_spread, {"when": has_time_to_gather}),
    ],
)
def test_a_correct_algorithm_has_none_and_the_effort_is_told(function, options, capsys):
    options = {"most_vertices": 5} | options
    assert malviz.counterexample(function, **options, **PATIENT) is None
    assert f"graph of up to {options['most_vertices']} at each age" in capsys.readouterr().err


def test_a_ratio_is_broken_only_by_a_verified_labeling():
    found = malviz.counterexample(all_trees, ratio=1.5, **PATIENT)
    assert found.report.ok
    assert malviz.verify(found.graph, found.best.labeling, found.age).ok
    assert len(found.labeling) > 1.5 * len(found.best.labeling)


def test_a_count_on_the_line_is_within_the_ratio(capsys):
    options = {"when": has_time_to_gather, "most_vertices": 4} | PATIENT
    assert malviz.counterexample(gather_and_spread, ratio=2, **options) is None  # 2 labels on one edge
    assert "neither" not in capsys.readouterr().err
    assert len(malviz.counterexample(gather_and_spread, ratio=1.99, **options).graph) == 2


def test_a_failure_past_the_listed_graphs_is_found_at_random_and_made_smaller():
    def looks_only_five_steps_ahead(graph, age):
        return all_trees(graph, age, lambda graph, source: nx.bfs_edges(graph, source, depth_limit=5))

    options = {"directed": True, "when": lambda graph, age: age == nx.diameter(graph)} | PATIENT
    found, again = (malviz.counterexample(looks_only_five_steps_ahead, **options) for _ in range(2))
    assert (len(found.graph), found.age) == (7, 6)
    assert list(found.graph.edges) == list(again.graph.edges)


def test_the_time_limit_ends_a_search_and_a_call(capsys):
    assert malviz.counterexample(all_trees, time_limit=0.3) is None
    assert "No counterexample was found. " in capsys.readouterr().err

    def hangs(graph, age):
        while True:
            pass

    assert "It was stopped after 1 s" in malviz.counterexample(hangs, time_limit=1, progress=False).error


def test_the_lists_have_one_graph_of_each_shape():
    assert [len(all_graphs(size, False)) for size in range(2, 8)] == [1, 2, 6, 21, 112, 853]  # OEIS A001349
    assert [len(all_graphs(size, True)) for size in range(2, 5)] == [1, 5, 83]  # OEIS A035512


@pytest.mark.parametrize("directed", [False, True])
def test_random_graphs_are_connected(directed):
    rng = random.Random(0)
    assert all(is_connected(random_graph(size, directed, rng)) for size in [*range(2, 21)] * 5)


@pytest.mark.parametrize(
    "options", [{"ratio": 0.5}, {"ratio": "2"}, {"most_vertices": 1}, {"when": 3}, {"time_limit": -1}]
)
def test_bad_settings_are_refused(options):
    with pytest.raises(malviz.MalvizError, match="must be"):
        malviz.counterexample(all_trees, **options)


def test_one_label_is_enough():
    assert str(malviz.counterexample(lambda graph, age: [(0, 1, 1), (0, 1, age)], ratio=1, **PATIENT)).endswith(
        "It takes 2 labels, where 1 is enough."
    )


def test_the_progress_bar_stays_out_of_redirected_output(capsys):
    malviz.counterexample(all_trees, most_vertices=3)
    assert capsys.readouterr().err.startswith("No counterexample was found.")
