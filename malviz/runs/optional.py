"""Whether CP-SAT can be used. It is part of OR-Tools, which has no wheels for some machines."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec

NO_CP_SAT = "CP-SAT needs the package OR-Tools (ortools), which is missing or does not load on this machine"


def cp_sat_is_installed() -> bool:
    """A quick check, which does not load the library."""
    return find_spec("ortools") is not None


@cache
def load_cp_sat() -> bool:
    """Import CP-SAT, which takes about half a second, and return whether that worked."""
    try:
        import_module("ortools.sat.python.cp_model")
    except (ImportError, OSError):
        return False
    return True
