"""Finding out why a timetable fails, and changing it."""

import networkx as nx
from playwright.sync_api import expect

from malviz.formats.stored.workspace import Drawing, Settings, Workspace
from malviz.times.timetable import Timetable
from malviz.views.layout import placed


def timetable(*rows):
    return Workspace(Drawing(placed(nx.Graph(row[:2] for row in rows))), Settings(), Timetable(rows))


def test_a_cause_plays_its_example_and_the_address_keeps_pair_and_tab(visit):
    user = visit("studio", timetable(("a", "b", 1), ("b", "c", 2), ("x", "![y](z)", 1)))
    user.sees("No path leads there: the graph has 2 parts.")
    user.click("1 pair")
    user.sees("c never reaches a. It reaches 1 other vertex and gets to b at 2")
    user.click("Unfolded", "radio")
    user.addressed(r"(?=.*source=c)(?=.*target=a)(?=.*tab=Unfolded)")
    other = visit(user.page.url.removeprefix(f"{user.url}/"))
    other.sees("The thick line is the journey")
    other.sees("c never reaches a")
    other.finished()
    other.click("Causes", "radio")
    other.click("12 pairs")
    other.sees("no path joins the two")


def test_a_proposal_changes_nothing_until_it_is_accepted(visit):
    user = visit("studio", timetable(("a", "b", 1), ("b", "c", 1), ("b", "c", 2)))
    user.click("Repair")
    user.sees("Repair: from 3 labels to 4")
    user.shows("Object.values(player.scene.base.edges).includes('added')")
    expect(user.grid().locator("td", has_text="added")).to_have_count(1)
    user.finished()
    user.click("Reject")
    user.sees("3 labels: 1 of 6 pairs have no journey")
    user.click("Repair")
    user.sees("Repair: from 3 labels to 4")
    user.click("Accept")
    user.sees("4 labels: temporally connected")
    user.click("Undo")
    user.sees("3 labels: 1 of 6 pairs have no journey")


def test_equal_times_chain_on_request(visit):
    user = visit("studio", timetable(("a", "b", 1), ("b", "c", 1)))
    user.sees("equal times do not chain")
    user.click("Options")
    user.toggle("Equal times chain")
    user.sees("2 labels (non-strict): temporally connected")
    user.shows("player.scene.reels[0].frames.at(-1).caption.includes('It has arrived')")
    user.finished()
    expect(user.page.get_by_role("button", name="Repair")).to_have_count(0)
    user.page.keyboard.press("Escape")
    user.click("Solve afresh")
    user.sees("3 labels, proven optimal")
