"""What the Studio says of a solver's result, or of why there is none."""

import streamlit as st

from malviz.app.jobs import solving
from malviz.app.state.desk import Desk
from malviz.app.state.edits import with_graph
from malviz.app.widgets.text import headline, notice, prose
from malviz.catalog.table import named
from malviz.errors import AgeError, DisconnectedError, MalvizError
from malviz.formats.stored.workspace import Workspace
from malviz.runs.outcome import Outcome
from malviz.runs.run import Options
from malviz.temporal.instance import Instance
from malviz.views.age_words import known_at
from malviz.views.palette import SERIES
from malviz.views.scenes.scene import Scene


def answer_for(workspace: Workspace, instance: Instance) -> solving.Answer:
    settings = workspace.settings
    try:
        algorithm = named(settings.algorithm)
        algorithm.require_applicable(instance)
        size = settings.set_size if algorithm.has_set_size else None
        options = Options(settings.time_limit, settings.seed, prune=settings.prune, set_size=size)
    except MalvizError as error:
        return solving.Answer(None, error)
    return solving.solve(instance, settings.algorithm, options)


def show_result(outcome: Outcome | None) -> None:
    if outcome is None:
        headline("Solving…")
    elif not outcome.instance.network.n:
        headline("Click the canvas to add a vertex")
    else:
        headline(outcome.headline)
        prose(f"{known_at(outcome.instance)} The lower bound: {outcome.bound.source}.")
        if outcome.caveat:
            notice(outcome.caveat, "info")


def show_error(desk: Desk, error: MalvizError) -> None:
    """With the way out, where there is one."""
    notice(error)
    if isinstance(error, AgeError):
        what = "diameter" if desk.workspace.settings.sparsest else "age"
        st.button(f"Use {what} {error.smallest}", type="primary", on_click=lambda: desk.set(age=error.smallest))
    elif isinstance(error, DisconnectedError):
        offer_largest_part(desk, error)
    elif desk.workspace.settings.algorithm != "auto":
        st.button("Use auto", on_click=lambda: desk.set(algorithm="auto"))


def offer_largest_part(desk: Desk, error: DisconnectedError) -> None:
    def largest(workspace: Workspace) -> Workspace:
        graph = workspace.drawing.graph.copy()
        graph.remove_nodes_from(vertex for part in error.parts[1:] for vertex in part)
        return with_graph(workspace, graph)

    st.button("Keep the largest part", on_click=desk.change, args=(largest,))


def mark_cause(scene: Scene, workspace: Workspace, error: MalvizError | None) -> Scene:
    """Colour and number the parts of a graph that is not connected."""
    if not isinstance(error, DisconnectedError):
        return scene
    index = workspace.drawing.network.index
    part = {index[vertex]: at for at, members in enumerate(error.parts) for vertex in members}
    base = scene["base"] | {"vertices": {v: str(at % len(SERIES)) for v, at in part.items()}}
    base |= {
        "badges": {v: f"part {at + 1}" for v, at in part.items() if at},
        "caption": "Each part has its own colour.",
    }
    return scene | {"base": base, "vertexLooks": {str(at): {"colour": colour} for at, colour in enumerate(SERIES)}}
