"""The thin typed face of the search for Steiner trees."""

import weakref
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from malviz.solver.kernels.library import kernels
from malviz.solver.kernels.network import Graph, seed_state
from malviz.temporal.network import Array, Network

_SLICE = 100_000  # arcs visited in one call, which keeps a call near 10 ms
_VERTICES_AN_ARC = 30  # that take as long in a move as one arc at the tree
_HOT, _COLD = 0.3, 0.03  # in edges of the usual cost


class Forester:
    """A cheap tree from a root to some vertices, which it must reach. Durations and allowed times do not count.

    `edges` are those of the best tree so far, and `moves` counts the moves that were made.
    """

    def __init__(self, network: Network, root: int, goals: Array, *seeds: int) -> None:
        self._graph = Graph(replace(network, hours=None).with_terminals([root, *goals.tolist()]), 1)
        self._kernels = kernels()
        self._address = self._kernels.forester_new(self._graph.address, root=root, seed=seed_state(*seeds))
        if not self._address:
            raise MemoryError
        weakref.finalize(self, self._kernels.forester_free, self._address).atexit = False  # a thread may be at it
        self._mean_degree = len(network.arcs) / network.n
        self.moves = 0
        self._anneal(1, 0)

    @property
    def work_of_a_move(self) -> int:
        """About how many arcs a move visits."""
        return int(self._mean_degree * len(self.edges)) + 1 + int(self._graph.n) // _VERTICES_AN_ARC

    def cool(self, moves: int) -> Iterator[None]:
        """Make one cycle of about so many moves, and yield after each short slice of it."""
        size = 1 + min(_SLICE // self.work_of_a_move, moves // 20)
        for made in range(0, moves, size):
            self._anneal(size, _HOT * (_COLD / _HOT) ** (made / moves))
            yield

    def _anneal(self, moves: int, temperature: float) -> None:
        room = np.empty(self._graph.n, np.int32)
        count = self._kernels.forester_anneal(self._address, moves=moves, temperature=temperature, edges=room)
        self.edges: Array = np.sort(room[:count]).astype(np.int64)
        self.moves += moves
