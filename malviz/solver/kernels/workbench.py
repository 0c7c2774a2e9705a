"""The thin typed face of the search for labels."""

import weakref
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from malviz.solver.kernels.library import kernels
from malviz.solver.kernels.network import Graph, ints, seed_state
from malviz.temporal.labeling import merge
from malviz.temporal.network import Array, Network

_SLICE = 200_000  # labels × moves in one call, which keeps a call near 10 ms
# Joins or removals that take as long as a move. Shorter calls would spend their time waiting for the GIL.
_STEPS_A_MOVE = 12
_MOVE_OVERHEAD = 200  # labels that take as long to sweep as a move takes besides
_SUBGRAPH_SLOTS = 1000  # vertices × times, for which the edges of a subgraph count once more
_BEGUN, _RUINED, _REPAIRED, _JUDGED = range(4)  # `Stage` in moves.h


class Move(NamedTuple):
    """The labels at each stage of a ruin and recreate, in no order. `repaired` is None if the repair gave up."""

    number: int  # from 1, among those watched together
    goal: int  # the most labels that are accepted
    before: Array
    ruined: Array
    repaired: Array | None
    after: Array

    @property
    def accepted(self) -> bool:
        return self.repaired is not None and len(self.after) <= self.goal


class Workbench:
    """One labeling that is built, pruned and improved in place. Long tasks ask `stop` between short calls.

    If it is `subgraph`, it is a subgraph of diameter `age`, with its edges as labels at time 1.
    """

    def __init__(self, network: Network, age: int, *seeds: int, subgraph: bool = False) -> None:
        self.age = age
        self._graph = Graph(network, age, subgraph)
        self._kernels = kernels()
        self.address = self._kernels.bench_new(self._graph.address, seed=seed_state(*seeds))
        if not self.address:
            raise MemoryError
        weakref.finalize(self, self._kernels.bench_free, self.address).atexit = False  # a thread may still be at it

    def __len__(self) -> int:
        return int(self._kernels.bench_size(self.address))

    @property
    def cost(self) -> int:
        return int(self._kernels.bench_cost(self.address))

    @property
    def slice(self) -> int:
        """How many moves make one short call."""
        graph = self._graph
        sweep = len(self)
        if graph.subgraph:
            sweep *= 1 + self.age * int(graph.n) // _SUBGRAPH_SLOTS
        if not graph.plain:
            sweep += self.age + 2 * int(graph.m)
        return 1 + _SLICE // (sweep + int(graph.n) + _MOVE_OVERHEAD)

    def load(self, labels: Array) -> None:
        """Replace the labeling."""
        self._kernels.bench_load(self.address, labels=ints(labels), count=len(labels))

    def labels(self) -> Array:
        """The labeling, in time order."""
        rows = np.empty((len(self), 2), np.int32)
        self._kernels.bench_labels(self.address, labels=rows)
        return merge(rows)

    def witnesses(self) -> Array:
        """After `prune`: pairs among which each label has one that needs it."""
        pairs = np.empty((len(self), 2), np.int32)
        self._kernels.bench_witnesses(self.address, pairs=pairs)
        return np.unique(pairs[pairs[:, 0] >= 0], axis=0)

    def loosen(self) -> None:
        """Delete idle labels and push the others towards both ends, which leaves most room in the middle."""
        if not self._graph.subgraph:
            self._kernels.bench_slide(self.address, split=self.age // 2, percent=100)

    def drop_idle(self) -> None:
        """Delete the labels that carry no news, which is much quicker than pruning them one by one."""
        self._kernels.bench_slide(self.address, split=0, percent=0)

    def complete(self, stop: Callable[[], bool]) -> bool:
        """Add labels until every pair has a journey. False if stopped before that."""
        while not self._kernels.bench_join(self.address, pairs=_STEPS_A_MOVE * self.slice):
            if stop():
                return False
        return True

    def prune(self, stop: Callable[[], bool], only: Array | None = None) -> None:
        """Remove labels, or `only` some of them, until each one left is needed. Every pair must have a journey."""
        if only is None:
            count = self._kernels.bench_doubt_all(self.address)
        else:
            count = len(only)
            self._kernels.bench_doubt(self.address, labels=ints(only), count=count)
        done = 0
        while done < count and not stop():
            end = min(count, done + _STEPS_A_MOVE * self.slice)
            self._kernels.bench_drop(self.address, first=done, stop=end)
            done = end

    def anneal(self, moves: int, temperature: float, record: int) -> Array | None:
        """Make some moves, and return the best labeling met if it costs less than `record`."""
        count = self._kernels.bench_anneal(self.address, moves=moves, temperature=temperature, record=record)
        if not count:
            return None
        rows = np.empty((count, 2), np.int32)
        self._kernels.bench_best(self.address, labels=rows)
        return merge(rows)

    def pool(self, shared: "Workbench") -> None:
        """Swap changes with a labeling that other threads work on too, one at a time. It may be empty at first."""
        self._kernels.bench_pool(self.address, shared=shared.address)

    def watch(self) -> None:
        """Keep a log of the moves until `watched` is called."""
        self._kernels.bench_watch(self.address, watched=True)

    def watched(self) -> list[Move]:
        """The moves since `watch`, but for those that only slide labels in time."""
        log = np.empty(self._kernels.bench_watch(self.address, watched=False), np.int32)
        self._kernels.bench_log(self.address, log=log)
        moves = []
        stages: dict[int, Array] = {}
        number = 0
        while len(log):
            stage, goal, size = log[:3].tolist()
            end = 3 + 2 * size
            stages[stage] = log[3:end].reshape(-1, 2)
            log = log[end:]
            if stage == _JUDGED:
                number += 1
                if _BEGUN in stages:
                    moves.append(
                        Move(number, goal, stages[_BEGUN], stages[_RUINED], stages.get(_REPAIRED), stages[stage])
                    )
                stages = {}
        return moves
