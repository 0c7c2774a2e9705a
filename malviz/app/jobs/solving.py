"""How a page asks for a result."""

import sys
import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

from cachetools import LRUCache

from malviz.app import internals
from malviz.app.jobs.pool import Job, Pool, Turn
from malviz.app.state.session import kept
from malviz.catalog.driver import execute, snapshot
from malviz.catalog.table import version_of
from malviz.errors import MalvizError
from malviz.machine import usable_cores
from malviz.runs import entry
from malviz.runs.clock import Clock, FairClock
from malviz.runs.outcome import Outcome
from malviz.runs.run import Options, Run
from malviz.solver.auto import warm_up
from malviz.solver.kernels import library
from malviz.temporal.extent import Extent, extent_so_far, measure
from malviz.temporal.instance import Instance, require_connected
from malviz.temporal.network import Network

T = TypeVar("T")
MOST_SECONDS = 60.0
SEARCHES = entry.SEARCHES
_FIRST_ANSWER = 0.03  # seconds of search for something to show meanwhile
_FIRST_ANSWER_WAIT = 3.0  # seconds
_MOST_FOR_FIRST_ANSWER = 2_000  # vertices


POOL = Pool(max(2, usable_cores() // 2))
_warm_up = threading.Timer(2.5, warm_up)  # after the first page is out
_warm_up_begun = threading.Lock()


@dataclass
class Jobs:
    """A visitor keeps their finished jobs, so that a rerun never solves again, even if the pool forgets."""

    id: str = field(default_factory=internals.session_id)
    jobs: LRUCache[Hashable, Job[Any]] = field(default_factory=lambda: LRUCache(128))
    pending: list[Job[Any]] = field(default_factory=list)  # of those that this run asked for
    solving: Job[Outcome] | None = None


def my_jobs() -> Jobs:
    return kept("jobs", Jobs)


def begin() -> None:
    my_jobs().pending = []
    if _warm_up_begun.acquire(blocking=False):
        sys.setswitchinterval(0.001)  # a page that gives up the GIL should not wait 5 ms for a solver to return it
        _warm_up.start()


def request(
    key: Hashable,
    work: Callable[[Job[T]], T],
    weight: int,
    wait: float = 0.0,
    quick: bool = False,
    turn: Turn = Turn.USUAL,
    title: str = "",
) -> Job[T]:
    """The visitor's job for this key. A new one is submitted, and waited for up to `wait` seconds.

    In a crowd a quick job is waited for longer, as drawing the page twice would hold everyone up.
    """
    visitor = my_jobs()
    job: Job[T] | None = visitor.jobs.get(key)
    if job is None or job.abandoned:
        wanted = partial(internals.is_connected, visitor.id)
        job = POOL.submit(Job(key, work, 2_000 + weight, quick, visitor.id, wanted, turn, title))
        visitor.jobs[key] = job
        job.finished.wait(wait)
        if quick and POOL.serves_others(visitor.id):
            job.finished.wait(_FIRST_ANSWER_WAIT - wait)
    if not job.finished.is_set() and job not in visitor.pending:
        visitor.pending.append(job)
    return job


def require_measured(network: Network) -> None:
    """Raise until the network's diameter is known. A long search for it goes to the pool, where Stop can end it."""
    require_connected(network)
    if extent_so_far(network).exact:
        return

    def search(job: Job[Extent]) -> Extent:
        return measure(network, lambda known: job.clock.stopped)

    # The search is kept with the network, so an equal network's job is of no use.
    job = request(("extent", id(network), network.fingerprint), search, network.n)
    if job.clock.stopped:
        raise MalvizError("Stopped before the diameter was known. Reload the page to go on.")
    if not job.finished.is_set():
        raise MalvizError("Measuring the diameter, which takes a while on a graph as large and even as this.")


def _key(instance: Instance, name: str, options: Options) -> Hashable:
    return instance.network.fingerprint, instance.age, instance.subgraph, name, version_of(name), options


def watched(
    job: Job[Any], instance: Instance, name: str, options: Options, head_start: Callable[[Run], None] | None = None
) -> Outcome:
    """Solve within a job, whose progress is then shown. `head_start` hands the run what is known already."""
    # A page may ask for the exact extent at any moment, and it should not change under a search.
    measure(instance.network, lambda known: job.clock.stopped)
    clock = (Clock if job.quick else FairClock)(min(options.time_limit, MOST_SECONDS), job.clock)
    if job.quick and not library.loaded.is_set():
        clock.stop()  # which gives what needs no compiled code
    run = job.run = Run(instance, replace(options, threads=1) if POOL.crowded else options, clock)
    if head_start:
        head_start(run)
    return execute(run, name)


def solve_job(instance: Instance, name: str, options: Options, wait: float = 0.0, quick: bool = False) -> Job[Outcome]:
    work = partial(watched, instance=instance, name=name, options=options)
    weight = instance.network.m * (20 if options.trace else 4)
    return request(_key(instance, name, options), work, weight, wait, quick, Turn.EARLY if quick else Turn.USUAL)


@dataclass(frozen=True)
class Answer:
    """The best that is known now. While the search goes on, a better one may follow."""

    outcome: Outcome | None
    error: MalvizError | None


def first_answer(instance: Instance, seed: int, wait: float = _FIRST_ANSWER_WAIT) -> Outcome | None:
    """A hasty search's outcome, to show meanwhile. None if the graph is too large for that, or it is late."""
    if instance.network.n > _MOST_FOR_FIRST_ANSWER:
        return None
    hasty = Options(_FIRST_ANSWER, seed, threads=1)
    return solve_job(instance, "search", hasty, wait, quick=True).result


def solve(instance: Instance, name: str = "auto", options: Options | None = None) -> Answer:
    """A search gives a first answer at once, and better ones as it goes."""
    options, first, visitor = options or Options(), None, my_jobs()
    if visitor.solving and visitor.solving.key != _key(instance, name, options):
        POOL.stop(visitor.solving, abandon=True)  # now, so that it leaves the cores to its successor
    if name in SEARCHES and not options.trace:
        first = first_answer(instance, options.seed)
        if first and first.optimal:
            return Answer(replace(first, algorithm=name), None)
    job = visitor.solving = solve_job(instance, name, options, 0.0 if first else 0.4)
    run = job.run
    best = job.result or (snapshot(run, name) if run and not options.trace else None)
    if first and (best is None or first.cost <= best.cost):
        # Equally good labels do not replace those on show.
        best = replace(best or first, labels=first.labels, algorithm=name)
    return Answer(best, job.error if best is None or not job.clock.stopped else None)
