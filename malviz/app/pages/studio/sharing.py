"""Taking the work away: files, a link, and challenges for a class."""

from dataclasses import replace
from functools import partial
from urllib.parse import urljoin

import streamlit as st

from malviz.app.state.desk import Desk
from malviz.app.state.session import kept
from malviz.app.widgets.inputs import row
from malviz.app.widgets.text import prose
from malviz.course.challenges import challenge_obstacle, joined
from malviz.formats.stored.link import to_link
from malviz.views.export import EXPORTS
from malviz.words import count


def export_menu(desk: Desk) -> None:
    with st.popover("Export", key="export", on_change="rerun") as menu:
        if not menu.open:
            return
        workspace = replace(desk.workspace, timetable=desk.shown if desk.shown.rows else desk.workspace.timetable)
        with st.container(horizontal=True, width=520, gap="xsmall"):
            for extension, (title, export) in EXPORTS.items():
                st.download_button(
                    title, partial(export, workspace), f"malviz.{extension}", on_click="ignore", width=165
                )
        if (full := to_link(workspace) or to_link(desk.workspace)) is None:
            prose("This workspace is too large for a link. To hand it on, save it as a file.")
            return
        prose("A link that holds the whole workspace:")
        st.code(urljoin(st.context.url or "", f"studio?w={full}"), None, width=520)
        _challenges(desk)


def _challenges(desk: Desk) -> None:
    """The link holds the challenges that have been collected, and then the workspace that is open."""
    collected, obstacle = kept("collected", list[str]), challenge_obstacle(desk.workspace)
    token = None if obstacle else to_link(desk.workspace)
    new = [token] if token and token not in collected else []
    if new and not joined(collected + new):
        new, obstacle = [], "The link has no room for this challenge as well."
    if obstacle:
        prose(obstacle)
    if not (tokens := collected + new):
        return
    if len(tokens) == 1 and token in tokens:
        prose("A challenge link, on which students label this graph themselves:")
    else:
        prose(f"A link with {count(len(tokens), 'challenge')}{', this graph among them' * (token in tokens)}:")
    st.code(urljoin(st.context.url or "", f"lessons?challenge={joined(tokens)}"), None, width=520)
    with row():
        advice = "Keep this challenge in the link, and then open or draw the next."
        st.button("Collect this challenge", help=advice, on_click=collected.extend, args=(new,), disabled=not new)
        if collected:
            st.button(f"Drop the {len(collected)} collected", on_click=collected.clear)
