"""How a page asks for the result at one age together with the curve of labels against age."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from cachetools import LRUCache

from malviz.app.jobs import solving
from malviz.app.jobs.pool import Job, Turn
from malviz.app.jobs.solving import POOL, Answer
from malviz.app.state.session import kept
from malviz.catalog.curve import CurveSolver, curve_ages
from malviz.catalog.driver import snapshot
from malviz.errors import MalvizError
from malviz.runs.clock import Clock, FairClock
from malviz.runs.outcome import Outcome
from malviz.runs.run import Options
from malviz.temporal.instance import Instance
from malviz.temporal.network import Network

# Sizes, in vertices and in (edge, time) choices at the last age.
_SMALL = 150, 20_000  # the curve is sketched at once
_LARGE = 2_000, 1_000_000  # it is sketched after the chosen age is solved. Beyond this, there is only that age
# Seconds.
_SKETCH_WAIT = 0.25  # for which a page waits, so that the curve comes with it
_SKETCH_TIME = 2.0
_REFINING_TIME = 2.0  # or the user's time limit, if that is less
_CONSTRUCTION_WAIT = 0.4
_KEPT_CURVES = 8  # for each visitor, so that undo finds the labels that were on show

CurveJob = Job[list[Outcome]]


@dataclass(frozen=True)
class Curve:
    """The ages worth showing, and the best that is known now at those of them that are solved."""

    ages: range
    outcomes: Mapping[int, Outcome]


@dataclass
class _Curves:
    """A visitor's recent curves, and the jobs that work on the latest."""

    solvers: LRUCache[Hashable, CurveSolver] = field(default_factory=lambda: LRUCache(_KEPT_CURVES))
    latest: Hashable = None
    jobs: dict[str, Job[Any]] = field(default_factory=dict)

    def turn_to(self, key: Hashable) -> None:
        """Cancel the work on any other curve now, so that it leaves the cores to this one."""
        if key != self.latest:
            for job in self.jobs.values():
                POOL.stop(job, abandon=True)
            self.latest = key
            self.jobs = {}


def solve_with_curve(
    network: Network, age: int | None, subgraph: bool, name: str, options: Options
) -> tuple[Answer, Curve]:
    """The best that is known now at the chosen age and along the curve. Better results may follow.

    The network must be connected and measured. If the age is too small or the algorithm refuses it, the answer holds
    that error, and the curve is solved all the same. The curve has only outcomes within its `ages`.
    """
    curves = kept("curves", _Curves)
    key = network.fingerprint, subgraph, name, options
    curves.turn_to(key)
    if key not in curves.solvers:
        try:
            curves.solvers[key] = CurveSolver(network, subgraph, name, options)
        except MalvizError as unknown:
            return Answer(None, unknown), Curve(curve_ages(network, subgraph), {})
    solver = curves.solvers[key]
    error = _request_work(curves, solver, age)
    outcomes = solver.outcomes  # read once, so that the answer and the curve agree
    on_curve = {other: outcomes[other] for other in solver.ages if other in outcomes}
    return Answer(outcomes.get(age), error), Curve(solver.ages, on_curve)


def _request_work(curves: _Curves, solver: CurveSolver, age: int | None) -> MalvizError | None:
    """Ask for the jobs that are due, and return the chosen age's error if it has one."""
    instance = chosen = error = None
    try:
        instance = solver.instance(age)
    except MalvizError as refusal:
        error = refusal
    if instance and solver.searches and age not in solver.outcomes:
        first = solving.first_answer(instance, solver.options.seed)
        if first:
            solver.record(first)
    if solver.searches and _is_within(solver, _SMALL):
        _sketch(curves, solver)  # first, as it gives the chosen age a head start
    if instance:
        chosen = _solve_chosen(curves, solver, instance)
    if chosen and (age not in solver.outcomes or not chosen.clock.stopped):
        error = chosen.error
    _request_other_ages(curves, solver, is_due=chosen is None or _ran_out(chosen))
    return error


def _request_other_ages(curves: _Curves, solver: CurveSolver, is_due: bool) -> None:
    """Begin the next stage if it `is_due`. One that has begun goes on, whichever age is chosen meanwhile."""
    if not _is_within(solver, _LARGE):
        return
    if not is_due and "sketch" not in curves.jobs:
        return
    sketch = _sketch(curves, solver)
    if solver.searches and solver.open_ages and _ran_out(sketch) and (is_due or "refine" in curves.jobs):
        _refine(curves, solver)


def _ran_out(job: Job[Any]) -> bool:
    """Whether a job came to its own end. After Stop, nothing else begins."""
    return job.finished.is_set() and not job.clock.stopped


def _is_within(solver: CurveSolver, size: tuple[int, int]) -> bool:
    network = solver.network
    most_vertices, most_choices = size
    return network.plain and network.n <= most_vertices and network.m * solver.ages[-1] <= most_choices


def _solve_chosen(curves: _Curves, solver: CurveSolver, instance: Instance) -> Job[Outcome] | None:
    """Give the chosen age the whole time limit, unless it is proven already."""
    name = solver.algorithm.name
    key = "chosen", curves.latest, instance.age
    if "chosen" in curves.jobs and curves.jobs["chosen"].key != key:
        POOL.stop(curves.jobs.pop("chosen"), abandon=True)
    known = solver.outcomes.get(instance.age)
    if known and known.optimal:
        return None

    def work(job: Job[Outcome]) -> Outcome:
        outcome = solving.watched(job, instance, name, solver.options, solver.give_head_start)
        solver.record(outcome)  # even if another age is chosen by now
        return outcome

    wait = 0.0 if known and solver.searches else _CONSTRUCTION_WAIT
    job = solving.request(key, work, 4 * solver.network.m, wait)
    curves.jobs["chosen"] = job
    run = job.run
    best = job.result
    if best is None and run and solver.searches:  # an unfinished construction does not know its caveat yet
        best = snapshot(run, name)
    if best:
        solver.record(best)
    return job


def _sketch(curves: _Curves, solver: CurveSolver) -> CurveJob:
    def work(job: CurveJob) -> list[Outcome]:
        solver.sketch(FairClock(_SKETCH_TIME, job.clock))
        return list(solver.outcomes.values())

    # With others to serve, the page goes out at once, and the curve follows.
    waits = _is_within(solver, _SMALL) and not POOL.serves_others(solving.my_jobs().id)
    key = "sketch", curves.latest
    wait = _SKETCH_WAIT if waits else 0.0
    job = solving.request(key, work, _weight(solver), wait, turn=Turn.EARLY, title="Solving the other ages")
    _take_up(curves, solver, "sketch", job)
    return job


def _refine(curves: _Curves, solver: CurveSolver) -> None:
    def work(job: CurveJob) -> list[Outcome]:
        solver.refine(Clock(min(_REFINING_TIME, solver.options.time_limit), job.clock))
        return list(solver.outcomes.values())

    key = "refine", curves.latest
    job = solving.request(key, work, _weight(solver), turn=Turn.LATE, title="Improving the other ages")
    _take_up(curves, solver, "refine", job)


def _take_up(curves: _Curves, solver: CurveSolver, stage: str, job: CurveJob) -> None:
    """Note a stage's job. If it was done before it was asked for, the solver may not have its result."""
    if curves.jobs.get(stage) is not job:
        for outcome in job.result or ():
            solver.record(outcome)
    curves.jobs[stage] = job


def _weight(solver: CurveSolver) -> int:
    return 4 * solver.network.m * min(len(solver.ages), 64)
