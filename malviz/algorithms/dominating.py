"""Lemma 8: a dominating set-pair, and the labeling through one dominating set that Theorem 11 builds on it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.sparse import csr_array

from malviz.runs.entry import too_large
from malviz.runs.narration import conclude, gather, spread, whole_tree
from malviz.runs.run import Run
from malviz.temporal.distances import Forest, distances
from malviz.temporal.extent import extent
from malviz.temporal.instance import Instance
from malviz.temporal.network import Array, Network
from malviz.temporal.trace import Step, distance_badges, mark
from malviz.words import count, listing

PAIR_PSEUDOCODE = (
    "N(v) ← the n₂ vertices nearest to v, for each v",
    "S₁ ← a greedy hitting set of all N(v)",
    "w ← the vertex farthest from S₁; S₂ ← N(w)",
)


def obstacle(instance: Instance) -> str | None:
    return too_large(instance.network.n, 6_000, "breadth-first searches")


def hitting_set(sets: csr_array, run: Run) -> list[tuple[int, int]]:
    """Greedy choices that hit every row, each with the number of rows that it is first to hit."""
    holders = sets.tocsc()
    open_rows, gains = np.ones(sets.shape[0], bool), np.diff(holders.indptr).astype(np.int64)
    chosen = []
    while open_rows.any():
        run.check_stop()
        best = int(gains.argmax())
        rows = holders.indices[holders.indptr[best] : holders.indptr[best + 1]]
        rows = rows[open_rows[rows]]
        open_rows[rows] = False
        gains -= np.bincount(sets[rows].indices, minlength=len(gains))
        chosen.append((best, len(rows)))
    return chosen


@dataclass(frozen=True)
class SetPair:
    """For any h, either `first` reaches every vertex in h steps, or every vertex reaches `second` in D - h."""

    first: Array
    first_height: int
    second: Array
    second_height: int


def set_pair(run: Run, network: Network, size: int, prime: str = "") -> SetPair:
    """Lines 1 to 3 of both algorithms. `network` has its whole component as terminals. `prime` marks a second pair."""
    vertices, names = network.terminals, network.names
    size = min(size, len(vertices))
    rows = []
    for batch in run.each(np.array_split(vertices, 1 + len(vertices) // 64)):
        rows.append(distances(network.reverse, batch)[:, vertices].argsort(kind="stable")[:, :size].copy())
    nearest = vertices[np.vstack(rows)]

    def near_step(row: Array) -> Step:
        text = f"N({names[row[0]]}) holds its {count(size, 'nearest vertex')}: {listing(names[v] for v in row)}."
        return Step(1, text, vertices=mark(vertices, "") | mark(row, "near"), focus=(int(row[0]),))

    def hit_step(hub: int, gain: int) -> Step:
        text = (
            f"{names[hub]} joins S₁{prime}: it lies in {count(gain, 'set')} not hit so far, and no vertex lies in more."
        )
        if hub == first[-1]:
            most = math.floor(len(vertices) / size * math.log(len(vertices))) + 1
            text += " Each choice hits n₂/n of the rest or more, "
            text += f"so there are at most 1 + (n/n₂) ln n of them: {len(first):,} ≤ {most:,}."
        roles = mark(vertices, "") | mark(first[: first.index(hub) + 1], "hub")
        ask = "Which vertex lies in most of the nearest sets?" if hub == first[0] else ""
        return Step(2, text, vertices=roles, focus=(hub,), ask=ask)

    for row in nearest:
        run.note(partial(near_step, row))
    sets = csr_array((np.ones(nearest.size), nearest.ravel(), np.arange(len(nearest) + 1) * size))
    choices = hitting_set(sets, run)
    first = [hub for hub, _ in choices]
    for hub, gain in choices:
        run.note(partial(hit_step, hub, gain))
    outward = Forest.grow(network, first)
    row = int(outward.depth[vertices].argmax())
    far, second = int(vertices[row]), nearest[row]
    pair = SetPair(np.array(first), outward.height, second, Forest.grow(network.reverse, second).height)
    if run.options.trace:
        run.steps += _why_one_is_close(network, pair, far, f"S₁{prime}", f"S₂{prime}")
    return pair


def _why_one_is_close(network: Network, pair: SetPair, far: int, first: str, second: str) -> Iterator[Step]:
    """Lemma 8: the second set holds all that is nearer to `far` than the first set is, and every way there meets it."""
    vertices, name, height = network.terminals, network.names[far], pair.first_height
    yield Step(
        3,
        f"{name} is farthest from {first}, {count(height, 'step')} away. Its nearest set becomes {second}.",
        vertices=mark(pair.second, "near") | mark(pair.first, "hub") | {far: "far"},
        focus=(far,),
        ask=f"Which vertex is farthest from {first}?",
    )
    if not height:
        return
    inward, diameter = Forest.grow(network.reverse, far), extent(network).diameter
    hit = int(np.intersect1d(pair.first, pair.second)[0])
    away = count(int(inward.depth[hit]), "step")
    ball = vertices[inward.depth[vertices] < height]
    yield Step(
        3,
        f"{first} hits every nearest set, this one at {network.names[hit]}, {away} from "
        f"{name}. So {second} holds all that is nearer, such as the {count(len(ball), 'vertex')} within {height - 1}.",
        badges=distance_badges(inward.depth, vertices),
        meanings={"badges": f"steps to {name}"},
        focus=tuple(ball.tolist()),
        ask=f"{first} is far from {name}. Which vertices must {second} then hold?",
    )
    to_second = Forest.grow(network.reverse, pair.second).depth
    start = int(vertices[np.lexsort((inward.depth[vertices], to_second[vertices]))[-1]])
    path = inward.towards(np.array([start])).edges
    yield Step(
        3,
        f"Any vertex reaches {name} within D = {diameter}, and with {count(height - 1, 'step')} to go it is in "
        f"{second}: after at most {diameter - height + 1}. "
        f"The farthest from {second}, {network.names[start]}, needs {pair.second_height}.",
        edges=mark(path, "path"),
        focus=(start,),
        ask=f"How far from {second} can a vertex be?",
    )
    yield Step(
        3,
        f"So the two cannot both be far: {height} for {first} and {pair.second_height} for {second} add up to at most "
        f"D + 1 = {diameter + 1} (Lemma 8).",
        edges=mark(path, ""),
        badges=mark(vertices, ""),
    )


def choose(run: Run, line: int, hubs: Array, why: str) -> None:
    ask = "Which set is close enough to give the hubs?"
    run.note(lambda: Step(line, why, vertices=dict.fromkeys(range(run.network.n), "") | mark(hubs, "hub"), ask=ask))


def through_hubs(run: Run, network: Network, hubs: Array, inward: bool, line: int) -> None:
    """A whole tree for each hub takes D steps, and one forest takes the rest. Uses `line` and the next.

    `inward` says that the hubs are near from every vertex, where otherwise every vertex is near from them.
    """
    diameter, n = extent(network).diameter, len(network.terminals)
    if inward and network.directed:
        forest = Forest.grow(network.reverse, hubs)
        gather(run, forest, forest.height, line + 1, "the nearest hub")
        for hub in hubs.tolist():
            whole_tree(run, Forest.grow(network, hub), hub, "spread", forest.height, line)
        why = f"all reach a hub by time {forest.height}, and every hub reaches everyone in D = {diameter} more"
    else:
        for hub in hubs.tolist():
            whole_tree(run, Forest.grow(network.reverse, hub), hub, "gather", diameter, line)
        forest = Forest.grow(network, hubs)
        spread(run, forest, diameter, line + 1, "the nearest hub")
        why = (
            f"every hub has heard from everyone by time D = {diameter}, and everyone is within {forest.height} of a hub"
        )
    conclude(run, why, f"{count(len(hubs), 'tree')} of {count(n - 1, 'label')}, one for each hub, and a single forest")
