"""The last lesson, in which the student reads a set cover off a gadget's labeling."""

from collections.abc import Iterable
from functools import cache
from itertools import combinations

import streamlit as st

from malviz.app.pages.lessons.progress import progress_in, record
from malviz.app.pages.lessons.sheet import Sheet
from malviz.app.widgets.canvas import Event
from malviz.app.widgets.inputs import tied
from malviz.reductions import Gadget
from malviz.reductions.build import construct
from malviz.reductions.presets import SET_COVERS
from malviz.reductions.source import Cover
from malviz.views.scenes.gadgets.backward import unread
from malviz.views.scenes.gadgets.layout import chosen_at
from malviz.words import listing

SLUG, TITLE = "cover", "Read off a cover"
_PROBLEM = SET_COVERS["Greedy is not optimal"]
_TASK = (
    "On the left is a set cover problem: choose the fewest sets that hold every element. On the right is a graph "
    "made from it, labeled at age 2. The labeling hides a smallest cover. Which sets?"
)
_HINTS = ("How does w₁ get to an element in two steps?", "Look at which of w₁'s edges have labels.")


@cache
def _smallest() -> Cover:
    """All subsets are tried in order of size, which proves it."""
    sets = _PROBLEM.choices
    return next(c for size in range(len(sets) + 1) for c in combinations(sets, size) if _PROBLEM.is_cover(c))


def judge(chosen: set[str]) -> tuple[str, bool, bool]:
    """The verdict, whether the sets are a cover, and whether they pass."""
    if missed := [e for e in _PROBLEM.universe if not any(e in _PROBLEM.sets[name] for name in chosen)]:
        return f"Not covered yet: {listing(missed, 6)}.", False, False
    if len(chosen) > len(_smallest()):
        return f"That is a cover of {len(chosen)} sets, but the labeling holds a smaller one.", True, False
    moral = "Whoever can find the fewest labels can solve set cover, which is NP-hard (Theorem 2)."
    return f"Solved! {len(chosen)} sets are the proven optimum. {moral}", True, True


def _tick(names: Iterable[str]) -> None:
    record(SLUG, TITLE, tuple(sorted(names)), judge(set(names))[2])


def cover_sheet(moves: list[Event]) -> Sheet:
    chosen = set(_PROBLEM.choices).intersection(progress_in(SLUG).attempt or ())
    for move in moves:
        if clicked := chosen_at(str(move.get("id")), _PROBLEM.choices):
            _tick(chosen := chosen ^ clicked)

    def controls() -> None:
        state = tied("cover-pills", sorted(chosen), _tick, "default")
        st.pills("Your cover", _PROBLEM.choices, selection_mode="multi", **state)

    gadget, (verdict, feasible, passed) = construct(_PROBLEM, 2, 1), judge(chosen)
    scene = unread(gadget, Gadget(gadget).labeling(_smallest()), tuple(chosen))
    scene["base"]["caption"] = (
        "Solved! That is a smallest cover." if passed else f"{scene['base']['caption']} {verdict}"
    )
    return Sheet(_TASK, scene, "pick", verdict, feasible, passed, _HINTS, controls)
