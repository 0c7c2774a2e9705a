"""Why a gadget's age must be its diameter: with one step more, the helpers serve every pair and no cover is needed."""

from typing import NamedTuple

import networkx as nx

from malviz.errors import MalvizError
from malviz.reductions.blueprint import Edge, choice
from malviz.reductions.construction import Construction
from malviz.reductions.set_cover import SetCover
from malviz.reductions.source import Cover
from malviz.temporal.checking.given import Given
from malviz.temporal.checking.report import Report
from malviz.temporal.instance import Instance
from malviz.temporal.network import Network


class Slack(NamedTuple):
    """A solution for one step more than the diameter. Every copy keeps its edges to `held`, and to nothing else."""

    edges: list[Edge]
    held: Cover
    size: int  # in labels, or in edges or arcs for a subgraph
    covers: bool  # whether `held` happens to be a cover, so that the solution shows nothing


def with_slack(gadget: Construction, subgraph: bool) -> Slack:
    """Made without solving the source problem, and verified."""
    problem = gadget.problem
    edges = [edge for stage in gadget.edge_sets if not stage.optional for edge in stage.edges]
    held: Cover = ()
    if isinstance(problem, SetCover):
        # Each element hangs on some set. That is paid once, and not by every copy.
        edges += [gadget.blueprint.serving(element, options[0]) for element, options in problem._demands.items()]
        if gadget.diameter > 2:  # these copies have no edges but those to sets
            held = (min(problem.sets, key=lambda name: len(problem.sets[name])),)
            edges += [(v.id, choice(held[0])) for v in gadget.vertices.values() if v.role == "copy"]
    arcs, age = list(gadget.oriented(edges)), gadget.diameter + 1
    if not _feasible(gadget, arcs, age, subgraph):
        raise RuntimeError("The helpers do not serve every pair. This is a fault in malviz, not in the input.")
    return Slack(edges, held, len(arcs) * (1 if subgraph else age), problem.is_cover(held))


def _feasible(gadget: Construction, arcs: list[Edge], age: int, subgraph: bool) -> bool:
    if not subgraph:
        labels = [(u, v, time) for time in range(1, age + 1) for u, v in arcs]
        return Report(Given.of(Network.of(gadget.graph), labels), age).ok
    kept = nx.create_empty_copy(gadget.graph)
    kept.add_edges_from(arcs)
    try:
        Instance(Network.of(kept), age, subgraph=True)
    except MalvizError:
        return False
    return True
