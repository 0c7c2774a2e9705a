"""What the threads of the search share: when to stop rebuilding, and a labeling that they refine together."""

import threading
from functools import partial

from malviz.runs.run import Run
from malviz.solver.kernels.workbench import Workbench

_LEAST_GAIN = 0.4  # for each share of the time, as moves gain about that much
_MOST_MISSES, _PATIENCE, _LAST_REBUILD_AT = 4, 0.1, 0.7  # rounds, and shares of the time


class Team:
    def __init__(self, run: Run, age: int) -> None:
        self._run, self._new = run, partial(Workbench, run.network, age, subgraph=run.instance.subgraph)
        self._shared: Workbench | None = None
        self._lock = threading.Lock()
        self._mark: tuple[int, float] | None = None  # the record and the time used, when rebuilding last paid
        self._misses = 0

    def rebuilds(self, used: float) -> bool:
        """Whether another round is worth it. All threads stop together, or one would take another's moves for gains."""
        with self._lock:
            self._mark = self._mark or (self._run.record, used)
            return self._misses < _MOST_MISSES and used < _LAST_REBUILD_AT

    def rebuilt(self, used: float) -> None:
        with self._lock:
            assert self._mark
            (before, since), record = self._mark, self._run.record
            if self._misses < _MOST_MISSES and record < before * (1 - _LEAST_GAIN * (used - since)):
                self._mark, self._misses = (record, used), 0
            else:
                self._misses += 1 if used - since < _PATIENCE else _MOST_MISSES

    def pool(self, bench: Workbench) -> None:
        with self._lock:
            self._shared = self._shared or self._new()
            bench.pool(self._shared)
