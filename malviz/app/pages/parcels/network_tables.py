"""The roads and the demands, as tables to edit."""

import streamlit as st

from malviz.app.pages.parcels import changes
from malviz.app.pages.parcels.situation import Situation
from malviz.app.state.desk import Desk
from malviz.app.widgets.inputs import tied
from malviz.app.widgets.tables import Row, editable, listed
from malviz.app.widgets.text import small_print
from malviz.delivery.model import HOURS_MEAN
from malviz.temporal.reach import Arc


def roads(desk: Desk, now: Situation) -> None:
    columns, rows = changes.road_table(desk.workspace)
    if not changes.plan_of(desk.workspace).time.has_clock:
        small_print("This plan counts in steps and has no clock. Change its roads in the program that made it.")
        listed("The roads", columns, rows, 400)
        return

    def apply(cells: list[Row]) -> None:
        if all(all(row[:4]) for row in cells):  # else a row is still being typed
            desk.change(lambda workspace: changes.with_roads(workspace, cells))

    # Text stands above each table, as the table's tools would cover the tabs.
    small_print("Each row needs a time and a cost.")
    with st.container(key="tall-rest"):
        editable("The roads", columns, rows, "stretch", apply, len(desk.future))
    hours = (
        f"Write a time as 90 or 1:30, and hours as 6:00-12:00; 14:00-18:00, or closed. Empty is always. {HOURS_MEAN}"
    )
    small_print(f"{hours} {now.steps.note if now.steps else ''}")


def demands(desk: Desk, followed: Arc | None) -> None:
    workspace = desk.workspace
    everyone, ids = changes.plan_of(workspace).demands is None, list(workspace.drawing.graph)

    def switch(on: bool) -> None:
        first = ((ids[followed[0]], ids[followed[1]]),) if followed else ()
        desk.change(lambda workspace: changes.with_plan(workspace, demands=None if on else first))

    def apply(cells: list[Row]) -> None:
        if all(map(all, cells)):
            desk.change(lambda workspace: changes.with_demands(workspace, cells))

    st.toggle("Every depot sends a parcel to every other", **tied("everyone", everyone, switch))
    if everyone:
        small_print("Switch this off to list the parcels yourself.")
        return
    with st.container(key="tall-rest"):
        editable("The demands", ("from", "to"), changes.demand_rows(workspace), "stretch", apply, len(desk.future))
    small_print("A row is a parcel. Edit, add, paste or delete rows.")
