"""Diameter and centre, measured to the terminals, without all n searches."""

import threading
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from malviz.temporal.balls import eccentricities, next_together
from malviz.temporal.distances import distances
from malviz.temporal.fastest import fastest
from malviz.temporal.hours import FAR
from malviz.temporal.network import Array, Network, per_network

_PATIENCE = 16  # rounds of single searches
_MOST_PIVOTS = 32  # of each kind in a round
_DEEPEST = 200  # diameter, past which searching together is no quicker
_FREE_WORK = 20_000_000  # vertices and arcs visited whatever the time, so that only large graphs are cut short
_SEARCHES_A_GROUP = 16  # a group takes about as long as so many single searches, and one more for each step of depth


@dataclass(frozen=True)
class Extent:
    """A network's diameter and centre, as far as they are known.

    `round_trip` is the least time to gather at a vertex and spread again: 2R when undirected. `least_reach` is a lower
    bound on each vertex's distance to its farthest terminal. Unless the network is plain, `diameter` is the earliest
    deadline that works, or FAR, and `far_pair` the demand that sets it.

    Unless it is `exact`, `far_pair` and `centre` are only the best found so far, and `diameter` and `round_trip` are
    theirs. The true diameter then lies between `diameter` and `diameter_at_most`.
    """

    diameter: int
    far_pair: tuple[int, int]
    centre: int
    round_trip: int
    least_reach: Array
    diameter_at_most: int
    exact: bool

    @property
    def radius(self) -> int:
        return (self.round_trip + 1) // 2


def extent(network: Network) -> Extent:
    """The exact extent of a network whose terminals are connected, however long that takes."""
    return measure(network, lambda known: False)


def extent_so_far(network: Network) -> Extent:
    """What is known of the extent without a long search. On a large graph it may not be exact."""
    return measure(network, lambda known: True)


def measure(network: Network, enough: Callable[[Extent], bool]) -> Extent:
    """Search until the extent is exact or what is known is `enough`. A later call goes on from there."""
    if len(network.terminals) < 2:
        only = int(network.terminals[0]) if len(network.terminals) else 0
        return Extent(0, (only, only), only, 0, np.zeros(network.n, int), 0, exact=True)
    if not network.plain:
        return _of_demands(network)
    search = _search_of(network)
    while True:
        known = search.known  # read without the lock, so that a page need not wait for another thread's search
        if known is not None and (known.exact or (search.work > _FREE_WORK and enough(known))):
            return known
        with search.lock:
            if search.known is known:
                search.advance(network)


class _Search:
    """A search for the extent, in short steps. It does not hold its network, which would then never be freed.

    Each single search bounds all eccentricities by the triangle inequality, until no other vertex can matter. Where
    the vertices all look alike that rules out few, and the rest are measured in groups.
    """

    def __init__(self, network: Network) -> None:
        self.lock = threading.Lock()
        self.known: Extent | None = None
        self.work = 0
        self._is_terminal = np.isin(np.arange(network.n), network.terminals)
        self._low_out = np.zeros(network.n, int)  # lower bounds on the distance to the farthest terminal
        self._low_in = np.zeros(network.n, int)  # and on the distance from it
        self._high = np.full(network.n, FAR)  # upper bounds on the former
        self._diameter, self._far_pair = 0, (0, 0)
        self._round_trip, self._centre = FAR, 0
        self._rounds = 0
        self._pivots = network.terminals[:1]
        self._for_groups = np.zeros(0, int)

    def advance(self, network: Network) -> None:
        """Take one step, and bring `known` up to date."""
        if len(self._for_groups):
            self._search_group(network)
        else:
            self._search_pivots(network)
        self._pivots = self._next_pivots()
        at_most = max(self._diameter, int(self._high[network.terminals].max()))
        exact = not len(self._pivots) and not len(self._for_groups)
        self.known = Extent(
            self._diameter, self._far_pair, self._centre, self._round_trip, self._low_out.copy(), at_most, exact
        )

    def _search_pivots(self, network: Network) -> None:
        terminals = network.terminals
        away = distances(network, self._pivots)
        back = distances(network.reverse, self._pivots) if network.directed else away
        for pivot, there, home in zip(self._pivots.tolist(), away, back, strict=True):
            out, into = int(there[terminals].max()), int(home[terminals].max())
            if out + into < self._round_trip:
                self._round_trip, self._centre = out + into, pivot
            if self._is_terminal[pivot]:
                self._low_out = np.maximum(self._low_out, home)
                self._low_in = np.maximum(self._low_in, there)
                if out > self._diameter:
                    self._diameter, self._far_pair = out, (pivot, int(terminals[there[terminals].argmax()]))
            self._high = np.minimum(self._high, home + out)
            self._low_out = np.maximum(self._low_out, out - there)
            self._low_in = np.maximum(self._low_in, into - home)
        self.work += len(self._pivots) * _work_of_a_search(network)
        self._rounds += 1
        if self._rounds == _PATIENCE and self._diameter <= _DEEPEST:
            self._for_groups = np.union1d(self._maybe_remote(), self._maybe_central())

    def _search_group(self, network: Network) -> None:
        group, rest = next_together(network, self._for_groups)
        out = eccentricities(network, group)
        into = eccentricities(network.reverse, group) if network.directed else out
        self._high[group] = self._low_out[group] = out
        self._low_in[group] = into
        self._for_groups = rest
        self.work += (_SEARCHES_A_GROUP + int(out.max())) * _work_of_a_search(network)

    def _maybe_remote(self) -> Array:
        return np.flatnonzero(self._is_terminal & (self._high > self._diameter))

    def _maybe_central(self) -> Array:
        return np.flatnonzero(self._low_out + self._low_in < self._round_trip)

    def _next_pivots(self) -> Array:
        size = min(_MOST_PIVOTS, 1 + self._rounds // 4)  # batches cost less for each vertex
        remote, central = self._maybe_remote(), self._maybe_central()
        remote = remote[np.argsort(-self._high[remote], kind="stable")[:size]]
        central = central[np.argsort((self._low_out + self._low_in)[central], kind="stable")[:size]]
        return np.union1d(remote, central)


_search_of = per_network(_Search)


def _work_of_a_search(network: Network) -> int:
    return (network.n + len(network.arcs)) * (2 if network.directed else 1)


@per_network
def _of_demands(network: Network) -> Extent:
    """The extent of a network that is not plain. It has no round trip, as no vertex need reach all others."""
    routes = fastest(network)
    arrivals, gathered = routes.arrivals(network.pairs), routes.arrival.max(axis=0)
    source, target = network.pairs[arrivals.argmax()].tolist()
    deadline = int(arrivals.max())
    return Extent(deadline, (source, target), int(gathered.argmin()), FAR, gathered, deadline, exact=True)
