"""The story of how a gadget is built."""

from malviz.reductions.construction import Construction
from malviz.temporal.question import Question
from malviz.views.scenes.gadgets.picture import Picture
from malviz.views.scenes.gadgets.routes import routes_reel
from malviz.views.scenes.gadgets.wording import definition
from malviz.views.scenes.scene import STORY, Frame, Scene, added_up, as_changes, asked
from malviz.words import count, listing


def construction(gadget: Construction, fold: bool) -> Scene:
    """It opens on the whole gadget, adds one set of edges at a time, and ends on what it is for."""
    picture = Picture(gadget, fold)
    sizes = f"{count(len(gadget.graph), 'vertex')} and {count(gadget.graph.number_of_edges(), 'edge')}"
    opening = f"{definition(gadget)} Beside it is its gadget, a graph of {sizes}."
    if gadget.graph.is_directed():
        opening += " Each line is two opposite arcs."
    built: list[Frame] = [{"meanings": {"texts": "edges in all"}}]
    stages: list[Frame] = []
    for stage, edges in zip(gadget.edge_sets, picture.stages, strict=True):
        counts = picture.bundle_counts(stage)
        new: Frame = {"caption": stage.purpose, "edges": picture.roles(edges, "path"), "texts": counts}
        stages.append(added_up([*built, new]))
        built.append({"edges": picture.roles(edges, "plain"), "texts": counts})
    whole = added_up(built)
    states: list[Frame] = [
        whole | {"caption": opening},
        {"caption": f"Its vertices are {listing(gadget.blueprint.legend.values(), 6)}."},
        *stages,
        *_conclusion(picture, whole),
    ]
    scene = picture.with_reels({STORY: as_changes(states)})
    why = routes_reel(picture)
    if why:
        scene["reels"].append(why)
    return scene


def _conclusion(picture: Picture, whole: Frame) -> list[Frame]:
    gadget, diameter = picture.gadget, picture.gadget.diameter
    demands = gadget.demands(())
    if not demands:
        return [
            whole | {"caption": f"No two vertices are more than {diameter} steps apart, and there is nothing to cover."}
        ]
    source, target = (gadget.vertices[vertex].label for vertex in demands[0].pair)
    focus = [picture.index[vertex] for vertex in demands[0].pair]
    question = Question(
        f"That is the whole gadget. How many steps is {source} from {target}?",
        "number",
        (diameter,),
        "",
        too_low="No route is that short. Each edge leads at most one column on.",
        too_high="There is a shorter route, by way of the instance's own edges.",
    )
    farthest = f"{source} is {diameter} steps from {target}, and no two vertices are farther apart."
    purpose = (
        f"So at age {diameter}, {source} has no step to spare, and must use the instance's own edges. That holds "
        f"for every copy and for all {len(demands):,} things to cover: each copy has to pay for a whole cover."
    )
    return [
        whole | {"caption": farthest, "focus": focus, "ask": asked(question)},
        whole | {"caption": purpose, "focus": focus},
    ]
