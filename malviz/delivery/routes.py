"""The route of each parcel: the trips by which it arrives earliest in real time."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from malviz.temporal.network import Array


class Ride(NamedTuple):
    """A trip in one direction. Its times are from 0, and so fine that every arrival can be told from the next."""

    tail: int
    head: int
    leaves: int
    arrives: int


class Routes:
    """The earliest routes of the `parcels`, rows (source, target), among so many depots.

    The `rides` come in the order of their departures, and answers name them by their place in it.
    """

    def __init__(self, depots: int, rides: Sequence[Ride], parcels: Array) -> None:
        self._rides = rides
        self._sources = np.unique(parcels[:, 0])
        self._cells = parcels[:, 1], np.searchsorted(self._sources, parcels[:, 0])  # each parcel's place in `_via`
        self._via = self._first_to_arrive(depots)

    def _first_to_arrive(self, depots: int) -> Array:
        """By depot and source, the ride that gets there first, or -1. All sources go at once, for large plans."""
        via = np.full((depots, len(self._sources)), -1, np.int32)
        reached = np.full(via.shape, np.inf)
        reached[self._sources, np.arange(len(self._sources))] = 0
        for number, (tail, head, leaves, arrives) in enumerate(self._rides):
            sooner = (reached[tail] <= leaves) & (reached[head] > arrives)
            reached[head, sooner] = arrives
            via[head, sooner] = number
        return via

    def route(self, source: int, depot: int) -> list[int] | None:
        """The rides from a parcel's source to any depot, or None if none lead there."""
        via = self._via[:, np.searchsorted(self._sources, source)]
        rides = []
        while via[depot] >= 0:
            rides.append(int(via[depot]))
            depot = self._rides[rides[-1]].tail
        return rides[::-1] if depot == source else None

    @property
    def final_rides(self) -> Array:
        """For each parcel, the ride that delivers it, or -1."""
        rides: Array = self._via[self._cells]
        return rides

    def last_among(self, chosen: Array) -> Array:
        """For each parcel, the last ride on its route that the mask `chosen` has, or -1."""
        tails = np.array([ride.tail for ride in self._rides], np.int64)
        columns, rides = self._cells[1], self.final_rides
        searching = np.flatnonzero(rides >= 0)
        while len(searching):
            searching = searching[~chosen[rides[searching]]]
            rides[searching] = self._via[tails[rides[searching]], columns[searching]]
            searching = searching[rides[searching] >= 0]
        return rides

    @property
    def loads(self) -> list[int]:
        """For each ride, the number of parcels on it."""
        return self._loads_and_feeders[0]

    @property
    def feeders(self) -> list[list[int]]:
        """For each ride, the rides from which parcels change to it."""
        return self._loads_and_feeders[1]

    @cached_property
    def _loads_and_feeders(self) -> tuple[list[int], list[list[int]]]:
        via, loads, feeders = self._via, [], []
        passing = np.zeros_like(via)  # by depot and source, the parcels that end or change there
        passing[self._cells] = 1
        for number, ride in reversed(list(enumerate(self._rides))):
            aboard = passing[ride.head] * (via[ride.head] == number)
            passing[ride.tail] += aboard
            loads.append(int(aboard.sum()))
            feeders.append(sorted(set(via[ride.tail, aboard > 0].tolist()) - {-1}))
        return loads[::-1], feeders[::-1]
