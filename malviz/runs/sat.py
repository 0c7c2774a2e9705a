"""Running a CP-SAT model under the clock."""

import platform
from collections.abc import Callable

from ortools.sat.python import cp_model

from malviz.runs.clock import interruptibly
from malviz.runs.run import Run

Values = cp_model.CpSolverSolutionCallback
# The search has found the answer by now, so the cores go to the two strategies that raise bounds.
_PROVERS = ("core", "max_lp")  # a lone thread gets the first


class _Listener(Values):
    def __init__(self, found: Callable[[Values], None]) -> None:
        super().__init__()
        self._found = found

    def on_solution_callback(self) -> None:
        self._found(self)


def minimize(
    model: cp_model.CpModel,
    cutoff: int,
    stop: Callable[[], bool],
    found: Callable[[Values], None],
    proven: Callable[[int], None],
    run: Run | None = None,
) -> None:
    """Solve a model that admits only values below `cutoff`. `proven` hears of bounds on the smaller of the two."""
    solver = cp_model.CpSolver()
    solver.parameters.catch_sigint_signal = False  # or Ctrl-C would abort the whole process
    provers = _PROVERS[: run.options.threads] if run else _PROVERS
    if platform.system() == "Darwin":
        # There, pyarrow's copy of Abseil gets mixed with that of OR-Tools, and several workers wait for each other
        # for ever (google/or-tools#5119). The order of imports is no remedy, as the caller may have loaded pandas.
        provers = provers[:1]
    solver.parameters.num_workers = solver.parameters.num_full_subsolvers = len(provers)
    solver.parameters.random_seed = run.options.seed % 2**31 if run else 0
    solver.parameters.subsolvers.extend(provers)
    # The bound is whole, but comes as a float that may be a little above it, so it must not be rounded up.
    solver.best_bound_callback = lambda bound: proven(round(min(cutoff, bound)))
    status = interruptibly(lambda: solver.solve(model, _Listener(found)), stop, solver.stop_search)
    if status == cp_model.INFEASIBLE:
        proven(cutoff)
    elif status == cp_model.OPTIMAL:
        proven(round(solver.objective_value))
