"""Times of day, travel times, opening hours and costs, from text. Errors quote the text, but not its place."""

import re
from fractions import Fraction

from malviz.delivery.minutes import DAY, Window
from malviz.errors import MalvizError
from malviz.formats.tables import vocabulary as words
from malviz.formats.tables.amounts import amount
from malviz.formats.tables.vocabulary import key
from malviz.times.moments import duration, moment
from malviz.words import quote

_LATER = re.compile(
    r"(?i)^(?:day|tag|jour) ?([1-9][0-9]{0,2})\b,?|\(?\+ ?([0-9]) ?(?:d|days?)?\)?$|(next day|tomorrow)"
)
_UNTIL = re.compile(r"(?i) ?(?:[-–—−~]|\.\.+) ?| (?:to|until|bis|à|a|tot) ")


def clock_of(text: str) -> Fraction:
    """Read a time such as `18:00`, `6pm` or `18`; or on a later day `30:00`, `Day 2 6:00` or `6:00 +1`."""
    later = _LATER.search(text.strip())
    days = 0 if not later else int(later[1]) - 1 if later[1] else int(later[2] or 1)
    bare = _LATER.sub("", text.strip(), 1).strip(" ,")
    if short := re.fullmatch(r"([01]?[0-9]|2[0-4])(?:\.([0-5][0-9]))?|([01][0-9]|2[0-4])([0-5][0-9])", bare):
        bare = f"{short[1] or short[3]}:{short[2] or short[4] or '00'}"
    time = moment(bare)
    if time is None or time.kind != "clock" or time.zone or time.value % 1:
        raise MalvizError(f"{quote(text)} is not a time of day, such as 18:00, 6pm or Day 2 6:00.")
    return time.value / 60 + days * DAY


def minutes_of(text: str, unit: Fraction = Fraction(1), comma: bool | None = None) -> Fraction:
    """Read a travel time such as `90`, `1:30` or `1,5 h`.

    A bare number counts `unit` minutes. `comma` is as for `amount`.
    """
    bare = amount(text, comma)
    seconds = bare[0] * unit * 60 if bare and not bare[1] else duration(text)
    if seconds is None or seconds <= 0:
        why = "such as 90 min, 1:30 or 1 h 30" if seconds is None else "as it must be more than 0"
        raise MalvizError(f"{quote(text)} is not a travel time, {why}.")
    return seconds / 60


def cost_of(text: str, comma: bool | None = None) -> tuple[Fraction, str]:
    """Read a cost such as `12,50 €` or `80 km`, with its unit or "". `comma` is as for `amount`."""
    cost = amount(text, comma)
    if cost is None or cost[0] <= 0:
        why = "such as 80 km or 12.50" if cost is None else "as it must be more than 0"
        raise MalvizError(f"{quote(text)} is not a cost, {why}.")
    return cost


def hours_of(text: str) -> tuple[Window, ...] | None:
    """Read opening hours such as `6:00-12:00; 22:00-2:00`, `8:15, 9:15` or `closed`. Empty is always open."""
    if not text.strip(" -–—") or (key(text) in words.ALWAYS and ":" not in text):
        return None
    if key(text) in words.NEVER:
        return ()
    windows = set()
    for part in filter(None, map(str.strip, re.split(r"(?i)[;,|&/\n]| and | und | et ", text))):
        listed = re.fullmatch(r"[0-9:]+(?:[-–][0-9:]+)?(?: +[0-9]+:[0-9:]+(?:[-–][0-9:]+)?)+", part)
        windows |= {_window(one, text) for one in (part.split() if listed else [part])}
    return tuple(sorted(windows))


def steps_of(text: str) -> tuple[Window, ...] | None:
    """Read allowed steps such as `1; 3; 5-9` or `closed`. Empty is all steps."""
    if not text or key(text) in words.NEVER or text == "[]":
        return () if text else None
    listed = re.split(r"[;,|\s]+", re.sub(r" ?(?:[-–]|\.\.) ?", "-", text.strip("[]{}() ")))
    spans = [re.fullmatch(r"([1-9][0-9]{0,7})(?:\.0)?(?:-([1-9][0-9]{0,7}))?", part) for part in listed if part]
    windows = sorted({(Fraction(span[1]), Fraction(span[2] or span[1])) for span in spans if span})
    if not all(spans) or any(last < first for first, last in windows):
        raise MalvizError(
            f"{quote(text)} are not whole steps from 1, such as 1; 3; 5-9. For clock times, give a deadline."
        )
    return tuple(windows)


def _window(part: str, text: str) -> Window:
    ends = _UNTIL.split(part)
    try:
        first, last = clock_of(ends[0]), clock_of(ends[-1])
    except MalvizError:
        ends = []
    if not 1 <= len(ends) <= 2 or first > DAY or last > first + DAY or re.fullmatch("[0-9]{1,2}", part):
        raise MalvizError(
            f"{quote(text)} are not opening hours, such as 6:00-12:00; 22:00-2:00, or departures, such as 8:15; 9:15."
        )
    if len(ends) == 2 and ends[0][-1].isdigit() and last < first + DAY and _in_doubt(ends, first, last):
        raise MalvizError(f"{quote(part)} can be read in two ways. Write it on the 24-hour clock, as 09:00-17:00.")
    if last < first:
        last += DAY
    return first % DAY, first % DAY + last - first


def _in_doubt(ends: list[str], first: Fraction, last: Fraction) -> bool:
    """`9-5` may end in the afternoon, `1-5pm` begin in it, and `8:00-8:00` be a minute or a day."""
    if ends[1].lower().rstrip(".").endswith("m"):
        return first + DAY // 2 < last
    return first == last or (last < first < 13 * 60 and last >= 60 and not ends[1].startswith("0"))
