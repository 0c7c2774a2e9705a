"""Trips held against real time. The time step plays no part, so trips may leave between steps."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from malviz import limits
from malviz.delivery.minutes import LONGEST
from malviz.delivery.spelling import spell_hours
from malviz.delivery.steps import Steps
from malviz.temporal.journeys import Spread
from malviz.temporal.labeling import merge
from malviz.temporal.reach import Reach
from malviz.times.timetable import Timetable
from malviz.words import count, listing


class Trip(NamedTuple):
    """Depots and the edge are numbered as in `Steps.network`. `fault` says why no parcel can use it, if none can."""

    tail: int
    head: int
    edge: int
    leaves: Fraction
    arrives: Fraction
    fault: str = ""


class Check:
    """`trips` are in time order, and `faults` has a sentence for each that is on no road or cannot be used."""

    def __init__(self, steps: Steps, timetable: Timetable) -> None:
        self.steps, network = steps, steps.untimed
        labels, stray = timetable.labels(network)
        self.trips = [self._trip(edge, steps.time_of(timetable, tick)) for edge, tick in labels.tolist()]
        self.stray = [(u, v, steps.time_of(timetable, tick)) for u, v, tick in stray]
        self.faults = [f"The trip from {u} to {v} at {steps.spell_time(t)} is on no road." for u, v, t in self.stray]
        self.faults += [f"The trip {self.name(trip)} {trip.fault}." for trip in self.trips if trip.fault]
        # Trips leave on whole seconds, so a travel time that is rounded up to one makes the same connections.
        self._tick = Fraction(1, 1 if steps.plan.in_steps else 60)
        durations = np.array([math.ceil(road.minutes / self._tick) for road in steps.roads], np.int64)
        self._network = replace(network, durations=durations)
        usable = [(trip.edge, trip.leaves // self._tick + 1) for trip in self.trips if not trip.fault]
        unit = "steps" if steps.plan.in_steps else "seconds"
        limits.check(max((time for _, time in usable), default=0), 8 * 60 * LONGEST, f"{unit} until the last trip")
        self._labels = merge(np.array(usable))
        self._spreads: dict[int, Spread] = {}

    def _trip(self, edge: int, leaves: Fraction) -> Trip:
        steps, road, plan = self.steps, self.steps.roads[edge], self.steps.plan
        arrives, fault = leaves + road.minutes, ""
        if leaves < plan.start:
            fault = f"leaves before the start, {steps.spell(1)}"
        elif not plan.opens(road, leaves):
            fault = "leaves while the road is closed" + f" (its hours: {spell_hours(road.hours)})" * (
                bool(road.hours) and not plan.in_steps
            )
        elif steps.deadline is not None and arrives > steps.deadline:
            late, due = (steps.spell_time(time, end=True) for time in (arrives, steps.deadline))
            fault = f"arrives at {late}, after the deadline, {due}"
        tail, head = steps.untimed.ends[edge].tolist()
        return Trip(tail, head, edge, leaves, arrives, fault)

    def name(self, trip: Trip) -> str:
        return f"{self.steps.untimed.edge_name(trip.edge)} at {self.steps.spell_time(trip.leaves)}"

    @property
    def cost(self) -> int:
        """Of all trips, as the solver counts it: see `Steps.spell_cost`."""
        return int(self._network.edge_costs[[trip.edge for trip in self.trips]].sum())

    @cached_property
    def reach(self) -> Reach:
        return Reach.of(self._network, self._labels)

    @cached_property
    def stranded(self) -> list[tuple[int, int]]:
        """The demands without a route."""
        return list(self.reach.failing())

    @property
    def ok(self) -> bool:
        return not self.faults and not self.reach.failing_count

    @property
    def headline(self) -> str:
        trips, cost = count(len(self.trips), "trip"), self.steps.spell_cost(self.cost)
        trips += f" at a cost of {cost}" * (cost != trips)
        due = "" if self.steps.deadline is None else f" by {self.steps.spell_time(self.steps.deadline, end=True)}"
        if failing := self.reach.failing_count:
            return f"{trips}: {failing:,} of {count(self.reach.pair_count, 'parcel')} cannot arrive{due}"
        but = f", but {count(len(self.faults), 'trip')} cannot run" * bool(self.faults)
        return f"{trips}: every parcel arrives{due}{but}"

    def _spread(self, source: int) -> Spread:
        if source not in self._spreads:
            self._spreads = {source: Spread.of(self._network, self._labels, source)}  # parcels come sorted by source
        return self._spreads[source]

    def route(self, source: int, target: int) -> list[Trip] | None:
        """The trips by which a parcel arrives earliest, each from tail to head; or None if it is stranded."""
        spread = self._spread(source)
        if not spread.reaches(target):
            return None
        hops = [(u, v, self._edges[u, v], (time - 1) * self._tick) for u, v, time in spread.journey(target)]
        return [Trip(u, v, edge, time, time + self.steps.roads[edge].minutes) for u, v, edge, time in hops]

    @cached_property
    def _edges(self) -> dict[tuple[int, int], int]:
        return {(u, v): edge for u, v, edge in self._network.arcs.tolist()}

    def why(self, source: int, target: int) -> str:
        """A parcel's route, or the connection that it misses most narrowly."""
        names, spell = self._network.names, self.steps.spell_time
        parcel = f"The parcel from {names[source]} to {names[target]}"
        if (route := self.route(source, target)) is not None:
            legs = (f"{names[t.tail]} {spell(t.leaves)} → {names[t.head]} {spell(t.arrives, True)}" for t in route)
            return f"{parcel} goes {', '.join(legs) or 'nowhere'}."
        spread = self._spread(source)
        onward = [t for t in self._feeding(target) if spread.reaches(t.tail) and not spread.reaches(t.head)]
        if not onward:
            reached = [names[v] for v in spread.hops]
            return f"{parcel} " + (f"gets only to {listing(reached)}." if reached else "has no trip to leave on.")
        late = {trip: max(0, spread.arrival(trip.tail) * self._tick - trip.leaves) for trip in onward}
        trip = min(onward, key=lambda trip: (bool(late[trip] and trip.fault), late[trip]))
        if trip.fault:
            return f"{parcel} needs the trip {self.name(trip)}, which {trip.fault}."
        arrives = spell((self.route(source, trip.tail) or [])[-1].arrives, end=True)
        missed = f"the trip to {names[trip.head]} left at {spell(trip.leaves)}"
        return f"{parcel} reaches {names[trip.tail]} at {arrives}, but {missed}."

    @cached_property
    def departures(self) -> list[Trip]:
        """In time order, with a trip that goes both ways as two."""
        if self._network.directed:
            return self.trips
        return [way for trip in self.trips for way in (trip, trip._replace(tail=trip.head, head=trip.tail))]

    def _feeding(self, target: int) -> Iterator[Trip]:
        """The departures from which a parcel would get on to the target, if all trips could run."""
        latest: dict[int, Fraction | float] = {target: math.inf}
        for trip in reversed(self.departures):
            if trip.arrives <= latest.get(trip.head, -1):
                latest.setdefault(trip.tail, trip.leaves)
                yield trip
