"""A gadget's solution on its picture, tagged so that its size can be added up."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from malviz.reductions.blueprint import Edge, EdgeSet
from malviz.temporal.labeling import Label
from malviz.views.scenes.gadgets.layout import Part, part_of
from malviz.views.scenes.gadgets.picture import Picture
from malviz.views.scenes.scene import Bead, Frame, added_up
from malviz.words import count

Solution = Mapping[Edge, tuple[int, ...]]  # the times of each edge or arc that is used; none in a subgraph
_MOST_TAGS = 4  # on the copies' edges to their covers. With more, they share one


class Counted(NamedTuple):
    """The two parts of a solution, as frames and by their sizes: the copies' edges to their covers, and all else."""

    fixed: Frame
    chosen: Frame
    fixed_size: int
    chosen_size: int

    @property
    def whole(self) -> Frame:
        """Both parts in one frame."""
        return added_up([self.fixed, self.chosen])

    @property
    def size(self) -> int:
        """All its labels or edges."""
        return self.fixed_size + self.chosen_size


def solution_of(labels: Iterable[Label], subgraph: bool) -> Solution:
    """The solution with these labels. Each edge must be named with its ends in one order."""
    times: dict[Edge, list[int]] = defaultdict(list)
    for u, v, time in labels:
        times[str(u), str(v)].append(time)
    return {edge: () if subgraph else tuple(sorted(own)) for edge, own in times.items()}


def counted(picture: Picture, solution: Solution, subgraph: bool) -> Counted:
    """Draw a solution. Edges that are alike share a tag, such as “×6”, which also counts those on hidden copies."""
    gadget = picture.gadget
    by_stage: dict[str, dict[Edge, tuple[int, ...]]] = defaultdict(dict)
    for edge, times in solution.items():
        by_stage[gadget.graph.edges[edge]["role"]][edge] = times
    meanings = {"texts": "edges like it"}
    unused = {edge: role for edge, role in picture.every_edge("faint").items() if role == "faint"}  # but no bundles
    frames: dict[bool, list[Frame]] = {False: [{"edges": unused, "meanings": meanings}], True: []}
    sizes = {False: 0, True: 0}
    for stage in gadget.edge_sets:
        used, is_chosen = by_stage[stage.role], stage.role == gadget.blueprint.chooser
        frames[is_chosen].append(_stage_frame(picture, stage, used))
        sizes[is_chosen] += len(used) if subgraph else sum(map(len, used.values()))
    return Counted(added_up(frames[False]), added_up(frames[True]), sizes[False], sizes[True])


def running_sum(fixed: str, chosen: str = "", total: str = "") -> list[Bead]:
    """A sum under the picture, whose terms have the colours of their edges."""
    beads: list[Bead] = [(fixed, "fixed", "passed")]
    if chosen:
        beads += [("+", "gap", "passed"), (chosen, "chosen", "passed")]
    if total:
        beads += [("=", "gap", "passed"), (total, "total", "passed")]
    return beads


def found_sum(parts: Counted, unit: str) -> list[Bead]:
    """The sum of a solution that a solver has found."""
    chosen = f"{parts.chosen_size:,} on green ones" if parts.chosen_size else "none for a cover"
    return running_sum(f"{parts.fixed_size:,} on grey edges", chosen, count(parts.size, unit))


def _stage_frame(picture: Picture, stage: EdgeSet, used: Solution) -> Frame:
    is_chosen = stage.role == picture.gadget.blueprint.chooser
    roles = picture.roles(picture.edges(used), "chosen" if is_chosen else "plain")
    frame: Frame = {"edges": roles, "chips": {}, "texts": {}}
    for group in _groups(picture, used, roles, _MOST_TAGS if is_chosen else 1):
        drawn = picture.edges(group) or picture.edges((picture.stand_in(u), picture.stand_in(v)) for u, v in group)
        bundle = picture.bundle_of.get(drawn[0])
        carrier = bundle if bundle is not None and bundle in roles else picture.roomiest(drawn)
        times = {used[edge] for edge in group}
        if len(times) == 1:
            frame["chips"][carrier] = list(times.pop())
            frame["texts"][carrier] = f"×{len(group):,}" if len(group) > 1 else ""
        else:
            frame["texts"][carrier] = count(sum(len(used[edge]) for edge in group), "label")
    return frame


def _groups(picture: Picture, used: Solution, roles: Mapping[int, str], most: int) -> list[list[Edge]]:
    """The edges that share a tag: those between two parts. Past `most` such groups, all outside bundles are one."""
    vertices = picture.gadget.vertices
    between: dict[frozenset[Part], list[Edge]] = defaultdict(list)
    for edge in used:
        between[frozenset(part_of(vertices[end]) for end in edge)].append(edge)
    bundled, single = [], []
    for group in between.values():
        if any(picture.bundle_of.get(edge) in roles for edge in picture.edges(group)):
            bundled.append(group)
        else:
            single.append(group)
    if len(single) > most:
        single = [[edge for group in single for edge in group]]
    return bundled + single
