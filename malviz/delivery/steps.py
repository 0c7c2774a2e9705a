"""A plan in whole steps for the solver, and its steps in the user's units again."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Self, TypeVar

import networkx as nx
import numpy as np

from malviz import limits
from malviz.delivery import rounding
from malviz.delivery.departures import period
from malviz.delivery.minutes import DAY
from malviz.delivery.model import Plan, Road, road_of
from malviz.delivery.spelling import spell_clock, spell_cost, spell_hours, spell_minutes
from malviz.errors import AgeError, LimitError, MalvizError
from malviz.temporal.distances import distances
from malviz.temporal.fastest import fastest
from malviz.temporal.hours import FAR
from malviz.temporal.instance import Instance
from malviz.temporal.network import Array, Network
from malviz.times.scale import Scale
from malviz.times.timetable import Timetable
from malviz.words import count, listing, quote


@dataclass(frozen=True, eq=False)
class Steps:
    """Step t begins at `leaves(t)`. Travel times are rounded up, and the deadline down.

    `roads` has one for each edge of `network`, and a cost of 1 there is `worth` so much. `untimed` has the costs and
    demands alone. For another deadline at the same step, use `until`.
    """

    untimed: Network
    roads: tuple[Road, ...]
    plan: Plan
    worth: Fraction
    step: Fraction

    @classmethod
    def of(cls, graph: nx.Graph, network: Network, plan: Plan) -> Self:
        """`network` numbers the graph. A step that is chosen gets finer if the deadline needs that."""
        limits.check(network.n, limits.PLACES, "depots")
        ids = [str(vertex) for vertex in network.vertices]
        roads = tuple(road_of(graph, ids[u], ids[v]) for u, v in network.ends.tolist())
        rounding.require_within_limits(roads, plan)
        network, worth = rounding.priced(network, roads)
        if plan.demands is not None:
            index = network.index
            pairs = [(index[u], index[v]) for u, v in plan.demands if u in index and v in index]
            network = network.with_demands(np.array(pairs))
        steps = cls(network, roads, plan, worth, Fraction(plan.step or 1))
        if plan.step:
            return steps
        span = steps._rough_span() if plan.deadline is None else plan.deadline - plan.start
        first, *finer = (replace(steps, step=Fraction(step)) for step in rounding.fitting_steps(roads, plan, span))
        return first if first.works else _rescue(finer) or first

    def _rough_span(self) -> Fraction:
        """About how many minutes the demands need, or a day if that is not found."""
        windows = rounding.windows_of(self.roads)
        fine = next((step for step in (15, 5) if not rounding.missed(windows, self.plan, step, Fraction(DAY))), 1)
        for step in (fine, rounding.STEPS[0]):  # the coarsest step reaches furthest within the limits
            with suppress(LimitError):
                earliest = replace(self, step=Fraction(step)).earliest
                return Fraction(DAY) if earliest is None else max(earliest - self.plan.start, Fraction(1))
        return Fraction(DAY)

    def until(self, deadline: Fraction) -> Self:
        return replace(self, plan=replace(self.plan, deadline=deadline))

    def fitted(self, timetable: Timetable) -> Self:
        """With a step so fine that these trips and the deadline lie on it, and rounding changes no verdict on them."""
        times = [self.time_of(timetable, tick) for tick in {tick for *_, tick in timetable.rows}]
        seconds = [(time - self.plan.start) * 60 for time in [*times, self.deadline] if time is not None]
        step = Fraction(math.gcd(int(self.step * 60), *map(int, seconds)), 60)
        return self if step == self.step else replace(self, step=step, plan=replace(self.plan, deadline=self.deadline))

    @cached_property
    def deadline(self) -> Fraction | None:
        """The plan's own, or else the earliest that works. A plan in steps may have none."""
        return self.plan.deadline if self.plan.deadline is not None or self.plan.in_steps else self.earliest

    @property
    def age(self) -> int | None:
        return None if self.deadline is None else (self.deadline - self.plan.start) // self.step

    @cached_property
    def network(self) -> Network:
        """Its hours are listed up to the deadline."""
        if self.plan.deadline is None or self.plan.in_steps:
            return self._unhurried
        limits.check(self.age or 0, limits.STEPS, "time steps until the deadline")
        return rounding.timed(self.untimed, self.roads, self.plan, self.step, self.age or 0)

    @cached_property
    def _unhurried(self) -> Network:
        """With hours up to the earliest deadline, if there is one.

        An arrival within the listed hours is exact. A later one is not, as a road that opens later may be faster.
        """
        if self.plan.in_steps:
            return rounding.timed(self.untimed, self.roads, self.plan, self.step, FAR)
        last = period(self.step)  # a road that opens at all does so by then
        network = rounding.timed(self.untimed, self.roads, self.plan, self.step, last)
        if not network.hours or _least(network) <= last:
            return network
        at_least = _least(_without_waiting(network))
        if at_least >= FAR:
            return network
        # Each try routes all parcels anew, so there are two: one for most plans, and one as far as may be needed.
        fitting = limits.ALLOWED // max(1, len(network.hours.keys)) * last
        at_most = at_least + (network.n - 1) * last  # no wait is longer than a period
        furthest = min(at_most, fitting, limits.STEPS)
        for wanted in (2 * (at_least + last), furthest):
            last = min(wanted, furthest, _least(network))
            if last >= at_least:
                network = rounding.timed(self.untimed, self.roads, self.plan, self.step, last)
                if _least(network) <= last:
                    return network
        raise LimitError(
            f"No deadline within {furthest:,} time steps of {spell_minutes(self.step)} works, "
            "and that is the limit for these opening hours. Choose a longer time step."
        )

    @cached_property
    def earliest(self) -> Fraction | None:
        """The earliest deadline that works at this step, if any does. One beyond the limits is a `LimitError`."""
        least = _least(self._unhurried)
        return None if least >= FAR else self.ends(max(least, 1))

    @property
    def works(self) -> bool:
        return _least(self.network) <= (FAR - 1 if self.age is None else self.age)

    def instance(self) -> Instance:
        """An `AgeError` has the `smallest` age that works, which is the deadline `earliest`."""
        if self.plan.in_steps or self.works:
            return Instance(self.network, self.age)
        raise self._failure()

    def leaves(self, step: int) -> Fraction:
        return self.plan.start + (int(step) - 1) * self.step

    def ends(self, step: int) -> Fraction:
        """The deadline that an age stands for."""
        return self.leaves(step + 1)

    def spell_time(self, time: Fraction, end: bool = False) -> str:
        """In a plan in steps, an `end` is the last step that is filled."""
        return str(time - end) if self.plan.in_steps else spell_clock(time)

    def spell(self, step: int) -> str:
        """When a trip with this label leaves."""
        return self.spell_time(self.leaves(step))

    def spell_end(self, step: int) -> str:
        """For an age, and for the last step that a trip fills."""
        return self.spell_time(self.ends(step), end=True)

    def spell_arrival(self, edge: int, step: int) -> str:
        """When the trip really arrives."""
        return self.spell_time(self.leaves(step) + self.roads[edge].minutes, end=True)

    def spell_cost(self, cost: int) -> str:
        """For a cost or bound of the solver. Where every trip costs 1 of no unit, it is a number of trips."""
        counted = self.untimed.costs is None and self.worth == 1 and not self.plan.unit
        return count(cost, "trip") if counted else spell_cost(cost * self.worth, self.plan.unit)

    @property
    def note(self) -> str:
        """The step, and what rounding to it loses."""
        if self.plan.in_steps:
            return "Times are whole steps."
        loss, span = rounding.loss(self.roads, self.step), (self.deadline or self.plan.start + DAY) - self.plan.start
        share = f"{float(loss):.0%}" if loss >= Fraction(1, 100) else "under 1%"
        rounded = f"Travel times are rounded up to it, by {share} in all." if loss else "No travel time needs rounding."
        missed = rounding.missed(rounding.windows_of(self.roads), self.plan, self.step, span)
        lost = [spell_hours((window,)) for window in missed]
        unused = f" No step begins at {listing(lost)}, so no trip leaves then." * bool(lost)
        return f"The time step is {spell_minutes(self.step)}. {rounded}{unused}"

    def timetable(self, labels: Array) -> Timetable:
        scale = Scale() if self.plan.in_steps else Scale("clock", self.leaves(0) * 60, self.step * 60)
        return Timetable.of(self.untimed, labels, scale)

    def time_of(self, timetable: Timetable, tick: int) -> Fraction:
        if (timetable.scale.kind, self.plan.in_steps) not in (("clock", False), ("number", True)):
            kind = "whole steps" if self.plan.in_steps else "times of day, such as 8:15"
            raise MalvizError(f"The trips of this plan must leave at {kind}, not at {timetable.scale.spell(tick)}.")
        value = timetable.scale.value(tick)
        if value.denominator > 1:
            kind = "steps" if self.plan.in_steps else "seconds"
            raise MalvizError(
                f"The trips of this plan must leave at whole {kind}, not at {timetable.scale.spell(tick)}."
            )
        return value if self.plan.in_steps else value / 60

    def labels(self, timetable: Timetable) -> Array:
        """The trips that are on a road and leave as a step begins. After `fitted`, that is all from the start on."""
        at = {tick: (self.time_of(timetable, tick) - self.plan.start) / self.step + 1 for *_, tick in timetable.rows}
        rows = tuple((u, v, int(at[t])) for u, v, t in timetable.rows if 1 <= at[t] < FAR and not at[t] % 1)
        return Timetable(rows).labels(self.untimed)[0]

    def _failure(self) -> MalvizError:
        network, age = self._unhurried, self.age or 0
        if _least(network) >= FAR:  # parcels that are only slow may lie beyond the hours that are listed
            network = _without_waiting(network)
        arrivals = fastest(network).arrivals(network.pairs)
        least, pair = int(arrivals.max()), network.pairs[arrivals.argmax()]
        others = int((arrivals >= FAR if least >= FAR else arrivals > age).sum()) - 1
        parcel = f"parcel from {quote(network.names[pair[0]])} to {quote(network.names[pair[1]])}"
        also = f" The same goes for {count(others, 'other parcel')}." * bool(others)
        finer = _rescue([replace(self, step=Fraction(step)) for step in rounding.STEPS if step < self.step])
        blame = f" Only the rounding is to blame: a time step of {spell_minutes(finer.step)} would do." if finer else ""
        if least >= FAR:
            apart = distances(self.untimed, int(pair[0]))[pair[1]] >= FAR
            why = "no road leads there" if apart else "every way has a road that is closed whenever a step begins"
            return MalvizError(f"No deadline works: the {parcel} cannot arrive, as {why}.{also}{blame}")
        with suppress(LimitError):
            if not finer and (finest := replace(self, step=Fraction(1)).earliest) and finest < self.ends(least):
                blame = f" With a time step of 1 min, it is {spell_clock(finest)}."
        edges = fastest(network).labels(network, np.array([pair]))[:, 0].tolist()
        driving = sum(self.roads[edge].minutes for edge in edges)
        filled = int(network.edge_durations[edges].sum())
        parts = {"on the road": driving, "waiting for a road to open": (least - filled) * self.step}
        parts[f"lost to steps of {spell_minutes(self.step)}"] = filled * self.step - driving
        return AgeError(
            f"The {parcel} cannot arrive by {spell_clock(self.deadline or self.plan.start)}.{also} From "
            f"{self.spell(1)}, its fastest route, by {listing(map(network.edge_name, edges))}, has "
            f"{listing(f'{spell_minutes(time)} {what}' for what, time in parts.items() if time)}. "
            f"The earliest deadline that works is {self.spell_end(least)}.{blame}",
            least,
        )


_Steps = TypeVar("_Steps", bound=Steps)


def _rescue(finer: list[_Steps]) -> _Steps | None:
    """The first of these that works. The last is tried before the others, as it loses least."""
    with suppress(LimitError):
        if finer and finer[-1].works:
            return next(steps for steps in finer if steps.works)
    return None


def _without_waiting(network: Network) -> Network:
    """The roads that open at all, as if they were always open."""
    usable = np.flatnonzero(network.soonest(np.arange(network.m), 0) < FAR)
    return replace(network, hours=None).with_edges(usable)


def _least(network: Network) -> int:
    """The smallest age that works, or FAR."""
    if len(network.terminals) < 2:
        return 0
    return int(fastest(network).arrivals(network.pairs).max())
