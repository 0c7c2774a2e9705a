"""Exact numbers with a unit, as spreadsheets show them: `1.234,50 €`, `$1,234.50` or `80 km`."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction

from malviz.errors import MalvizError
from malviz.formats.tables import vocabulary as words
from malviz.times.moments import THOUSANDS
from malviz.words import quote

_UNIT = r"[^\s0-9.,+\-−:]{1,12}\.?"
_AMOUNT = re.compile(
    rf"(?P<sign>[-+−]?) ?(?P<before>{_UNIT})? ?(?P<minus>-?)(?P<digits>[0-9][0-9.,'’ ]{{0,40}}?|[.,][0-9]{{1,30}})"
    rf"(?:[eE](?P<power>[-+]?0?[0-2]?[0-9]))?(?:[.,][-–])? ?(?P<after>{_UNIT})?"
)


def _parts(text: str) -> re.Match[str] | None:
    return _AMOUNT.fullmatch(unicodedata.normalize("NFKC", text).strip())


def _value(digits: str, comma: bool) -> Fraction | None:
    point, group = ",." if comma else ".,"
    whole, _, part = digits.partition(point)
    if not re.fullmatch(rf"[0-9]*|[1-9][0-9]{{0,2}}(?:[{group}'’ ][0-9]{{3}})+", whole) or part.strip("0123456789"):
        return None
    return Fraction(int(re.sub("[^0-9]", "", whole) + part), 10 ** len(part))


def unit_named(word: str) -> str | None:
    """The one spelling of a length or currency."""
    word = word.casefold().rstrip(".")
    if any(unicodedata.category(sign) == "Sc" for sign in word) and len(word) < 4:
        return word.upper()
    return words.LENGTHS.get(word) or words.CURRENCIES.get(word)


def amount(text: str, comma: bool | None = None) -> tuple[Fraction, str] | None:
    """The number and its unit or "", or None. `comma` says whether that is the decimal sign, where `1,234` needs it."""
    parts = _parts(text)
    if not parts or (parts["before"] and parts["after"]):
        return None
    word, digits = parts["before"] or parts["after"], parts["digits"]
    unit = unit_named(word) if word else ""
    if unit is None:
        return None
    if not THOUSANDS.fullmatch(digits):
        comma = _value(digits, False) is None
    elif comma is None:
        raise MalvizError(f"{quote(text)} could be thousands or a decimal. Drop the sign, or add a 0.")
    value = _value(digits, comma)
    if value is None:
        return None
    sign = -1 if parts["minus"] or parts["sign"] in ("-", "−") else 1
    return sign * value * Fraction(10) ** int(parts["power"] or 0), unit


def decimal_comma(cells: Iterable[str]) -> bool | None:
    """Whether these cells show the comma to be their decimal sign, or the point. None if they show neither or both."""
    numbers = [parts["digits"] for parts in map(_parts, set(cells)) if parts]
    shown = set()
    for digits in numbers:
        fits_comma, fits_point = _value(digits, True) is not None, _value(digits, False) is not None
        if fits_comma != fits_point:
            shown.add(fits_comma)
    return shown.pop() if len(shown) == 1 else None
