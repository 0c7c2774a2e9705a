"""Theorem 10(ii): one label of the tree serves both ways."""

from dataclasses import replace

import numpy as np

from malviz.algorithms.tree import centre_tree
from malviz.runs.entry import NO_RATIO, Algorithm, Example
from malviz.runs.narration import conclude, gather, spread
from malviz.runs.run import Run
from malviz.temporal.trace import Step


def tree_bridge(run: Run) -> None:
    """2n-3 labels at age 2R+1."""
    tree = centre_tree(run)
    neighbour = tree.members[tree.depth[tree.members] == 1][0]
    bridge, rest = int(tree.edge[neighbour]), replace(tree, members=tree.members[tree.members != neighbour])
    name, time = run.network.edge_name(bridge), tree.height + 1
    gather(run, rest, tree.height, 3, f"the ends of {name}")
    text = f"Cross: one label at time {time} lets both ends of {name} swap all they hold. That saves a label."
    ask = f"How many labels does {name} need?"
    run.place(np.array([[bridge, time]]), lambda: Step(4, text, "cross", edges={bridge: "hub"}, ask=ask))
    spread(run, rest, time, 5, f"the ends of {name}")
    conclude(
        run,
        f"gathering takes R = {tree.height}, the swap 1, and spreading at most {tree.height} again",
        f"two labels on each edge of the tree, but only one on {name}",
        "2n − 3",
    )


TREE_BRIDGE = Algorithm(
    name="tree-bridge",
    title="Gather at an edge and spread",
    summary="Like tree, but one edge at the centre needs only one label.",
    source="Theorem 10(ii)",
    run=tree_bridge,
    guarantees={
        "MAL": "2n − 3 labels, at most 1 more than the optimum, and optimal without a 4-cycle.",
        "MSL": NO_RATIO,
        "MASL": NO_RATIO,
    },
    pseudocode=(
        "r ← a centre of the graph",
        "T ← a shortest-path tree from r; b ← an edge of T at r",
        "gather: layer i of T − b gets time R − i + 1",
        "cross: b gets time R + 1",
        "spread: layer i of T − b gets time R + 1 + i",
    ),
    examples=(Example("A town with suburbs", "town"),),
    condition="a ≥ 2R + 1",
    least_age=lambda instance: instance.extent.round_trip + 1,
)
