"""Theorem 12: solve the directed problem on both directions of every edge."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from malviz.runs.entry import Algorithm, Example
from malviz.runs.narration import conclude
from malviz.runs.run import Run
from malviz.temporal.bound import Bound
from malviz.temporal.instance import Instance
from malviz.temporal.labeling import merge
from malviz.temporal.network import Network
from malviz.temporal.trace import Step
from malviz.words import count


def both_ways(network: Network) -> Network:
    """Arc i of the result is row i of `network.arcs`."""
    return replace(network, ends=network.arcs[:, :2], directed=True)


def _run(solver: Algorithm, run: Run) -> None:
    """A labeling doubles into a directed one, so the directed optimum is at most twice the undirected."""
    arcs = run.network.arcs
    run.note(lambda: Step(1, f"The {count(run.network.m, 'edge')} become {len(arcs):,} one-way arcs."))
    directed = Run(Instance(both_ways(run.network), run.instance.age), replace(run.options, trace=False), run.clock)
    solver.run(directed)
    assert directed.best is not None
    found, least = len(directed.best), directed.bound.value
    run.note(lambda: Step(2, f"The directed problem takes {count(found, 'label')}, and needs at least {least:,}."))
    labels = merge(np.column_stack([arcs[directed.best[:, 0], 2], directed.best[:, 1]]))
    text = f"Opposite arcs with the same time share one label, which leaves {len(labels):,} of {found:,}."
    run.best = labels  # not placed, so that it stands even if the search was stopped
    run.note(lambda: Step(3, text, added=labels, ask="Can forgetting the directions cost a label, or save one?"))
    why = (
        f"Copy each label to both arcs of its edge, and the directed problem is solved. That takes at least {least:,}."
    )
    run.prove(Bound(math.ceil(least / 2), "half the directed bound", lambda best: [Step(0, why, added=best)]), 3)
    conclude(
        run,
        "every directed journey is still a journey, at the same times",
        f"each of the {found:,} directed labels becomes at most one here, "
        "and the directed optimum is at most twice the undirected",
    )


_GUARANTEE = "Within 2α of the optimum, where α is the ratio reached on the directed problem."


def via_directed(solver: Algorithm) -> Algorithm:
    return Algorithm(
        name="via-directed",
        title="Solve it one-way first",
        summary="Turn each edge into two arcs, solve that problem, and forget the directions.",
        source="Theorem 12",
        run=partial(_run, solver),
        guarantees={"MAL": _GUARANTEE, "MSL": _GUARANTEE, "MASL": _GUARANTEE},
        pseudocode=(
            "replace each edge by two arcs",
            f"solve the directed problem with {solver.name}",
            "give each edge its arcs' times",
        ),
        examples=(Example("Six vertices in a ring", "ring"),),
        obstacle=solver.obstacle,
    )
