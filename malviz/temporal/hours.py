"""The times at which trips may leave."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from malviz.temporal.spans import label_keys

FAR = 1 << 28  # the distance or time where there is none; a few of them still fit in 32 bits
_TIME = 0xFFFFFFFF


def _sorted_once(keys: NDArray[Any]) -> NDArray[Any]:
    """What `np.unique` gives. That hashes first, which takes seconds for millions of keys."""
    keys = np.sort(keys)
    once: NDArray[Any] = keys[np.diff(keys, prepend=keys[:1] - 1) > 0]
    return once


@dataclass(frozen=True, eq=False)
class Hours:
    """The times at which each edge may have a label.

    An edge that is not `restricted` is always open. `keys` are the others' edge << 32 | time, sorted.
    """

    restricted: NDArray[Any]
    keys: NDArray[Any]

    @classmethod
    def of(cls, times: Sequence[Any]) -> Self:
        """From each edge's times, or None where all are allowed."""
        keys = [edge << 32 | np.asarray(some, np.int64) for edge, some in enumerate(times) if some is not None]
        restricted = np.array([some is not None for some in times], bool)
        return cls(restricted, _sorted_once(np.concatenate([np.empty(0, np.int64), *keys])))

    @classmethod
    def only(cls, labels: NDArray[Any], edges: int) -> Self:
        """Hours that allow exactly these labels, on a network with so many edges."""
        return cls(np.ones(edges, bool), _sorted_once(label_keys(labels)))

    def of_edges(self, edges: NDArray[Any]) -> Self:
        """The hours of these edges, numbered anew in the order given."""
        first, stop = np.searchsorted(self.keys, [edges << 32, edges + 1 << 32])
        counts = stop - first
        places = np.repeat(stop - np.cumsum(counts), counts) + np.arange(counts.sum())
        keys = np.repeat(np.arange(len(edges)), counts) << 32 | self.keys[places] & _TIME
        return type(self)(self.restricted[edges], keys)

    @property
    def labels(self) -> NDArray[Any]:
        """The (edge, time) rows of the restricted edges."""
        return np.column_stack([self.keys >> 32, self.keys & _TIME])

    @property
    def last(self) -> int:
        """The last allowed time of any restricted edge, or 0."""
        return int((self.keys & _TIME).max(initial=0))

    def times(self, edge: int) -> NDArray[Any] | None:
        """The allowed times of an edge, or None if it is always open."""
        first, stop = np.searchsorted(self.keys, [edge << 32, (edge + 1) << 32])
        return self.keys[first:stop] & _TIME if self.restricted[edge] else None

    def soonest(self, edges: Any, after: Any) -> NDArray[Any]:
        """Each edge's first allowed time later than `after`, or FAR."""
        if not len(self.keys):
            return np.where(self.restricted[edges], FAR, after + 1)
        wanted = (np.asarray(edges, np.int64) << 32) + after + 1
        found = self.keys[np.minimum(np.searchsorted(self.keys, wanted), len(self.keys) - 1)]
        times = np.where((found >> 32 == edges) & (found >= wanted), found & _TIME, FAR)
        return np.where(self.restricted[edges], times, after + 1)
