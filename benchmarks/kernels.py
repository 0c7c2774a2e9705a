"""Moves per CPU second of a wheel's kernels, against a build for this very processor: `python -m benchmarks.kernels`.

Paths of further builds may be given, such as one of an earlier commit. The builds take turns at the same moves, so that
a busy machine slows them alike, and they must end with the same labeling.
"""

import ctypes
import statistics
import sys
import tempfile
import time
from pathlib import Path
from unittest.mock import patch

import networkx as nx

from benchmarks.common import road_like
from malviz.solver.kernels import build, library, loading, workbench
from malviz.temporal.labeling import merge
from malviz.temporal.network import Network

ROUNDS, TEMPERATURE = 40, 0.4
GRAPHS = {  # and the moves in a round
    "dodecahedron": (nx.dodecahedral_graph(), 2000),
    "cubic, 100": (nx.random_regular_graph(3, 100, seed=1), 300),
    "roads, 300": (road_like(300), 100),
    "cubic, 600": (nx.random_regular_graph(3, 600, seed=1), 40),
}


def builds(folder: Path, further: list[str]) -> dict[str, ctypes.CDLL]:
    build.compile_to(folder / f"native{build.SUFFIX}")
    build.compile_for_wheel(folder)
    return {
        "native": ctypes.CDLL(str(folder / f"native{build.SUFFIX}")),
        "wheel": loading.load_carried(folder),
        "wheel, old processor": ctypes.CDLL(str(build.carried(folder, build.BASELINE))),
        **{path: ctypes.CDLL(path) for path in further},
    }


def started(compiled: ctypes.CDLL, graph: nx.Graph) -> workbench.Workbench:
    with patch.object(workbench, "kernels", lambda: library.bind(compiled)):
        bench = workbench.Workbench(Network.of(graph), nx.diameter(graph) + 1, 0)
    bench.load(merge())
    bench.complete(lambda: False)
    bench.prune(lambda: False)
    return bench


def compare(title: str, graph: nx.Graph, moves: int, compiled: dict[str, ctypes.CDLL]) -> None:
    benches = {name: started(one, graph) for name, one in compiled.items()}
    seconds: dict[str, list[float]] = {name: [] for name in benches}
    for turn in range(ROUNDS):
        for name in list(benches)[:: 1 if turn % 2 else -1]:
            start = time.thread_time()
            benches[name].anneal(moves, TEMPERATURE, 0)
            seconds[name].append(time.thread_time() - start)
    for name, bench in benches.items():
        assert bench.labels().tolist() == benches["native"].labels().tolist()
        speed = statistics.median(native / own for native, own in zip(seconds["native"], seconds[name], strict=True))
        print(f"{title:14} {name:22} {ROUNDS * moves / sum(seconds[name]):9,.0f} moves/s {speed:7.1%} of native")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        libraries = builds(Path(scratch), sys.argv[1:])
        for label, (example, round_moves) in GRAPHS.items():
            compare(label, example, round_moves, libraries)
