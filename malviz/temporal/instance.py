"""A problem to solve: a network and an age for which a labeling exists."""

from collections.abc import Callable
from dataclasses import InitVar, dataclass
from numbers import Integral
from typing import Literal

import numpy as np

from malviz import limits
from malviz.errors import AgeError, DisconnectedError, LimitError, MalvizError
from malviz.temporal.distances import distances, parts
from malviz.temporal.extent import Extent, extent, extent_so_far, measure
from malviz.temporal.fastest import fastest
from malviz.temporal.hours import FAR
from malviz.temporal.network import Network, per_network
from malviz.words import count, listing, quote

Problem = Literal["MAL", "DMAL", "MSL", "MASL", "DMASL", "DCSS", "plan"]
PROBLEM_NAMES: dict[Problem, str] = {
    "MAL": "whole undirected graphs",
    "DMAL": "directed graphs",
    "MSL": "terminals without an age",
    "MASL": "terminals with an age",
    "DMASL": "directed graphs with terminals",
    "DCSS": "sparsest subgraphs",
    "plan": "plans",
}


def whole_number(value: object, what: str, least: int = 0) -> int:
    """`value` as an int, or an error that calls it `what`."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise MalvizError(f"The {what} must be a whole number of at least {least}, not {value!r}.")
    return int(value)


def require_connected(network: Network) -> None:
    """Raise unless every terminal has a path to every other, naming a pair that has none."""
    if len(network.terminals) < 2:
        return
    first = int(network.terminals[0])
    for side, step in ((network, 1), (network.reverse, -1)):
        lost = network.terminals[distances(side, first)[network.terminals] >= FAR]
        if len(lost):
            source, target = (quote(network.names[v]) for v in (first, lost[0])[::step])
            found = parts(network)
            connected = "strongly connected" if network.directed else "connected"
            raise DisconnectedError(
                f"No path leads from {source} to {target}, so no labeling exists. The graph is not "
                f"{connected}: it has {count(len(found), 'part')}, "
                f"of {listing(map(len, found))} vertices.",
                [[network.vertices[v] for v in part] for part in found],
            )


def _require_deliverable(network: Network, age: int | None) -> None:
    """Raise unless every demand can be met, saying which one cannot and why."""
    least, pair = extent(network).diameter, extent(network).far_pair
    if least < FAR and (age is None or least <= age):
        limits.check(least, limits.STEPS, "steps until the earliest deadline")
        return
    source, target = (quote(network.names[v]) for v in pair)
    arrivals = fastest(network).arrivals(network.pairs)
    unmet = arrivals >= FAR if least >= FAR or age is None else arrivals > age
    others = int(unmet.sum()) - 1
    also = f" The same goes for {count(others, 'other demand')}." if others else ""
    if least >= FAR:
        apart = distances(network, pair[0])[pair[1]] >= FAR
        why = "no path leads there" if apart else "on every path, it comes to some edge after its last allowed time"
        raise MalvizError(f"No deadline works: the demand from {source} to {target} cannot be met, as {why}.{also}")
    route = fastest(network).labels(network, np.array([pair]))
    waiting = least - int(network.edge_durations[route[:, 0]].sum())
    waits = f", {waiting:,} of them waiting for an allowed time" if waiting else ""
    raise AgeError(
        f"Age {age} is too small for the demand from {source} to {target}.{also} Its fastest route, by "
        f"{listing(map(network.edge_name, route[:, 0].tolist()))}, takes {count(least, 'step')}{waits}. "
        f"The earliest deadline that works is {least}.",
        least,
    )


@per_network
def _spanning_part(network: Network) -> Network:
    return network.with_terminals(next(part for part in parts(network) if network.terminals[0] in part).tolist())


def closure(network: Network) -> Network:
    """The network in which every vertex of the terminals' component is a terminal."""
    return network if network.spanning or not len(network.terminals) else _spanning_part(network)


@dataclass(frozen=True, eq=False)
class Instance:
    """A network and an age for which a labeling exists. Making one checks that, and raises if not.

    With `subgraph`, the problem is DCSS: `age` bounds the diameter, and edges count instead of labels.

    To tell whether the age works can take long on a large graph. If `time_is_up` first, that is a `LimitError`.
    """

    network: Network
    age: int | None
    subgraph: bool = False
    time_is_up: InitVar[Callable[[], bool] | None] = None

    def __post_init__(self, time_is_up: Callable[[], bool] | None) -> None:
        if self.age is not None:
            object.__setattr__(self, "age", whole_number(self.age, self._age_word))
        if self.network.plain:
            require_connected(self.network)
            self._require_age(time_is_up or (lambda: False))
        else:
            _require_deliverable(self.network, self.age)

    @property
    def _age_word(self) -> str:
        return "diameter" if self.subgraph else "age"

    def _require_age(self, time_is_up: Callable[[], bool]) -> None:
        """Raise unless the diameter is proven to be within the age."""
        known = measure(self.network, lambda known: self.allows(known.diameter_at_most) or time_is_up())
        least, most, what = known.diameter, known.diameter_at_most, self._age_word
        if self.allows(most):
            return
        between = f"The smallest {what} that works is at least {least:,} and at most {most:,}."
        if self.allows(least):
            raise LimitError(
                f"Time ran out before it was known whether {what} {self.age} works. {between} "
                f"Allow more time, or a larger {what}."
            )
        source, target = (quote(self.network.names[v]) for v in known.far_pair)
        too_small = f"{what.capitalize()} {self.age} is too small: {source} is {count(least, 'step')} from {target}."
        if least < most:
            raise AgeError(f"{too_small} {between} Allow more time to find it.")
        raise AgeError(f"{too_small} The smallest {what} that works is {least}.", least)

    @property
    def extent(self) -> Extent:
        """The exact extent, however long that takes."""
        return extent(self.network)

    @property
    def extent_so_far(self) -> Extent:
        """What is known of the extent without a long search. The age allows its `diameter_at_most`."""
        return extent_so_far(self.network)

    @property
    def problem(self) -> Problem:
        """The short name of the problem that this is an instance of."""
        if self.subgraph:
            return "DCSS"
        if not self.network.plain:
            return "plan"
        if self.network.directed:
            return "DMAL" if self.network.spanning else "DMASL"
        if self.network.spanning:
            return "MAL"
        return "MSL" if self.age is None else "MASL"

    @property
    def unit(self) -> str:
        """What the problem counts."""
        return "edge" if self.subgraph else "label"

    def worth(self, value: int) -> str:
        """A value of the objective in words: `12 labels`, or `a cost of 340`."""
        return count(value, self.unit) if self.network.costs is None else f"a cost of {value:,}"

    def allows(self, age: int) -> bool:
        """Whether a labeling of this age is short enough."""
        return self.age is None or age <= self.age

    def at_most(self, age: int) -> int:
        """This age, or the instance's if that is less."""
        return age if self.age is None else min(age, self.age)
