from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.csgraph import shortest_path

from malviz.delivery.model import Road
from malviz.views.gallery import EXHIBITS, exhibit, generated
from malviz.views.layout import placed


def points_of(graph):
    return np.array([complex(*place) for _, place in placed(nx.relabel_nodes(graph, str)).nodes.data("pos")])


def stress(graph, points):
    apart = shortest_path(nx.to_scipy_sparse_array(graph), directed=False)
    joined = np.isfinite(apart) & (apart > 0)
    ratios = np.abs(points[:, None] - points)[joined] / apart[joined]
    return 1 - ratios.mean() ** 2 / (ratios**2).mean()


@pytest.mark.parametrize(
    ("graph", "most"), [(nx.random_labeled_tree(500, seed=0), 0.05), (nx.balanced_tree(3, 5, nx.DiGraph), 0.15)]
)
def test_a_large_graph_is_drawn_with_little_stress(graph, most):
    points = points_of(graph)
    assert stress(graph, points) < most
    assert (points == points_of(graph)).all()


def test_leaves_of_one_vertex_stay_apart():
    graph = nx.path_graph(200)
    graph.add_edges_from((v, 200 * leaf + v) for leaf in (1, 2) for v in range(200))
    points = dict(zip(graph, points_of(graph), strict=True))
    assert np.median([abs(points[200 + v] - points[400 + v]) for v in range(200)]) > 0.6


def test_the_parts_of_a_large_graph_do_not_overlap():
    parts = [nx.cycle_graph(330), *[nx.star_graph(4)] * 3, nx.path_graph(5), nx.path_graph(2), nx.empty_graph(2)]
    graph = nx.disjoint_union_all(parts)
    points = points_of(graph)
    assert all(0.7 < abs(points[u] - points[v]) < 1.4 for u, v in graph.edges)
    for one, other in combinations((points[list(part)] for part in nx.connected_components(graph)), 2):
        assert any(
            axis(a).max() < axis(b).min() for axis in (np.real, np.imag) for a, b in ((one, other), (other, one))
        )


def clearance(graph):
    """The least distance from a vertex to an edge that is not its own, in hundredths of a 16:10 canvas's height."""
    spot = dict(zip(graph, points_of(graph), strict=True))
    points = np.array(list(spot.values()))
    height = max(np.ptp(points.real) / 1.6, np.ptp(points.imag))
    gaps = []
    for u, v in graph.edges:
        others = np.array([point for vertex, point in spot.items() if vertex not in (u, v)]) - spot[u]
        edge = spot[v] - spot[u]
        gaps.append(np.abs(others - np.clip((others / edge).real, 0, 1) * edge).min())
    return 100 * min(gaps) / height


@pytest.mark.parametrize(
    ("graph", "least"),
    [
        (nx.petersen_graph(), 7),
        (nx.dodecahedral_graph(), 5),
        (nx.gnm_random_graph(20, 40, seed=1), 4),
        (nx.karate_club_graph(), 2),
    ],
)
def test_vertices_keep_clear_of_edges_that_are_not_theirs(graph, least):
    assert clearance(graph) > least


@pytest.mark.parametrize("name", [name for name in EXHIBITS if not name.startswith("gabriel")])
def test_the_gallerys_vertices_keep_clear_too(name):
    graph = exhibit(name).drawing.graph
    assert clearance(graph) > (6 if len(graph) <= 20 else 2.5)


@pytest.mark.parametrize(
    "graph",
    [nx.cycle_graph(10), exhibit("ring").drawing.graph, generated("grid", 4).drawing.graph],
    ids=["automatic", "gallery", "generated"],
)
def test_a_round_graph_is_widened_to_the_canvas(graph):
    points = points_of(graph)
    assert 1.3 < np.ptp(points.real) / np.ptp(points.imag) < 1.7


def test_positions_that_were_given_stay():
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": (0, 0), "b": (0, 2), "c": (0, 1)}, "pos")
    assert placed(graph) is graph


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_complete_table_is_placed_by_travel_time(kind):
    cities = np.random.default_rng(0).uniform(0, 1, (81, 2)) @ [1500, 600j]
    cities[1] = cities[0] + 1
    minutes = np.abs(cities[:, None] - cities)
    graph = nx.complete_graph(81, kind)
    nx.set_edge_attributes(graph, {edge: Road(Fraction(1 + int(minutes[edge]))) for edge in graph.edges}, "road")
    points = points_of(graph)
    drawn, pairs = np.abs(points[:, None] - points), np.triu_indices(81, 1)
    assert np.corrcoef(drawn[pairs], minutes[pairs])[0, 1] > 0.99
    assert drawn[pairs].min() > 0.025 * np.ptp(points.real)
    assert np.ptp(points.real) > 2 * np.ptp(points.imag)
