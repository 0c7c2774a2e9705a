"""Lemma 1, between labelings and subgraphs of small diameter, and what the subgraph algorithms share."""

from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np

from malviz.runs.entry import NO_RATIO
from malviz.runs.narration import conclude
from malviz.runs.run import Narration, Run
from malviz.temporal.distances import Forest, distances
from malviz.temporal.instance import Problem
from malviz.temporal.labeling import at_times
from malviz.temporal.network import Array
from malviz.temporal.trace import Step, mark
from malviz.words import count

LEMMA_PSEUDOCODE = "give every edge of H all times 1..b (Lemma 1)"
_MOST_FILLED = 20_000  # vertices × edges, as showing who is close enough takes n searches a step


def ratios(ratio: str, labeled: str, when: str = "") -> dict[Problem, str]:
    """The guarantees of an undirected subgraph algorithm; Lemma 1 costs a factor of the age."""
    return {
        "DCSS": f"Within O({ratio}) of the optimum{when}.",
        "MAL": f"Within O({labeled}) of the optimum{when}.",
        "MSL": NO_RATIO,
        "MASL": NO_RATIO,
    }


class Subgraph:
    """The edges H that an algorithm has kept so far.

    Two terminals are close enough in H if they are at most `stretch` farther apart than in the graph or, without
    a stretch, at most `diameter` apart. The diameter is also the b of Lemma 1.
    """

    def __init__(self, run: Run, diameter: int, stretch: int | None = None) -> None:
        self.run, self.kept, self.diameter, self.stretch = run, np.zeros(run.network.m, bool), diameter, stretch
        self._network = run.network.with_edges(self.edges)
        self._origins = Counter[str]()

    @property
    def edges(self) -> Array:
        return np.flatnonzero(self.kept)

    def keep(self, edges: Array, step: Narration, origin: str) -> None:
        """`origin` completes "12 edges …" in the final count."""
        self.run.check_stop()
        self.kept[edges] = True
        before, self._network = self._network.m, self.run.network.with_edges(self.edges)
        self.run.note(lambda: self._drawn(step(), edges))
        self._origins[origin] += self._network.m - before

    def _allowed(self, true: Array) -> Array | int:
        return self.diameter if self.stretch is None else true + self.stretch

    def _drawn(self, step: Step, edges: Array) -> Step:
        network, terminals = self.run.network, self.run.network.terminals
        step = replace(step, edges=mark(edges, "tree"))
        if network.n * network.m > _MOST_FILLED:
            return step
        true, now = (distances(graph, terminals)[:, terminals] for graph in (network, self._network))
        fills = dict(zip(terminals.tolist(), (now <= self._allowed(true)).mean(axis=0).tolist(), strict=True))
        key = "" if self._origins else " A vertex's ring closes as H brings the others close enough."
        return replace(step, text=step.text + key, fills=fills, meanings={"fills": "share close enough"})

    def complete(self, line: int) -> None:
        """Add a shortest path for each pair of terminals that is not close enough in H."""
        network = self.run.network

        def step(source: int, target: int, now: int, length: int) -> Step:
            state = "have no path" if now >= network.n else f"are {count(now, 'step')} apart"
            text = f"{network.names[source]} and {network.names[target]} {state} in H, so add a path of {length}."
            ask = "" if self._origins["on added paths"] else "Is any pair still too far apart in H?"
            return Step(line, text, focus=(source, target), ask=ask)

        for source in self.run.each(network.terminals.tolist()):
            true = distances(network, source)[network.terminals]
            allowed, tree = self._allowed(true), None
            while True:
                now = distances(self._network, source)[network.terminals]
                late = now > allowed
                if not late.any():
                    break
                at = np.where(late, true, -1).argmax()
                tree = tree or Forest.grow(network, source)
                target = network.terminals[at : at + 1]
                self.keep(
                    tree.towards(target).edges,
                    partial(step, source, int(target[0]), now[at], true[at]),
                    "on added paths",
                )

    def label(self, line: int) -> None:
        """Lemma 1(i): with all times up to its diameter on every edge, each short path of H is a journey."""
        run, edges, diameter = self.run, self.edges, self.diameter
        pairs = "all pairs" if self.run.network.spanning else "the terminals"
        origins = " + ".join(f"{size:,} {origin}" for origin, size in self._origins.items() if size)
        text = f"H has {len(edges):,} of the {count(len(self.kept), 'edge')} ({origins}), "
        text += f"and joins {pairs} within {diameter}."
        if run.instance.subgraph:
            run.place(at_times(edges, np.array([1])), lambda: Step(line, text))
            return

        def step(time: int) -> Step:
            ask = "Every edge of H gets time 1. Who has then heard from whom?" if time == 1 else ""
            return Step(
                line, f"Time {time} on every edge of H: news has gone up to {count(time, 'step')} along H.", ask=ask
            )

        run.note(lambda: Step(line, text))
        run.place_in_turn(at_times(edges, np.arange(1, diameter + 1)), step)
        conclude(
            run,
            f"a path of H with at most {count(diameter, 'step')} is a journey, as its i-th edge has time i",
            f"{count(len(edges), 'edge')} of H with {count(diameter, 'time')} each",
        )


def working_diameter(run: Run, needed: int = 0) -> int:
    """The b of Lemma 1: the age, but no more than 2D + 2 unless the algorithm needs it."""
    return run.instance.at_most(max(needed, 2 * run.instance.extent.diameter + 2))
