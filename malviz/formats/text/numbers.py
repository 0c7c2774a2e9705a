"""Numbers as files spell them."""

import math

from malviz.errors import MalvizError
from malviz.words import quote


def number(text: object) -> float | None:
    """A finite number, with a decimal point or comma, or None."""
    try:
        value = float(str(text).replace(",", "."))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def whole(text: str, line: int, what: str) -> int:
    """Return a whole number, or raise a `MalvizError` that says `what` was expected in which line."""
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise MalvizError(f"Line {line}: {what} should be a whole number, not {quote(text)}.")
    return int(text)
