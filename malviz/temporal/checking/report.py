"""Checking labels that come from outside."""

from bisect import bisect_right
from collections.abc import Hashable, Iterable, Iterator
from itertools import repeat
from numbers import Real
from typing import Any

import numpy as np

from malviz import limits
from malviz.errors import MalvizError
from malviz.temporal.checking.diagnosis import explain
from malviz.temporal.hours import FAR
from malviz.temporal.journeys import Spread
from malviz.temporal.labeling import Label, merge, squeezed
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import Reach
from malviz.words import count, quote


class Report:
    """What `verify` found. `str(report)` says what fails and why."""

    def __init__(self, network: Network, labels: Iterable[Any], age: int | None) -> None:
        self._network, self._age = network, age
        self._faults: list[str] = []
        self._labels, self._times, self._ticks = self._number(labels)
        self._reach = Reach.of(network, self._labels)

    @property
    def ok(self) -> bool:
        """Whether every label is legal and every pair has a journey."""
        return not self._faults and not self.failing_count

    @property
    def faults(self) -> tuple[str, ...]:
        """One sentence for each label that is on no edge, outside 1..age or not allowed. Journeys do not use these."""
        return tuple(self._faults)

    @property
    def failing_count(self) -> int:
        """The number of ordered pairs without a journey."""
        return self._reach.failing_count

    def failing_pairs(self) -> Iterator[tuple[Hashable, Hashable]]:
        """The (source, target) pairs without a journey."""
        vertices = self._network.vertices
        return ((vertices[source], vertices[target]) for source, target in self._reach.failing())

    def journey(self, source: Hashable, target: Hashable) -> list[Label] | None:
        """An earliest journey as (from, to, time) hops, or None if there is none."""
        for vertex in (source, target):
            if vertex not in self._network.index:
                raise MalvizError(f"{quote(vertex)} is not a vertex of the graph.")
        index, vertices = self._network.index, self._network.vertices
        spread = Spread.of(self._network, self._labels, index[source])
        if not spread.reaches(index[target]):
            return None
        return [(vertices[u], vertices[v], self._time(t)) for u, v, t in spread.journey(index[target])]

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        if self.ok:
            verdict = "Temporally connected" if self._network.demands is None else "Every demand is met"
            cost = f", at a cost of {self._network.cost(self._labels):,}" * (self._network.costs is not None)
            return f"{verdict} with {count(len(self._labels), 'label')}{cost}."
        lines = self._faults[:5]
        if len(self._faults) > 5:
            lines.append(f"{len(self._faults):,} labels in all are not legal.")
        if self.failing_count:
            lines.append(f"{self.failing_count:,} of {self._reach.pair_count:,} ordered pairs have no journey.")
            late = any("after the age" in fault for fault in self._faults)
            why = explain(self._network, self._labels, *next(self._reach.failing()))
            lines.append(why.sentence(self._network, lambda tick: str(self._time(tick)), late))
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Report ok={self.ok}, {self.failing_count} failing pairs, {len(self._faults)} faults>"

    def _time(self, tick: int) -> int:
        at = bisect_right(self._ticks, tick) - 1
        return self._times[at] + tick - self._ticks[at]

    def _number(self, labels: Iterable[Any]) -> tuple[Array, list[int], list[int]]:
        """The legal labels with a small tick for each time, as a time may be any size; the times; and their ticks."""
        index = self._network.index
        try:
            us, vs, ts = list(zip(*labels, strict=True)) or ((), (), ())
            tails, heads = (np.fromiter(map(index.get, end, repeat(-1)), np.int64, len(ts)) for end in (us, vs))
        except (TypeError, ValueError) as error:
            raise MalvizError(f"The labels must be (u, v, time) triples: {error}.") from error
        edges = np.where((tails < 0) | (heads < 0), -1, self._network.edges_between(tails, heads))
        plain = self._network.plain and set(map(type, ts)) == {int} and edges.min() >= 0
        if not plain or self._fault(0, min(ts)) or self._fault(0, max(ts)):  # only then is each label looked at
            faults = list(map(self._fault, edges.tolist(), ts))
            self._faults = [
                f"The label ({u}, {v}, {t}) {why}." for u, v, t, why in zip(us, vs, ts, faults, strict=True) if why
            ]
            legal = [at for at, why in enumerate(faults) if not why]
            edges, ts = edges[legal], tuple(int(ts[at]) for at in legal)
        times = sorted({0, *ts})
        tick = dict(zip(times, ticks := squeezed(times, self._network), strict=True))
        limits.check(ticks[-1], 4 * FAR, "steps that the trips fill")
        return merge(np.column_stack([edges, np.fromiter(map(tick.__getitem__, ts), np.int64, len(ts))])), times, ticks

    def _fault(self, edge: int, time: Any) -> str:
        if edge < 0:
            return "is on no edge of the graph"
        real: bool = type(time) is int or (isinstance(time, Real) and not isinstance(time, bool))
        if not real or time % 1 != 0:
            return "has a time that is not a whole number"
        if time < 1:
            return "comes before time 1"
        if self._age is not None and time > self._age:
            return f"comes after the age, {self._age}"
        if self._age is not None and (end := int(time) + int(self._network.edge_durations[edge]) - 1) > self._age:
            return f"ends at {end}, after the age, {self._age}"
        hours = self._network.hours
        if hours and hours.restricted[edge] and (time >= FAR or hours.soonest(edge, int(time) - 1) != time):
            return "leaves at a time that is not allowed"
        return ""
