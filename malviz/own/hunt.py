"""Looking for the smallest instance on which the user's function is wrong."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from string import ascii_uppercase
from typing import NamedTuple

import networkx as nx

from malviz.bounds.table import instant_bound
from malviz.catalog.driver import execute
from malviz.own.attempt import Attempt
from malviz.own.graphs import MOST_LISTED, all_graphs, graph_of, random_graph, smaller_graphs
from malviz.own.listing import Listing
from malviz.own.recording import Recorder
from malviz.runs.clock import Clock
from malviz.runs.outcome import Outcome
from malviz.runs.run import Options, Run
from malviz.temporal.extent import extent
from malviz.temporal.instance import Instance
from malviz.temporal.network import Network
from malviz.words import count

LARGEST = 20  # vertices of a random graph
_ALWAYS_LISTED = 6  # vertices, up to which all graphs are tried before any random one, however long that takes
_LISTING_SHARE = 0.6  # of the time, for the larger ones of the listed graphs
_SEARCH_MOVES = 150
_PROVING_TIME = 0.25  # seconds for an instance that the search leaves open


class Finding(NamedTuple):
    """An instance on which the function is wrong. If its labeling is only too large, a `better` one shows that."""

    graph: nx.Graph
    attempt: Attempt
    better: Outcome | None


@dataclass
class Hunt:
    """One search for a counterexample. With a `ratio`, a count above so many times the optimum is wrong too.

    Only instances for which `when` holds are tried. With `lettered`, vertices are A, B, C in place of 0, 1, 2.
    """

    recorder: Recorder
    listing: Listing
    clock: Clock
    ratio: float | None = None
    directed: bool = False
    when: Callable[[nx.Graph, int], object] = lambda graph, age: True
    most_vertices: int = LARGEST
    seed: int = 0
    lettered: bool = False
    progress: Callable[["Hunt"], object] = lambda hunt: None
    tried: int = field(default=0, init=False)  # instances
    undecided: int = field(default=0, init=False)  # those of them on which the ratio was neither broken nor proven
    exhausted: int = field(default=0, init=False)  # vertices, up to which every graph has been tried
    largest: int = field(default=0, init=False)

    def search(self) -> Finding | None:
        """All small graphs in order of size, and then random ones, of which one that fails is made smaller."""
        listing_time = self.clock.part(_LISTING_SHARE)
        for size in range(2, min(self.most_vertices, MOST_LISTED[self.directed]) + 1):
            is_required = size <= _ALWAYS_LISTED or size == self.most_vertices
            clock = self.clock if is_required else listing_time
            for graph in all_graphs(size, self.directed):
                finding = self._first_failure(graph, clock)
                if finding:
                    return finding
                if clock.expired:
                    break
            if clock.expired:
                break
            self.exhausted = size
        if self.exhausted == self.most_vertices:
            return None
        for graph in self._random_graphs():
            finding = self._first_failure(graph, self.clock)
            if finding:
                return self._shrunk(finding)
        return None

    @property
    def effort(self) -> str:
        """How much has been tried, in words."""
        if not self.tried:
            return "No instance was tried: none met the condition, or there was no time."
        text = f"Tried {count(self.tried, 'instance')} of up to {self.largest} vertices in {self.clock.elapsed:.1f} s"
        if self.exhausted:
            kind = "strongly connected directed" if self.directed else "connected"
            text += f", among them every {kind} graph of up to {self.exhausted} at each age from its diameter to 2n"
        if self.undecided:
            text += f". On {self.undecided:,}, the ratio was neither broken nor proven"
        return f"{text}."

    def _random_graphs(self) -> Iterator[nx.Graph]:
        """Small ones too, as the listed ones have only one order of their vertices."""
        rng = random.Random(self.seed)
        while not self.clock.expired:
            size = rng.randint(min(4, self.most_vertices), self.most_vertices)
            yield random_graph(size, self.directed, rng)

    def _first_failure(self, graph: nx.Graph, clock: Clock) -> Finding | None:
        """At the least age at which there is one. From 2n on, more time helps no labeling."""
        network = Network.of(nx.relabel_nodes(graph, dict(enumerate(ascii_uppercase))) if self.lettered else graph)
        named = graph_of(network)
        for age in range(extent(network).diameter, 2 * network.n + 1):
            if clock.expired:
                break
            if not self.when(named.copy(), age):
                continue
            attempt = Attempt(Instance(network, age), self.listing, self.recorder(named, age))
            if self.clock.stopped:  # which may have cut the function short
                break
            self.tried += 1
            self.largest = max(self.largest, network.n)
            self.progress(self)
            better = None if attempt.fault else self._much_better(attempt)
            if attempt.fault or better:
                return Finding(named.copy(), attempt, better)
        return None

    def _much_better(self, attempt: Attempt) -> Outcome | None:
        """A verified labeling that the attempt is more than `ratio` times as large as, if one is found."""
        if self.ratio is None:
            return None
        allowed = len(attempt.labels) / Fraction(str(self.ratio))  # exact, so that a count on the line passes
        if instant_bound(attempt.instance).value >= allowed:
            return None
        quick = Run(attempt.instance, Options(iterations=_SEARCH_MOVES, seed=self.seed))
        best = execute(quick, "search")
        if best.bound.value < allowed <= best.cost:
            thorough = Run(attempt.instance, Options(_PROVING_TIME, self.seed), Clock(_PROVING_TIME, self.clock))
            thorough.offer(best.labels, 1, "The quick search")
            best = execute(thorough, "auto")
        if best.cost < allowed:
            return best
        if best.bound.value < allowed:
            self.undecided += 1
        return None

    def _shrunk(self, finding: Finding) -> Finding:
        """Go on to a smaller graph that fails too, for as long as there is one. This gets as much time again."""
        clock = Clock(self.clock.limit)
        while not self.clock.stopped:
            graphs = smaller_graphs(nx.convert_node_labels_to_integers(finding.graph))
            smaller = next(filter(None, (self._first_failure(graph, clock) for graph in graphs)), None)
            if smaller is None:
                break
            finding = smaller
        return finding


def described(finding: Finding) -> str:
    """The instance, and what is wrong on it."""
    instance, network = finding.attempt.instance, finding.attempt.instance.network
    edges = ", ".join(network.edge_name(edge) for edge in range(network.m))
    text = f"{count(network.n, 'vertex')} at age {instance.age}: {edges}."
    if finding.better is None:
        return f"{text} {finding.attempt.fault}"
    verb = "is" if finding.better.cost == 1 else "are"
    return f"{text} It takes {len(finding.attempt.labels):,} labels, where {finding.better.cost:,} {verb} enough."
