"""Theorem 11(ii): gather at the nearest hub, cross between hubs, and spread."""

import math
from functools import partial

from malviz.algorithms.dominating import PAIR_PSEUDOCODE, choose, obstacle, set_pair, through_hubs
from malviz.runs.entry import NO_RATIO, Algorithm, Example, every_labeling_problem
from malviz.runs.narration import conclude, gather, spread
from malviz.runs.run import Run
from malviz.temporal.distances import Forest
from malviz.temporal.extent import extent
from malviz.temporal.instance import closure
from malviz.temporal.network import Array, Network
from malviz.temporal.trace import Step, mark
from malviz.words import count


def five_thirds(run: Run) -> None:
    """Whole trees for a small set within ⌈2D/3⌉, or else only paths between hubs within about D/3."""
    network = closure(run.network)
    n, diameter = len(network.terminals), extent(network).diameter
    size = run.options.set_size or math.ceil(math.cbrt(diameter * n * math.log(n) ** 2))
    pair, limit = set_pair(run, network, size), diameter - diameter // 3
    if pair.second_height <= limit:
        choose(run, 4, pair.second, f"S₂ gives the hubs: all are within {pair.second_height} ≤ ⌈2D/3⌉ = {limit} of it.")
        through_hubs(run, network, pair.second, True, 5)
        return
    why = f"S₂ needs {pair.second_height} > ⌈2D/3⌉ steps, so S₁ must be within ⌊D/3⌋ = {diameter // 3} of everyone."
    choose(run, 7, pair.first, why)
    if not network.directed:
        _between_hubs(run, network, pair.first, pair.first, diameter // 3)
        return
    other = set_pair(run, network, math.ceil(n * math.log(n) / size), "′")
    if other.first_height <= 2 * diameter // 3:
        choose(
            run, 4, other.first, f"S₁′ of the second pair gives the hubs: it is within {other.first_height} ≤ ⌊2D/3⌋."
        )
        through_hubs(run, network, other.first, False, 5)
    else:
        why = f"S₁′ is too far as well, so all reach S₂′ in {other.second_height} ≤ ⌈D/3⌉. Cross from there to S₁."
        run.note(
            lambda: Step(
                7, why, vertices=mark(network.terminals, "") | mark(other.second, "near") | mark(pair.first, "hub")
            )
        )
        _between_hubs(run, network, other.second, pair.first, other.second_height)


def _between_hubs(run: Run, network: Network, collectors: Array, distributors: Array, by: int) -> None:
    def step(hub: int, paths: Forest) -> Step:
        text = (
            f"Cross: {count(len(paths.members), 'label')} take all that {network.names[hub]} holds to the other hubs."
        )
        return Step(9, text, "cross", edges=mark(paths.edges, "hub"), focus=(hub,))

    gather(run, Forest.grow(network.reverse, collectors), by, 8, "the nearest hub")
    for hub in collectors.tolist():
        paths = Forest.grow(network, hub).towards(distributors)
        run.place(paths.spread(by), partial(step, hub, paths))
    forest, diameter = Forest.grow(network, distributors), extent(network).diameter
    spread(run, forest, by + diameter, 10, "the nearest hub")
    conclude(
        run,
        f"all reach a hub by time {by}, hub to hub takes at most D = {diameter}, and the way out {forest.height}",
        f"two forests, and at most {len(collectors):,} × {len(distributors):,} paths "
        f"of up to {diameter} labels between hubs",
    )


FIVE_THIRDS = Algorithm(
    name="five-thirds",
    title="Hubs joined by paths",
    summary="With more time, hubs need only paths to each other instead of whole trees.",
    source="Theorem 11(ii) and Lemma 8",
    run=five_thirds,
    guarantees=every_labeling_problem(NO_RATIO)
    | dict.fromkeys(("MAL", "DMAL"), "Within O(∛(D n log² n)) of the optimum, at the set size n₂ = ⌈∛(D n ln² n)⌉."),
    pseudocode=(
        *PAIR_PSEUDOCODE,
        "if S₂ (directed: or S₁′) is within ⌈2D/3⌉ of everyone:",
        "  label a whole tree for each of its hubs",
        "  label one forest between the hubs and the rest",
        "else S₁ (directed: and S₂′) is within about D/3:",
        "  gather at the nearest hub",
        "  cross from hub to hub in D time steps",
        "  spread from the nearest hub",
    ),
    examples=(
        Example("Hub to hub", "ladder", set_size=4),
        Example("S₂ dominates", "ladder"),
        Example("Directed, S₂ dominates", "one-way"),
        Example("Directed, S₁′ dominates", "roundabout", set_size=4),
        Example("Directed, hub to hub", "roundabout", set_size=2),
    ),
    condition="a ≥ ⌈5D/3⌉, with D taken over all vertices",
    least_age=lambda instance: math.ceil(5 * extent(closure(instance.network)).diameter / 3),
    obstacle=obstacle,
    ignores_terminals=True,
    has_set_size=True,
)
