"""The Studio's row of settings."""

from typing import Any

import streamlit as st

from malviz.app.jobs.solving import MOST_SECONDS, require_measured
from malviz.app.state.desk import Desk
from malviz.app.state.edits import with_direction, with_terminals
from malviz.app.widgets.inputs import tied, tied_select
from malviz.catalog.table import ALGORITHMS
from malviz.errors import MalvizError
from malviz.temporal.instance import Instance
from malviz.views.age_words import extent_in_words, marks_by_age

_LARGEST = 2**53 - 1  # that a browser's numbers hold


def age_control(desk: Desk) -> None:
    workspace = desk.workspace
    age, network = workspace.settings.age, workspace.drawing.network
    label = "Diameter" if workspace.settings.sparsest else "Age"
    if workspace.has_own_times:
        _deadline(desk)
        return
    state = tied("age", age and min(age, _LARGEST), lambda value: desk.set(age=value))
    meaning = "The deadline: labels run from 1 to this. Options can lift the bound."
    st.number_input(label, 0, _LARGEST, placeholder="none", width=135, help=meaning, **state)
    try:
        require_measured(network)
    except MalvizError:
        return
    names = marks_by_age(network)
    state = tied(
        "mark", age if age in names else None, lambda value: desk.set(age=age if value is None else value), "default"
    )
    meaning = f"The paper's results change at these ages. Here {extent_in_words(network)}."
    st.segmented_control("Marks", sorted(names), format_func=lambda a: f"{names[a]} = **{a}**", help=meaning, **state)


def _deadline(desk: Desk) -> None:
    """For a timetable with times of its own, the age is one of them."""
    timetable, age = desk.workspace.timetable, desk.workspace.settings.age
    assert timetable is not None
    ticks = sorted({tick for _, _, tick in timetable.rows} | ({age} if age is not None else set()))
    options = sorted({*ticks[:: 1 + len(ticks) // 2_000], *ticks[-1:], *([] if age is None else [age])})
    style: dict[str, Any] = {"format_func": timetable.scale.spell, "placeholder": "none", "width": 200}
    tied_select("Deadline", options, age, lambda value: desk.set(age=value), **style)


def algorithm_control(desk: Desk, instance: Instance | None) -> None:
    def choose(name: str) -> None:
        desk.set(algorithm=name, set_size=None)

    chosen = desk.workspace.settings.algorithm
    names = list(dict.fromkeys([*ALGORITHMS, chosen]))
    unfit = {
        name for name, entry in ALGORITHMS.items() if instance and instance.network.n < 500 and entry.refusal(instance)
    }
    texts = {name: name + " (n/a)" * (name in unfit) for name in names}
    tied_select("Algorithm", names, chosen, choose, format_func=texts.get, width=165)


def options_menu(desk: Desk) -> None:
    workspace, settings = desk.workspace, desk.workspace.settings

    def setting(name: str, value: object) -> dict[str, Any]:
        return tied(f"option-{name}", value, lambda new: desk.set(**{name: new}))

    with st.popover("Options", key="options", on_change="rerun") as menu:
        if not menu.open:
            return
        directed = tied(
            "directed", workspace.drawing.graph.is_directed(), lambda on: desk.change(lambda w: with_direction(w, on))
        )
        st.toggle("Directed edges", help="Each edge becomes two arcs, which you can then erase one by one.", **directed)
        lifted = tied(
            "lifted", settings.age is None, lambda on: desk.set(age=None if on else workspace.drawing.network.n)
        )
        st.toggle("No bound on the age", **lifted)
        if workspace.timetable is None:
            st.toggle(
                "Sparsest subgraph",
                help="Fewest edges within a diameter (DCSS).",
                **setting("sparsest", settings.sparsest),
            )
            st.toggle("Prune redundant labels", **setting("prune", settings.prune))
        elif not settings.sparsest:
            chains = tied("chains", not settings.strict, lambda on: desk.set(strict=not on))
            st.toggle(
                "Equal times chain", help="Non-strict journeys, which may take several edges at one time.", **chains
            )
        seconds = min(MOST_SECONDS, max(0.0, settings.time_limit))
        st.number_input(
            "Time limit in seconds", 0.0, MOST_SECONDS, step=1.0, format="%g", **setting("time_limit", seconds)
        )
        st.number_input("Seed", 0, _LARGEST, **setting("seed", min(settings.seed, _LARGEST)))
        if settings.algorithm in ALGORITHMS and ALGORITHMS[settings.algorithm].has_set_size:
            size = settings.set_size and min(settings.set_size, _LARGEST)
            st.number_input(
                "Set size n₂",
                0,
                _LARGEST,
                help="0 is the paper's size.",
                **tied("set-size", size or 0, lambda new: desk.set(set_size=new or None)),
            )
        if workspace.drawing.terminals:
            st.button("Clear the terminals", on_click=desk.change, args=(lambda w: with_terminals(w, ()),))
