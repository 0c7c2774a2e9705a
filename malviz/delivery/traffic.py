"""What a plan's vans carry, when every parcel takes its earliest journey."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from malviz.delivery.routes import Ride, Routes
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

    @classmethod
    def of(cls, steps: Steps, labels: Array) -> Self:
        """The traffic of a whole plan on those of these labels that are legal."""
        return cls(steps, steps.network, labels[steps.network.admits(labels, steps.age)])

    def clock(self, time: int) -> str:
        """One of a leg's times as text."""
        return self.steps.spell(self.elapsed + time + 1)

    def arrival(self, leg: Leg) -> str:
        """The leg's real arrival as text. It may lie within a step."""
        return self.steps.spell_arrival(leg.edge, self.elapsed + leg.leaves + 1)

    @cached_property
    def legs(self) -> list[Leg]:
        """The trips in time order, with one that goes both ways as two."""
        edges, times = self.labels.T
        rows = np.column_stack([self.network.ends[edges], times - 1, self.network.arrivals(self.labels), edges])
        if not self.network.directed:
            rows = np.hstack([rows, rows[:, [1, 0, 2, 3, 4]]]).reshape(-1, 5)
        return [Leg(*row) for row in rows.tolist()]

    @cached_property
    def routes(self) -> Routes:
        """The parcels' routes, as numbers of `legs`. They are in seconds, as two arrivals may share a step."""
        seconds_a_step, rides = int(self.steps.step * 60), []
        for leg in self.legs:
            leaves = leg.leaves * seconds_a_step
            minutes = self.steps.plan.until_ready(self.steps.roads[leg.edge])
            rides.append(Ride(leg.tail, leg.head, leaves, leaves + math.ceil(minutes * 60)))
        return Routes(self.network.n, rides, self.network.pairs)

    @cached_property
    def arrivals(self) -> Array:
        """For each parcel, the time at which it arrives, or FAR."""
        times: Array = np.array([*(leg.arrives for leg in self.legs), FAR])[self.routes.final_rides]
        return times

    @cached_property
    def stranded(self) -> Array:
        """The rows (source, target) of the parcels that do not arrive."""
        pairs: Array = self.network.pairs[self.arrivals == FAR]
        return pairs

    @cached_property
    def loads(self) -> dict[Leg, int]:
        """The parcels on each leg. Of a two-way trip, a direction that carries none is left out, but never both."""
        loads = self.routes.loads
        return {
            leg: loads[at]
            for at, leg in enumerate(self.legs)
            if loads[at] or self.network.directed or not (at % 2 or loads[at + 1])
        }

    @cached_property
    def connections(self) -> list[tuple[int, int]]:
        """The rows of two labels between which some parcel changes, in the order of the second."""
        ways = 1 if self.network.directed else 2
        return [(feeder // ways, at // ways) for at, feeders in enumerate(self.routes.feeders) for feeder in feeders]

    @cached_property
    def waits(self) -> set[tuple[int, int, int]]:
        """Each depot at which parcels wait between two vans, with the times from and until."""
        pairs = zip(self.legs, self.routes.feeders, strict=True)
        return {(leg.tail, self.legs[feeder].arrives, leg.leaves) for leg, feeders in pairs for feeder in feeders}

    def route(self, pair: Arc) -> list[Leg]:
        """The legs of a parcel: to its goal, or as far as it gets."""
        source, target = pair
        numbers = self.routes.route(source, target)
        if numbers is None:
            numbers = self.routes.route(source, explain(self.network, self.labels, source, target).stuck)
        return [self.legs[number] for number in numbers or ()]

    def fate(self, pair: Arc) -> str:
        """What becomes of a parcel: `arrives at 9:00`, or where and why it is stranded."""
        names, route = self.network.names, self.route(pair)
        if route and route[-1].head == pair[1]:
            return f"arrives at {self.arrival(route[-1])}"
        missed = explain(self.network, self.labels, *pair).missed
        if not missed:
            return "is stranded, as no trips lead to its goal"
        where = f"is stranded in {names[missed.tail]}" + (f" from {self.arrival(route[-1])}" if route else "")
        return f"{where}: the last van to {names[missed.head]} left at {self.clock(missed.time - 1)}"
