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


@dataclass(frozen=True, eq=False)
class Thinning:
    """The problem of keeping few of a timetable's labels.

    `instance` has its own small `ticks`, one for each of the timetable's `times`.
    """

    instance: Instance
    times: Array
    ticks: Array

    @classmethod
    def of(cls, network: Network, labels: Array) -> Self:
        """Pose the problem for a strict network. Only the pairs that it asks for count."""
        limits.check(network.n, limits.PLACES, "vertices to thin")
        times = np.unique(labels[:, 1])
        ticks = np.array(squeezed(times.tolist(), network), np.int64)
        small = merge(np.column_stack([labels[:, 0], ticks[np.searchsorted(times, labels[:, 1])]]))
        heard, terminals = Reach.of(network, small).heard, network.terminals.tolist()
        pairs = [(terminals[i], v) for v, sources in wanted(network).items() for i in members(sources & heard[v])]
        planned = replace(network, hours=Hours.only(small, network.m)).with_demands(np.array(pairs))
        return cls(Instance(planned, last_step(network, small)), times, ticks)

    def restored(self, labels: Array) -> Array:
        """Return labels of the instance in the timetable's times."""
        return np.column_stack([labels[:, 0], self.times[np.searchsorted(self.ticks, labels[:, 1])]])
