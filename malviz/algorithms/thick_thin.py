"""Thick pairs by trees, thin pairs by a linear program, after Berman et al."""

import math
from collections.abc import Iterable
from functools import partial

import numpy as np
from scipy.sparse import csr_array

from malviz.algorithms.dominating import hitting_set
from malviz.algorithms.flows import Flows
from malviz.algorithms.subgraphs import LEMMA_PSEUDOCODE, Subgraph, working_diameter
from malviz.runs.clock import Clock
from malviz.runs.entry import NO_RATIO, Algorithm, Example, every_labeling_problem, too_large
from malviz.runs.run import Run
from malviz.temporal.distances import Forest, distances
from malviz.temporal.network import Array, Network
from malviz.temporal.trace import Step
from malviz.words import count


def thick_thin(run: Run) -> None:
    """A pair is thick if at least √n vertices lie on its short paths; then a few roots serve all such pairs."""
    network, terminals = run.network, run.network.terminals
    diameter = run.instance.at_most(network.n - 1) if run.instance.subgraph else working_diameter(run)
    subgraph = Subgraph(run, diameter)
    away, back = distances(network, terminals), distances(network.reverse, terminals)
    others = ~np.eye(len(terminals), dtype=bool)
    pairs = np.argwhere(others if network.directed else np.triu(others))
    between = away[pairs[:, 0]] + back[pairs[:, 1]] <= diameter
    thick = between.sum(axis=1) >= math.sqrt(network.n)
    text = f"{count(int(thick.sum()), 'pair')} are thick, with √n = {math.sqrt(network.n):.1f} or more vertices on "
    run.note(lambda: Step(1, f"{text}paths of up to {diameter} steps; {int((~thick).sum()):,} are thin."))

    def root_step(root: int, gain: int) -> Step:
        text = f"{network.names[root]} is on short paths for {count(gain, 'more thick pair')}, so its trees are kept."
        return Step(2, text, vertices={root: "hub"}, focus=(root,))

    for root, gain in hitting_set(csr_array(between[thick]), run):
        trees = np.append(Forest.grow(network, root).edges, Forest.grow(network.reverse, root).edges)
        subgraph.keep(trees, partial(root_step, root, gain), "in the roots' trees")
    weights = flow_weights(network, ((away[i], back[j]) for i, j in pairs[~thick]), diameter, run.clock)
    if weights is None:
        run.check_stop()
        run.forfeit("The LP was not solved in time, so the thin pairs take shortest paths.", 3)
    else:
        _round(subgraph, weights)
    subgraph.complete(5)
    subgraph.label(6)


def _round(subgraph: Subgraph, weights: Array) -> None:
    run, network = subgraph.run, subgraph.run.network
    text = f"The LP gives each thin pair a unit of flow, with a total weight of {weights.sum():.1f} on the edges."
    run.note(lambda: Step(3, text, weights={e: round(w, 2) for e, w in enumerate(weights.tolist()) if w > 0.005}))
    boost = math.sqrt(network.n) * math.log(network.n)
    drawn = np.flatnonzero(np.random.default_rng(run.options.seed).random(network.m) < weights * boost)
    text = f"Each edge is kept with {boost:.1f} times its weight as its chance, which keeps {len(drawn):,}."
    subgraph.keep(drawn, lambda: Step(4, text, weights=dict.fromkeys(range(network.m), 0.0)), "drawn by weight")


def flow_weights(network: Network, pairs: Iterable[tuple[Array, Array]], diameter: int, clock: Clock) -> Array | None:
    """The least edge weights that carry one unit for each pair on paths of at most `diameter` steps; None if late.

    A pair comes as the distances from its source and to its target. Its flow has a variable for each arc and
    position on a path. Only edges used at several positions share their weight among them.
    """
    flows, (tails, heads, _) = Flows(network.m, "thick-thin"), network.arcs.T
    for pair, (away, back) in enumerate(pairs):
        if clock.expired:
            return None
        longest = min(diameter, int((away + back <= diameter).sum()) - 1)
        usable = (away[tails] + back[heads] < longest) & (away[heads] > 0) & (back[tails] > 0)
        for u, v, edge in network.arcs[usable].tolist():
            for hop in range(away[u] + 1, (longest - back[v] if away[u] else 1) + 1):
                flows.arc(pair, (u, hop - 1) if away[u] else None, (v, hop) if back[v] else None, edge)
    return flows.least_weights(clock)


_LABELED = "Within O(D · √n log n) of the optimum, in expectation, if the LP is solved in time."
THICK_THIN = Algorithm(
    name="thick-thin",
    title="Thick and thin pairs, by edges",
    summary="Pairs with many routes share a few trees; a linear program serves the others.",
    source="In place of Theorem 8, after Berman, Bhattacharyya, Makarychev, Raskhodnikova and Yaroslavtsev",
    run=thick_thin,
    guarantees={
        **every_labeling_problem(NO_RATIO),
        "MAL": _LABELED,
        "DMAL": _LABELED,
        "DCSS": "Within O(√n log n) of the optimum, in expectation, if the LP is solved in time.",
    },
    pseudocode=(
        "a pair is thick if ≥ √n vertices lie on its paths ≤ b",
        "H ← trees in and out of roots that hit all thick pairs",
        "x ← the LP's least weights that carry all thin pairs",
        "add each edge e with probability x(e) √n ln n",
        "while a pair is over b apart in H: add its path",
        LEMMA_PSEUDOCODE,
    ),
    examples=(Example("A dense club", "club"), Example("One-way streets", "one-way")),
    obstacle=lambda instance: too_large(
        len(instance.network.terminals) ** 2 * instance.network.n, 30_000_000, "entries to set up its LP"
    ),
)
