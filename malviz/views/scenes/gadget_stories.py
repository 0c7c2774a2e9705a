"""The stories of a gadget: how it is built, from a cover to a solution and back, and with a step to spare."""

from itertools import pairwise

import networkx as nx

from malviz.reductions.blueprint import Edge, choice
from malviz.reductions.claims import solution_size
from malviz.reductions.construction import Construction
from malviz.reductions.slack import Slack
from malviz.reductions.source import Cover
from malviz.temporal.labeling import Label
from malviz.views.scenes.gadget_picture import Picture
from malviz.views.scenes.gadget_routes import routes_reel
from malviz.views.scenes.scene import Frame, Scene
from malviz.words import count, listing

_MOST_JOURNEYS = 6


def construction(gadget: Construction, fold: bool) -> Scene:
    """It opens on the whole gadget, and then adds one edge set at a time."""
    picture = Picture(gadget, fold)
    whole = picture.roles((edge for edges in picture.stages for edge in edges), "plain")
    sizes = f"{count(len(gadget.graph), 'vertex')} and {count(gadget.graph.number_of_edges(), 'edge')}"
    arcs = " Each line stands for two opposite arcs (Theorem 12)." * gadget.graph.is_directed()
    frames: list[Frame] = [
        {"caption": f"The instance, and beside it its gadget: {sizes}. Play to see it built.{arcs}", "edges": whole},
        {
            "caption": f"The vertices: {listing(gadget.blueprint.legend.values(), 6)}.",
            "edges": dict.fromkeys(whole, ""),
        },
    ]
    before: dict[int, str] = {}
    for stage, edges in zip(gadget.edge_sets, picture.stages, strict=True):
        text = f"{stage.role}, {count(len(list(stage.edges)), 'edge')}. {stage.purpose}"
        frames.append({"caption": text, "edges": before | picture.roles(edges, "path")})
        before = picture.roles(edges, "plain")
    frames.append({"caption": f"The diameter is {gadget.diameter}, and only a cover can keep it so.", "edges": before})
    frames[-1]["ask"] = "That is the whole gadget. How far apart are its farthest vertices?"
    scene = _finished(picture, frames)
    if why := routes_reel(picture):
        scene["reels"].append(why)
    return scene


def forward(gadget: Construction, chosen: Cover, subgraph: bool, fold: bool) -> Scene:
    """The proof's solution for these choices, and journeys through them; or the pair that they cut off."""
    picture, d = Picture(gadget, fold), gadget.diameter
    kept = gadget.kept(chosen)
    times = "" if subgraph else "1, 2" if d == 2 else f"1–{d}"
    fixed, picked = _solution(picture, dict.fromkeys(kept, [] if subgraph else list(range(1, d + 1))))
    picture.scene["base"]["vertices"] |= picture.marked(chosen)
    graph = nx.Graph(kept)
    graph.add_nodes_from(gadget.graph)
    if missed := gadget.missed(chosen):
        _overlay(picture, fixed, picked)
        return _finished(picture, _cut_off(picture, graph, missed.pair, missed.words))
    size = count(solution_size(gadget, len(chosen), subgraph), "edge" if subgraph else "label")
    every = "" if subgraph else f", each with the times {times}"
    frames: list[Frame] = [
        {"caption": f"A cover of size k = {len(chosen)}. Play to turn it into a solution."},
        fixed | {"caption": f"The helpers' edges are kept whatever the cover is{every}."},
        picked | {"caption": f"Every copy takes its edges to {listing(chosen)}. In all that makes {size}."},
    ]
    frames[-1]["ask"] = "Which of its edges does each copy need?"
    for demand in gadget.demands(chosen)[:_MOST_JOURNEYS]:
        frames += _walk(picture, nx.shortest_path(graph, *demand.pair), f"For {demand.words}")
    return _finished(picture, frames)


def relaxed(gadget: Construction, slack: Slack, subgraph: bool, fold: bool) -> Scene:
    """With one step more: a solution that was made without a cover, and a journey that needed one before."""
    picture, d, graph = Picture(gadget, fold), gadget.diameter, nx.Graph(slack.edges)
    _overlay(picture, *_solution(picture, dict.fromkeys(slack.edges, [] if subgraph else list(range(1, d + 2)))))
    frames: list[Frame] = [{"caption": f"Now {d + 1} steps are allowed. {what_copies_keep(slack)}"}]
    if missed := gadget.missed(slack.held):
        path = nx.shortest_path(graph, *missed.pair)
        frames += _walk(picture, path, f"Without covering {missed.words}")
        frames[-1]["caption"] += f" That is too long for {d}, and just right for {d + 1}."
    size = count(slack.size, "edge" if subgraph else "label")
    frames.append(
        {
            "ask": f"Is any pair more than {d + 1} steps apart?",
            "caption": f"These {size} serve every pair within {d + 1} steps, verified. {what_slack_shows(slack)}",
        }
    )
    return _finished(picture, frames)


def what_copies_keep(slack: Slack) -> str:
    if slack.held:
        return f"Every copy keeps a single edge, to {listing(slack.held)}."
    return "No copy keeps any of the edges by which it would choose a cover."


def what_slack_shows(slack: Slack) -> str:
    if slack.covers:
        return "This instance is so easy that even that is a cover. Try one with more to cover."
    return "No copy holds a cover, so the cover has stopped mattering."


def cut_off_pair(gadget: Construction, chosen: Cover) -> str | None:
    """Which pair these choices leave too far apart, if they are no cover."""
    if missed := gadget.missed(chosen):
        source, target = (gadget.vertices[v].label for v in missed.pair)
        return f"Not a cover: it misses {missed.words}, so {source} is cut off from {target}."
    return None


def _cut_off(picture: Picture, graph: nx.Graph, pair: Edge, missed: str) -> list[Frame]:
    gadget, d = picture.gadget, picture.gadget.diameter
    source, target = (gadget.vertices[v].label for v in pair)
    short = picture.edges(edge for path in nx.all_shortest_paths(gadget.graph, *pair) for edge in pairwise(path))
    kept = set(picture.edges(graph.edges))
    detour = nx.shortest_path(graph, *pair) if nx.has_path(graph, *pair) else []
    text = f"Nothing chosen covers {missed}. Every way of {d} steps from {source} to {target} needs a dashed edge, " + (
        f"and the shortest that is left takes {len(detour) - 1}." if detour else "and no other way is left."
    )
    first: Frame = {"caption": text, "focus": [picture.index[v] for v in pair]}
    first["edges"] = {edge: "missed" for edge in short if edge not in kept}
    frames = [first, *_walk(picture, detour, "The detour")]
    if detour:
        frames[-1]["caption"] += f" That is more than the {d} allowed."
    return frames


def backward(gadget: Construction, labels: list[Label], covers: list[Cover], subgraph: bool, fold: bool) -> Scene:
    """A solver's answer, and the cover that each copy holds in it."""
    best = covers.index(min(covers, key=len)) + 1
    picture = _labeled(Picture(gadget, fold, best), labels, subgraph)
    size = count(len(labels), "edge" if subgraph else "label")
    frames: list[Frame] = [{"caption": f"The solver knows nothing of covers, and found {size}. Play to read one off."}]
    for copy in sorted(picture.copies)[:8]:
        own = [vertex.id for vertex in gadget.vertices.values() if vertex.copy == copy and vertex.role == "copy"]
        cover = covers[copy - 1]
        text = f"Copy {copy} uses its edges to {listing(cover, 8)}: a cover of size {len(cover)}."
        lit = picture.edges((vertex, choice(name)) for vertex in own for name in cover)
        frames.append(
            {"caption": text, "lit": lit, "focus": [*picture.marked(cover), *(picture.index[v] for v in own)]}
        )
        frames[-1]["ask"] = f"Which cover does copy {copy} hold?"
    text = f"The smallest is that of copy {best}, with k = {len(covers[best - 1])}."
    frames.append({"caption": text, "vertices": picture.marked(covers[best - 1])})
    return _finished(picture, frames)


def unread(gadget: Construction, labels: list[Label], guess: Cover) -> Scene:
    """A labeling whose cover is left for the viewer to find."""
    picture = _labeled(Picture(gadget, fold=True), labels, subgraph=False)
    picture.scene["base"]["vertices"] |= picture.marked(guess)
    picture.scene["base"]["caption"] = "Click a set to put it in your cover."
    return picture.scene


def _labeled(picture: Picture, labels: list[Label], subgraph: bool) -> Picture:
    times: dict[Edge, set[int]] = {}
    for u, v, time in labels:
        times.setdefault((min(str(u), str(v)), max(str(u), str(v))), set()).add(time)
    chips = {edge: [] if subgraph else sorted(used) for edge, used in times.items()}
    _overlay(picture, *_solution(picture, chips))
    return picture


def _solution(picture: Picture, chips: dict[Edge, list[int]]) -> tuple[Frame, Frame]:
    """What shows the fixed edges of a solution, and what shows the chosen ones. All others turn faint."""
    used = {edge: times for pair, times in chips.items() for edge in picture.edges([pair])}
    frames: tuple[Frame, Frame] = {"edges": {}, "chips": {}}, {"edges": {}, "chips": {}}
    for stage, edges in zip(picture.gadget.edge_sets, picture.stages, strict=True):
        picture.scene["base"]["edges"] |= picture.roles(edges, "faint")
        roles = picture.roles((edge for edge in edges if edge in used), "chosen" if stage.optional else "plain")
        frames[stage.optional]["edges"] |= roles
        frames[stage.optional]["chips"] |= {edge: used[edge] for edge in roles if edge in used and stage.optional}
    return frames


def _overlay(picture: Picture, *frames: Frame) -> None:
    base = picture.scene["base"]
    for frame in frames:
        base["edges"] |= frame["edges"]
        base["chips"] = base.get("chips", {}) | frame["chips"]


def _walk(picture: Picture, path: list[str], title: str) -> list[Frame]:
    """A token runs along the path. A vertex of a copy that is folded away is replaced by that of copy 1."""
    vertices = picture.gadget.vertices
    first = {(v.about, v.layer): v.id for v in vertices.values() if v.copy == 1}
    path = [name if name in picture.index else first[vertices[name].about, vertices[name].layer] for name in path]
    frames: list[Frame] = [
        {
            "caption": f"{title}: {' → '.join(vertices[name].label for name in path[: step + 1])}, step {step}.",
            "moves": [(picture.index[u], picture.index[v])],
            "lit": picture.edges(pairwise(path[: step + 1])),
            "focus": [picture.index[path[0]], picture.index[path[-1]]],
        }
        for step, (u, v) in enumerate(pairwise(path), 1)
    ]
    if frames:
        frames[0]["ask"] = f"{title}: which way does {vertices[path[0]].label} take to {vertices[path[-1]].label}?"
    return frames


def _finished(picture: Picture, frames: list[Frame]) -> Scene:
    return picture.scene | {"reels": [{"name": "Steps", "frames": frames}]}
