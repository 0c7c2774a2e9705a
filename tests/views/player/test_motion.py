"""The player's motion.js and the exporters' motion.py put the same shapes in the same places."""

import json
import subprocess
from itertools import pairwise
from pathlib import Path

import pytest

from malviz.catalog.driver import solve
from malviz.delivery.traffic import Traffic
from malviz.views.export import marks
from malviz.views.export.motion import under_way
from malviz.views.export.sheet import Sheet
from malviz.views.gallery import exhibit
from malviz.views.scenes.parcels import SCHEDULES, Delivery
from malviz.views.scenes.plan import plan_scene
from malviz.views.scenes.playback import labeling_scene
from tests.plans import small_plan

SCRIPT = Path(__file__).parents[2] / "js" / "motion_marks.js"


def tokens():
    workspace = exhibit("town")
    return labeling_scene(workspace.drawing, solve(workspace.instance(), "all-trees").labels)


def parcels():
    return Delivery(SCHEDULES["First try"]).scene()


def trips():
    workspace = small_plan()
    labels = solve(workspace.instance()).labels
    return plan_scene(workspace.drawing, Traffic(workspace.steps, workspace.steps.network, labels), (0, 2))


def measured_in_python(mark):
    match mark:
        case marks.Polygon():
            return "polygon", [coordinate for corner in mark.corners for coordinate in corner]
        case marks.Disc():
            return "disc", [*mark.at, mark.radius]
        case marks.Plate():
            return "plate", [*mark.at, mark.width, mark.height, mark.rounding]
    return mark.text, [*mark.at, mark.size]


def measured_in_js(mark):
    numbers = [point[axis] for point in mark.get("corners") or [mark["at"]] for axis in "xy"]
    numbers += [mark[size] for size in ("radius", "width", "height", "rounding", "size") if size in mark]
    return mark.get("text", mark["kind"]), pytest.approx(numbers)


@pytest.mark.parametrize("make_scene", [tokens, parcels, trips])
def test_the_player_and_the_exporters_agree(make_scene):
    scene = make_scene()
    sheet = Sheet(scene, 900, 500, str)
    steps = [step for reel in scene["reels"] for step in pairwise(reel["frames"])]
    cases = [(before, frame, share) for before, frame in steps for share in (0.04, 0.5, 0.83)]
    points = [{"x": x, "y": y} for x, y in sheet.points]
    question = {"setting": {"scene": scene, "theme": {}, "points": points, "radius": sheet.radius}, "cases": cases}
    answers = json.loads(subprocess.check_output(["node", SCRIPT], input=json.dumps(question), encoding="utf-8"))
    assert sum(map(len, answers)) > 10
    for case, answer in zip(cases, answers, strict=True):
        assert list(map(measured_in_python, under_way(sheet, *case))) == list(map(measured_in_js, answer))
