"""Theorem 10(i): gather at the centre, then spread from it."""

from malviz.runs.entry import NO_RATIO, Algorithm, Example, every_labeling_problem
from malviz.runs.narration import conclude, gather, show_forest, spread
from malviz.runs.run import Run
from malviz.temporal.distances import Forest
from malviz.temporal.trace import Step
from malviz.words import count


def centre_tree(run: Run) -> Forest:
    """The shortest-path tree from the centre: lines 1 and 2 of both tree algorithms."""
    centre = run.instance.extent.centre
    tree, name = Forest.grow(run.network, centre), run.network.names[centre]
    whom = "everyone" if run.network.spanning else "all terminals"
    text = f"{name} is a centre: it reaches {whom} in {count(tree.height, 'step')}."
    run.note(lambda: Step(1, text, vertices={centre: "hub"}, ask="Which vertex is the best place to gather?"))
    show_forest(run, tree, 2, name)
    return tree


def tree(run: Run) -> None:
    """2n-2 labels at age 2R; in a directed graph, an in-tree and an out-tree."""
    centre = run.instance.extent.centre
    outward = centre_tree(run)
    inward = Forest.grow(run.network.reverse, centre) if run.network.directed else outward
    gather(run, inward, inward.height, 3, run.network.names[centre])
    spread(run, outward, inward.height, 4, run.network.names[centre])
    conclude(
        run,
        f"the longest way in takes {inward.height}, when the centre has heard it all, "
        f"and the longest way out {outward.height} more",
        "one label for each edge on the way in, and one for each on the way out",
        "2n − 2",
    )


TREE = Algorithm(
    name="tree",
    title="Gather at a centre and spread",
    summary="Gather everything at the centre, then spread it again.",
    source="Theorem 10(i)",
    run=tree,
    guarantees=every_labeling_problem(NO_RATIO)
    | {"MAL": "2n − 2 labels, at most 2 more than the optimum.", "DMAL": "2n − 2 labels, which is optimal."},
    pseudocode=(
        "r ← a centre of the graph",
        "T ← a shortest-path tree from r (directed: and one to r)",
        "gather: layer i gets time R − i + 1",
        "spread: layer i gets time R + i",
    ),
    examples=(Example("A town with suburbs", "town"), Example("One-way streets", "one-way")),
    condition="a ≥ 2R; if directed, the least way in plus way out of a vertex",
    least_age=lambda instance: instance.extent.round_trip,
)
