"""The Steiner bound for terminals: nearly two labels for each moat of Wong's dual ascent.

Fix a root terminal. A moat is a set of vertices that holds a terminal but not the root, and no arc leaves two moats.
With M moats and k terminals, every labeling has at least 2M − ⌊k/2⌋ labels. It is enough to give each label a
direction, after doubling at most ⌊k/2⌋ of them, so that two leave every moat. Each copy of a doubled label gets a
direction of its own, and both may point the same way. A copy still leaves at most one moat, which is all that counts.

Take the labels as two-way calls in some order of time. Let ab be the last call that reaches all terminals. After
it, a alone misses some terminal p and b alone some q, or their next call would reach all. The calls by which vertices
first hear of ab form a tree below a and one below b. Direct them upwards. That is one path from each terminal to ab.

For a second path, leave each vertex by its last call that reaches both p and q. That ends at a meeting: a call that
is the last such for both its ends, of which one then reaches only p and the other only q. A terminal below a goes on
from the first, by last calls that reach p, until it meets the tree below b, and climbs that. One below b does the
like with q. No call of a's tree reaches p and none of b's reaches q, so these paths use a tree only upwards, and
only the other one. Calls that reach both, only p and only q are distinct, and each is used one way, but for
meetings that terminals of both trees come to. There are at most ⌊k/2⌋ of those, and they are doubled.

So every terminal has two arc-disjoint paths to one end of ab: to b if ab is the meeting only of terminals below
b, and else to a. Turn the root's two paths round, and two arcs leave every set with a terminal and without the root.
Turning may reverse just one copy of a doubled meeting, and that is how both come to point the same way.
"""

from collections.abc import Iterator
from functools import partial
from heapq import heappop, heappush
from random import Random

import numpy as np

from malviz.bounds.entry import BoundEntry, Effort, Enough, counts_labels
from malviz.temporal.bound import Bound
from malviz.temporal.instance import Instance
from malviz.temporal.network import Array, Network
from malviz.temporal.trace import Step, mark
from malviz.words import count

_MOST_ROOTS = 12
_MOST_WORK = 200_000  # roots × edges, beyond the first root
_SHOWN = 3  # moats that the witness draws


def steiner_bound(network: Network, enough: Enough = lambda: False) -> Bound:
    """The best moat bound over a few roots, or over fewer if that is `enough`. One-way labels are taken as two-way."""
    random = Random(0)
    terminals = network.terminals.tolist()
    root = terminals[0]
    best: list[list[int]] = []
    tries = 1 + min(_MOST_ROOTS, _MOST_WORK // (network.m + 1))
    for candidate in random.choices(terminals, k=tries):
        found = moats(network, candidate, random)
        if len(found) > len(best):
            root, best = candidate, found
        if enough():
            break
    value = max(len(best), 2 * len(best) - len(terminals) // 2)
    return Bound(value, "moats round the terminals", partial(_witness, network, root, best, value))


def moats(network: Network, root: int, random: Random) -> list[list[int]]:
    """The edges that leave each moat. The terminal with the fewest goes next, as that uses up the fewest arcs."""
    out: list[list[tuple[int, int]]] = [[] for _ in range(network.n)]
    for edge, (u, v) in enumerate(network.ends.tolist()):
        out[u].append((v, 2 * edge))
        out[v].append((u, 2 * edge + 1))
    active = set(network.terminals.tolist())
    inside = {t: {t} for t in active}
    rims = {t: list(out[t]) for t in active}  # (head, arc) for the arcs that leave a terminal's moat
    heap = sorted((len(out[t]), random.random(), t) for t in active - {root})
    used = bytearray(2 * network.m)
    found: list[list[int]] = []
    while heap:
        terminal = heappop(heap)[2]
        members, waiting = inside[terminal], rims[terminal]
        rim = []
        while waiting and terminal in active:
            vertex, arc = waiting.pop()
            if not used[arc]:
                rim.append((vertex, arc))
            elif vertex not in members:
                members.add(vertex)
                waiting += out[vertex]
                if vertex in active:  # whose moats serve this terminal too
                    active.remove(terminal)
        if terminal not in active:
            del inside[terminal], rims[terminal]
            continue
        rim = [(head, arc) for head, arc in rim if head not in members]
        rims[terminal] = rim
        if not heap or len(rim) <= heap[0][0]:
            found.append([arc // 2 for _, arc in rim])
            for _, arc in rim:
                used[arc] = 1
        heappush(heap, (len(rim), random.random(), terminal))
    return found


def _witness(network: Network, root: int, found: list[list[int]], value: int, _: Array) -> Iterator[Step]:
    k, name = len(network.terminals), network.names[root]
    for rim in found[:: max(1, len(found) // _SHOWN)][:_SHOWN]:
        text = f"A moat: every journey between some terminal and {name} crosses one of these {count(len(rim), 'edge')}."
        edges = mark(np.arange(network.m), "") | mark(rim, "cut")
        yield Step(0, text, vertices={root: "hub"}, edges=edges)
    yield Step(
        0,
        f"There are {count(len(found), 'moat')}, and no edge leaves two of them the same way. The labels can be "
        f"directed so that two leave each moat, with at most {k // 2:,} counted twice, half the {k:,} terminals. "
        f"That takes at least {value:,}.",
        edges=mark([edge for rim in found for edge in rim], "cut"),
    )


def _applies(instance: Instance) -> bool:
    return counts_labels(instance) and not instance.network.spanning


MOATS = BoundEntry(_applies, lambda instance, enough: steiner_bound(instance.network, enough), Effort.LONG)
