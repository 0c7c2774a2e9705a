"""How a page asks for the result at one age together with the curve of labels against age."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from cachetools import LRUCache

from malviz.app.jobs import solving
from malviz.app.jobs.pool import Job, Turn
from malviz.app.jobs.solving import POOL, Answer
from malviz.app.state.session import kept
from malviz.catalog.curve import CurveSolver, curve_ages, key_ages
from malviz.catalog.driver import snapshot
from malviz.catalog.table import version_of
from malviz.errors import MalvizError
from malviz.runs.clock import Clock, FairClock
from malviz.runs.outcome import Outcome
from malviz.runs.run import Options
from malviz.temporal.instance import Instance
from malviz.temporal.network import Network

# Sizes, in vertices and in (edge, time) choices at the last age.
_SMALL = 150, 20_000  # the curve is sketched at once
_LARGE = 10_000, 5_000_000  # it is sketched after the chosen age is solved. Beyond this, there is only that age
# Seconds.
_PAGE_WAIT = 0.25  # for which a page waits in all, so that the answer and the curve come with it
_SKETCH_TIME = 2.0
_REFINING_TIME = 2.0  # or the user's time limit, if that is less
_CROWDED_SHARE = 0.25  # of the time for refining, while other jobs wait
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

    def turn_to(self, network: Network, subgraph: bool, name: str, options: Options) -> CurveSolver:
        """This curve's solver. The work on any other is cancelled now, so that it leaves the cores to this one."""
        key = network.fingerprint, subgraph, name, version_of(name), options
        if key != self.latest:
            for job in self.jobs.values():
                POOL.stop(job, abandon=True)
            self.latest = key
            self.jobs = {}
        if key not in self.solvers:
            self.solvers[key] = CurveSolver(network, subgraph, name, options)
        return self.solvers[key]


def solve_with_curve(
    network: Network, age: int | None, subgraph: bool, name: str, options: Options
) -> tuple[Answer, Curve]:
    """The best that is known now at the chosen age and along the curve. Better results may follow.

    The network must be connected and measured. If the age is too small or the algorithm refuses it, the answer holds
    that error, and the curve is solved all the same. The curve has only outcomes within its `ages`.
    """
    curves = kept("curves", _Curves)
    try:
        solver = curves.turn_to(network, subgraph, name, options)
    except MalvizError as unknown:
        return Answer(None, unknown), Curve(curve_ages(network, subgraph), {})
    error = _request_work(curves, solver, age)
    outcomes = solver.outcomes  # read once, so that the answer and the curve agree
    return Answer(outcomes.get(age), error), _curve(solver.ages, outcomes)


def best_curve(network: Network, subgraph: bool, options: Options, known: Iterable[Outcome]) -> Curve:
    """The default solver's curve as it is now, for a page that has no answer of its own to wait for.

    The time limit is for each of the key ages. It takes up the `known` outcomes, which any algorithm may have found
    for this network. The network must be connected and measured.
    """
    curves = kept("curves", _Curves)
    solver = curves.turn_to(network, subgraph, "auto", options)
    for outcome in known:
        solver.record(replace(outcome, caveat=""))  # which is about another algorithm's guarantee
    if _ran_out(_sketch(curves, solver, Clock(_PAGE_WAIT))) and solver.open_ages:
        _refine(curves, solver, options.time_limit * len(key_ages(network, solver.ages)))
    return _curve(solver.ages, solver.outcomes)


def _curve(ages: range, outcomes: Mapping[int | None, Outcome]) -> Curve:
    solved = sorted(age for age in outcomes if age is not None and age in ages)
    return Curve(ages, {age: outcomes[age] for age in solved})


def _request_work(curves: _Curves, solver: CurveSolver, age: int | None) -> MalvizError | None:
    """Ask for the jobs that are due, and return the chosen age's error if it has one."""
    patience = Clock(_PAGE_WAIT)
    instance = chosen = error = None
    try:
        instance = solver.instance(age)
    except MalvizError as refusal:
        error = refusal
    if instance and solver.searches and age not in solver.outcomes:
        first = solving.first_answer(instance, solver.options.seed, patience.remaining)
        if first:
            solver.record(first)
    if solver.searches and _is_within(solver, _SMALL):
        _sketch(curves, solver, patience)  # first, as it gives the chosen age a head start
    if instance:
        chosen = _solve_chosen(curves, solver, instance, patience)
    if chosen and (age not in solver.outcomes or not chosen.clock.stopped):
        error = chosen.error
    _request_other_ages(curves, solver, patience, is_due=chosen is None or _ran_out(chosen))
    return error


def _request_other_ages(curves: _Curves, solver: CurveSolver, patience: Clock, is_due: bool) -> None:
    """Begin the next stage if it `is_due`. One that has begun goes on, whichever age is chosen meanwhile."""
    if not _is_within(solver, _LARGE):
        return
    if not (is_due or _is_within(solver, _SMALL) or "sketch" in curves.jobs):
        return
    sketch = _sketch(curves, solver, patience)
    if solver.searches and solver.open_ages and _ran_out(sketch) and (is_due or "refine" in curves.jobs):
        _refine(curves, solver, min(_REFINING_TIME, solver.options.time_limit))


def _ran_out(job: Job[Any]) -> bool:
    """Whether a job came to its own end. After Stop, nothing else begins."""
    return job.finished.is_set() and not job.clock.stopped


def _is_within(solver: CurveSolver, size: tuple[int, int]) -> bool:
    network = solver.network
    most_vertices, most_choices = size
    return network.plain and network.n <= most_vertices and network.m * solver.ages[-1] <= most_choices


def _solve_chosen(curves: _Curves, solver: CurveSolver, instance: Instance, patience: Clock) -> Job[Outcome] | None:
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

    wait = 0.0 if known and solver.searches else patience.remaining
    job = solving.request(key, work, 4 * solver.network.m, wait)
    curves.jobs["chosen"] = job
    run = job.run
    best = job.result
    if best is None and run and solver.searches:  # an unfinished construction does not know its caveat yet
        best = snapshot(run, name)
    if best:
        solver.record(best)
    return job


def _sketch(curves: _Curves, solver: CurveSolver, patience: Clock) -> CurveJob:
    def work(job: CurveJob) -> list[Outcome]:
        solver.sketch(FairClock(_SKETCH_TIME, job.clock))
        return list(solver.outcomes.values())

    # With others to serve, the page goes out at once, and the curve follows.
    waits = _is_within(solver, _SMALL) and not POOL.serves_others(solving.my_jobs().id)
    key = "sketch", curves.latest
    wait = patience.remaining if waits else 0.0
    job = solving.request(key, work, _weight(solver), wait, turn=Turn.EARLY, title="Solving the other ages")
    _take_up(curves, solver, "sketch", job)
    return job


def _refine(curves: _Curves, solver: CurveSolver, seconds: float) -> None:
    def work(job: CurveJob) -> list[Outcome]:
        share = _CROWDED_SHARE if POOL.crowded else 1.0
        solver.refine(Clock(share * seconds, job.clock))
        return list(solver.outcomes.values())

    key = "refine", curves.latest, seconds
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
