"""Ending Python code that runs for too long, in any thread."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Interrupted(BaseException):
    """Raised inside the code. It is no `Exception`, so that the code's own handlers let it through."""


@contextmanager
def interrupted_after(seconds: float) -> Iterator[None]:
    """Raise `Interrupted` in the block if it takes longer. A single long call into compiled code ends first."""
    thread = ctypes.c_ulong(threading.get_ident())
    lock = threading.Lock()
    is_running = True

    def interrupt() -> None:
        with lock:
            if is_running:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(Interrupted))

    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), interrupt)
    timer.daemon = True
    try:
        timer.start()
        yield
    finally:
        with lock:
            is_running = False
        timer.cancel()
