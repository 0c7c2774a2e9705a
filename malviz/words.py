"""Small pieces of the sentences that users read."""

from collections.abc import Iterable

_PLURALS = {"vertex": "vertices", "copy": "copies", "city": "cities"}


def count(number: int, noun: str) -> str:
    """Return the number with its noun, such as `1 label` or `1,024 labels`."""
    *rest, last = noun.split()
    return " ".join([f"{number:,}", *rest, last if number == 1 else _PLURALS.get(last, f"{last}s")])


def listing(items: Iterable[object], most: int = 5) -> str:
    """Return the items as in a sentence: `a, b and c`, or `a, b and 7 more`."""
    names = [str(item) for item in items]
    if len(names) > most:
        names[most - 1 :] = [f"{len(names) - most + 1:,} more"]
    if not names:
        return "none"
    leading = ", ".join(names[:-1])
    return " and ".join(filter(None, [leading, names[-1]]))


def quote(value: object, most: int = 60) -> str:
    """Return the user's own text in quotes, cut short so that a damaged file cannot flood a message."""
    text = str(value)
    return f"“{text[:most]}{'…' if len(text) > most else ''}”"


def subscript(number: object) -> str:
    """Return the number with its digits lowered, as in `w₁₂`."""
    return str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
