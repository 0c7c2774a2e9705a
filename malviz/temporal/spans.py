"""Labels that have an end of their own: trips with an arrival, and spells of contact."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

ENDLESS = 1 << 31  # the end of a spell that has none
# By whether the labels are spells.
NOUNS = {False: "trip", True: "spell"}
END_HEADINGS = {False: "arrival", True: "until"}


def label_keys(labels: NDArray[Any]) -> NDArray[Any]:
    """One number for each row (edge, time), which orders them by edge and then by time."""
    keys: NDArray[Any] = labels[:, 0] << 32 | labels[:, 1]
    return keys


@dataclass(frozen=True, eq=False)
class Spans:
    """The `ends` of the labels whose `label_keys` are the sorted `keys`.

    A trip must be boarded at its time, and its load can go on from its end. If they are `spells`, a label can be
    crossed in an instant, at its time or at any later one before its end.
    """

    keys: NDArray[Any]
    ends: NDArray[Any]
    spells: bool

    @classmethod
    def of(cls, labels: NDArray[Any], ends: NDArray[Any], spells: bool) -> Self:
        """Of rows with one edge and time, the fastest trip or the longest spell does all that the others do."""
        keys = label_keys(labels)
        order = np.lexsort((-ends if spells else ends, keys))
        best = order[np.diff(keys[order], prepend=-1) > 0]
        return cls(keys[best], ends[best], spells)

    def ends_of(self, labels: NDArray[Any], otherwise: NDArray[Any]) -> NDArray[Any]:
        """Each label's own end, or its entry of `otherwise` if it has none."""
        if not len(self.keys):
            return otherwise
        keys = label_keys(labels)
        at = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.where(self.keys[at] == keys, self.ends[at], otherwise)

    def usual_lengths(self, edges: int) -> NDArray[Any]:
        """For each of so many edges, the median time from start to end; on an edge without labels, that of all."""
        edge_of, lengths = self.keys >> 32, self.ends - (self.keys & 0xFFFFFFFF)
        usual = np.full(edges, int(np.median(lengths)) if len(lengths) else 0, np.int64)
        used, first, counts = np.unique(edge_of, return_index=True, return_counts=True)
        usual[used] = lengths[np.lexsort((lengths, edge_of))][first + (counts - 1) // 2]
        return usual
