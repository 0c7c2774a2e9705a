"""The tabs beside the canvas. Only the open one is computed."""

from itertools import islice
from typing import Any

import streamlit as st

from malviz.app.pages.studio.debugging import blamed, show_causes
from malviz.app.state import edits
from malviz.app.state.desk import Desk
from malviz.app.widgets import address
from malviz.app.widgets.charts import chart, clickable
from malviz.app.widgets.inputs import row, tied, tied_select
from malviz.app.widgets.tables import MOST_ROWS, Row, editable
from malviz.app.widgets.text import notice, prose
from malviz.formats.stored.workspace import Workspace
from malviz.formats.tables.times import split_times
from malviz.formats.writers import timetable_csv
from malviz.temporal.checking.diagnosis import attempt
from malviz.temporal.checking.verdict import Verdict
from malviz.temporal.reach import Arc
from malviz.views.charts import figures
from malviz.views.charts.matrix import arrival_table

_HEIGHT, _DIAGNOSIS = 470, 130  # pixels: of a tab on a laptop, and of the failure that is told above it
_MOST_TYPED = 3_000  # edges


def panels(desk: Desk, verdict: Verdict, pair: Arc | None, own: bool) -> None:
    """Only labels that are the user's `own` can fail, and so have causes."""
    names = ["Arrivals", "Edges by time", "Unfolded", "Timetable", "Edge list"] + ["Causes"] * own
    failing = own and bool(verdict.causes)
    name = address.tabs("Panel", "tab", names, "Causes" if failing else "Arrivals")
    height = _HEIGHT - _DIAGNOSIS * failing
    if name == "Causes":
        show_causes(desk, verdict, pair)
    elif name == "Edge list":
        _edge_list(desk, height)
    elif desk.workspace.settings.sparsest:
        prose("A subgraph has no times. Its edges are marked in the picture, and Export saves them.")
    elif name == "Timetable":
        _table(desk, verdict, height)
    elif pair is None or not len(verdict.labels):
        prose("There are no labels to show yet.")
    elif name == "Edges by time":
        _edges_by_time(verdict, height)
    else:
        _pair_control(desk, pair)
        (_arrivals if name == "Arrivals" else _unfolded)(desk, verdict, pair, height - 75)


def _pair_control(desk: Desk, pair: Arc) -> None:
    name, network = edits.handles(desk.workspace.drawing), desk.workspace.drawing.network
    options, (source, target) = desk.workspace.drawing.terminals or list(name), (str(network.vertices[v]) for v in pair)
    options = list(dict.fromkeys([*options, source, target]))
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
        st.text("From")
        style: dict[str, Any] = {"format_func": name.__getitem__, "label_visibility": "collapsed"}
        tied_select("From", options, source, lambda vertex: desk.watch(vertex, target), **style)
        st.text("to")
        tied_select("To", options, target, lambda vertex: desk.watch(source, vertex), **style)


def _arrivals(desk: Desk, verdict: Verdict, pair: Arc, height: int) -> None:
    network = verdict.network
    failing = [v for arc in islice(verdict.reach.failing(), 4) for v in arc]
    vertices = figures.window(network, [*pair, *failing])

    def play(*ends: int) -> None:
        desk.watch(*(str(network.vertices[end]) for end in ends))

    with clickable("arrivals", play):
        st.html(arrival_table(network, verdict.labels, verdict.spell, vertices, pair, height))
    part = f", for {len(vertices)} of {len(network.terminals):,} vertices" * (len(vertices) < len(network.terminals))
    prose(f"Earliest arrivals{part}. Click a cell to play its journey.")


def _unfolded(_: Desk, verdict: Verdict, pair: Arc, height: int) -> None:
    hops, _why = attempt(verdict.network, verdict.labels, *pair, blamed(verdict, pair))
    on_the_way = list(dict.fromkeys([pair[0], *(hop.head for hop in hops), pair[1]]))
    vertices = list(dict.fromkeys([*on_the_way, *figures.window(verdict.network, on_the_way, 20)]))
    chart(
        figures.unfolded(verdict.network, verdict.labels, verdict.spell, vertices, hops),
        "unfolded",
        height,
        "Vertices by time",
    )
    back = ", and steps back where equal times chain" * (not verdict.network.strict)
    prose(f"Each label leads one step to the right. The thick line is the journey{back}.")


def _edges_by_time(verdict: Verdict, height: int) -> None:
    def inspect(_: int, row: int) -> None:
        st.session_state.inspected = row

    figure = figures.edges_by_time(verdict.network, verdict.given, verdict.spell)
    with clickable("edges-by-time", inspect):
        chart(figure, "edges-by-time", height - 125, "The times of each edge")
    rows = range(min(len(verdict.given), MOST_ROWS))
    if st.session_state.get("inspected") not in rows:
        st.session_state.inspected = 0

    def label(at: int) -> str:
        return f"{verdict.network.edge_name(verdict.given[at, 0])} at {verdict.spell(verdict.given[at, 1])}"

    chosen = st.selectbox("Who needs this label?", rows, format_func=label, key="inspected")
    prose(verdict.need(chosen)[1])


def _table(desk: Desk, verdict: Verdict, height: int) -> None:
    name, shown = edits.handles(desk.workspace.drawing), desk.shown
    rows = [(name.get(u, u), name.get(v, v), shown.scale.spell(time)) for u, v, time in shown.rows[: MOST_ROWS + 1]]

    def apply(cells: list[Row]) -> None:
        ids = {handle: vertex for vertex, handle in name.items()}
        if all(map(all, cells)):  # else a row is still being typed
            records = [
                (ids.get(u, u), ids.get(v, v), time, f"Row {at}")
                for at, (u, v, times) in enumerate(cells, 1)
                for time in split_times(times)
            ]
            desk.change(lambda workspace: edits.retimed(workspace, shown, records))

    whole = len(shown.rows) <= MOST_ROWS
    editable("The timetable", ("from", "to", "time"), rows, height - 45, apply, len(desk.future))
    with row():
        st.download_button("Download CSV", lambda: timetable_csv(shown), "timetable.csv", "text/csv", on_click="ignore")
        prose("Edit, add or delete rows." if whole else f"The first {MOST_ROWS:,} rows.")


def _edge_list(desk: Desk, height: int) -> None:
    drawing = desk.workspace.drawing
    if drawing.network.m > _MOST_TYPED:
        notice(f"A list of more than {_MOST_TYPED:,} edges is better edited in its file.", "info")
        return

    def apply(text: str) -> None:
        notes: list[str] = []

        def retyped(workspace: Workspace) -> Workspace:
            workspace, notes[:] = edits.typed(workspace, text)
            return workspace

        desk.change(retyped)
        desk.notes = notes
        st.session_state.refused = (drawing, text) if desk.error else None

    # A list with a mistake in it stays, to be corrected.
    refused = st.session_state.get("refused")
    text = refused[1] if refused and refused[0] is drawing else edits.edge_list(drawing)
    st.text_area("One edge a line. Ctrl+Enter applies it.", height=height, **tied("edge-list", text, apply))
