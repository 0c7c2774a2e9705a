"""The steps at which a road's opening hours let a trip leave."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from malviz import limits
from malviz.delivery.minutes import DAY, Window
from malviz.temporal.network import Array

_SECONDS_A_DAY = 60 * DAY


def period(step: Fraction) -> int:
    """The number of steps after which they begin at the same times of day again."""
    return (DAY / step).numerator


class DailyDepartures:
    """Finds which of the steps 1 to `last` begin within opening hours. The start and the step are whole seconds.

    Only one period is searched, so the work does not grow with the days that a plan or a window lasts.
    """

    def __init__(self, start: Fraction, step: Fraction, last: int) -> None:
        self._start = int(start * 60)
        self._last = last
        self._period = period(step)
        seconds = np.arange(min(self._period, last)) * int(step * 60) % _SECONDS_A_DAY
        order = np.argsort(seconds)
        # The day is listed twice, so that a window that runs into the next is one slice too.
        self._seconds = np.concatenate([seconds[order], seconds[order] + _SECONDS_A_DAY]).tolist()
        self._steps = np.concatenate([order, order]) + 1

    def within(self, hours: Sequence[Window]) -> Array:
        """The steps that begin within any of these windows."""
        slices = [self.in_first_period(window) for window in hours]
        limits.check(sum(map(len, slices)), limits.ALLOWED, "allowed times")
        first_period = np.unique(np.concatenate([np.empty(0, np.int64), *slices]))
        if not len(first_period):
            return first_period
        limits.check(len(first_period) * (self._last // self._period), limits.ALLOWED, "allowed times")
        steps: Array = (np.arange(0, self._last, self._period)[:, None] + first_period).ravel()
        return steps[: steps.searchsorted(self._last, side="right")]

    def in_first_period(self, window: Window) -> Array:
        """The steps of the first period that begin within this daily window."""
        first, last = window
        opens = -(-60 * first.numerator // first.denominator) - self._start  # in integers, as fractions are slow
        closes = 60 * last.numerator // last.denominator - self._start
        length = min(closes - opens + 1, _SECONDS_A_DAY)
        opens %= _SECONDS_A_DAY
        return self._steps[bisect_left(self._seconds, opens) : bisect_left(self._seconds, opens + length)]


def steps_within(hours: Sequence[Window], last_step: int) -> Array:
    """The steps from 1 to `last_step` within windows that are steps themselves, and do not repeat."""
    spans = [range(max(1, math.ceil(first)), min(last_step, math.floor(last)) + 1) for first, last in hours]
    limits.check(sum(map(len, spans)), limits.ALLOWED, "allowed times")
    return np.concatenate([np.empty(0, np.int64), *(np.arange(span.start, span.stop) for span in spans if span)])
