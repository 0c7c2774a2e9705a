"""The one pool through which a server does all its solving. It knows nothing of Streamlit."""

import logging
import os
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, Generic, TypeVar

from cachetools import LRUCache

from malviz.errors import MalvizError
from malviz.runs.clock import Clock
from malviz.runs.run import Run

T = TypeVar("T")
LONGEST = 120.0  # seconds for any one job, whatever it asks for


class Turn(IntEnum):
    """Which of the jobs that are not quick get a worker first."""

    EARLY = 0  # a short one, without which a page is incomplete
    USUAL = 1
    LATE = 2  # one that only improves on what nobody has asked for yet


@dataclass(eq=False)
class Job(Generic[T]):
    """`key` says what is computed, and `weight` how much room the result takes. `work` obeys `clock`."""

    key: Hashable
    work: Callable[["Job[T]"], T]
    weight: int = 1
    quick: bool = False
    visitor: Hashable = None
    wanted: Callable[[], bool] = lambda: True
    turn: Turn = Turn.USUAL
    title: str = ""  # what the user is told while it works
    result: T | None = None
    error: MalvizError | None = None
    run: Run | None = None  # set by work that can be watched
    started: float | None = None
    abandoned: bool = False
    clock: Clock = field(default_factory=Clock)
    finished: threading.Event = field(default_factory=threading.Event)


class Pool:
    """Quick jobs have a worker of their own, so that a first answer never waits behind a long search."""

    def __init__(self, workers: int, room: int = 1_000_000) -> None:
        self._workers = workers
        self._waiting: list[Job[Any]] = []
        self._running: list[Job[Any]] = []
        self._cache: LRUCache[Hashable, tuple[Any, int]] = LRUCache(room, lambda entry: entry[1])
        self._lock = threading.RLock()
        self._watching = False

    def submit(self, job: Job[T]) -> Job[T]:
        with self._lock:
            if job.key in self._cache:
                job.result = self._cache[job.key][0]
                job.finished.set()
                return job
            self._waiting.append(job)
            self._dispatch()
            if not self._watching:
                self._watching = True
                threading.Thread(target=self._watch, name="malviz-watch").start()
        return job

    def stop(self, job: Job[Any], abandon: bool = False) -> None:
        """A running job ends with the best that it has. An abandoned one must be submitted anew to be of use."""
        with self._lock:
            if not job.finished.is_set():
                job.abandoned |= abandon
                job.clock.stop()
                if job in self._waiting:
                    self._waiting.remove(job)
                    job.error = MalvizError("Stopped before there was a result.")
                    job.finished.set()

    def ahead_of(self, job: Job[Any]) -> int:
        """How many jobs of other visitors have waited longer or are running; 0 once it runs."""
        with self._lock:
            if job not in self._waiting:
                return 0
            earlier = self._running + self._waiting[: self._waiting.index(job)]
            return sum(other.visitor != job.visitor and not other.quick for other in earlier)

    def serves_others(self, visitor: Hashable) -> bool:
        """Whether any other visitor has a job waiting or running."""
        with self._lock:
            return any(job.visitor != visitor for job in self._waiting + self._running)

    @property
    def crowded(self) -> bool:
        return len(self._waiting) > 0

    def _dispatch(self) -> None:
        for quick, places in ((True, 1), (False, self._workers)):
            if not quick and any(job.quick for job in self._waiting):
                return  # everyone gets a first answer before a long search takes the cores
            while (lane := [job for job in self._waiting if job.quick == quick]) and places > sum(
                job.quick == quick for job in self._running
            ):
                # Whoever has asked for little goes first, so that one visitor's batch does not hold up a class.
                load = Counter(job.visitor for job in lane + self._running)
                job = min(lane, key=lambda job: (job.turn, load[job.visitor]))
                self._waiting.remove(job)
                self._running.append(job)
                job.started = time.monotonic()
                threading.Thread(target=self._do, args=(job,), name="malviz-solve").start()

    def _do(self, job: Job[Any]) -> None:
        try:
            if sys.platform == "linux" and not job.quick:  # pages come first; only here does this affect one thread
                os.nice(5)
            job.result = job.work(job)
        except MalvizError as error:
            job.error = error.with_traceback(None)
        except Exception:
            logging.getLogger("malviz").exception("A solve failed")
            job.error = MalvizError("This solve failed through a fault in malviz. Your graph is safe.")
        with self._lock:
            if job.error is None and not job.clock.stopped and job.weight <= self._cache.maxsize:
                self._cache[job.key] = job.result, job.weight
            job.run = None
            self._running.remove(job)
            job.finished.set()
            self._dispatch()

    def _watch(self) -> None:
        """Cancel what nobody waits for, and cap the time of the rest. It ends when there is nothing to watch."""
        while True:
            time.sleep(0.2)
            with self._lock:
                now, jobs = time.monotonic(), self._waiting + self._running
                for job in jobs:
                    if not job.wanted():
                        self.stop(job, abandon=True)
                    elif job.started and now - job.started > LONGEST:
                        self.stop(job)
                if not jobs:
                    self._watching = False
                    return
