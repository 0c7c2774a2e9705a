"""A Python caller's times, which may be huge numbers or real times, and the small ticks that stand for them."""

import datetime
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeAlias

import numpy as np

from malviz.errors import MalvizError

Time: TypeAlias = Any  # a whole number, or one of the `REAL_TIMES`
REAL_TIMES = (datetime.date, datetime.time, datetime.timedelta, np.datetime64, np.timedelta64)


@dataclass(frozen=True)
class OwnTimes:
    """The caller's time for each tick. `times[i]` has the tick `ticks[i]`, and both rise."""

    times: Sequence[Time]
    ticks: Sequence[int]

    def __getitem__(self, tick: int) -> Time:
        """Return the time of a tick. One that is not listed is the end of a trip that takes several steps."""
        at = bisect_right(self.ticks, tick) - 1
        steps_later = int(tick) - self.ticks[at]
        return self.times[at] + steps_later if steps_later else self.times[at]

    def spell(self, tick: int) -> str:
        """Return the time of a tick as text."""
        time = self[tick]
        if isinstance(time, np.timedelta64):  # its own text, such as "1 hours", could not be read back
            _, time = _kind_and_key(time)
        return str(time)


def is_missing(time: Time) -> bool:
    """Return whether this is None, NaN, NaT or NA."""
    import pandas as pd

    return bool(pd.api.types.is_scalar(time) and pd.isna(time))


def sort_keys(times: Sequence[Time]) -> list[Any]:
    """Return a key for each real time, equal for the same instant. Times that cannot be compared are refused."""
    keys = []
    example_of: dict[str, Time] = {}
    for time in times:
        kind, key = _kind_and_key(time)
        keys.append(key)
        example_of.setdefault(kind, time)
    if len(example_of) > 1:
        first, second, *_ = (f"{time!s:.60} is {kind}" for kind, time in example_of.items())
        raise MalvizError(f"The times, and the age if there is one, must be of one kind, but {first} and {second}.")
    return keys


def _kind_and_key(time: Time) -> tuple[str, Any]:
    import pandas as pd

    if isinstance(time, datetime.datetime | np.datetime64):
        stamp = pd.Timestamp(time)
        if stamp.tzinfo is None:
            return "a date and time without a zone", stamp
        # Within one zone Python compares clock faces, and those repeat when summer time ends.
        return "a date and time with a zone", stamp.tz_convert("UTC")
    if isinstance(time, datetime.timedelta | np.timedelta64):
        return "a timedelta", pd.Timedelta(time)
    if isinstance(time, datetime.date):
        return "a date", time
    if isinstance(time, datetime.time):
        return "a time of day" if time.utcoffset() is None else "a time of day with a zone", time
    if isinstance(time, Real):
        return "a number", time
    return f"of the type {type(time).__name__}", time
