"""Theorem 11(i): everyone reaches every hub, and the hubs are close to everyone."""

import math

from malviz.algorithms.dominating import PAIR_PSEUDOCODE, choose, obstacle, set_pair, through_hubs
from malviz.runs.entry import NO_RATIO, Algorithm, Example, every_labeling_problem
from malviz.runs.run import Run
from malviz.temporal.extent import extent
from malviz.temporal.instance import closure


def three_halves(run: Run) -> None:
    """(|S| + 1)(n - 1) labels at most, where S is the set of the pair that dominates."""
    network = closure(run.network)
    n, half = len(network.terminals), extent(network).diameter // 2
    pair = set_pair(run, network, run.options.set_size or math.ceil(math.sqrt(n * math.log(n))))
    if pair.first_height <= half:
        choose(run, 4, pair.first, f"S₁ gives the hubs: it is within {pair.first_height} ≤ ⌊D/2⌋ = {half} of everyone.")
        through_hubs(run, network, pair.first, False, 5)
    else:
        why = f"S₁ needs {pair.first_height} > ⌊D/2⌋ steps, so S₂ gives the hubs: all are within {pair.second_height}."
        choose(run, 4, pair.second, why)
        through_hubs(run, network, pair.second, True, 5)


THREE_HALVES = Algorithm(
    name="three-halves",
    title="Hubs with a tree each",
    summary="Send everything to a few hubs, each of which serves its own neighbourhood.",
    source="Theorem 11(i) and Lemma 8",
    run=three_halves,
    guarantees=every_labeling_problem(NO_RATIO)
    | dict.fromkeys(("MAL", "DMAL"), "Within O(√(n log n)) of the optimum, at the set size n₂ = ⌈√(n ln n)⌉."),
    pseudocode=(
        *PAIR_PSEUDOCODE,
        "hubs ← S₁ if it is within ⌊D/2⌋ of everyone, else S₂",
        "label a whole tree for each hub, in D time steps",
        "label one forest between the hubs and the rest",
    ),
    examples=(
        Example("S₁ dominates", "ladder"),
        Example("S₂ dominates", "comet"),
        Example("Directed, S₁ dominates", "one-way"),
        Example("Directed, S₂ dominates", "one-way", set_size=8),
    ),
    condition="a ≥ ⌈3D/2⌉, with D taken over all vertices",
    least_age=lambda instance: math.ceil(3 * extent(closure(instance.network)).diameter / 2),
    obstacle=obstacle,
    ignores_terminals=True,
    has_set_size=True,
)
