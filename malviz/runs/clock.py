"""Time limits, and stopping a library's solver when they are reached."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")
_SAMPLE = 0.05  # seconds, which is longer than a tick of any system's thread timer
_STARVED = 0.1  # of a core
_waits = threading.local()


class Clock:
    """A time limit that any thread can also cut short. A clock with a parent stops when that one does."""

    def __init__(self, limit: float = math.inf, parent: "Clock | None" = None) -> None:
        self.limit, self._parent = limit, parent
        self._start = time.perf_counter()
        self._paused: float | None = None
        self._stopped: float | None = None

    def part(self, share: float) -> "Clock":
        """A clock for a share of the time that is left."""
        return Clock(max(0.0, share * self.remaining), self)

    def stop(self) -> None:
        """End the time now, from any thread."""
        if self._stopped is None:
            self._stopped = self.elapsed

    @property
    def stopped(self) -> bool:
        return self._stopped is not None or (self._parent is not None and self._parent.stopped)

    @property
    def elapsed(self) -> float:
        return (self._paused or time.perf_counter()) - self._start

    @property
    def remaining(self) -> float:
        """The seconds that are left. Negative once time is up, when it tells for how long."""
        own = min(self.limit, math.inf if self._stopped is None else self._stopped) - self.elapsed
        return min(own, self._parent.remaining) if self._parent else own

    @property
    def expired(self) -> bool:
        return self.remaining <= 0

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Leave the time spent in this block uncounted."""
        paused_at = time.perf_counter()
        self._paused = paused_at
        try:
            yield
        finally:
            self._start = self._start + time.perf_counter() - paused_at
            self._paused = None


class FairClock(Clock):
    """A clock that runs slower while the thread that made it hardly gets to work, as on a busy server."""

    def __init__(self, limit: float, parent: Clock) -> None:
        super().__init__(limit, parent)
        self._owner, self._mark = threading.get_ident(), (0.0, _worked())

    @property
    def elapsed(self) -> float:
        elapsed = super().elapsed
        before, worked = self._mark
        if threading.get_ident() != self._owner or elapsed - before < _SAMPLE:
            return elapsed
        fair = min(elapsed, before + (_worked() - worked) / _STARVED)
        self._start = self._start + elapsed - fair
        self._mark = fair, _worked()
        return fair


def _worked() -> float:
    """The seconds that this thread has computed, or waited for a library's solver."""
    return time.thread_time() + float(getattr(_waits, "seconds", 0))


def _still_running(result: Future[T]) -> bool:
    start = time.perf_counter()
    running = wait([result], 0.01).not_done
    _waits.seconds = getattr(_waits, "seconds", 0) + time.perf_counter() - start
    return bool(running)


def interruptibly(work: Callable[[], T], stop: Callable[[], bool], interrupt: Callable[[], object]) -> T:
    """Run a library's solver on a thread of its own, and `interrupt` it on `stop` or Ctrl-C."""
    with ThreadPoolExecutor(1) as pool:
        result = pool.submit(work)
        try:
            while _still_running(result) and not stop():
                pass
        finally:
            while wait([result], 0.005).not_done:  # again and again, as a call before the solver has begun is lost
                interrupt()
    return result.result()
