"""Theorem 10(iii): gather into a 4-cycle, exchange in two steps, and spread."""

from malviz.algorithms.cores import central_cycle
from malviz.runs.entry import NO_RATIO, Algorithm, Example
from malviz.runs.narration import conclude, gather, show_forest, spread
from malviz.runs.run import Run
from malviz.temporal.distances import Forest
from malviz.temporal.instance import Instance
from malviz.temporal.trace import Step, mark
from malviz.words import count, listing


def four_cycle(run: Run) -> None:
    """2n-4 labels at age 2h+2, where h is the greatest distance to the cycle."""
    network, core = run.network, central_cycle(run.network)
    assert core is not None
    height, crossing = core.height, core.crossing(network, core.height)
    names = listing(network.names[v] for v in core.vertices)
    nobody = "nobody" if network.spanning else "no terminal"
    text = f"{names} form a 4-cycle, and {nobody} is more than {count(height, 'step')} from it."
    run.note(lambda: Step(1, text, vertices=mark(list(core.vertices), "hub"), edges=mark(crossing[:, 0], "hub")))
    forest = Forest.grow(network, core.vertices)
    show_forest(run, forest, 2, "the cycle")
    gather(run, forest, height, 3, "the cycle")
    first = f"Cross: at time {height + 1} two opposite edges let the corners swap in pairs."
    run.place(
        crossing[::2],
        lambda: Step(4, first, "cross", ask="Four corners must swap all they hold. Which edges go first?"),
    )
    second = f"Cross: at time {height + 2} the other two edges swap again, and all four corners hold everything."
    run.place(crossing[1::2], lambda: Step(5, second, "cross", ask="How many more labels do the corners need?"))
    spread(run, forest, height + 2, 6, "the cycle")
    conclude(
        run,
        f"gathering takes h = {height}, the two swaps take 2, and spreading takes {height} again",
        "each edge of the forest gets two labels, and the cycle only 4, where a tree on its corners would need 5",
        "2n − 4",
    )


def _least_age(instance: Instance) -> int:
    core = central_cycle(instance.network)
    return core.age if core else 0


FOUR_CYCLE = Algorithm(
    name="four-cycle",
    title="Gather at a 4-cycle",
    summary="Gather into a 4-cycle, where four labels do the work of five.",
    source="Theorem 10(iii), after Klobas, Mertzios, Molter and Spirakis",
    run=four_cycle,
    guarantees={"MAL": "2n − 4 labels, which is optimal.", "MSL": NO_RATIO, "MASL": NO_RATIO},
    pseudocode=(
        "C ← a 4-cycle with small h, the greatest distance to it",
        "F ← a shortest-path forest from C",
        "gather: layer i gets time h − i + 1",
        "cross: two opposite edges of C get time h + 1",
        "cross: the other two get time h + 2",
        "spread: layer i gets time h + 2 + i",
    ),
    examples=(Example("A town square", "square"),),
    condition="a ≥ 2h + 2, where h ≤ D is the greatest distance to the 4-cycle",
    least_age=_least_age,
    obstacle=lambda instance: None if central_cycle(instance.network) else "there is no 4-cycle. Use tree-bridge",
)
