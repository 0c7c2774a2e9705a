"""The scene of a labeling: one pair's journey, the spread from one source, and the whole schedule."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, islice

import numpy as np

from malviz.formats.stored.workspace import Drawing
from malviz.temporal.distances import distances
from malviz.temporal.extent import extent
from malviz.temporal.hours import FAR
from malviz.temporal.journeys import Spread
from malviz.temporal.labeling import merge, without
from malviz.temporal.network import Array, Network
from malviz.temporal.question import Question
from malviz.temporal.reach import Arc, Reach, at_start, exchange, rounds
from malviz.views.scenes.journey import Journeys
from malviz.views.scenes.scene import Frame, Reel, Scene, Spell, asked, bare_scene, chip_key, chip_keys, clocks, labeled
from malviz.words import count, listing

SPREAD, SCHEDULE = "Spread", "Schedule"
HEARD = {"fills": "share heard from"}
_MOST_FRAMES = 600
_MOST_MOVES = 1_500  # tokens in one frame


@dataclass(frozen=True)
class Playback:
    """Tells what happens along these labels to more than one pair."""

    network: Network
    labels: Array
    spell: Spell = str

    def spread(self, source: int) -> Reel:
        """Where the source gets to, time by time."""
        names, reached = self.network.names, 1
        frames: list[Frame] = [
            {"caption": f"Where can {names[source]} get to, and when?", "vertices": {source: "source"}}
        ]
        for time, group in groupby(Spread.of(self.network, self.labels, source).hops.values(), lambda hop: hop.time):
            hops, clock = list(group), self.spell(time)
            heads, reached = [hop.head for hop in hops], reached + len(hops)
            edges = self.network.edges_between([hop.tail for hop in hops], heads).tolist()
            text = f"At {clock} it reaches {listing(names[v] for v in heads)}: {reached:,} of {len(names):,} so far."
            keys = [chip_key(edge, time) for edge in edges]
            why_not = (
                f"No label at {clock} leads there from a vertex that was reached before, or it is reached already."
            )
            question = Question(f"Which vertex is reached at {clock}?", "vertex", tuple(heads), why_not)
            frames.append(
                {
                    "caption": text,
                    "ask": asked(question),
                    "clock": clock,
                    "moves": [(hop.tail, hop.head) for hop in hops],
                    "litChips": keys,
                    "chipRoles": dict.fromkeys(keys, "used"),
                    "edges": dict.fromkeys(edges, "path"),
                    "vertices": dict.fromkeys(heads, "reached"),
                }
            )
        return {"name": SPREAD, "frames": frames}

    def schedule(self) -> Reel:
        """Who has heard from whom, time by time."""
        heard, everyone = at_start(self.network), max(1, len(self.network.terminals))
        caption = "The ring round each vertex closes as it hears from the others."
        frames: list[Frame] = [
            {"caption": caption, "fills": dict.fromkeys(self.network.terminals.tolist(), round(1 / everyone, 3))}
        ]
        frames[0]["meanings"] = HEARD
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
            times = self.labels[:, 1]
            frames[-1]["litChips"] = chip_keys(self.labels[(batch[0][0] <= times) & (times <= batch[-1][0])])
        return {"name": SCHEDULE, "frames": frames}

    def _batches(self) -> Iterator[list[tuple[int, list[Arc]]]]:
        """One time to a frame, or several if there are thousands. Empty times are left out."""
        size, times = 1 + len(np.unique(self.labels[:, 1])) // _MOST_FRAMES, rounds(self.network, self.labels)
        while batch := list(islice(times, size)):
            yield batch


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
    written = labels if written is None else written
    scene = bare_scene(drawing, f"A graph with {sizes}.")
    scene["base"] = labeled(written)
    scene["base"]["chipRoles"] = dict.fromkeys(chip_keys(without(written, labels)), "late")
    scene["clocks"] = clocks(written[:, 1].tolist(), spell)
    pair = pair or telling_pair(network, labels)
    if len(labels) and pair:
        journey = Journeys(network, labels, spell, len(written) > len(labels), blamed).reel(*pair)
        playback = Playback(network, labels, spell)
        scene["reels"] = [journey, playback.spread(pair[0]), playback.schedule()]
    return scene


def too_soon_scene(drawing: Drawing, age: int) -> Scene:
    """A shortest path that takes more steps than the age, which is below the diameter."""
    network = drawing.network
    source, target = extent(network).far_pair
    remaining = distances(network.reverse, target)
    path = [source]
    while path[-1] != target:
        onward = network.arcs_from(path[-1])[:, 1]
        path.append(int(onward[remaining[onward].argmin()]))
    scene = bare_scene(drawing, f"A path of {count(len(path) - 1, 'step')}, which is too long for age {age}.")
    scene["reels"] = [Journeys(network, merge()).too_long(path, age)]
    return scene


def subgraph_scene(drawing: Drawing, labels: Array) -> Scene:
    """The kept edges of a sparsest subgraph, which has no times to play."""
    text = f"{len(labels):,} of the {count(drawing.network.m, 'edge')} are kept."
    scene = bare_scene(drawing, text)
    scene["base"] = {"edges": dict.fromkeys(labels[:, 0].tolist(), "kept"), "caption": text}
    return scene
