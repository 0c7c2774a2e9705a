"""What a plan's vans carry, when every parcel takes its earliest journey."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from malviz.delivery.steps import Steps
from malviz.temporal.checking.diagnosis import explain
from malviz.temporal.hours import FAR
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import Arc


class Leg(NamedTuple):
    """A trip in one direction. Its times count the steps since the start, so the label t leaves at t − 1."""

    tail: int
    head: int
    leaves: int
    arrives: int
    edge: int


@dataclass(frozen=True, eq=False)
class Traffic:
    """The routes of a plan's parcels on the trips `labels`, which are legal on the `network`.

    `steps` has a road for each edge of the network. Its first `elapsed` steps lie before the network's step 1.
    """

    steps: Steps
    network: Network
    labels: Array
    elapsed: int = 0

    def clock(self, time: int) -> str:
        return self.steps.spell(self.elapsed + time + 1)

    def arrival(self, leg: Leg) -> str:
        """The real one, which may lie within a step."""
        return self.steps.spell_arrival(leg.edge, self.elapsed + leg.leaves + 1)

    @cached_property
    def legs(self) -> list[Leg]:
        edges, times = self.labels.T
        rows = np.column_stack([self.network.ends[edges], times - 1, self.network.arrivals(self.labels), edges])
        if not self.network.directed:
            rows = np.hstack([rows, rows[:, [1, 0, 2, 3, 4]]]).reshape(-1, 5)
        return [Leg(*row) for row in rows.tolist()]

    @cached_property
    def _sources(self) -> Array:
        return np.unique(self.network.pairs[:, 0])

    @cached_property
    def _via(self) -> Array:
        """By vertex and source, the leg that gets there first, or -1. All sources go at once, for large plans."""
        via = np.full((self.network.n, len(self._sources)), -1, np.int32)
        reached, step = np.full(via.shape, np.inf), int(self.steps.step * 60)
        reached[self._sources, np.arange(len(self._sources))] = 0
        for at, leg in enumerate(self.legs):
            # In real seconds, so that of two arrivals within one step the route is the workbook's.
            second = leg.leaves * step + math.ceil(self.steps.roads[leg.edge].minutes * 60)
            sooner = (reached[leg.tail] <= leg.leaves * step) & (reached[leg.head] > second)
            reached[leg.head, sooner], via[leg.head, sooner] = second, at
        return via

    @cached_property
    def _cells(self) -> tuple[Array, Array]:
        return self.network.pairs[:, 1], np.searchsorted(self._sources, self.network.pairs[:, 0])

    @cached_property
    def arrivals(self) -> Array:
        """Of each demand, or FAR."""
        times: Array = np.array([*(leg.arrives for leg in self.legs), FAR])[self._via[self._cells]]
        return times

    @cached_property
    def stranded(self) -> Array:
        pairs: Array = self.network.pairs[self.arrivals == FAR]
        return pairs

    @cached_property
    def _carried(self) -> tuple[list[int], list[list[int]]]:
        via, loads, feeders = self._via, [], []
        through = np.zeros_like(via)
        through[self._cells] = 1
        for at, leg in reversed(list(enumerate(self.legs))):
            aboard = through[leg.head] * (via[leg.head] == at)
            through[leg.tail] += aboard
            loads.append(int(aboard.sum()))
            feeders.append(sorted(set(via[leg.tail, aboard > 0].tolist()) - {-1}))
        return loads[::-1], feeders[::-1]

    @cached_property
    def loads(self) -> dict[Leg, int]:
        """The parcels on each leg. Of a two-way trip, a direction that carries none is left out, but never both."""
        loads = self._carried[0]
        return {
            leg: loads[at]
            for at, leg in enumerate(self.legs)
            if loads[at] or self.network.directed or not (at % 2 or loads[at + 1])
        }

    @cached_property
    def connections(self) -> list[tuple[int, int]]:
        """The rows of two labels between which some parcel changes, in the order of the second."""
        ways = 2 - self.network.directed
        return [(feeder // ways, at // ways) for at, feeders in enumerate(self._carried[1]) for feeder in feeders]

    @cached_property
    def waits(self) -> set[tuple[int, int, int]]:
        """Each depot at which parcels wait between two vans, with the times from and until."""
        pairs = zip(self.legs, self._carried[1], strict=True)
        return {(leg.tail, self.legs[feeder].arrives, leg.leaves) for leg, feeders in pairs for feeder in feeders}

    def last_legs(self, chosen: Array) -> Array:
        """For each demand, the number of the last leg on its route that the mask `chosen` has, or -1."""
        tails = np.array([leg.tail for leg in self.legs], np.int64)
        columns = self._cells[1]
        legs: Array = self._via[self._cells]
        searching = np.flatnonzero(legs >= 0)
        while len(searching):
            searching = searching[~chosen[legs[searching]]]
            legs[searching] = self._via[tails[legs[searching]], columns[searching]]
            searching = searching[legs[searching] >= 0]
        return legs

    def route(self, pair: Arc) -> list[Leg]:
        """Of a demand: to its goal, or as far as it gets."""
        via, legs = self._via[:, np.searchsorted(self._sources, pair[0])], []
        at = pair[1] if via[pair[1]] >= 0 else explain(self.network, self.labels, *pair).stuck
        while via[at] >= 0:
            legs.append(self.legs[via[at]])
            at = legs[-1].tail
        return legs[::-1]

    def fate(self, pair: Arc) -> str:
        """`arrives at 9:00`, or where and why it is stranded."""
        names, route = self.network.names, self.route(pair)
        if route and route[-1].head == pair[1]:
            return f"arrives at {self.arrival(route[-1])}"
        if not (missed := explain(self.network, self.labels, *pair).missed):
            return "is stranded, as no trips lead to its goal"
        where = f"is stranded in {names[missed.tail]}" + (f" from {self.arrival(route[-1])}" if route else "")
        return f"{where}: the last van to {names[missed.head]} left at {self.clock(missed.time - 1)}"
