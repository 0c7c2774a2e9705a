"""Theorem 11(i): everyone reaches every hub, and the hubs are close to everyone."""

import math

from malviz.algorithms.dominating import (
    PAIR_PSEUDOCODE,
    choose,
    obstacle,
    set_pair,
    tell_farthest,
    tell_second_set,
    through_hubs,
)
from malviz.runs.entry import NO_RATIO, Algorithm, Example, every_labeling_problem
from malviz.runs.run import Run
from malviz.temporal.extent import extent
from malviz.temporal.instance import closure


def three_halves(run: Run) -> None:
    """(|S| + 1)(n - 1) labels at most, where S is the set of the pair that dominates."""
    network = closure(run.network)
    n, half = len(network.terminals), extent(network).diameter // 2
    pair = set_pair(run, network, run.options.set_size or math.ceil(math.sqrt(n * math.log(n))))
    limit = f"half the diameter of {extent(network).diameter}"
    if pair.first_height <= half:
        choose(
            run,
            4,
            pair.first,
            f"The first set gives the hubs: it is within {pair.first_height} of all, {limit} or less.",
        )
        tell_farthest(run, network, pair, f"That is no more than {limit}, so the picks become the hubs.")
        through_hubs(run, network, pair.first, False, 5)
    else:
        tell_farthest(run, network, pair, f"That is over {limit}, so the picks will not do as hubs.")
        why = f"The first set needs {pair.first_height} steps, over {limit}. So the second gives the hubs."
        choose(run, 4, pair.second, why)
        tell_second_set(
            run, network, pair, 4, "When the picks are far, this set is always close (Lemma 8). It gives the hubs."
        )
        through_hubs(run, network, pair.second, True, 5)


THREE_HALVES = Algorithm(
    name="three-halves",
    title="Hubs with a tree each",
    summary=(
        "With too little time to gather at one centre, send all news to a few hubs. Each then serves the "
        "vertices near it."
    ),
    source="Theorem 11(i) and Lemma 8",
    run=three_halves,
    guarantees=every_labeling_problem(NO_RATIO)
    | dict.fromkeys(("MAL", "DMAL"), "Within a factor O(√(n log n)) of the optimum, at the set size ⌈√(n ln n)⌉."),
    pseudocode=(
        *PAIR_PSEUDOCODE,
        "hubs: the set that is close to everyone",
        "label a whole tree for each hub",
        "label one forest between hubs and the rest",
    ),
    examples=(
        Example("The picks are hubs", "twelve"),
        Example("The picks are too far", "twelve", set_size=8),
        Example("Directed, picks as hubs", "loop"),
        Example("Directed, picks too far", "loop", set_size=8),
    ),
    condition="a ≥ ⌈3D/2⌉, with D taken over all vertices",
    least_age=lambda instance: math.ceil(3 * extent(closure(instance.network)).diameter / 2),
    obstacle=obstacle,
    ignores_terminals=True,
    has_set_size=True,
    rival="all-trees",
)
