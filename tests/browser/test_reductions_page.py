import re

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("problem", "size", "chosen", "missed"),
    [("Set cover", 2, "S3", "element “4”"), ("MIN-REP", 4, "b3", "condensed edge")],
)
def test_reductions_in_both_directions(visit, problem, size, chosen, missed):
    user = visit("reductions")
    user.click(problem, "radio")
    user.page.mouse.move(*user.spot(f"′choice:{chosen}"))
    user.shows(f"[...player.marks.glow].some((v) => player.scene.vertices[v]?.id === 'choice:{chosen}')")
    user.click("Cover → solution", "radio")
    user.click(re.compile("Optimal"))
    user.sees("labels, verified")
    user.finish_reel(f"A cover of size k = {size}")
    user.sees(f"→ {chosen} →")
    user.point_at(f"′choice:{chosen}")
    user.sees(f"Not a cover: it misses the {missed}")
    user.sees("needs a dashed edge")
    user.click("Solution → cover", "radio")
    user.sees("Read off and verified")
    user.sees("xk ≤ |λ|")
    user.finished()
    user.finish_reel("The solver knows nothing of covers")
    user.sees("The smallest is that of copy")
    user.click("Open in Studio")
    expect(user.page.get_by_text("Why?")).to_have_attribute("data-meaning", re.compile("At the diameter"))


def test_a_bad_instance_leaves_the_last_one(visit, file):
    user = visit("reductions")
    user.click("Upload")
    user.page.locator("input[type=file]").set_input_files(
        file("x.json", '{"sets": {"A": [1]}, "universe": [1, "<b>"]}')
    )
    user.sees("No set covers the element “<b>”")
    user.page.keyboard.press("Escape")
    user.sees("16 vertices and 43 edges")
    user.click("Add an element")
    user.sees("17 vertices and 45 edges")
    user.click("MIN-REP", "radio")
    user.fill("Edges", "a1 a3", "textbox", "Control+Enter")
    user.sees("“a1” to “a3” lies inside one side")
    user.sees("21 vertices and 44 edges")
    user.fill("Edges", "a1 b1", "textbox", "Control+Enter")
    user.sees("21 vertices and 42 edges")
    user.click("Cover → solution", "radio")
    user.sees("labels, verified")
    user.click("Build", "radio")
    expect(user.page.get_by_role("textbox", name="Edges")).to_have_value("a1, b1")


def test_the_address_holds_the_whole_state(visit):
    user = visit("reductions")
    user.click("MIN-REP", "radio")
    user.sees("21 vertices and 44 edges")
    user.click("One vertex a group is too few")
    user.sees("21 vertices and 43 edges")
    user.select("To", "Subgraph (DCSS)")
    user.addressed("target=DCSS")
    user.fill("Diameter d", 4)
    user.addressed(r"\bd=4")
    user.fill("Copies x", 1)
    user.addressed(r"\bx=1")
    user.toggle("Fold")
    user.addressed("fold=0")
    user.click("Cover → solution", "radio")
    user.sees("edges, verified")
    user.finished()
    user.point_at("′choice:a2")
    user.addressed("ticked=")
    user.finished()
    other = visit(user.page.url.removeprefix(f"{user.url}/"))
    other.sees("Not a cover: it misses the condensed edge A₁–B₂")
    other.finished()
    assert other.player("player.scene") == user.player("player.scene")
    expect(other.page.get_by_role("combobox", name="To", exact=True)).to_have_value("Subgraph (DCSS)")
    other.open("reductions?story=backward&solver=all-trees&d=1&x=no").sees("Read off and verified")
    expect(other.page.get_by_role("combobox", name="Solve the gadget with")).to_have_value(
        "A tree from every vertex (all-trees)"
    )


def test_present_mode_goes_from_why_a_cover_is_needed_to_where_it_is_not(visit):
    user = visit("reductions")
    user.finished()
    for key in ("f", "r"):
        user.page.keyboard.press(key)
    user.sees("there is no step to spare")
    for caption in ("A cover of size k = 2", "The solver knows nothing of covers", "Now 3 steps are allowed"):
        user.page.keyboard.press("ArrowDown")
        user.sees(caption)
    user.page.keyboard.press("Escape")
    user.sees("No copy holds a cover, so the cover has stopped mattering")
    expect(user.page.get_by_role("radio", name="Age + 1")).to_be_checked()
