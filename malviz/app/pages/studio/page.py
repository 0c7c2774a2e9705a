"""Get a graph, choose age and algorithm, watch journeys, and edit labels by hand."""

from dataclasses import replace

import streamlit as st

from malviz.app.jobs import solving
from malviz.app.pages.studio import controls, debugging, result, revising
from malviz.app.pages.studio.panels import panels
from malviz.app.pages.studio.sharing import export_menu
from malviz.app.pages.studio.sources import graph_menus, offer_planner
from malviz.app.state import edits
from malviz.app.state.desk import Desk, my_desk
from malviz.app.widgets import address
from malviz.app.widgets.canvas import Event, canvas, events
from malviz.app.widgets.inputs import row
from malviz.app.widgets.tables import changes_table
from malviz.app.widgets.text import headline, notice, small_print
from malviz.errors import MalvizError
from malviz.formats.stored.workspace import Workspace
from malviz.temporal.checking.verdict import Verdict
from malviz.temporal.difference import Difference
from malviz.temporal.reach import Arc
from malviz.times.timetable import Timetable
from malviz.views.scenes.difference import difference_scene
from malviz.views.scenes.playback import labeling_scene, subgraph_scene, telling_pair
from malviz.views.scenes.scene import Scene, times_by_edge


def show() -> None:
    desk = my_desk()
    for event in events("studio"):
        _apply(desk, event)
    if desk.workspace.plan:
        offer_planner(desk)
        return
    workspace, instance = desk.workspace, None
    answer = solving.Answer(None, None)
    if workspace.timetable is None:
        try:
            solving.require_measured(workspace.drawing.network)
            instance = workspace.instance()
            answer = result.answer_for(workspace, instance)
        except MalvizError as error:
            answer = replace(answer, error=error)
    solved = Timetable.of(workspace.drawing.network, answer.outcome.labels) if answer.outcome else Timetable()
    desk.shown = workspace.timetable or solved
    verdict = debugging.verdict_of(workspace, desk.shown)
    own = workspace.timetable is not None and not workspace.settings.sparsest
    pair, proposal = _pair(desk, verdict, own), revising.proposal(desk, verdict)

    with row():
        graph_menus(desk)
        controls.age_control(desk)
        if workspace.timetable is None:
            controls.algorithm_control(desk, instance)
        st.space("stretch")
        controls.options_menu(desk)
        export_menu(desk)
    with st.container(horizontal=True, vertical_alignment="center", key="verdict"):
        if answer.error:
            result.show_error(desk, answer.error)
        elif workspace.timetable is None:
            result.show_result(answer.outcome)
        elif workspace.settings.sparsest:
            headline(f"{len(verdict.given):,} edges, as saved")
            st.button("Solve afresh", on_click=desk.change, args=(edits.without_labels,))
        elif proposal:
            revising.show_proposal(desk, proposal)
        else:
            debugging.show_verdict(desk, verdict)
    left, right = st.columns([5, 3])
    with left:
        scene = result.mark_cause(
            _scene(workspace, verdict, pair, proposal and proposal.difference), workspace, answer.error
        )
        title = verdict.headline if own else answer.outcome.headline if answer.outcome else str(answer.error or "")
        title = title if own or answer.error or not workspace.settings.age else f"Age {workspace.settings.age}: {title}"
        _picture(desk, verdict, scene, title)
    with right, st.container(key="fill-studio"):
        if proposal:
            changes_table(verdict.network, proposal.difference, verdict.spell, 540)
            return
        with st.container():
            _messages(desk)
            if own and pair is not None:
                debugging.show_failure(desk, verdict, pair)
        panels(desk, verdict, pair, own)


def _apply(desk: Desk, event: Event) -> None:
    if event["type"] == "dial":
        if (age := desk.workspace.settings.age) is not None:
            desk.set(age=max(1, age + event["by"]))
    elif event["type"] == "times":
        desk.change(lambda w: edits.edge_retimed(w, w.timetable or desk.shown, event["u"], event["v"], event["text"]))
    else:
        desk.apply(event)


def _pair(desk: Desk, verdict: Verdict, own: bool) -> Arc | None:
    """The pair that is watched, which the address holds; or else the one that says the most."""
    if pair := address.watched(desk):
        return pair
    return verdict.causes[0].example if own and verdict.causes else telling_pair(verdict.network, verdict.labels)


def _scene(workspace: Workspace, verdict: Verdict, pair: Arc | None, proposal: Difference | None) -> Scene:
    drawing = workspace.drawing
    if workspace.settings.sparsest:
        return subgraph_scene(drawing, verdict.given)
    if proposal:
        return difference_scene(drawing, proposal, verdict.spell)
    blamed = debugging.blamed(verdict, pair) if workspace.timetable else None
    return labeling_scene(
        drawing, verdict.labels, verdict.spell, pair, verdict.given, strict=workspace.strict, blamed=blamed
    )


def _picture(desk: Desk, verdict: Verdict, scene: Scene, title: str) -> None:
    separator = ", " if desk.shown.scale.kind == "number" else "; "
    times = {edge: separator.join(map(verdict.spell, ticks)) for edge, ticks in times_by_edge(verdict.given).items()}
    canvas(
        "studio",
        scene,
        view=desk.identity,
        cue=((desk.identity, desk.cues), 0) if desk.cues else None,
        tools=("watch", "draw", "erase", "terminals", "labels"),
        history=(bool(desk.past), bool(desk.future)),
        times=times,
        title=title,
        dial="age",
    )


def _messages(desk: Desk) -> None:
    if desk.workspace.reading:
        small_print(desk.workspace.reading)
    if desk.error:
        notice(desk.error)
    if desk.notes:
        notice(" ".join(desk.notes), "info")
