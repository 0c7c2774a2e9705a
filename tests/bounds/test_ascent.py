"""The bounds by dual ascent, called directly and held against brute force."""

from itertools import permutations
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings

import malviz
from malviz.bounds.demand_moats import DEMAND_MOATS
from malviz.bounds.timed_moats import TIMED_MOATS
from malviz.bounds.two_trees import TWO_TREES
from malviz.catalog.driver import solve
from malviz.runs.run import Options
from malviz.temporal.instance import Instance
from malviz.temporal.network import Network
from malviz.temporal.planning import network_of
from tests.naive_plans import KEYS, Plan, solvable


def instance_of(plan, age):
    return Instance(network_of(plan.graph, None, *KEYS.values(), plan.demands), age)


def value(entry, instance):
    return entry.find(instance, lambda: False).value


@settings(max_examples=150)
@given(solvable(slack=3, least=3, most=5))
def test_moats_round_demands_stay_below_the_optimum(problem):
    plan, age = problem
    plan.demands = plan.demands and plan.demands[:4]
    if not plan.demands or not plan.pairs:
        return
    instance, optimum = instance_of(plan, age), plan.optimum(age)
    for entry in (DEMAND_MOATS, TIMED_MOATS):
        if entry.applies(instance):
            assert 0 < value(entry, instance) <= optimum


def test_two_trees_stay_below_the_optimum_and_often_meet_it():
    tight = tried = 0
    for seed in range(150):
        random = Random(seed)
        graph = nx.gnp_random_graph(5, 0.5, seed, directed=True)
        for *_, data in graph.edges.data():
            data |= {"price": random.choice([1, 1, 4, 9]), "steps": random.choice([1, 1, 2])}
        plan = Plan(graph, list(permutations(random.sample(range(5), random.randint(2, 3)), 2)))
        earliest = plan.earliest_deadline(12)
        if earliest is None or earliest > 3:
            continue
        instance = instance_of(plan, earliest + 1)
        assert TWO_TREES.applies(instance)
        bound, optimum = value(TWO_TREES, instance), plan.optimum(earliest + 1)
        assert bound <= optimum
        tried, tight = tried + 1, tight + (bound == optimum)
    assert tried > 40
    assert tight > 10


def test_two_trees_prove_a_one_way_spider_and_show_why():
    spider = nx.Graph()
    for leg in range(3):
        nx.add_path(spider, ["body", *((leg, step) for step in range(3))])
    instance = Instance(Network.of(spider.to_directed(), [(leg, 2) for leg in range(3)]), None)
    outcome = solve(instance, "search", Options(iterations=50, trace=True))
    assert (outcome.cost, outcome.optimal, outcome.bound.source) == (18, True, "two Steiner trees")
    told = " ".join(step.text for step in outcome.witness)
    assert "A moat:" in told
    assert "that takes 9 labels" in told


@pytest.mark.parametrize("backwards", [False, True])
def test_only_the_unfolded_graph_sees_that_the_cheap_route_is_too_slow(backwards):
    graph = nx.Graph(
        [(0, 1, {"price": 1, "steps": 9}), (0, 2, {"price": 5}), (2, 1, {"price": 5}), (2, 3, {"price": 2})]
    )
    demands = [(1, 0), (3, 0)] if backwards else [(0, 1), (0, 3)]
    instance = instance_of(Plan(graph, demands), 4)
    assert (value(DEMAND_MOATS, instance), value(TIMED_MOATS, instance)) == (8, 12)
    result = malviz.solve(graph, 4, "search", iterations=50, cost="price", duration="steps", demands=demands)
    assert (result.cost, result.optimal) == (12, True)
