"""The labels that a Python caller gives: which of them are legal, and those as an array."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from numbers import Real
from typing import Any, NamedTuple, Self

import numpy as np

from malviz import limits
from malviz.errors import MalvizError
from malviz.temporal.frames import is_frame, label_columns
from malviz.temporal.hours import FAR
from malviz.temporal.instance import whole_number
from malviz.temporal.labeling import Labeling, merge, squeezed, with_own_ends
from malviz.temporal.network import Array, Network
from malviz.temporal.own_times import REAL_TIMES, OwnTimes, Time, is_missing, sort_keys
from malviz.temporal.spans import ENDLESS, Spans

_NO_EDGE = "is on no edge of the graph"


class Checked(NamedTuple):
    """The legal `labels` in small ticks, the `times` that those stand for, and a sentence for each other label.

    The `network` has the labels' own ends, if they came with any.
    """

    network: Network
    labels: Array
    times: OwnTimes
    faults: list[str]


@dataclass(frozen=True, eq=False)
class Given:
    """Labels as they came, column by column. A label's edge is -1 if it is on none.

    With `ends` they are trips, or else `spells`.
    """

    network: Network
    sources: Sequence[Hashable]
    targets: Sequence[Hashable]
    times: Sequence[Time]
    edges: Array
    ends: Sequence[Time] | None = None
    spells: bool = False

    @classmethod
    def of(cls, network: Network, labels: Iterable[Any]) -> Self:
        """Take (u, v, time) triples, or a data frame."""
        frame: Any = with_own_ends(labels) if isinstance(labels, Labeling) else labels
        columns = label_columns(frame) if is_frame(frame) else None
        try:
            sources, targets, times = columns[:3] if columns else list(zip(*labels, strict=True)) or ((), (), ())
            tails, heads = (
                np.fromiter(map(network.index.get, ends, repeat(-1)), np.int64, len(times))
                for ends in (sources, targets)
            )
        except (TypeError, ValueError) as error:
            raise MalvizError(f"The labels must be (u, v, time) triples: {error}.") from error
        edges = np.where((tails < 0) | (heads < 0), -1, network.edges_between(tails, heads))
        return cls(network, sources, targets, times, edges, *(columns[3:] if columns else ()))

    @cached_property
    def _types(self) -> set[type]:
        return set(map(type, self.times))

    @property
    def has_real_times(self) -> bool:
        """Whether any time is a datetime or the like, and not a number."""
        return any(issubclass(kind, REAL_TIMES) for kind in self._types)

    def check(self, age: Time | None = None, *, from_one: bool = True) -> Checked:
        """Tell the legal labels from the others. Whole numbers below 1 are legal unless times count `from_one`."""
        if self.has_real_times or self.ends is not None or (not self.times and isinstance(age, REAL_TIMES)):
            return self._check_by_order(age)
        age = None if age is None else whole_number(age, "age")
        edges, times = self.edges, self.times
        faults: list[str] = []
        if not self._plainly_legal(age, from_one):
            pairs = zip(self.edges.tolist(), self.times, strict=True)
            legal, faults = self._split([self._fault(edge, time, age, from_one) for edge, time in pairs])
            edges, times = self.edges[legal], [int(self.times[row]) for row in legal]
        origin = 0 if from_one else min(times, default=1) - 1
        distinct = sorted({origin, *times})
        ticks = squeezed([time - origin for time in distinct], self.network)
        limits.check(ticks[-1], 4 * FAR, "steps that the trips fill")
        tick_of = dict(zip(distinct, ticks, strict=True))
        labels = merge(_rows(edges, map(tick_of.__getitem__, times)))
        return Checked(self.network, labels, OwnTimes(distinct, ticks), faults)

    def _check_by_order(self, age: Time | None) -> Checked:
        """Only the order matters of real times, and of times that come with ends. So each one's tick is its rank."""
        if self.network.durations is not None or self.network.hours:
            raise MalvizError(
                "Durations and allowed times are in whole steps, and cannot be set against real times or own ends. "
                "Give the times alone, as whole numbers in the same unit, such as minutes."
            )
        if age is not None and is_missing(age):
            raise MalvizError(f"The age must be a time or None, not {age!r}.")
        size = len(self.times)
        written = [*self.times, *(self.times if self.ends is None else self.ends), age]
        present = [at for at, time in enumerate(written) if not is_missing(time)]
        key_of = dict(zip(present, sort_keys([written[at] for at in present]), strict=True))
        keys = [key_of.get(at) for at in range(len(written))]
        starts, ends, last = keys[:size], keys[size:-1], keys[-1]

        def fault(edge: int, start: Any, end: Any) -> str:
            if edge < 0:
                return _NO_EDGE
            if start is None:
                return "has no time"
            if end is None and not self.spells:
                return "has no arrival"
            if end is not None and end < start:
                return "ends before it begins"
            if last is not None and start > last:
                return f"comes after the age, {age}"
            if last is not None and not self.spells and end > last:
                return f"arrives after the age, {age}"
            return ""

        legal, faults = self._split(list(map(fault, self.edges.tolist(), starts, ends)))
        time_of = {key_of[at]: written[at] for row in legal for at in (size + row, row) if at in key_of}
        tick_of = {key: tick for tick, key in enumerate(sorted(time_of), 1)}
        times = OwnTimes([time_of[key] for key in tick_of], list(tick_of.values()))
        network, rows = self.network, _rows(self.edges[legal], (tick_of[starts[row]] for row in legal))
        if self.ends is not None:
            end_ticks = np.array([tick_of.get(ends[row], ENDLESS) for row in legal], np.int64)
            network = network.with_spans(Spans.of(rows, end_ticks, self.spells))
        return Checked(network, merge(rows), times, faults)

    def _split(self, reasons: list[str]) -> tuple[list[int], list[str]]:
        """Return the rows with no reason against them, and a sentence for each of the others."""
        legal = [row for row, reason in enumerate(reasons) if not reason]
        rows = zip(self.sources, self.targets, self.times, reasons, strict=True)
        return legal, [f"The label ({u}, {v}, {time}) {reason}." for u, v, time, reason in rows if reason]

    def _plainly_legal(self, age: int | None, from_one: bool) -> bool:
        """Return whether the first and the last time vouch for all, which saves looking at each label."""
        if not self.network.plain or self._types != {int} or self.edges.min() < 0:
            return False
        return not any(self._fault(0, time, age, from_one) for time in (min(self.times), max(self.times)))

    def _fault(self, edge: int, time: Time, age: int | None, from_one: bool) -> str:
        """Return what is wrong with a label in whole steps, or nothing."""
        if edge < 0:
            return _NO_EDGE
        is_number: bool = type(time) is int or (isinstance(time, Real) and not isinstance(time, bool))
        if not is_number or time % 1 != 0:
            return "has a time that is not a whole number"
        if from_one and time < 1:
            return "comes before time 1"
        if age is not None:
            end = int(time) + int(self.network.edge_durations[edge]) - 1
            if time > age:
                return f"comes after the age, {age}"
            if end > age:
                return f"ends at {end}, after the age, {age}"
        hours = self.network.hours
        if hours and hours.restricted[edge] and (time >= FAR or hours.soonest(edge, int(time) - 1) != time):
            return "leaves at a time that is not allowed"
        return ""


def _rows(edges: Array, ticks: Iterable[int]) -> Array:
    return np.column_stack([edges, np.fromiter(ticks, np.int64, len(edges))])
