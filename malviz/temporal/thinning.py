"""Thinning a timetable: the plan whose allowed times are its labels, and whose demands are the pairs that they join."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from malviz import limits
from malviz.temporal.hours import Hours
from malviz.temporal.instance import Instance
from malviz.temporal.labeling import last_step, merge, squeezed
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import Reach, members, wanted
from malviz.temporal.spans import label_keys


@dataclass(frozen=True, eq=False)
class Thinning:
    """The problem of keeping few of a timetable's labels.

    `instance` has its own edges and small ticks. In those, the rows of `given` are the rows of `posed`.
    """

    instance: Instance
    given: Array
    posed: Array

    @staticmethod
    def can_pose(network: Network, labels: Array) -> bool:
        """Whether every label takes some time, as the solver's do."""
        return network.strict or bool((network.arrivals(labels) > labels[:, 1]).all())

    @classmethod
    def of(cls, network: Network, labels: Array) -> Self:
        """Pose the problem, where one `can_pose` it. Only the pairs that the network asks for count."""
        pairs = joined_pairs(network, labels)
        strict, posed = (network, _in_few_steps(network, labels)) if network.strict else _as_strict(network, labels)
        planned = replace(strict, hours=Hours.only(posed, strict.m)).with_demands(pairs)
        return cls(Instance(planned, last_step(strict, posed)), labels, posed)

    def restored(self, labels: Array) -> Array:
        """Return labels of the instance as the timetable has them."""
        keys = label_keys(self.posed)
        order = np.argsort(keys)
        return merge(self.given[order[np.searchsorted(keys[order], label_keys(labels))]])


def joined_pairs(network: Network, labels: Array) -> Array:
    """The rows (source, target) that the network asks for, and that have a journey."""
    limits.check(network.n, limits.PLACES, "vertices to thin")
    heard, terminals = Reach.of(network, labels).heard, network.terminals.tolist()
    pairs = [(terminals[i], v) for v, sources in wanted(network).items() for i in members(sources & heard[v])]
    return np.array(pairs, np.int64).reshape(-1, 2)


def _in_few_steps(network: Network, labels: Array) -> Array:
    """The labels at small times that allow the same journeys."""
    times, places = np.unique(labels[:, 1], return_inverse=True)
    return np.column_stack([labels[:, 0], np.array(squeezed(times.tolist(), network), np.int64)[places]])


def _as_strict(network: Network, trips: Array) -> tuple[Network, Array]:
    """Trips with their own arrivals as labels of a strict network, which has a parallel edge for each duration.

    Its steps are the times at which any trip leaves.
    """
    times, leaves = np.unique(trips[:, 1], return_inverse=True)
    durations = np.searchsorted(times, network.arrivals(trips)) - leaves
    kinds, edges = np.unique(np.column_stack([trips[:, 0], durations]), axis=0, return_inverse=True)
    strict = replace(network.with_edges(kinds[:, 0]), strict=True, durations=kinds[:, 1])
    return strict, np.column_stack([edges.ravel(), leaves + 1])
