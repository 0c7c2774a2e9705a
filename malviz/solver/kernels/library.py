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
from malviz.solver.kernels import build, loading
from malviz.solver.kernels.network import Graph

_TYPES: dict[str, Any] = {
    "void": None,
    "int": ctypes.c_int,
    "i64": ctypes.c_int64,
    "u64": ctypes.c_uint64,
    "double": ctypes.c_double,
    "int*": ndpointer(np.int32, flags="C"),
    "double*": ndpointer(np.float64, flags="C"),
}
_EXPORT = re.compile(r"^EXPORT (\S+) (\w+)\((.*?)\)", re.MULTILINE | re.DOTALL)
_INPUT = 1  # ctypes' flag for an ordinary argument
_loading = threading.Lock()
loaded = threading.Event()
_failure = ""


def bind(library: ctypes.CDLL) -> SimpleNamespace:
    """The functions of one build, with the names and types of their arguments, ready to be called."""
    functions = SimpleNamespace()
    source = (build.SOURCES / "exports.cpp").read_text(encoding="utf-8")
    for result, name, listed in _EXPORT.findall(source):
        arguments = [argument.split() for argument in listed.split(",") if argument]
        kinds = [result] + [kind for kind, _ in arguments]
        prototype = ctypes.CFUNCTYPE(*(_TYPES.get(kind, ctypes.c_void_p) for kind in kinds))
        inputs = tuple((_INPUT, argument) for _, argument in arguments)
        setattr(functions, name, prototype((name, library), inputs))
    if functions.graph_bytes() != ctypes.sizeof(Graph):
        raise MalvizError("The search was compiled with another layout of `Graph` than `graph.h` states.")
    functions.use_allocator(zeroed=ctypes.pythonapi.PyMem_RawCalloc, release=ctypes.pythonapi.PyMem_RawFree)
    return functions


@cache
def _functions() -> SimpleNamespace:
    functions = bind(loading.load())
    loaded.set()
    return functions


def kernels() -> SimpleNamespace:
    """The functions. If they cannot be had, every call raises a `MalvizError`, and only the first tries to build."""
    global _failure
    with _loading:
        if _failure:
            raise MalvizError(_failure)
        try:
            return _functions()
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
