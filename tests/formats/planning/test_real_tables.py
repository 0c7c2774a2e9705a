"""Tables as planners have them: with units, totals and notes around them, or as matrices."""

import csv
import datetime
import io
import json
from collections import defaultdict
from itertools import permutations

import openpyxl
import pytest

import malviz
from malviz.cli import main
from malviz.errors import MalvizError
from malviz.formats.graphs.source import Source
from malviz.formats.opening import open_graph, open_new_plan, open_plan
from malviz.formats.planning.books import book_of
from malviz.formats.planning.workbook import input_sheets
from malviz.views.export import exporter
from tests.formats.planning.test_reading import opened, roads, workbook

HEADER, ROWS = "From,To,Time (min),Distance (km)\n", "Ash,Elm,30,20\nElm,Oak,45,35\n"
ROADS = [line.split(",") for line in (HEADER + ROWS).splitlines()]
CLEAN = roads(opened(HEADER + ROWS))


def notes_on(text):
    return " ".join(open_plan([Source(text.encode(), "roads.csv")])[1])


def minutes(workspace):
    return {
        "".join(sorted(ends) if isinstance(ends, frozenset) else ends): r.minutes
        for ends, r in roads(workspace).items()
    }


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (f"{HEADER}{ROWS}Total,,75,55\n", "Skipped 1 row"),
        (f"{HEADER}{ROWS}Total,Total,75,55\nSource: our own count\n", "Skipped 2 rows"),
        (f"{HEADER}{ROWS},,75,55\n", "Skipped 1 row"),
        ("From,To,Travel time,Distance\n,,h,km\nAsh,Elm,0.5,20\nElm,Oak,0.75,35\n", ""),
        (f"{HEADER}{ROWS}elm,Oak,45,35\n", "Took “elm” for “Elm”"),
        (f"{HEADER}{ROWS}Ash,Oak,null,null\nOak,Ash,NA,NA\n", "no road for 2 pairs"),
    ],
)
def test_a_dressed_table_reads_like_the_clean_one_and_says_so(text, note):
    assert roads(opened(text)) == CLEAN
    assert note in notes_on(text)


@pytest.mark.parametrize(
    ("text", "vertices"),
    [
        ("from,to\na,b\nb,c\nTotal,2\n", "a b c"),
        ("from,to\nShell,BP\nTotal,BP\n", "Shell BP Total"),
        ("from,to\na,b\nb,A\n", "a b A"),
        (",a,b,c,Sum\na,0,1,1,2\nb,1,0,0,1\nc,1,0,0,1\nSum,2,1,1,4\n", "a b c"),
        (",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\nTotal,2,1,1\n", "a b c"),
        (",BP,Eni,Total\nBP,0,1,0\nEni,1,0,1\nTotal,0,1,0\n", "BP Eni Total"),
        ('from,\xa0to\n"a",\xa0"b"\n"b",\xa0"c"\n', "a b c"),
    ],
)
def test_a_graph_has_its_own_vertices_and_no_total(text, vertices):
    assert list(open_graph(Source(text.encode(), "graph.csv"))[0].drawing.graph) == vertices.split()


def test_a_pair_without_a_time_cannot_be_driven_though_the_way_back_can():
    workspace = opened(f"{HEADER}{ROWS}Elm,Ash,null,null\n")
    assert minutes(workspace) == {"AshElm": 30, "ElmOak": 45, "OakElm": 45}


def test_columns_that_close_a_road_are_kept_to():
    closed = opened("From,To,Time (min),Status\na,b,30,closed\nb,c,30,open\n")
    assert [road.hours for road in roads(closed).values()] == [(), None]
    one_way = opened("source,target,minutes,reverse_cost\na,b,30,30\nb,c,20,-1\n")
    assert minutes(one_way) == {"ab": 30, "ba": 30, "bc": 20}
    with pytest.raises(MalvizError, match="“Status” seems to say when roads are closed"):
        opened("From,To,Time (min),Opening hours,Status\na,b,30,6:00-9:00,closed\nb,c,30,6:00-9:00,open\n")
    with pytest.raises(MalvizError, match="cannot keep to a depot's hours"):
        opened(workbook(Roads=ROADS, Depots=[["Name", "Opening hours"], ["Ash", "9:00-17:00"], ["Elm"], ["Oak"]]))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("From,To,Time (min)\na,b,0\nb,c,30\n", {"ab": 1, "bc": 30}),
        ("hours,a,b,c\na,0,1,\nb,1,0,2\nc,,2,0\n", {"ab": 60, "bc": 120}),
        (",a,b,c\na,,0:30,1:10\nb,,,0:50\nc,,,\n", {"ab": 30, "ac": 70, "bc": 50}),
        ("Seconds\n,a,b,c\na,0,60,0\nb,120,0,180\nc,0,180,0\n", {"ab": 1, "ba": 2, "bc": 3, "cb": 3}),
        (",a,b,c,Total\na,0,30,0,30\nb,30,0,40,70\nc,0,40,0,40\nTotal,30,70,40,140\n", {"ab": 30, "bc": 40}),
        ("Minutes,Depot 1,Depot 2\nDepot 1,0,5\nDepot 2,5,0\nTotal,5,5\n", {"Depot 1Depot 2": 5}),
        (",A,B\nA,0,5\nB,5,0", {"AB": 5}),
        (",a,b,c\na,0,10,0\nb,0,0,20\nc,30,0,0\n", {"ab": 10, "bc": 20, "ca": 30}),
        ("0,30,50\n30,0,40\n50,40,0\n", {"12": 30, "13": 50, "23": 40}),
        ("<NUMBER OF LINKS> 2\n<END OF METADATA>\n1 2 900 5 30 ;\n2 1 900 5 40 ;\n", {"12": 30, "21": 40}),
    ],
)
def test_travel_times_in_any_shape(text, expected):
    assert minutes(opened(text)) == expected


def matrix(*rows):
    return [[None, "Ash", "Elm", "Oak"], *([name, *row] for name, row in zip(("Ash", "Elm", "Oak"), rows, strict=True))]


def test_a_workbook_of_matrices():
    times, lengths = matrix([0, 30, 0], [30, 0, 45], [0, 45, 0]), matrix([0, 20, 0], [20, 0, 35], [0, 35, 0])
    workspace = opened(workbook(Minutes=times, km=lengths, Parcels=matrix([0, 0, 4], [0, 0, 0], [0, 2, 0])))
    assert roads(workspace) == CLEAN
    assert workspace.plan.demands == (("Ash", "Oak"), ("Oak", "Elm"))
    with pytest.raises(MalvizError, match=r"Only one of the matrices .* from “Ash” to “Oak”"):
        opened(workbook(Minutes=times, km=matrix([0, 20, 9], [20, 0, 35], [0, 35, 0])))


def test_no_trip_is_planned_for_no_parcels():
    demands = [["From", "To", "Parcels"], ["ash", "Oak", 3], ["Oak", "Ash", 0], ["Total", None, 3]]
    assert opened(workbook(Roads=ROADS, Demands=demands)).plan.demands == (("Ash", "Oak"),)


def test_depots_that_differ_in_case_come_back_from_their_workbook():
    both = opened(workbook(Roads=[["From", "To", "Minutes"], ["a", "A", 30]], Depots=[["Name"], ["a"], ["A"]]))
    assert list(opened(book_of(input_sheets(both.drawing.graph, both.steps))).drawing.graph) == ["a", "A"]


def test_the_start_and_the_deadline_may_have_dates():
    def plan(start, deadline):
        return opened(workbook(Roads=ROADS, Settings=[["Start", start], ["Deadline", deadline]])).plan

    over_new_year = plan(datetime.datetime(2026, 12, 31, 7), datetime.datetime(2027, 1, 2, 9, 30))
    assert (over_new_year.start, over_new_year.deadline) == (7 * 60, 57.5 * 60)
    for start, deadline, cause in (
        ("7:00", "2026-12-21 09:00", "the start needs one too"),
        ("2026-12-21 07:00", "2026-12-20 09:00", "not after the start"),
        ("01/02/2026 07:00", "02/02/2026 09:00", "could be swapped"),
    ):
        with pytest.raises(MalvizError, match=cause):
            plan(start, deadline)


def solved(tmp_path, capsys, text, *flags):
    (tmp_path / "roads.csv").write_text(text, encoding="utf-8")
    assert main(["solve", str(tmp_path / "roads.csv"), "--json", *flags]) == 0
    return json.loads(capsys.readouterr().out)


def test_lengths_and_a_speed_are_enough(tmp_path, capsys):
    assert solved(tmp_path, capsys, "0,40,0\n40,0,80\n0,80,0\n", "--speed", "80")["deadline"] == "07:30"


def test_the_user_has_the_last_word_on_the_unit(tmp_path, capsys):
    assert solved(tmp_path, capsys, "From,To,Time (min)\na,b,2\n", "--time-unit", "hours")["deadline"] == "08:00"


def test_a_constraint_that_is_left_out_is_named(tmp_path, capsys):
    demands = [["From", "To", "Due", "Remark"], ["Ash", "Oak", "7:00", "fragile"]]
    depots = [["Depot", "Capacity"], *([name, "90"] for name in ("Ash", "Elm", "Oak"))]
    path, caution = tmp_path / "mine.xlsx", "The plan takes no account of “Capacity” and “Due”."
    path.write_bytes(workbook(Roads=ROADS, Demands=demands, Depots=depots))
    assert main(["solve", str(path), "--start", "6:00", "-o", str(tmp_path / "plan.xlsx")]) == 0
    assert caution in capsys.readouterr().out
    assert caution in dict(openpyxl.load_workbook(tmp_path / "plan.xlsx")["Summary"].values)["Left out"]


def test_read_graph_takes_a_unit_or_a_speed():
    timed = malviz.read_graph(io.StringIO("u,v,t\na,b,90\n"), duration="t", time_unit="seconds")
    assert timed.edges["a", "b"] == {"t": 2}
    driven = malviz.read_graph(io.StringIO("u,v,km\na,b,90\n"), duration="minutes", cost="km", speed=60)
    assert driven.edges["a", "b"] == {"minutes": 90, "km": 90}


def test_a_new_plan_has_one_way_trips_and_a_saved_one_keeps_its_own():
    source = Source(workbook(Roads=ROADS), "plan.xlsx")
    assert open_new_plan([source])[0].drawing.graph.is_directed()
    for name in ("plan.xlsx", "plan.json"):
        saved = exporter(name)(open_plan([source])[0])
        assert not open_new_plan([Source(saved, name)])[0].drawing.graph.is_directed()


def test_a_two_way_plans_sheets_show_which_way_the_parcels_go(tmp_path, capsys):
    (tmp_path / "parcels.csv").write_text("From,To\nOak,Ash\nElm,Ash\n", encoding="utf-8")
    flags = "--demands", str(tmp_path / "parcels.csv"), "--start", "6:00", "-o", str(tmp_path / "plan.xlsx")
    solved(tmp_path, capsys, HEADER + ROWS, *flags)
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    loads = {(depot, to): parcels for depot, _, to, _, parcels in list(book["Departure boards"].values)[1:]}
    assert loads == {("Oak", "Elm"): 1, ("Elm", "Ash"): 2, ("Elm", "Oak"): 0, ("Ash", "Elm"): 0}
    assert dict(book["Summary"].values)["Fullest van"] == "2 parcels."


def test_a_small_plan_gets_a_step_that_rounds_nothing(tmp_path, capsys):
    text = "From,To,Hours,km\na,b,25,10\nb,c,25,10\na,c,30,100\n"
    facts = solved(tmp_path, capsys, text, "--deadline", "Day 3 8:00", "--terminals", "a", "c")
    assert (facts["step"], facts["cost"]) == (60, 40)


def test_one_way_trips_can_be_driven_as_written(tmp_path, capsys):
    text = f"{HEADER}{ROWS}Oak,Fir,30,25\nFir,Ash,60,50\n"
    solved(tmp_path, capsys, text, "--deadline", "12:00", "--one-way-trips", "-o", str(tmp_path / "plan.xlsx"))
    taken = {frozenset(row[:2]): int(row[2]) for row in list(csv.reader(text.splitlines()))[1:]}
    header, *rows = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Trips"].values
    trips = sorted((dict(zip(header, row, strict=False)) for row in rows), key=lambda trip: trip["Departure"])
    for source, target in permutations(("Ash", "Elm", "Oak", "Fir"), 2):
        there_at = defaultdict(lambda: 24 * 60, {source: 6 * 60})
        for trip in trips:
            leaves = trip["Departure"].hour * 60 + trip["Departure"].minute
            if there_at[trip["From"]] <= leaves:
                arrives = leaves + taken[frozenset((trip["From"], trip["To"]))]
                there_at[trip["To"]] = min(there_at[trip["To"]], arrives)
        assert there_at[target] <= 12 * 60


def test_osmnx_seconds_are_asked_about(tmp_path, capsys):
    text = "u,v,length,speed_kph,travel_time\na,b,1000,30,120\nb,c,2000,30,240\n"
    with pytest.raises(MalvizError, match="Use --time-unit seconds for seconds"):
        open_plan([Source(text.encode(), "edges.csv")])
    assert solved(tmp_path, capsys, text, "--time-unit", "seconds")["deadline"] == "06:06"


@pytest.mark.parametrize("text", ["From,To,distance,has_toll\na,b,90,true\n", "distance,a,b\na,0,90\nb,90,0\n"])
def test_with_a_speed_a_bare_distance_is_in_kilometres(text, tmp_path, capsys):
    assert solved(tmp_path, capsys, text, "--speed", "60")["deadline"] == "07:30"
