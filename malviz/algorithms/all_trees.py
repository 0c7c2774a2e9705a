"""The trivial O(n)-approximation: a shortest-path tree for every source."""

from malviz.runs.entry import NO_RATIO, Algorithm, Example, every_labeling_problem, too_large
from malviz.runs.narration import conclude, whole_tree
from malviz.runs.run import Run
from malviz.temporal.distances import Forest
from malviz.temporal.trace import Step


def all_trees(run: Run) -> None:
    """At most n(n-1) labels at age D, in n searches."""
    run.note(lambda: Step(1, f"Each of the {len(run.network.terminals):,} sources gets a tree of its own."))
    for source in run.network.terminals.tolist():
        whole_tree(run, Forest.grow(run.network, source), source, "spread", 0, 2)
    conclude(
        run,
        f"layer i of every tree gets time i, and no tree is deeper than D = {run.instance.extent.diameter}",
        f"each of the {len(run.network.terminals):,} trees has at most n − 1 = {run.network.n - 1:,} labels",
    )


ALL_TREES = Algorithm(
    name="all-trees",
    title="A tree from every vertex",
    summary="A shortest-path tree from every vertex. It works at any age, and shares labels only by chance.",
    source="Section 5 of the paper, the trivial algorithm",
    run=all_trees,
    guarantees=every_labeling_problem(NO_RATIO)
    | dict.fromkeys(("MAL", "DMAL"), "At most n(n − 1) labels, within O(n) of the optimum."),
    pseudocode=("for each source s:", "  label layer i of a shortest-path tree from s with i"),
    examples=(Example("Six vertices in a ring", "ring"),),
    obstacle=lambda instance: too_large(len(instance.network.terminals) * instance.network.m, 40_000_000, "steps"),
)
