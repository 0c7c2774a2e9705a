"""The planner: depots, roads and parcels go in, and the cheapest trips that are found come out."""

from contextlib import nullcontext
from dataclasses import replace

import numpy as np
import streamlit as st

from malviz.app.jobs.solving import my_jobs
from malviz.app.pages.parcels import controls, network_tables, timetables, verdict, what_if
from malviz.app.pages.parcels.files import export_menu, source_menus
from malviz.app.pages.parcels.situation import Situation, situation_of
from malviz.app.state.desk import Desk, plan_desk
from malviz.app.state.shelf import my_shelf
from malviz.app.widgets import address
from malviz.app.widgets.canvas import Tool, canvas, events
from malviz.app.widgets.inputs import row
from malviz.app.widgets.text import notice, prose, small_print
from malviz.delivery.model import Plan
from malviz.temporal.reach import Arc
from malviz.views.scenes.plan import plan_scene
from malviz.views.scenes.scene import bare_scene

_TABS = ("Diagram", "Departures", "What if", "Roads", "Demands")
_LONG = 200  # characters, which would push the map down
_HINTS: dict[Tool, str] = {
    "watch": "Click two depots to follow their parcel.",
    "draw": "Click for a depot. Drag between two for a road.",
    "erase": "Click a depot or a road to delete it.",
}


def show() -> None:
    my_shelf().address["depots"] = ""
    desk = plan_desk()
    if desk.workspace.plan is None:  # a link may hold any workspace
        desk.open(replace(desk.workspace, plan=Plan(), timetable=None), own=False)
    for event in events("planner"):
        desk.apply(event)
    now = situation_of(desk.workspace)
    pair = _followed(desk, now)

    with row():
        source_menus(desk)
        controls.times(desk, now)
        _reading(desk.workspace.reading)
        controls.options_menu(desk)
        export_menu(now)
    with st.container(horizontal=True, vertical_alignment="center", key="verdict"):
        title = verdict.show(desk, now)
    left, right = st.columns(2)
    scene = None
    with right, st.container(key="fill-planner"):
        tab = address.tabs("Panel", "tab", _TABS, "Diagram")
        with st.container():
            if desk.error:
                notice(desk.error)
            if desk.notes:
                notice(" ".join(desk.notes), "info")
            verdict.faults(now)
        if tab == "Roads":
            network_tables.roads(desk, now)
        elif tab == "Demands":
            network_tables.demands(desk, pair)
        elif tab == "What if":
            scene = what_if.show(desk, now)
        elif not now.planned:
            prose("There are no trips to show yet. The network is under Roads and Demands.")
        elif tab == "Diagram":
            timetables.diagram(desk, now.planned, pair)
        else:
            timetables.departures(now.planned, pair)
    with left:
        drawing = desk.workspace.drawing
        scene = scene or (plan_scene(drawing, now.planned, pair) if now.planned else bare_scene(drawing, "A map."))
        # The vans set out once the search is over, as each better plan would call them back.
        settled = len(scene["reels"]) > 1 and (desk.cues or not my_jobs().pending)
        canvas(
            "planner",
            scene,
            view=desk.identity,
            cue=((desk.identity, desk.cues), min(1, desk.cues)) if settled else None,
            tools=("watch", "draw", "erase"),
            hints=_HINTS,
            history=(bool(desk.past), bool(desk.future)),
            title=title,
        )


def _reading(text: str) -> None:
    with st.container(key="reading"), st.popover("How it was read") if len(text) > _LONG else nullcontext():
        small_print(text)


def _followed(desk: Desk, now: Situation) -> Arc | None:
    """The parcel that the visitor has chosen; or else one that is stranded, or the last to arrive."""
    chosen, traffic = address.watched(desk), now.planned
    if not traffic or not len(pairs := traffic.network.pairs):
        return None
    if chosen and (pairs == chosen).all(axis=1).any():
        return chosen
    if chosen:
        source, target = (traffic.network.names[v] for v in chosen)
        desk.notes = [f"No parcel goes from {source} to {target}. You can add one under What if."]
        desk.pair, desk.cues = None, 0
    first, last = pairs[np.argmax(traffic.arrivals)].tolist()
    return first, last
