"""A network as the kernels see it."""

import ctypes

import numpy as np

from malviz.temporal.hours import Hours
from malviz.temporal.network import Array, Network

_NUMBERS = "n m age directed terminal_count timeless plain slow usual_duration usual_cost"
_ARRAYS = (
    "ends first_out arcs_out first_in arcs_in terminal_list is_terminal duration cost first_berth allowed "
    "first_sent sent first_received received"
)


def ints(array: Array) -> Array:
    return np.ascontiguousarray(array, np.int32)


def _bits(hours: Hours, age: int) -> Array:
    allowed, labels = np.zeros((len(hours.restricted), 64 * (age // 64 + 1)), bool), hours.labels
    allowed[~hours.restricted, 1 : age + 1] = True
    allowed[tuple(labels[labels[:, 1] <= age].T)] = True
    return np.packbits(allowed, axis=1, bitorder="little")


class Graph(ctypes.Structure):
    """The `Graph` of `cpp/graph.h`. It keeps alive the arrays that it points to."""

    _fields_ = (
        *((name, ctypes.c_int) for name in _NUMBERS.split()),
        *((name, ctypes.c_void_p) for name in _ARRAYS.split()),
    )

    def __init__(self, network: Network, age: int, subgraph: bool = False) -> None:
        self._arrays = {
            "ends": ints(network.ends),
            "first_out": ints(network.first_arc),
            "arcs_out": ints(network.arcs[:, 1:]),
            "first_in": ints(network.reverse.first_arc),
            "arcs_in": ints(network.reverse.arcs[:, 1:]),
            "terminal_list": ints(network.terminals),
            "is_terminal": np.isin(np.arange(network.n), network.terminals),
            "duration": ints(network.edge_durations),
            "cost": ints(network.edge_costs),
            "first_berth": ints(np.append(0, np.cumsum(np.minimum(network.edge_durations, age)))),
        }
        if network.hours:
            self._arrays["allowed"] = _bits(network.hours, age)
        if network.demands is not None:
            for name, pairs in (("sent", network.demands), ("received", network.demands[:, ::-1])):
                ordered = pairs[np.argsort(pairs[:, 0], kind="stable")]
                self._arrays[f"first_{name}"] = ints(np.searchsorted(ordered[:, 0], np.arange(network.n + 1)))
                self._arrays[name] = ints(ordered[:, ::-1])
        super().__init__(
            n=network.n,
            m=network.m,
            age=age,
            timeless=subgraph,
            plain=network.plain,
            slow=network.durations is not None,
            usual_duration=int(np.median(network.edge_durations)) if network.m else 1,
            usual_cost=int(np.median(network.edge_costs)) if network.m else 1,
            directed=network.directed,
            terminal_count=len(network.terminals),
            **{name: array.ctypes.data for name, array in self._arrays.items()},
        )

    @property
    def address(self) -> int:
        return ctypes.addressof(self)


def seed_state(*seeds: int) -> int:
    return int(np.random.SeedSequence(seeds).generate_state(1, np.uint64)[0]) | 1
