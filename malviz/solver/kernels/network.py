"""A network as the kernels see it."""

import ctypes
import re
from typing import Any

import numpy as np

from malviz.solver.kernels.build import SOURCES
from malviz.temporal.hours import Hours
from malviz.temporal.network import Array, Network


def ints(array: Array) -> Array:
    """The array as the kernels take it: contiguous, and of C's `int`."""
    return np.ascontiguousarray(array, np.int32)


def _bits(hours: Hours, age: int) -> Array:
    """For each edge, a bit for each time at which it is open, in whole 64-bit words."""
    allowed = np.zeros((len(hours.restricted), 8 * (age // 64 + 1)), np.uint8)
    always = np.zeros(8 * allowed.shape[1], bool)
    always[1 : age + 1] = True
    allowed[~hours.restricted] = np.packbits(always, bitorder="little")
    edges, times = hours.labels[hours.labels[:, 1] <= age].T
    np.bitwise_or.at(allowed, (edges, times >> 3), (1 << (times & 7)).astype(np.uint8))
    return allowed


class _Adjacency(ctypes.Structure):
    _fields_ = (("first", ctypes.c_void_p), ("arcs", ctypes.c_void_p))


def _graph_fields() -> list[tuple[str, Any]]:
    """The names and types of the fields of `Graph`, as `cpp/graph.h` declares them."""
    header = (SOURCES / "graph.h").read_text(encoding="utf-8")
    declarations = header.partition("struct Graph {\n")[2].partition("\n\n")[0]
    types = {"int": ctypes.c_int, "Adjacency": _Adjacency}
    return [
        (name, ctypes.c_void_p if kind.endswith("*") else types[kind])
        for kind, name in re.findall(r"^  (?:const )?(\S+) (\w+);", declarations, re.MULTILINE)
    ]


class Graph(ctypes.Structure):
    """The `Graph` of `cpp/graph.h`. It keeps alive the arrays that it points to."""

    _fields_ = _graph_fields()

    def __init__(self, network: Network, age: int, subgraph: bool = False) -> None:
        self._arrays: list[Array] = []
        durations, costs, demands = network.edge_durations, network.edge_costs, network.demands
        values = {
            "n": network.n,
            "m": network.m,
            "age": age,
            "directed": network.directed,
            "terminal_count": len(network.terminals),
            "subgraph": subgraph,
            "plain": network.plain,
            "slow": network.durations is not None,
            "usual_duration": int(np.median(durations)) if network.m else 1,
            "usual_cost": int(np.median(costs)) if network.m else 1,
            "ends": self._pointer(ints(network.ends)),
            "out": self._adjacency(network.first_arc, network.arcs[:, 1:]),
            "in": self._adjacency(network.reverse.first_arc, network.reverse.arcs[:, 1:]),
            "terminal_list": self._pointer(ints(network.terminals)),
            "is_terminal": self._pointer(np.isin(np.arange(network.n), network.terminals)),
            "duration": self._pointer(ints(durations)),
            "cost": self._pointer(ints(costs)),
            "first_berth": self._pointer(ints(np.append(0, np.cumsum(np.minimum(durations, age))))),
            "allowed": self._pointer(_bits(network.hours, age)) if network.hours else None,
            "sent": _Adjacency() if demands is None else self._by_first_end(demands, network.n),
            "received": _Adjacency() if demands is None else self._by_first_end(demands[:, ::-1], network.n),
        }
        assert values.keys() == {field[0] for field in self._fields_}, "graph.h declares other fields"
        super().__init__(**values)

    def _pointer(self, array: Array) -> int:
        self._arrays.append(array)
        return int(array.ctypes.data)

    def _adjacency(self, first: Array, arcs: Array) -> _Adjacency:
        return _Adjacency(self._pointer(ints(first)), self._pointer(ints(arcs)))

    def _by_first_end(self, pairs: Array, n: int) -> _Adjacency:
        ordered = pairs[np.argsort(pairs[:, 0], kind="stable")]
        return self._adjacency(np.searchsorted(ordered[:, 0], np.arange(n + 1)), ordered[:, ::-1])

    @property
    def address(self) -> int:
        return ctypes.addressof(self)


def seed_state(*seeds: int) -> int:
    """The first state of the kernels' random numbers, which must not be 0."""
    return int(np.random.SeedSequence(seeds).generate_state(1, np.uint64)[0]) | 1
