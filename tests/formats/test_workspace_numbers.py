"""Every number in a workspace is used rightly or refused, and its size does not decide the work."""

import json

import pytest

from malviz import limits
from malviz.errors import LimitError, MalvizError
from malviz.formats.stored.workspace import from_json

LONG = "9" * 4000
CLOCK = {"kind": "clock", "origin": "18000", "unit": "3600", "spellings": {}, "day_first": True, "jumps": []}
IN_STEPS = {"in_steps": True, "start": "1", "deadline": "9", "step": 1}


def opened(road=("60", "1", None), other=("60", "1", None), plan=None, settings=None, scale=None, pos=None):
    """The depots a, b and c in a row. With a `scale`, there is a trip on each road."""
    terms = {"start": "360", "deadline": "1080", "step": 60, "demands": None, "unit": "", "in_steps": False}
    data = {
        "format": "malviz-workspace",
        "version": 2,
        "title": "",
        "directed": False,
        "nodes": [{"id": "a", "pos": pos}, {"id": "b"}, {"id": "c"}],
        "edges": [["a", "b"], ["b", "c"]],
        "terminals": None,
        "settings": settings or {},
        "labels": scale and [["a", "b", 1], ["b", "c", 2]],
        "scale": scale and CLOCK | scale,
        "plan": terms | {"roads": [road, other]} | (plan or {}),
    }
    return from_json(json.dumps(data))


@pytest.mark.parametrize("plan", [{}, {"deadline": None, "step": None}])
def test_a_window_of_millions_of_years_is_always_open(plan):
    steps = opened(("60", "1", [["0", "10000000000000"]]), plan=plan).steps
    assert steps.earliest == 8 * 60
    assert steps.network.hours.times(0)[: steps.age].tolist() == list(range(1, steps.age + 1))


def test_a_window_that_begins_in_millions_of_years_is_a_daily_one():
    first = 1440 * 10**12 + 9 * 60
    assert opened(("60", "1", [[str(first), str(first)]])).steps.network.hours.times(0).tolist() == [4]


@pytest.mark.parametrize(
    "parts",
    [
        {"road": (f"1/{LONG}", "1", None)},
        {"road": ("60", LONG, None), "other": ("60", LONG, None)},
        {"road": ("60", "1", [["0", LONG]])},
        {"plan": {"step": int(LONG)}},
        {"plan": IN_STEPS | {"deadline": LONG}},
        {"settings": {"age": int(LONG)}},
        {"settings": {"seed": int(LONG)}},
        {"settings": {"set_size": int(LONG)}},
        {"scale": {"origin": f"-{LONG}"}},
        {"scale": {"unit": LONG}},
        {"scale": {"jumps": [[1, LONG]]}},
    ],
)
def test_long_numbers_are_refused(parts):
    with pytest.raises(LimitError, match="digits"):
        opened(**parts)


@pytest.mark.parametrize(
    "parts",
    [
        {"plan": IN_STEPS | {"start": "5"}},
        {"plan": IN_STEPS | {"step": 7}},
        {"plan": IN_STEPS | {"step": None}},
        {"plan": IN_STEPS | {"deadline": "-5"}},
        {"plan": IN_STEPS | {"deadline": "7/2"}},
        {"plan": IN_STEPS, "road": ("1/3", "1", None)},
        {"plan": IN_STEPS, "road": ("1", "1", [["1/3", "2"]])},
        {"plan": {"start": "1/7"}},
        {"settings": {"time_limit": "1E999999999"}},
        {"settings": {"time_limit": "NaN"}},
        {"settings": {"time_limit": -1}},
    ],
)
def test_numbers_that_malviz_never_writes_are_refused(parts):
    with pytest.raises(MalvizError, match="damaged"):
        opened(**parts)


def test_a_time_limit_keeps_its_exponent():
    assert opened(settings={"time_limit": 1e-5}).settings.time_limit == 1e-5


def test_a_position_too_far_out_to_draw_is_dropped():
    assert "pos" not in opened(pos=[1e308, 0]).drawing.graph.nodes["a"]


@pytest.mark.parametrize(
    "parts", [{"scale": {"unit": "1/3"}}, {"scale": {"kind": "number", "unit": "1/2"}, "plan": IN_STEPS}]
)
def test_trips_between_seconds_or_steps_get_no_verdict(parts):
    with pytest.raises(MalvizError, match="whole"):
        _ = opened(**parts).check


@pytest.mark.parametrize("part", ["travel times", "costs"])
def test_fractions_whose_sums_would_grow_without_end_are_refused(part):
    numbers = [f"{bottom + 1}/{bottom}" for bottom in (3**250, 7**150)]
    roads = [(number, "1", None) if part == "travel times" else ("60", number, None) for number in numbers]
    with pytest.raises(LimitError, match=f"The {part} have too many digits"):
        _ = opened(*roads).steps


def test_too_many_windows_are_refused():
    hours = [[f"{second}/60", f"{second}/60"] for second in range(limits.DIFFERENT_WINDOWS + 1)]
    with pytest.raises(LimitError, match="opening hours"):
        _ = opened(("60", "1", hours)).steps
    with pytest.raises(LimitError, match="opening hours"):
        opened(("60", "1", hours[:1] * (limits.WINDOWS + 1)))
