"""The Studio's canvas, with the age slider that it works."""

from malviz.app.pages.studio.debugging import blamed
from malviz.app.pages.studio.result import Solved, with_parts_marked
from malviz.app.pages.studio.revising import Proposal
from malviz.app.state.desk import Desk
from malviz.app.widgets.canvas import canvas
from malviz.errors import AgeError, DisconnectedError
from malviz.own.attempt import WrongAttempt
from malviz.temporal.checking.verdict import Verdict
from malviz.temporal.reach import Arc
from malviz.views.scenes.ages import Ages, Words, curve_slider, deadline_slider, idle_slider
from malviz.views.scenes.difference import difference_scene
from malviz.views.scenes.playback import labeling_scene, subgraph_scene, too_soon_scene
from malviz.views.scenes.scene import Scene, times_by_edge

_MOST_STEPS_OFFERED = 200  # a deadline may be any step up to this, and beyond it only the time of a label


def show_picture(
    desk: Desk, solved: Solved, verdict: Verdict, pair: Arc | None, proposal: Proposal | None, words: Words
) -> None:
    """Show the labels, the change that is proposed, or why there can be no labels."""
    separator = ", " if desk.shown.scale.kind == "number" else "; "
    times = {edge: separator.join(map(verdict.spell, ticks)) for edge, ticks in times_by_edge(verdict.given).items()}
    canvas(
        "studio",
        _scene(desk, solved, verdict, pair, proposal),
        view=desk.identity,
        cue=((desk.identity, desk.cues), 0) if desk.cues else None,
        tools=("watch", "draw", "labels", "erase", "terminals"),
        history=(bool(desk.past), bool(desk.future)),
        times=times,
        title=f"{desk.workspace.title or 'Your drawing'}: {words.headline}. {words.subline}",
        dial="age",
        ages=_slider(desk, solved, verdict, pair),
    )


def _scene(desk: Desk, solved: Solved, verdict: Verdict, pair: Arc | None, proposal: Proposal | None) -> Scene:
    workspace = desk.workspace
    drawing, age = workspace.drawing, workspace.settings.age
    if isinstance(solved.error, AgeError) and age is not None:
        return too_soon_scene(drawing, age)
    if isinstance(solved.error, WrongAttempt):
        attempt = solved.error.attempt
        return labeling_scene(drawing, attempt.verdict.labels, written=attempt.labels)
    if proposal:
        return difference_scene(drawing, proposal.difference, verdict.spell)
    if workspace.settings.sparsest:
        scene = subgraph_scene(drawing, verdict.given)
    else:
        missed = blamed(verdict, pair) if workspace.timetable else None
        scene = labeling_scene(
            drawing, verdict.labels, verdict.spell, pair, verdict.given, network=verdict.network, blamed=missed
        )
    if isinstance(solved.error, DisconnectedError):
        return with_parts_marked(scene, desk, solved.error)
    if scene["reels"]:
        scene["base"]["caption"] = "Each chip is a time at which its edge can be used. Drag the age, or press Play."
    return scene


def _slider(desk: Desk, solved: Solved, verdict: Verdict, pair: Arc | None) -> Ages:
    workspace = desk.workspace
    settings = workspace.settings
    if workspace.timetable is not None:
        times = verdict.network.arrivals(verdict.given).tolist()
        if workspace.has_own_times:
            return deadline_slider("Deadline", times, settings.age, verdict.spell)
        steps = range(1, min(max(times, default=0) + 2, _MOST_STEPS_OFFERED) + 1)
        return deadline_slider("Age", [*steps, *times], settings.age, str)
    if not solved.ages:
        return idle_slider(settings.sparsest, "The deadline. It comes with a connected graph.")
    watched = pair if desk.pair else None
    return curve_slider(workspace.drawing, settings.sparsest, solved.ages, solved.outcomes, settings.age, watched)
