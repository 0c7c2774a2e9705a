"""Labels, as arrays for the algorithms and as (u, v, t) for users."""

from collections.abc import Collection, Hashable, Iterator
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

import numpy as np

from malviz.temporal.frames import LABEL_COLUMNS, frame_of
from malviz.temporal.network import Array, Network
from malviz.temporal.own_times import OwnTimes, Time
from malviz.temporal.spans import END_HEADINGS, ENDLESS

if TYPE_CHECKING:
    import pandas as pd

Label = tuple[Hashable, Hashable, Time]


def merge(*groups: Array) -> Array:
    """Rows (edge, time) as a set, in time order. This is the form in which labels are passed around."""
    rows = np.concatenate([np.empty((0, 2), np.int64), *(np.asarray(g, np.int64).reshape(-1, 2) for g in groups)])
    keys = np.sort(rows[:, 1] << 32 | rows[:, 0])
    keys = keys[np.diff(keys, prepend=-1) != 0]
    return np.column_stack([keys & 0xFFFFFFFF, keys >> 32])


def without(labels: Array, others: Array) -> Array:
    """The labels that are not among the others."""
    kept: Array = labels[~np.isin(labels[:, 1] << 32 | labels[:, 0], others[:, 1] << 32 | others[:, 0])]
    return kept


def at_times(edges: Array, times: Array) -> Array:
    """Every one of these times on every one of these edges."""
    return np.column_stack([np.repeat(edges, len(times)), np.tile(times, len(edges))]).astype(np.int64)


def choices(network: Network, age: int) -> Array:
    """Every label that is legal within the age, by edge and then by time."""
    hours = network.hours
    labels = at_times(np.flatnonzero(~hours.restricted) if hours else np.arange(network.m), np.arange(1, age + 1))
    if hours:
        labels = np.vstack([labels, hours.labels])
        labels = labels[np.argsort(labels[:, 0], kind="stable")]
    legal: Array = labels[network.arrivals(labels) <= age]
    return legal


def choice_count(network: Network, age: int) -> int:
    """At most how many `choices` there are, without listing them."""
    hours = network.hours
    return len(hours.keys) + age * int((~hours.restricted).sum()) if hours else network.m * age


def support(labels: Array) -> Array:
    """Lemma 1(ii): the labeled edges have a diameter of at most the age. They come as labels at time 1."""
    return merge(at_times(labels[:, 0], np.array([1])))


def age_of(labels: Array) -> int:
    """The largest time among the labels, or 0 if there are none."""
    return int(labels[:, 1].max(initial=0))


def last_step(network: Network, labels: Array) -> int:
    """The age that these labels need, durations included."""
    return int(network.arrivals(labels).max(initial=0))


def last_labels(network: Network, labels: Array) -> Array:
    """For each edge, the time of the label that can be entered last, or 0."""
    last_entries = network.last_entries(labels)
    latest, times = np.zeros((2, network.m), np.int64)
    np.maximum.at(latest, labels[:, 0], last_entries)
    last = labels[last_entries == latest[labels[:, 0]]]
    times[last[:, 0]] = last[:, 1]
    return times


def squeezed(times: list[int], network: Network) -> list[int]:
    """Rising times, which may be of any size, with every gap cut to the longest duration. Journeys stay the same."""
    longest = int(network.edge_durations.max(initial=1))
    return list(accumulate(min(time - before, longest) for before, time in pairwise([0, *times])))


class Labeling(Collection[Label]):
    """An unchangeable set of labels, as a `Result` holds it.

    It iterates as (u, v, t) in the graph's own vertices, in time order. Two labelings are equal if they have the same
    labels and both graphs are directed or both are not. On an undirected graph, (u, v, t) and (v, u, t) are one label.

    Examples:
        >>> import malviz, networkx as nx
        >>> labeling = malviz.solve(nx.path_graph("ab"), 1).labeling
        >>> len(labeling), labeling.age, ("b", "a", 1) in labeling
        (1, 1, True)
        >>> labeling == malviz.solve(nx.path_graph("ba"), 1).labeling
        True
        >>> labeling.to_frame()
          source target  time
        0      a      b     1
    """

    def __init__(self, network: Network, labels: Array, times: OwnTimes | None = None) -> None:
        self._network, self._labels, self._times = network, labels, times

    @property
    def age(self) -> Time:
        """The largest time used, or 0 without labels. With durations, it is the step in which the last trip ends."""
        last = last_step(self._network, self._labels)
        return self._time(last) if len(self) else 0

    def to_frame(self) -> "pd.DataFrame":
        """Return a data frame with a row for each label, and the columns `source`, `target` and `time`.

        Trips and spells that were thinned keep their `arrival` or `until` in a fourth column.
        """
        spans = self._network.spans
        if spans is None:
            return frame_of(self)
        ends = (None if end == ENDLESS else self._time(end) for end in self._network.own_ends(self._labels).tolist())
        rows = ((*label, end) for label, end in zip(self, ends, strict=True))
        return frame_of(rows, (*LABEL_COLUMNS, END_HEADINGS[spans.spells]))

    def _time(self, tick: int) -> Time:
        return tick if self._times is None else self._times[tick]

    def __len__(self) -> int:
        return len(self._labels)

    def __iter__(self) -> Iterator[Label]:
        vertices = self._network.vertices
        ends = self._network.ends[self._labels[:, 0]].tolist()
        ticks = self._labels[:, 1].tolist()
        return ((vertices[u], vertices[v], self._time(tick)) for (u, v), tick in zip(ends, ticks, strict=True))

    @cached_property
    def _members(self) -> frozenset[Label]:
        """The labels, and on an undirected graph each also the other way round."""
        if self._network.directed:
            return frozenset(self)
        return frozenset(self).union((v, u, time) for u, v, time in self)

    def __contains__(self, label: object) -> bool:
        return label in self._members

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Labeling):
            return NotImplemented
        return self._network.directed == other._network.directed and self._members == other._members

    def __hash__(self) -> int:
        return hash(self._members)

    def __repr__(self) -> str:
        return f"<Labeling of {len(self)} labels, age {self.age}>"


def with_own_ends(labeling: Labeling) -> "Labeling | pd.DataFrame":
    """The labeling, or its frame if it has trips or spells, whose ends its triples leave out."""
    return labeling.to_frame() if labeling._network.spans else labeling  # noqa: SLF001  Not public, so no method.
