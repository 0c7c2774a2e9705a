"""Time limits, Stop and memory."""

import resource
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csr_array

import malviz
from malviz.catalog.driver import execute
from malviz.reductions.presets import random_set_cover
from malviz.reductions.source import smallest_cover
from malviz.runs import linear
from malviz.runs.clock import Clock
from malviz.runs.run import Options, Run
from malviz.temporal.instance import Instance
from malviz.temporal.network import Network
from tests import naive

DENSE = nx.gnp_random_graph(120, 0.3, seed=1)


class Fuse(Clock):
    """It stops itself when it has been asked so many times."""

    def __init__(self, questions):
        super().__init__()
        self.questions = questions

    @property
    def remaining(self):
        self.questions -= 1
        if self.questions < 0:
            self.stop()
        return super().remaining


def test_thick_thin_keeps_its_time_limit_and_then_claims_no_ratio():
    result = malviz.solve(DENSE, 2, "thick-thin", time_limit=0.3)
    assert "No ratio is proven for this result" in str(result)
    assert naive.feasible(DENSE, result.labeling, 2, range(10))


def test_stop_reaches_the_running_lp(monkeypatch):
    least, solutions = linear.least, []
    monkeypatch.setattr(linear, "least", lambda *problem: solutions.append(least(*problem[:-1], Fuse(5))))
    malviz.solve(DENSE, 2, "thick-thin", time_limit=3600)
    assert solutions == [None]


@pytest.mark.parametrize("small", [0, 10])
def test_the_lp_has_the_same_solution_in_a_process_of_its_own(small, monkeypatch):
    monkeypatch.setattr(linear, "_SMALL", small)
    rows = csr_array([[-1.0, -1.0], [1.0, 0.0]])
    solution = linear.least(np.array([1.0, 2.0]), rows, np.array([-3.0, 1.0]), Clock())
    assert solution.tolist() == pytest.approx([1, 2])


@pytest.mark.parametrize("name", ["all-trees", "three-halves", "five-thirds", "diameter-two", "spanner-4"])
def test_a_stopped_construction_says_so(name):
    run = Run(Instance(Network.of(nx.wheel_graph(9)), 9), Options())
    run.clock.stop()
    with pytest.raises(malviz.MalvizError, match="Stopped"):
        execute(run, name)


def test_a_stopped_search_for_a_cover_still_gives_one():
    problem, clock = random_set_cover(40, 30, 0), Clock()
    clock.stop()
    best = smallest_cover(problem, clock)
    assert (problem.is_cover(best.cover), best.optimal) == (True, False)


@pytest.mark.skipif(sys.platform != "linux", reason="address space is limited this way on Linux")
def test_forty_million_choices_fit_in_two_gigabytes():
    script = (
        "import networkx as nx; from malviz.temporal.network import Network;"
        "from malviz.solver.kernels.workbench import Workbench;"
        "network = Network.of(nx.grid_2d_graph(140, 140)); benches = [Workbench(network, 1020) for _ in range(2)]"
    )

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

    assert subprocess.run([sys.executable, "-c", script], preexec_fn=cap).returncode == 0
