"""What the threads of the search share: the start that they rebuild, and a labeling that they refine together."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from malviz.runs.run import Run
from malviz.solver.kernels.workbench import Workbench
from malviz.temporal.network import Array

_LEAST_GAIN = 0.4  # for each share of the time, as moves gain about that much
_MOST_MISSES = 6  # rounds of rebuilding that gain too little
_PATIENCE = 0.16  # of the time, without such a gain
_MOST_BUILD_SHARE = 0.11  # of the time, for one round; it takes several to gain anything
_LAST_REBUILD_AT = 0.7  # of the time


def on_every_thread(run: Run, job: Callable[[int], None]) -> None:
    """Call `job` with the number of each of the run's threads, 0 on this one. If one fails, the others are stopped."""

    def guarded(number: int) -> None:
        try:
            job(number)
        except BaseException:
            run.clock.stop()
            raise

    with ThreadPoolExecutor(run.threads) as pool:
        others = [pool.submit(guarded, number) for number in range(1, run.threads)]
        guarded(0)
        for other in others:
            other.result()


class Team:
    """The state that the threads of one search share."""

    def __init__(self, run: Run, age: int) -> None:
        self._run = run
        self._new = partial(Workbench, run.network, age, subgraph=run.instance.subgraph)
        self._shared: Workbench | None = None
        self._lock = threading.Lock()
        self.rough: Array | None = None  # the cheapest complete labeling, before pruning
        self.has_rebuilt = False  # whether that is a rebuilt one
        self.rigid_costs: set[int] = set()  # of the starts that moves are unlikely to improve
        self._build_share = 1.0  # of the time, that completing a start takes
        self._mark: tuple[int, float] | None = None  # the rough cost and the time used, when rebuilding last paid
        self._misses = 0

    @property
    def has_start(self) -> bool:
        """Whether any thread has completed a start."""
        return self.rough is not None

    def completed(self, bench: Workbench, share: float) -> None:
        """Record a start, which took this share of the time to complete."""
        with self._lock:
            self._build_share = min(self._build_share, share)
            self._keep(bench)

    def _keep(self, bench: Workbench) -> bool:
        is_best = self.rough is None or bench.cost < self._run.network.cost(self.rough)
        if is_best:
            self.rough = bench.labels()
        return is_best

    def to_rebuild(self, used: float) -> Array | None:
        """The labeling for another round, if that is worth it. All threads stop together."""
        with self._lock:
            if self.rough is None or self._build_share > _MOST_BUILD_SHARE:
                return None
            self._mark = self._mark or (self._run.network.cost(self.rough), used)
            return self.rough if self._misses < _MOST_MISSES and used < _LAST_REBUILD_AT else None

    def rebuilt(self, bench: Workbench, used: float) -> None:
        """Record a round of rebuilding that ended at this share of the time."""
        with self._lock:
            self.has_rebuilt |= self._keep(bench)
            assert self._mark
            assert self.rough is not None
            before, since = self._mark
            cost = self._run.network.cost(self.rough)
            if self._misses < _MOST_MISSES and cost < before * (1 - _LEAST_GAIN * (used - since)):
                self._mark, self._misses = (cost, used), 0
            else:
                self._misses += 1 if used - since < _PATIENCE else _MOST_MISSES

    def pool(self, bench: Workbench) -> None:
        """Merge one thread's changes with the labeling that all refine together."""
        with self._lock:
            self._shared = self._shared or self._new()
            bench.pool(self._shared)
