"""Timetables: rows of `u, v, time`, with or without a graph of their own."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from malviz.temporal.labeling import merge
from malviz.temporal.network import Array, Network
from malviz.times.scale import Scale, scale_of
from malviz.words import count

Record = tuple[str, str, str, str]  # u, v, the time as spelled, and where it stands


@dataclass(frozen=True)
class Timetable:
    """Rows (u, v, tick), and the scale on which the ticks are spelled."""

    rows: tuple[tuple[str, str, int], ...] = ()
    scale: Scale = field(default_factory=Scale)

    @classmethod
    def spelled(cls, records: Iterable[Record], day_first: bool | None = None) -> "Timetable":
        """The timetable of records whose times are text."""
        listed = list(records)
        scale, ticks = scale_of(_places(listed), day_first)
        return cls(tuple((u, v, ticks[time]) for u, v, time, _ in listed), scale)

    @classmethod
    def of(cls, network: Network, labels: Array, scale: Scale | None = None) -> "Timetable":
        """The timetable of a network's labels."""
        ends = network.ends[labels[:, 0]].tolist()
        rows = zip(ends, labels[:, 1].tolist(), strict=True)
        return cls(
            tuple((str(network.vertices[u]), str(network.vertices[v]), t) for (u, v), t in rows), scale or Scale()
        )

    def steps_note(self, age: int | None) -> str:
        """A note on the age, so that the times 0, 1, 2 with a deadline of 2 are not taken for a labeling of age 2."""
        last = max((tick for *_, tick in self.rows), default=0) if age is None else age
        if self.scale.kind != "number" or self.scale.jumps or last <= max(Fraction(0), self.scale.value(last)):
            return ""
        span = f"{self.scale.spell(1)} to {self.scale.spell(last)} are {count(last, 'step')}"
        return (
            f"The timetable is read in its own times. {span}: as a labeling, which begins at 1, that is age {last:,}."
        )

    def labels(self, network: Network) -> tuple[Array, list[tuple[str, str, int]]]:
        """The rows that lie on edges of the network, as labels; and the other rows."""
        ends = np.array([(network.index.get(u, -1), network.index.get(v, -1)) for u, v, _ in self.rows], int).reshape(
            -1, 2
        )
        edges = np.where(ends.min(axis=1, initial=0) < 0, -1, network.edges_between(*ends.T))
        labels = np.column_stack([edges, [tick for _, _, tick in self.rows]])
        return merge(labels[edges >= 0]), [self.rows[at] for at in np.flatnonzero(edges < 0)]


def _places(records: list[Record]) -> dict[str, str]:
    places: dict[str, str] = {}
    for _, _, time, where in records:
        places.setdefault(time, where)
    return places
