"""One course of short lessons, each checked as it is tried. A teacher's challenges come before it."""

from typing import Literal

import streamlit as st

from malviz.app.navigation import page
from malviz.app.pages.lessons import cover
from malviz.app.pages.lessons.course import LESSONS
from malviz.app.pages.lessons.labeling import labeling_sheet
from malviz.app.pages.lessons.lesson import Lesson, challenges
from malviz.app.pages.lessons.progress import progress_in
from malviz.app.pages.lessons.sheet import Sheet
from malviz.app.state.challenges import tokens_in
from malviz.app.state.shelf import my_shelf
from malviz.app.widgets import address
from malviz.app.widgets.canvas import Event, canvas, events
from malviz.app.widgets.head import headline_row
from malviz.app.widgets.inputs import tied_select
from malviz.app.widgets.text import card_title, headline, notice, prose, tally


def show() -> None:
    own, errors = _handed_out()
    lessons = {lesson.slug: lesson for lesson in (*own, *LESSONS)}
    course = {lesson.slug: f"{number}. {lesson.title}" for number, lesson in enumerate(LESSONS, 1)}
    course[cover.SLUG] = f"{len(course) + 1}. {cover.TITLE}"
    titles = {lesson.slug: lesson.title for lesson in own} | course
    slugs, moves = list(titles), events("lesson")
    at = slugs.index(address.parameter("lesson", slugs, slugs[0]))
    if turns := [move for move in moves if move.get("type") == "dial"]:
        _sheet(lessons.get(slugs[at]), moves)  # these moves belong to the lesson that is being left
        for turn in turns:
            at = min(max(at + (1 if turn.get("by") == 1 else -1), 0), len(slugs) - 1)
        _go(slugs[at])
        moves = []
    slug = address.parameter("lesson", slugs, slugs[0])
    sheet = _sheet(lessons.get(slug), moves)
    _head(titles, at, [other for other in slugs if (other in course) == (slug in course)], sheet.passed)
    left, right = st.columns([2, 1], gap="xsmall")
    with left:
        canvas("lesson", sheet.scene, view=slug, tools=[sheet.tool], title=titles[slug], dial="lesson")
    with right, st.container(key="fill-lesson"):
        for error in errors:
            notice(error)
        card_title("Your task")
        prose(sheet.task)
        notice(sheet.verdict, "good" if sheet.passed else "info" if sheet.feasible else "problem")
        sheet.controls()
        with st.container(gap="xsmall"):
            for number, hint in enumerate(sheet.hints, 1):
                with st.expander(f"Hint {number}", type="compact", key=f"hint-{slug}-{number}"):
                    prose(hint)
        if slug == cover.SLUG and sheet.passed:
            st.page_link(page("reductions"), label="See the whole reduction", icon=":material/arrow_forward:")


def _sheet(lesson: Lesson | None, moves: list[Event]) -> Sheet:
    return labeling_sheet(lesson, moves) if lesson else cover.cover_sheet(moves)


def _handed_out() -> tuple[list[Lesson], list[str]]:
    text = my_shelf().address["challenge"] = my_shelf().query.get("challenge", "")
    if st.session_state.get("handed-out", [None])[0] != text:
        st.session_state["handed-out"] = text, challenges(tokens_in(text))
    opened: tuple[list[Lesson], list[str]] = st.session_state["handed-out"][1]
    return opened


def _go(slug: str) -> None:
    address.put(lesson=slug)


def _head(titles: dict[str, str], at: int, counted: list[str], passed: bool) -> None:
    """Progress is `counted` over the course, or over the challenges while one of them is open."""
    slugs, solved = list(titles), {slug for slug in titles if progress_in(slug).solved}
    done = len(solved.intersection(counted))
    head = headline_row()
    with head.words:
        headline(titles[slugs[at]])
        tally(done, len(counted), "solved")
    with head.menus:
        tied_select(
            "Lesson",
            slugs,
            slugs[at],
            _go,
            f"lesson-{len(solved)}",  # a select box knows its value by its text, which a tick changes
            format_func=lambda slug: f"{titles[slug]} ✓" if slug in solved else titles[slug],
            label_visibility="collapsed",
            width=260,
        )
        following = slugs[min(at + 1, len(slugs) - 1)]
        kind: Literal["primary", "secondary"] = "primary" if passed else "secondary"
        st.button(
            "Next", key="next-lesson", type=kind, on_click=_go, args=(following,), disabled=following == slugs[at]
        )
