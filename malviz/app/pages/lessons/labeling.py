"""A lesson in which the student labels edges on the picture."""

from dataclasses import replace

import streamlit as st

from malviz.app.jobs import solving
from malviz.app.pages.lessons.lesson import Lesson, Rows
from malviz.app.pages.lessons.progress import progress_in, record
from malviz.app.pages.lessons.sheet import Sheet
from malviz.app.widgets.canvas import Event
from malviz.app.widgets.inputs import row
from malviz.runs.outcome import Outcome
from malviz.temporal.checking.diagnosis import explain
from malviz.temporal.checking.verdict import Verdict
from malviz.temporal.labeling import Labeling
from malviz.temporal.network import Array, Network
from malviz.views.scenes.playback import labeling_scene
from malviz.views.scenes.scene import Scene
from malviz.words import count


def labeling_sheet(lesson: Lesson, moves: list[Event]) -> Sheet:
    network = lesson.start.drawing.network
    best = None if lesson.pair else solving.solve(lesson.start.instance()).outcome
    if not lesson.solution:  # a challenge, which cannot be passed before the solver has set its goal
        lesson = replace(lesson, solution=_named(network, best.labels) if best else ())
        lesson = replace(lesson, most=len(lesson.solution))
    attempt = progress_in(lesson.slug).attempt
    rows = lesson.given if attempt is None else tuple(item for item in attempt if isinstance(item, tuple))
    edits = [move for move in moves if move.get("type") == "times"]
    for move in edits:
        rows = lesson.retimed(rows, str(move.get("u")), str(move.get("v")), str(move.get("text")))
    verdict = lesson.verdict(rows)
    passed = lesson.passed(verdict)
    if edits:
        record(lesson.slug, lesson.title, _named(network, verdict.labels), passed)

    def controls() -> None:
        with row():
            st.button("Start again", on_click=record, args=(lesson.slug, lesson.title, lesson.given))
            if lesson.solution:
                st.button("Show a solution", on_click=record, args=(lesson.slug, lesson.title, lesson.solution))

    praise = "Solved! " if progress_in(lesson.slug).solved else "This is a solution. "
    message = _verdict(lesson, verdict, best)
    message = f"{praise}{message} {lesson.moral}" if passed else message
    scene = _scene(lesson, verdict, praise if passed else "")
    return Sheet(lesson.task, scene, "toggle", message, not lesson.failing(verdict), passed, lesson.hints, controls)


def _named(network: Network, labels: Array) -> Rows:
    return tuple((str(u), str(v), int(time)) for u, v, time in Labeling(network, labels))


def _scene(lesson: Lesson, verdict: Verdict, praise: str) -> Scene:
    """The first and the last caption hold the goal, as a phone and Present mode show nothing beside the picture."""
    scene = labeling_scene(lesson.start.drawing, verdict.labels, pair=lesson.asked)
    goal = "a journey from {} to {}".format(*lesson.pair) if lesson.pair else "a journey for every pair"
    if lesson.most is not None:
        goal += f", with at most {count(lesson.most, 'label')} (now {len(verdict.labels)})"
    frames = scene["reels"][0]["frames"] if scene["reels"] else [scene["base"]]
    status = praise or f"Goal: {goal}. Click an edge to set its times. "
    for at in {0, len(frames) - 1}:  # a journey opens on its last frame
        frames[at]["caption"] = (status + frames[at].get("caption", "")).strip()
    return scene | {"age": lesson.age}


def _verdict(lesson: Lesson, verdict: Verdict, best: Outcome | None) -> str:
    if failing := lesson.failing(verdict):
        why = explain(verdict.network, verdict.labels, *failing).sentence(verdict.network)
        return why if lesson.pair else f"{verdict.headline}. {why}"
    if lesson.pair:
        return "{} has a journey to {}.".format(*lesson.pair)
    used, comparison = len(verdict.labels), ""
    if best and (used == best.bound.value or (best.optimal and used == len(best.labels))):
        comparison = " That is the proven optimum."
    elif best and best.optimal:
        comparison = f" The proven optimum is {len(best.labels)}."
    elif best:
        comparison = f" The solver has found {len(best.labels)}, and at least {best.bound.value} are needed."
    return f"Every pair has a journey, with {count(used, 'label')}.{comparison}"
