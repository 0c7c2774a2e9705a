"""The source of the user's function, to show in place of pseudocode."""

import inspect
import textwrap
from typing import NamedTuple

from malviz.own.recording import Function


class Listing(NamedTuple):
    """The function's `name`, and its `lines`, of which the first has the number `first` in its file."""

    name: str
    lines: tuple[str, ...] = ()
    first: int = 1

    def place_of(self, line: int) -> int:
        """Where a line of the file is among these, from 1, or 0 if it is not."""
        place = line - self.first + 1
        return place if 1 <= place <= len(self.lines) else 0


def listing_of(function: Function) -> Listing:
    """It has no lines if Python cannot find them, as for a function that was typed at the prompt."""
    function = getattr(function, "func", function)  # of a partial
    name = getattr(function, "__name__", type(function).__name__)
    try:
        lines, first = inspect.getsourcelines(function)
    except (OSError, TypeError):
        return Listing(name)
    return Listing(name, tuple(textwrap.dedent("".join(lines)).splitlines()), first)
