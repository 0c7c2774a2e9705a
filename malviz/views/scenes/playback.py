"""The scene of a labeling: one pair's journey, the spread from one source, and the whole schedule."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby, islice

import numpy as np

from malviz.formats.stored.workspace import Drawing
from malviz.temporal.checking.diagnosis import attempt
from malviz.temporal.distances import distances
from malviz.temporal.hours import FAR
from malviz.temporal.journeys import Hop, Spread
from malviz.temporal.network import Array, Network
from malviz.temporal.reach import Arc, Reach, at_start, exchange, rounds
from malviz.views.scenes.scene import Frame, Reel, Scene, Spell, bare_scene, edge_texts, times_by_edge
from malviz.words import count, listing

JOURNEY, SPREAD, SCHEDULE = "Journey", "Spread", "Schedule"
_MOST_FRAMES = 600
_MOST_MOVES = 1_500  # tokens in one frame


@dataclass(frozen=True)
class Playback:
    network: Network
    labels: Array
    spell: Spell = str
    cut_short: bool = False  # whether labels after the age were left out
    blamed: Arc | None = None  # the connection to name, if a journey misses several

    def journey(self, source: int, target: int, phase: Callable[[int], str] = lambda _: "") -> Reel:
        """An earliest journey, or how far the source gets. `phase` may name the phase of a time."""
        network, names = self.network, self.network.names
        hops, why = attempt(network, self.labels, source, target, self.blamed)
        outlook = f"arrives at {self.spell(hops[-1].time)} after {count(len(hops), 'hop')}" if hops else "stays put"
        caption = f"{names[source]} to {names[target]}: " + ("there is no journey." if why else f"it {outlook}.")
        frames: list[Frame] = [{"caption": caption, "vertices": {target: "target", source: "source"}}]
        for before, hop in zip([None, *hops], hops, strict=False):
            edge, time = self._edge(hop), self.spell(hop.time)
            waits = f"waits at {names[hop.tail]}, then " if before and hop.time > before.time + network.strict else ""
            text = f"{phase(hop.time)}At {time} it {waits}goes from {names[hop.tail]} to {names[hop.head]}."
            frame: Frame = {"caption": text, "clock": time, "moves": [hop[:2]], "lit": [edge], "edges": {edge: "path"}}
            frame |= {"badges": {hop.head: time}, "vertices": {} if hop.head == target else {hop.head: "reached"}}
            frames.append(frame)
        if why:
            missed = {self._edge(why.missed): "missed"} if why.missed else {}
            roles = dict.fromkeys(why.spread.hops, "reached") | {why.stuck: "stuck"}
            frames.append(
                {"caption": why.sentence(network, self.spell, self.cut_short), "vertices": roles, "edges": missed}
            )
        elif hops:
            frames[-1]["caption"] += " It has arrived."
        return {"name": JOURNEY, "frames": frames}

    def spread(self, source: int) -> Reel:
        names, reached = self.network.names, 1
        frames: list[Frame] = [
            {"caption": f"Where can {names[source]} get to, and when?", "vertices": {source: "source"}}
        ]
        for time, group in groupby(Spread.of(self.network, self.labels, source).hops.values(), lambda hop: hop.time):
            hops, clock = list(group), self.spell(time)
            heads, reached = [hop.head for hop in hops], reached + len(hops)
            edges = self.network.edges_between([hop.tail for hop in hops], heads).tolist()
            text = f"At {clock} it reaches {listing(names[v] for v in heads)}: {reached:,} of {len(names):,} so far."
            frames.append(
                {"caption": text, "clock": clock, "moves": [hop[:2] for hop in hops], "lit": edges}
                | {"edges": dict.fromkeys(edges, "path"), "vertices": dict.fromkeys(heads, "reached")}  # type: ignore[arg-type]
            )
            frames[-1]["badges"] = dict.fromkeys(heads, clock)
        return {"name": SPREAD, "frames": frames}

    def schedule(self) -> Reel:
        heard, everyone = at_start(self.network), max(1, len(self.network.terminals))
        caption = "Each vertex fills up as it hears from the others."
        frames: list[Frame] = [
            {"caption": caption, "fills": dict.fromkeys(self.network.terminals.tolist(), round(1 / everyone, 3))}
        ]
        full, whom = set[int](), "everyone" if self.network.spanning else "all terminals"
        for batch in self._batches():
            for _, arcs in batch:
                exchange(heard, arcs, self.network.strict)
            moves = list(dict.fromkeys(arc for _, arcs in batch for arc in arcs))
            fills = {v: heard[v].bit_count() / everyone for _, v in moves}
            full.update(v for v, share in fills.items() if share == 1)
            clock = "–".join(self.spell(time) for time in sorted({batch[0][0], batch[-1][0]}))
            lit = np.unique(self.network.edges_between(*np.array(moves).T)).tolist()
            text = (
                f"At {clock}, {count(len(lit), 'edge')} open. {len(full):,} of {len(heard):,} have heard from {whom}."
            )
            rounded = {v: 1 if share == 1 else min(0.95, round(share, 2)) for v, share in fills.items()}
            frames.append({"caption": text, "clock": clock, "moves": moves[:_MOST_MOVES], "lit": lit, "fills": rounded})
        return {"name": SCHEDULE, "frames": frames}

    def _batches(self) -> Iterator[list[tuple[int, list[Arc]]]]:
        """One time to a frame, or several if there are thousands. Empty times are left out."""
        size, times = 1 + len(np.unique(self.labels[:, 1])) // _MOST_FRAMES, rounds(self.network, self.labels)
        while batch := list(islice(times, size)):
            yield batch

    def _edge(self, hop: Hop) -> int:
        return int(self.network.edges_between(hop.tail, hop.head))


def telling_pair(network: Network, labels: Array) -> Arc | None:
    """A pair without a journey if there is one, and otherwise one that is far apart."""
    if len(network.terminals) < 2:
        return None
    if failing := next(Reach.of(network, labels).failing(), None):
        return failing
    pair = [int(network.terminals[0])]
    for _ in range(2):
        pair.append(int(network.terminals[(distances(network, pair[-1])[network.terminals] % FAR).argmax()]))
    return pair[1], pair[2]


def labeling_scene(
    drawing: Drawing,
    labels: Array,
    spell: Spell = str,
    pair: Arc | None = None,
    written: Array | None = None,
    *,
    strict: bool = True,
    blamed: Arc | None = None,
) -> Scene:
    """`written` are the labels on the edges, if they are more than those that journeys may use."""
    network = drawing.network if strict else drawing.network.non_strict
    sizes = f"{count(network.n, 'vertex')}, {count(network.m, 'edge')} and {count(len(labels), 'label')}"
    scene, texts = (
        bare_scene(drawing, f"A graph with {sizes}."),
        edge_texts(labels if written is None else written, spell),
    )
    scene["base"] = {"texts": texts, "edges": dict.fromkeys(texts, "labeled")}
    scene["times"] = dict(times_by_edge(labels))
    scene["clocks"] = {time: spell(time) for time in np.unique(labels[:, 1]).tolist()}
    if len(labels) and (pair := pair or telling_pair(network, labels)):
        playback = Playback(network, labels, spell, written is not None and len(written) > len(labels), blamed)
        scene["reels"] = [playback.journey(*pair), playback.spread(pair[0]), playback.schedule()]
    return scene


def subgraph_scene(drawing: Drawing, labels: Array) -> Scene:
    """The kept edges of a sparsest subgraph, which has no times to play."""
    text = f"{len(labels):,} of the {count(drawing.network.m, 'edge')} are kept."
    scene = bare_scene(drawing, text)
    scene["base"] = {"edges": dict.fromkeys(labels[:, 0].tolist(), "path"), "caption": text}
    return scene
