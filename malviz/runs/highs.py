"""SciPy's HiGHS. As a script, it reads a pickled linear program and writes the pickled solution.

It imports nothing of malviz, so that it starts quickly.
"""

import os
import pickle
import sys
import threading
from typing import Any

from scipy.optimize import linprog


def solve(cost: Any, rows: Any, most: Any, seconds: float) -> Any:
    """The cheapest x ≥ 0 with rows · x ≤ most, or None if it was not found in about so many seconds."""
    result = linprog(cost, A_ub=rows, b_ub=most, method="highs-ds", options={"time_limit": seconds})
    return result.x if result.success else None


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns when the pipe closes, however the parent ended
    os._exit(1)


if __name__ == "__main__":
    problem = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    pickle.dump(solve(*problem), sys.stdout.buffer)
    sys.stdout.flush()
