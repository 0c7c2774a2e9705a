"""Solving a linear program under the clock."""

import os
import pickle
import subprocess
import sys
from contextlib import suppress

from scipy.sparse import csr_array

from malviz.runs import highs
from malviz.runs.clock import Clock, interruptibly
from malviz.temporal.network import Array

_SMALL = 15_000  # variables, up to which the solution often comes sooner than a new process starts
_SHORT = 0.5  # seconds, for which Stop may have to wait


def least(cost: Array, rows: csr_array, most: Array, clock: Clock) -> Array | None:
    """The cheapest x ≥ 0 with rows · x ≤ most, or None if time is up first.

    HiGHS cannot be interrupted, and overruns its time limit on large programs. So all but a short try at a small
    program runs in a process of its own, which can be ended.
    """
    solution: Array | None = None
    if len(cost) <= _SMALL and not clock.expired:
        solution = highs.solve(cost, rows, most, max(0.0, min(_SHORT, clock.remaining)))
    if solution is None and not clock.expired:
        solution = _solve_in_process(cost, rows, most, clock)
    return solution


def _solve_in_process(cost: Array, rows: csr_array, most: Array, clock: Clock) -> Array | None:
    child = subprocess.Popen(
        [sys.executable, "-P", highs.__file__],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )

    def exchange() -> bytes:
        assert child.stdin and child.stdout
        with suppress(OSError), child.stdin:  # the pipe breaks if the child is ended while it reads
            pickle.dump((cost, rows, most, float("inf")), child.stdin)
            child.stdin.flush()
            reply: bytes = child.stdout.read()
            child.wait()
            return reply
        return b""

    with child:
        reply = interruptibly(exchange, lambda: clock.expired, child.kill)
    solution: Array | None = pickle.loads(reply) if reply and child.returncode == 0 else None
    return solution
