"""The shape of the project: its public surface, and what importing it costs."""

import inspect
import subprocess
import sys

import pytest

import malviz
import malviz.reductions


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("from malviz import *", {"streamlit", "ortools", "matplotlib"}),
        ("import malviz.cli", {"streamlit", "numpy", "networkx"}),
        ("import malviz, networkx as nx; malviz.solve(nx.path_graph(5), 9)", {"ortools"}),
    ],
)
def test_heavy_libraries_load_only_when_needed(code, unwanted):
    script = f"{code}; import sys; print(*sys.modules)"
    assert not unwanted & set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


def test_the_public_surface_is_as_released():
    """Programs rely on every name and position here. Add to it, but do not change it."""

    def members(thing):
        if inspect.isclass(thing):
            return " ".join(name for name in dir(thing) if name[0] != "_" and not hasattr(ValueError, name))
        return " ".join(inspect.signature(thing).parameters)

    assert {name: members(getattr(m, name)) for m in (malviz, malviz.reductions) for name in m.__all__} == {
        "solve": "graph age algorithm terminals time_limit seed iterations prune set_size threads progress "
        "duration cost allowed demands",
        "sparsest_subgraph": "graph diameter time_limit algorithm seed",
        "verify": "graph labels age terminals strict duration cost allowed demands",
        "read_graph": "path directed header columns sheet matrix encoding format duration cost allowed",
        "thin": "graph labels terminals time_limit seed iterations threads duration cost",
        "Result": "algorithm bound_source cost labeling lower_bound optimal save seconds",
        "SubgraphResult": "algorithm bound_source lower_bound optimal save seconds",
        "Labeling": "age",
        "Report": "failing_count failing_pairs faults journey ok",
        "MalvizError": "",
        "AgeError": "",
        "DisconnectedError": "",
        "LimitError": "",
        "build_gadget": "problem diameter copies directed",
        "Gadget": "cover_from covers_from labeling subgraph",
        "SetCover": "exact greedy is_cover",
        "MinRep": "exact greedy is_cover",
    }
