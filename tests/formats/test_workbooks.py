"""A workbook's content is read, or its loss is said."""

import datetime
import io

import openpyxl
import pytest
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from malviz.delivery.spelling import spell_hours
from malviz.errors import MalvizError
from malviz.formats.graphs.source import Source
from malviz.formats.hints import Hints
from malviz.formats.opening import is_plan, open_file, open_plan
from tests.formats.generated_workbooks import ROADS, parts_of, row, zipped

HEADER = ["From", "To", "Time (min)", "Opening hours"]
TWO_ROADS = [HEADER, ["A", "B", 30], ["B", "C", 40]]
DEMANDS = [["From", "To"], ["A", "C"]]


def book_of(hidden=(), merged=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for cells in rows:
            page.append(cells)
    for name in hidden:
        book[name].sheet_state = "hidden"
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    return book


def source_of(book, **hints):
    data = io.BytesIO()
    book.save(data)
    return Source(data.getvalue(), hints=Hints(**hints))


def cells_of(source):
    return [cells for _, cells in source.grid.rows]


@pytest.mark.parametrize(
    ("sheets", "where"),
    [
        ({"Roads": [HEADER, ["A", "B", 30, '="8:00-9:00"']]}, "“Roads”, cell D2"),
        ({"Roads": TWO_ROADS, "Demands": [*DEMANDS, ["=Roads!A2", "=Roads!B2"]]}, "“Demands”, cell A3"),
        ({"Roads": TWO_ROADS, "Settings": [["Deadline", "=TIME(18,0,0)"]]}, "“Settings”, cell B1"),
    ],
)
def test_a_formula_without_a_value_is_refused(sheets, where):
    with pytest.raises(MalvizError, match=f"{where}: the formula has no stored value"):
        open_plan([source_of(book_of(**sheets))])


def test_a_graph_with_such_a_formula_is_refused():
    with pytest.raises(MalvizError, match="cell A3: the formula"):
        open_file(source_of(book_of(Edges=[*DEMANDS, ["=B2", "=A2"]])))


def test_a_formula_on_a_sheet_that_is_not_read_does_no_harm():
    _, notes = open_plan([source_of(book_of(Roads=TWO_ROADS, Scratch=[["=1+1"]]))])
    assert "Did not read sheet “Scratch”." in notes


def test_stored_results_are_read_but_a_placeholder_zero_is_not():
    results = '<row><c t="str"><f>A2</f><v>B</v></c><c t="str"><f>""</f><v></v></c><c><f>1-1</f><v>0</v></c></row>'
    sheets = {"Roads": ROADS + results}
    assert cells_of(Source(zipped(parts_of(sheets))))[-1] == ["B", "", "0"]
    with pytest.raises(MalvizError, match="cell C3: the formula"):
        cells_of(Source(zipped(parts_of(sheets, calculation='<calcPr fullCalcOnLoad="1"/>'))))


def test_merged_hours_hold_for_every_row():
    rows = [["Our roads"], HEADER, ["A", "B", 30, "8:00-9:00"], [None, "C", 40], ["B", "C", 50]]
    workspace, _ = open_plan([source_of(book_of(Roads=rows, merged=["A1:D1", "D3:D4", "A3:A4"]))])
    hours = {u + v: spell_hours(road.hours) for u, v, road in workspace.drawing.graph.edges.data("road")}
    assert hours == {"AB": "08:00–09:00", "AC": "08:00–09:00", "BC": ""}


def test_a_merge_fills_headed_columns_but_no_banner_heading_or_empty_row():
    rows = [["From", None, "To", "Time", "Cost"], ["North"], ["A", None, "B", 5], [], ["B", None, "C", 6, 7]]
    source = source_of(book_of(Roads=rows, merged=["A1:B1", "A2:E2", "A3:B4", "D3:E4"]))
    assert cells_of(source) == [
        ["From", "", "To", "Time", "Cost"],
        ["North"],
        ["A", "", "B", "5", "5"],
        ["B", "", "C", "6", "7"],
    ]


def test_a_hidden_sheet_that_is_named_for_its_kind_is_read():
    book = book_of(Roads=TWO_ROADS, Demands=DEMANDS, Settings=[["Deadline", "18:00"]], hidden=["Demands", "Settings"])
    workspace, notes = open_plan([source_of(book)])
    assert is_plan(source_of(book))
    assert (workspace.plan.demands, workspace.plan.deadline) == ((("A", "C"),), 18 * 60)
    assert "The sheet “Demands” is hidden, and was read." in notes


def test_other_hidden_sheets_are_named_and_can_be_chosen():
    book = book_of(Roads=TWO_ROADS, Old_roads=TWO_ROADS[:2], Lookup=DEMANDS, hidden=["Old_roads", "Lookup"])
    workspace, notes = open_plan([source_of(book)])
    assert (len(workspace.drawing.graph), workspace.plan.demands) == (3, None)
    assert {"Did not read the hidden sheet “Old_roads”.", "Did not read the hidden sheet “Lookup”."} <= set(notes)
    assert len(open_plan([source_of(book, sheet="Old_roads")])[0].drawing.graph) == 2


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
def test_times_and_dates_mean_the_same_in_both_calendars(epoch):
    book = book_of(Times=[[0, 0.25, 1, 1.25, -0.25, datetime.datetime(2025, 1, 14, 10), datetime.date(2025, 1, 14)]])
    book.epoch = epoch
    for cell in book["Times"][1][:5]:
        cell.number_format = "hh:mm"
    assert cells_of(source_of(book)) == [
        ["00:00", "06:00", "24:00", "30:00", "-06:00", "2025-01-14 10:00", "2025-01-14"]
    ]


def test_rich_text_is_joined_without_its_pronunciation():
    strings = "<si><r><t>東</t></r><r><t>京</t></r><rPh sb='0' eb='2'><t>トウキョウ</t></rPh></si>"
    rows = row("a") + '<row><c t="s"><v>0</v></c><c t="b"><v>1</v></c><c><v>1E3</v></c><c><v>2.50</v></c></row>'
    assert cells_of(Source(zipped(parts_of({"Edges": rows}, strings))))[1] == ["東京", "True", "1000", "2.5"]
