"""Errors whose message is written for the user."""

from collections.abc import Hashable, Sequence


class MalvizError(ValueError):
    """Bad input, or a problem that has no solution. The message names the cause."""


class LimitError(MalvizError):
    """The input is larger than malviz takes."""


class AgeError(MalvizError):
    """The age is too small; `smallest` is the least that would do, or 0 if time ran out before that was known."""

    def __init__(self, message: str, smallest: int = 0) -> None:
        super().__init__(message)
        self.smallest = smallest


class DisconnectedError(MalvizError):
    """No age would do; `parts` are the (strong) components, largest first."""

    def __init__(self, message: str, parts: Sequence[Sequence[Hashable]] = ()) -> None:
        super().__init__(message)
        self.parts = parts
