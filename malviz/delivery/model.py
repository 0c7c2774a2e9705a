"""Roads and the terms of a plan, in the user's units."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

import networkx as nx

from malviz import limits
from malviz.delivery.minutes import DAY, LONGEST, OpeningHours
from malviz.delivery.timekeeping import CLOCK, WHOLE_STEPS, Timekeeping
from malviz.errors import MalvizError
from malviz.words import listing, quote

HOURS_MEAN = (
    "Opening hours say when a trip may leave, first and last minute included. It may arrive later. They hold every day."
)
LEFT_OUT = "A van's capacity, and its way back: a trip takes any number of parcels, and its van need not return."


@dataclass(frozen=True)
class Road:
    """A road with its `minutes` of travel, the `cost` of one trip, and its opening hours.

    `hours` are the windows (first, last) in which a trip may leave, both ends included, on every day. It may arrive
    after `last`. A window over midnight has a `last` beyond 24:00, and a single departure has `first == last`.
    None is always open, and no windows is closed.
    """

    minutes: Fraction = Fraction(60)
    cost: Fraction = Fraction(1)
    hours: OpeningHours = None

    def __post_init__(self) -> None:
        if self.minutes <= 0 or self.cost <= 0:
            raise MalvizError(f"A road's {'cost' if self.minutes > 0 else 'travel time'} must be more than 0.")
        limits.check(int(self.minutes), LONGEST, "minutes on one road")
        if any(not 0 <= first <= last for first, last in self.hours or ()):
            raise MalvizError("A road's opening hours must not end before they begin.")


_DRAWN = Road()


def road_of(graph: nx.Graph, u: str, v: str) -> Road:
    """The road on an edge. One that was only drawn has `Road()`."""
    road: Road = graph.adj[u][v].get("road", _DRAWN)
    return road


def with_road(graph: nx.Graph, u: str, v: str, road: Road) -> nx.Graph:
    """A copy of the graph with this road between u and v."""
    graph = graph.copy()
    graph.add_edge(u, v, road=road)
    return graph


@dataclass(frozen=True)
class Plan:
    """The terms that a delivery must meet.

    Parcels are ready at `start` and due by `deadline`, which is past 24:00 on a later day.
    Without a deadline, it is the earliest that works. Without a `step`, in minutes, one is chosen. Without `demands`,
    all terminals send to each other; a demand whose depot is gone does not count. `unit` is that of costs, such as
    "km" or "€". A parcel needs `transfer` minutes at each depot on its way. `unheeded` has the headings of the columns
    in its files that sound like constraints, and are none.

    A plan `of_steps` comes from `malviz.solve` and has no clock. Its minutes are steps, it starts at 1, its deadline is
    the age plus 1 or else there is none, and its hours do not repeat. `time` knows the difference.
    """

    start: Fraction = Fraction(6 * 60)
    deadline: Fraction | None = None
    step: int | None = None
    demands: tuple[tuple[str, str], ...] | None = None
    unit: str = ""
    in_steps: bool = False
    transfer: int = 0
    unheeded: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not 0 <= self.start < DAY:
            raise MalvizError("The start must be a time of day, from 00:00 to 23:59.")
        if self.step is not None and not 1 <= self.step <= DAY:
            raise MalvizError(f"The time step must be from 1 to {DAY:,} minutes, not {self.step:,}.")
        if not 0 <= self.transfer <= DAY:
            raise MalvizError(f"The transfer time must be from 0 to {DAY:,} minutes, not {self.transfer:,}.")
        if self.deadline is not None:
            self.time.require_deadline(self.start, self.deadline)

    @property
    def time(self) -> Timekeeping:
        """How the plan keeps time."""
        return WHOLE_STEPS if self.in_steps else CLOCK

    @property
    def caution(self) -> str:
        """A sentence that names the `unheeded` columns, if there are any."""
        return f"The plan takes no account of {listing(map(quote, self.unheeded))}." if self.unheeded else ""

    def until_ready(self, road: Road) -> Fraction:
        """The minutes from when a trip leaves until its parcels can go on."""
        return road.minutes + self.transfer

    @classmethod
    def of_steps(cls, age: int | None, demands: tuple[tuple[str, str], ...] | None) -> Self:
        """A plan in whole steps, for this age."""
        return cls(Fraction(1), None if age is None else Fraction(age + 1), 1, demands, in_steps=True)

    def due(self, time: Fraction) -> Self:
        """The plan with this deadline. A time of day that is not after the start is the next day's."""
        return replace(self, deadline=time if time > self.start else time + DAY)

    def renamed(self, old: str, new: str) -> Self:
        """The plan after a depot was renamed, as demands name their depots."""
        pairs = self.demands and tuple((new if u == old else u, new if v == old else v) for u, v in self.demands)
        return replace(self, demands=pairs)

    def opens(self, road: Road, time: Fraction) -> bool:
        """Whether a trip may leave on this road at this time."""
        return road.hours is None or any(self.time.is_within(window, time) for window in road.hours)
