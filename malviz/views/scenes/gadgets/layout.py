"""Where the vertices of a gadget and of its source instance go: in columns by role, the source on the left."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import networkx as nx
import numpy as np

from malviz.reductions import MinRep, SetCover
from malviz.reductions.blueprint import Edge, Vertex, choice
from malviz.reductions.construction import Construction
from malviz.words import count

Place = tuple[float, float]  # from the top left, with x in 0..1
Part = tuple[str, int, str]

_SOURCE_WIDTH = 0.115
_GADGET_LEFT = 0.27
_CHOOSING_GAP = 1.45  # between the columns where choices are made, in gaps between the others
_FIRST_HELPER_ROW, _SECOND_HELPER_ROW = 1.15, 1.36  # below columns of height 1
_GROUP_GAP = 1.3  # rows between a group and its vertex s


@dataclass
class Layout:
    """The source's vertices have the ids of their twins in the gadget, with a prime."""

    vertices: dict[str, Vertex] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    boxes: list[tuple[str, list[str]]] = field(default_factory=list)
    source_edges: list[Edge] = field(default_factory=list)

    def column(self, vertices: list[Vertex], x: float, top: float, bottom: float, box: str | None = None) -> None:
        """Spread the vertices evenly, with half a gap to spare at each end."""
        for at, vertex in enumerate(vertices):
            self.put(vertex, x, top + (bottom - top) * (at + 0.5) / len(vertices))
        if box is not None:
            self.boxes.append((box, [vertex.id for vertex in vertices]))

    def put(self, vertex: Vertex, x: float, y: float) -> None:
        """Place one vertex."""
        self.vertices[vertex.id] = vertex
        self.places[vertex.id] = float(x), float(y)


def twin(name: str) -> str:
    """The id that a vertex of the gadget has in the picture of the source instance."""
    return f"′{name}"


def chosen_at(vertex: str, choices: Iterable[str]) -> set[str]:
    """The set or representative that a vertex of either picture stands for, if it stands for one."""
    return {name for name in choices if vertex in (choice(name), twin(choice(name)))}


def part_of(vertex: Vertex) -> Part:
    """What the vertices of one column have in common. A helper is a part by itself."""
    if vertex.role == "helper":
        return vertex.role, vertex.layer, vertex.id
    return vertex.role, vertex.layer, vertex.about if vertex.about.startswith("group:") else ""


def lay_out(gadget: Construction, copies: set[int]) -> Layout:
    """Only these copies are shown."""
    parts: dict[Part, list[Vertex]] = defaultdict(list)
    for vertex in gadget.vertices.values():
        if not vertex.copy or vertex.copy in copies:
            parts[part_of(vertex)].append(vertex)
    title = count(gadget.copies, "copy")
    if len(copies) < gadget.copies:
        title = f"{len(copies)} of {title}"
    if isinstance(gadget.problem, SetCover):
        return _set_cover(gadget.problem, gadget.diameter, list(parts.values()), title)
    return _min_rep(gadget, list(parts.values()), title)


def drawn_gadget(gadget: Construction) -> nx.Graph:
    """The whole gadget, with a `pos` on every vertex."""
    graph = gadget.graph.copy()
    places = lay_out(gadget, set(range(1, gadget.copies + 1))).places
    height = max(y for _, y in places.values()) or 1
    for vertex in graph:
        x, y = places[vertex]
        graph.nodes[vertex]["pos"] = round(250 * x, 3), round(-100 * y / height, 3)
    return graph


def _twins(vertices: list[Vertex]) -> list[Vertex]:
    return [vertex._replace(id=twin(vertex.id)) for vertex in vertices]


def _set_cover(problem: SetCover, diameter: int, parts: list[list[Vertex]], copies: str) -> Layout:
    """Copies, sets and elements from left to right, and the helpers in a row beneath them."""
    layout = Layout()
    columns = [part for part in parts if part[0].role != "helper"]
    helpers = {part[0].id: part[0] for part in parts if part[0].role == "helper"}
    choosing = max(_CHOOSING_GAP, diameter / 5)
    gaps = [0, choosing, choosing, *[1] * (diameter - 2)]
    if diameter > 2:
        gaps.append(1)  # to the last helper
    unit = (1 - _GADGET_LEFT) / sum(gaps)
    xs = (_GADGET_LEFT + unit * np.cumsum(gaps)).tolist()
    names = {diameter: "path ends", 0: copies, 1: "sets", 2: "elements"}
    for layer, column in enumerate(columns):
        layout.column(column, xs[layer], 0, 1, names.get(layer, ""))
    if diameter == 2:
        for name, x in (("t3", (xs[0] + xs[1]) / 2), ("t2", xs[1]), ("t1", (xs[1] + xs[2]) / 2)):
            layout.put(helpers[name], x, _SECOND_HELPER_ROW if name == "t2" else 1.22)
    else:
        w = helpers.pop("w")
        *path, last = helpers.values()
        for helper in path:
            layout.put(helper, xs[helper.layer] - 0.5 * unit, _SECOND_HELPER_ROW)
        layout.put(last, 1, _SECOND_HELPER_ROW)
        layout.put(w, xs[w.layer] + 0.55 * unit, _FIRST_HELPER_ROW)

    elements = [vertex._replace(label=name) for vertex, name in zip(columns[2], problem.universe, strict=True)]
    layout.column(_twins(columns[1]), 0, 0, 1, "sets")
    layout.column(_twins(elements), _SOURCE_WIDTH, 0, 1, "elements")
    ids = {name: twin(vertex.id) for name, vertex in zip(problem.universe, elements, strict=True)}
    layout.source_edges = [(twin(choice(name)), ids[e]) for name, members in problem.sets.items() for e in members]
    return layout


def _min_rep(gadget: Construction, parts: list[list[Vertex]], copies: str) -> Layout:
    """A band for each pair of groups, mirrored about the middle. The helpers lie between the upper and lower bands."""
    problem = gadget.problem
    assert isinstance(problem, MinRep)
    layout = Layout()
    names, joined = gadget.condensed_graph()
    groups, rows = len(problem.left), max(map(len, parts))
    upper = (groups + 1) // 2
    band = rows + _GROUP_GAP - 0.3
    middle, half = (1 + _GADGET_LEFT) / 2, (1 - _GADGET_LEFT) / 2
    tail = (gadget.diameter - 2) // 2
    to_copies = half * 3.2 / (3.2 + 1.15 * tail)
    offsets = [0, 0.34 * to_copies, *np.linspace(to_copies, half, tail + 1).tolist()]
    height = groups * band

    for part in parts:
        role, layer, about = part_of(part[0])
        side = 1 if layer > 0 else -1
        x = middle + side * offsets[abs(layer)]
        if role == "helper":
            layout.put(part[0], x, upper * band if groups > 1 else band + 0.5)
            continue
        group = int(about.removeprefix("group:"))
        is_upper = group % groups < upper
        top = band * (group % groups) + (0 if is_upper else band - rows)
        if role == "group":
            y = top + rows - 0.5 + _GROUP_GAP - 0.3 if is_upper else top + 0.5 - _GROUP_GAP + 0.3
            layout.put(part[0], middle + side * 0.64 * to_copies, y)
            continue
        box = {"choice": names[group], "copy": copies if group % groups == 0 else ""}.get(role)
        layout.column(part, x, top, top + rows, box)

    # The source instance, with its condensed graph beneath it.
    size = len(problem.left[0])
    step = (max(height, 4) - 1) / (groups * (size + 0.9) + groups - 0.7)
    for part in parts:
        role, layer, about = part_of(part[0])
        if role not in ("choice", "group"):
            continue
        group = int(about.removeprefix("group:"))
        x = _SOURCE_WIDTH if layer > 0 else 0
        if role == "choice":
            top = 0.5 + step * ((size + 0.9) * (group % groups) - 0.5)
            layout.column(_twins(part), x, top, top + step * size, names[group])
        else:
            y = 0.5 + step * (groups * (size + 0.9) + 0.3 + group % groups)
            layout.put(part[0]._replace(id=twin(about), label=names[group]), x, y)
    layout.boxes.append(("joined groups", [twin(f"group:{group}") for group in range(2 * groups)]))
    layout.source_edges = [(twin(choice(a)), twin(choice(b))) for a, b in problem.edges]
    layout.source_edges += [(twin(f"group:{left}"), twin(f"group:{right}")) for left, right in joined]
    return layout
