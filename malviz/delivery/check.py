"""A plan's trips on an exact time axis, for the verdict. They may leave between the time steps."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from malviz import limits
from malviz.delivery.minutes import LONGEST
from malviz.delivery.model import Road
from malviz.delivery.routes import Ride, Routes
from malviz.delivery.spelling import spell_minutes
from malviz.delivery.steps import Steps
from malviz.temporal.checking.verdict import Refusal, Verdict
from malviz.temporal.labeling import merge
from malviz.temporal.network import Array
from malviz.times.timetable import Timetable
from malviz.words import count, listing

_LAST_TICK = 8 * 60 * LONGEST


class Trip(NamedTuple):
    """A trip in real time, numbered as in `Steps.network`. `fault` says why no parcel can use it, if none can."""

    tail: int
    head: int
    edge: int
    leaves: Fraction
    arrives: Fraction
    fault: str = ""


class CheckedTrips:
    """A timetable's trips with their verdict, which it puts in words of parcels and clock times.

    Attributes:
        trips: Those on a road, in time order.
        stray: The others, as (from, to, departure).
        verdict: On an axis with a tick for each second, or for each step of a plan that has no clock.
    """

    def __init__(self, steps: Steps, timetable: Timetable) -> None:
        self.steps = steps
        self._resolution = steps.plan.time.resolution
        labels, stray = timetable.labels(steps.untimed)
        self.trips = [self._trip(edge, steps.time_of(timetable, tick)) for edge, tick in labels.tolist()]
        self.stray = [(u, v, steps.time_of(timetable, tick)) for u, v, tick in stray]
        self.verdict = self._verdict()

    def _tick(self, time: Fraction) -> int:
        return time // self._resolution + 1

    def _time(self, tick: int) -> Fraction:
        return (tick - 1) * self._resolution

    def _verdict(self) -> Verdict:
        steps, spell = self.steps, self.steps.spell_time
        refused = [
            Refusal(None, self._tick(leaves), f"The trip from {u} to {v} at {spell(leaves)} is on no road.")
            for u, v, leaves in self.stray
        ]
        usable = []
        for trip in self.trips:
            if trip.fault:
                refused.append(Refusal(trip.edge, self._tick(trip.leaves), f"The trip {self.name(trip)} {trip.fault}."))
            else:
                usable.append((trip.edge, self._tick(trip.leaves)))
        last = max((tick for _, tick in usable), default=0)
        limits.check(last, _LAST_TICK, f"{steps.plan.time.resolution_name} until the last trip")
        # Trips leave on whole ticks, so a travel time that is rounded up to one makes the same connections.
        durations = np.array(
            [math.ceil(steps.plan.until_ready(road) / self._resolution) for road in steps.roads], np.int64
        )
        network = replace(steps.untimed, durations=durations)
        return Verdict(network, merge(np.array(usable)), None, lambda tick: spell(self._time(tick)), tuple(refused))

    def _trip(self, edge: int, leaves: Fraction) -> Trip:
        road = self.steps.roads[edge]
        tail, head = self.steps.untimed.ends[edge].tolist()
        return Trip(tail, head, edge, leaves, leaves + road.minutes, self._fault(road, leaves))

    def _fault(self, road: Road, leaves: Fraction) -> str:
        steps, plan = self.steps, self.steps.plan
        if leaves < plan.start:
            return f"leaves before the start, {steps.spell(1)}"
        if not plan.opens(road, leaves):
            if road.hours and plan.time.has_clock:  # allowed steps may be thousands
                return f"leaves while the road is closed (its hours: {plan.time.spell_hours(road.hours)})"
            return "leaves while the road is closed"
        arrives = leaves + road.minutes
        if steps.deadline is not None and arrives > steps.deadline:
            late, due = (steps.spell_time(time, end=True) for time in (arrives, steps.deadline))
            return f"arrives at {late}, after the deadline, {due}"
        return ""

    @property
    def cost(self) -> int:
        """The cost of all trips, as the solver counts it: see `Steps.spell_cost`."""
        return int(self.steps.untimed.edge_costs[[trip.edge for trip in self.trips]].sum())

    @cached_property
    def departures(self) -> list[Trip]:
        """The trips in time order, with one that goes both ways as two."""
        if self.steps.untimed.directed:
            return self.trips
        return [way for trip in self.trips for way in (trip, trip._replace(tail=trip.head, head=trip.tail))]

    def _routes_of(self, parcels: Array) -> tuple[Routes, list[Trip]]:
        """The routes, and the trips that their rides stand for."""
        running = [trip for trip in self.departures if not trip.fault]
        durations, rides = self.verdict.network.edge_durations.tolist(), []
        for trip in running:
            tick = self._tick(trip.leaves)
            rides.append(Ride(trip.tail, trip.head, tick, tick + durations[trip.edge]))
        return Routes(self.steps.untimed.n, rides, parcels), running

    @cached_property
    def loads(self) -> dict[Trip, int]:
        """The parcels on each of the departures that can run, when all take their earliest routes."""
        routes, running = self._routes_of(self.steps.untimed.pairs)
        return dict(zip(running, routes.loads, strict=True))

    def routes(self, parcels: Array) -> Iterator[list[Trip] | None]:
        """For each row (source, target), the trips by which it arrives earliest, or None if it is stranded."""
        routes, running = self._routes_of(parcels)
        for source, target in parcels.tolist():
            numbers = routes.route(source, target)
            yield None if numbers is None else [running[number] for number in numbers]

    def route(self, source: int, target: int) -> list[Trip] | None:
        """The route of one parcel. For many, `routes` is faster."""
        return next(self.routes(np.array([[source, target]])))

    def name(self, trip: Trip) -> str:
        """A trip as `a–b at 06:00`."""
        return f"{self.steps.untimed.edge_name(trip.edge)} at {self.steps.spell_time(trip.leaves)}"

    @property
    def headline(self) -> str:
        """The trips, their cost and the verdict in one line."""
        steps, reach, refused = self.steps, self.verdict.reach, self.verdict.refused
        trips, cost = count(len(self.trips), "trip"), steps.spell_cost(self.cost)
        if cost != trips:
            trips += f" at a cost of {cost}"
        due = "" if steps.deadline is None else f" by {steps.spell_time(steps.deadline, end=True)}"
        if reach.failing_count:
            return f"{trips}: {reach.failing_count:,} of {count(reach.pair_count, 'parcel')} cannot arrive{due}"
        but = f", but {count(len(refused), 'trip')} cannot run" if refused else ""
        return f"{trips}: every parcel arrives{due}{but}"

    def sentence(self, source: int, target: int) -> str:
        """A parcel's route, or the connection that it misses most narrowly, in words."""
        names, spell = self.steps.untimed.names, self.steps.spell_time
        parcel = f"The parcel from {names[source]} to {names[target]}"
        route = self.route(source, target)
        if route is not None:
            legs = (f"{names[t.tail]} {spell(t.leaves)} → {names[t.head]} {spell(t.arrives, end=True)}" for t in route)
            return f"{parcel} goes {', '.join(legs) or 'nowhere'}."
        spread = self.verdict.spread(source)
        missed = self.verdict.narrowest_miss(spread, target)
        if missed is None:
            reached = [names[depot] for depot in spread.hops]
            return f"{parcel} gets only to {listing(reached)}." if reached else f"{parcel} has no trip to leave on."
        trip = self._trip(missed.edge, self._time(missed.time))
        if missed.refused:
            return f"{parcel} needs the trip {self.name(trip)}, which {trip.fault}."
        so_far = self.route(source, missed.tail)
        assert so_far, "a parcel makes every legal trip from its source"
        transfer = self.steps.plan.transfer
        needs = f" and needs {spell_minutes(transfer)} there" if transfer else ""
        return (
            f"{parcel} reaches {names[missed.tail]} at {spell(so_far[-1].arrives, end=True)}{needs}, "
            f"but the trip to {names[missed.head]} left at {spell(trip.leaves)}."
        )
