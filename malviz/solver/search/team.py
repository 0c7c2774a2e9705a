"""What the threads of the search share: when to stop rebuilding, and a labeling that they refine together."""

import threading
from functools import partial

from malviz.runs.run import Run
from malviz.solver.kernels.workbench import Workbench

_LEAST_GAIN = 0.4  # for each share of the time, as moves gain about that much
_MOST_MISSES = 4  # rounds of rebuilding that gain too little
_PATIENCE = 0.1  # of the time, without such a gain
_LAST_REBUILD_AT = 0.7  # of the time


class Team:
    """The state that the threads of one search share."""

    def __init__(self, run: Run, age: int) -> None:
        self._run = run
        self._new = partial(Workbench, run.network, age, subgraph=run.instance.subgraph)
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
        """Record a round of rebuilding that ended at this share of the time."""
        with self._lock:
            assert self._mark
            before, since = self._mark
            record = self._run.record
            if self._misses < _MOST_MISSES and record < before * (1 - _LEAST_GAIN * (used - since)):
                self._mark, self._misses = (record, used), 0
            else:
                self._misses += 1 if used - since < _PATIENCE else _MOST_MISSES

    def pool(self, bench: Workbench) -> None:
        """Merge one thread's changes with the labeling that all refine together."""
        with self._lock:
            self._shared = self._shared or self._new()
            bench.pool(self._shared)
