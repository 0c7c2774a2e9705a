"""The browser's verifier finds the same pairs without a journey as the one in Python."""

import json
import random
import subprocess
from itertools import pairwise
from pathlib import Path

import networkx as nx

import malviz

SCRIPT = Path(__file__).parents[1] / "js" / "failing_pairs.js"


def random_case(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(2, 8), rng.uniform(0.3, 1), seed, directed=seed % 3 == 0)
    age, share = rng.randint(1, 7), rng.uniform(0.1, 0.8)
    times = [[time for time in range(1, age + 1) if rng.random() < share] for _ in graph.edges]
    return graph, times, rng.sample(sorted(graph), rng.randint(2, len(graph)))


def test_both_verifiers_agree_on_random_labelings():
    cases = [random_case(seed) for seed in range(600)]
    sent = [
        {"graph": {"edges": list(graph.edges), "directed": graph.is_directed()}, "times": times, "terminals": terminals}
        for graph, times, terminals in cases
    ]
    answer = subprocess.run(["node", SCRIPT], input=json.dumps(sent), capture_output=True, text=True, check=True)
    feasible = 0
    for (graph, times, terminals), found in zip(cases, json.loads(answer.stdout), strict=True):
        labels = [(u, v, time) for (u, v), own in zip(graph.edges, times, strict=True) for time in own]
        failing = set(malviz.verify(graph, labels, terminals=terminals).failing_pairs())
        assert set(map(tuple, found["failing"])) == failing
        feasible += not failing

        hops = found["attempt"]["hops"]
        assert found["attempt"]["arrives"] == (tuple(terminals[:2]) not in failing)
        assert all(hop["time"] in times[hop["edge"]] for hop in hops)
        assert all(one["head"] == other["tail"] and one["time"] < other["time"] for one, other in pairwise(hops))
    assert 100 < feasible < 500
