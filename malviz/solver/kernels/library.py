"""The functions of `cpp/exports.cpp`, callable with named arguments. They release the GIL."""

import ctypes
import re
import threading
from contextlib import suppress
from functools import cache
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.ctypeslib import ndpointer

from malviz.errors import MalvizError
from malviz.runs.clock import Clock
from malviz.solver.kernels import build

_TYPES: dict[str, Any] = {
    "void": None,
    "int": ctypes.c_int,
    "i64": ctypes.c_int64,
    "u64": ctypes.c_uint64,
    "double": ctypes.c_double,
    "int*": ndpointer(np.int32, flags="C"),
    "double*": ndpointer(np.float64, flags="C"),
}
_loading = threading.Lock()
loaded = threading.Event()
_failure = ""


@cache
def _bound() -> SimpleNamespace:
    library, functions = build.load(), SimpleNamespace()
    source = (build.SOURCES / "exports.cpp").read_text(encoding="utf-8")
    for result, name, listed in re.findall(r"^EXPORT (\S+) (\w+)\((.*?)\)", source, re.MULTILINE | re.DOTALL):
        kinds, names = zip(*map(str.split, listed.split(",")), strict=True)
        prototype = ctypes.CFUNCTYPE(*(_TYPES.get(kind, ctypes.c_void_p) for kind in (result, *kinds)))
        setattr(functions, name, prototype((name, library), tuple((1, argument) for argument in names)))
    functions.use_allocator(zeroed=ctypes.pythonapi.PyMem_RawCalloc, release=ctypes.pythonapi.PyMem_RawFree)
    loaded.set()
    return functions


def kernels() -> SimpleNamespace:
    """The functions. If they cannot be had, every call raises a `MalvizError`, and only the first tries to build."""
    global _failure
    with _loading:
        if _failure:
            raise MalvizError(_failure)
        try:
            return _bound()
        except MalvizError as error:
            _failure = str(error)
            raise


def failure() -> str:
    """Why the kernels could not be built or loaded. Empty unless that was tried and failed."""
    return _failure


def prepare(clock: Clock) -> bool:
    """False if the clock was stopped first, or after a `failure`. Building is not charged to the time limit."""
    if not loaded.is_set() and not clock.stopped:
        with clock.paused(), suppress(MalvizError):
            kernels()
    return loaded.is_set()
