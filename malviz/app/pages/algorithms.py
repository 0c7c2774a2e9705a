"""One algorithm, step by step."""

import streamlit as st

from malviz.app.jobs import solving
from malviz.app.navigation import page
from malviz.app.widgets.address import choice, number, parameter, put
from malviz.app.widgets.canvas import canvas, events
from malviz.app.widgets.charts import chart
from malviz.app.widgets.inputs import row
from malviz.app.widgets.picker import pick_age, pick_graph
from malviz.app.widgets.text import headline, notice, prose
from malviz.catalog.table import ALGORITHMS
from malviz.errors import MalvizError
from malviz.formats.stored.workspace import Workspace
from malviz.runs.entry import Algorithm, Example
from malviz.runs.outcome import Outcome
from malviz.runs.run import Options
from malviz.temporal.instance import Instance
from malviz.views.age_words import extent_in_words
from malviz.views.charts.curves import closing_in
from malviz.views.scenes.scene import bare_scene
from malviz.views.scenes.steps import steps_scene

_FIRST = "four-cycle"
_DEPENDENT = ("example", "graph", "age", "size")


def show() -> None:
    names = list(ALGORITHMS)
    for event in events("steps"):
        turned = names[(names.index(parameter("algorithm", names, _FIRST)) + event["by"]) % len(names)]
        put(algorithm=turned, **dict.fromkeys(_DEPENDENT, ...))
    with row():
        name = choice("Algorithm", "algorithm", names, _FIRST, _DEPENDENT, width=180)
        algorithm, example = ALGORITHMS[name], ALGORITHMS[name].examples[0]
        if len(examples := algorithm.examples) > 1:
            numbers = range(len(examples))
            example = examples[
                choice(
                    "Example", "example", numbers, 0, _DEPENDENT, format_func=lambda at: examples[at].title, width=240
                )
            ]
        graph, workspace = pick_graph(example.sample)
        own = example if graph == example.sample else Example("", graph)
        age = pick_age(own.age or _fitting_age(algorithm, workspace, own is example), workspace.settings.sparsest)
        size = None
        if algorithm.has_set_size:
            size = number("Set size", "size", 1, 10**6, own.set_size, True, placeholder="as proven", width=150)
        st.space("stretch")
        st.page_link(page("lessons"), label="Try it yourself", icon=":material/school:")
    try:
        solving.require_measured(workspace.drawing.network)
        instance = Instance(workspace.drawing.network, age, workspace.settings.sparsest)
        algorithm.require_applicable(instance)
        answer = solving.solve(instance, name, Options(set_size=size, trace=True))
    except MalvizError as error:
        answer = solving.Answer(None, error)
    with st.container(horizontal=True, vertical_alignment="center", key="verdict"):
        if answer.error:
            notice(answer.error)
        else:
            _claims(algorithm, instance, answer.outcome)
    outcome, drawing = answer.outcome, workspace.drawing
    scene = steps_scene(drawing, outcome) if outcome else bare_scene(drawing, "The graph, without labels.")
    canvas(
        "steps", scene, view=(graph, name), title=f"{name}: {outcome.headline}" if outcome else name, dial="algorithm"
    )
    with st.container():
        prose(
            f"Source: {algorithm.source}. "
            "The paper is Approximating Optimal Labelings for Temporal Connectivity, arXiv 2504.16837."
        )
        if outcome and sum(step.count is not None for step in outcome.steps) > 1:
            chart(
                closing_in(outcome.steps, outcome.instance.unit),
                "closing",
                260,
                "The best result and the bound, step by step",
            )


def _fitting_age(algorithm: Algorithm, workspace: Workspace, least: bool) -> int | None:
    """The workspace's own age, unless the algorithm needs more or the `least` one is wanted."""
    age, network = workspace.settings.age, workspace.drawing.network
    try:
        solving.require_measured(network)
        instance = Instance(network, None)
        algorithm.require_applicable(instance)
    except MalvizError:
        return age
    if age is None or not network.spanning or network.n < 2:
        return age
    return max(algorithm.least_age(instance), 0 if least else age)


def _claims(algorithm: Algorithm, instance: Instance, outcome: Outcome | None) -> None:
    headline(outcome.headline if outcome else "Running…")
    reached = (
        f" Here the result is at most {outcome.ratio:.2f} times the optimum." if outcome and not outcome.optimal else ""
    )
    prose(
        f"Guarantee: {(outcome and outcome.caveat) or algorithm.guarantee(instance) or 'none is needed.'}{reached}\n"
        f"Condition on the age: {algorithm.condition}. "
        f"Here {extent_in_words(instance.network)}."
    )
