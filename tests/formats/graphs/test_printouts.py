import pandas as pd
import pytest

import malviz
from malviz.formats.graphs.source import Source
from malviz.formats.opening import open_timetable

FRAME = pd.DataFrame({"source": [7, 8, 9], "target": [8, 9, 1]})
PRINTED = {
    "pandas": str(FRAME),
    "pandas, without the first blanks": str(FRAME).strip(),
    "pandas, filtered": str(FRAME.set_axis([3, 8, 100])),
    "pandas, with its size": FRAME.to_string(show_dimensions=True),
    "R": "  from to\n1    7  8\n2    8  9\n3    9  1\n",
    "tibble": "# A tibble: 3 × 3\n  from  to    weight\n  <chr> <chr>  <dbl>\n1 7     8          1\n"
    "2 8     9          2\n3 9     1          1\n",
    "in colour": "  from to\n\x1b[90m1\x1b[39m    7  8\n\x1b[90m2\x1b[39m    8  9\n\x1b[90m3\x1b[39m    9  1\n",
    "data.table": "    from    to\n   <int> <int>\n1:     7     8\n2:     8     9\n3:     9     1\n",
    "data.table, without types": "   from to\n1:    7  8\n2:    8  9\n3:    9  1\n",
    "SQLite": "src  dst\n---  ---\n7    8\n8    9\n9    1\n",
    "SQL Server": "src  dst\n---- ----\n   7    8\n   8    9\n   9    1\n\n(3 rows affected)\n",
    "DuckDB": "┌───────┬───────┐\n│  src  │  dst  │\n│ int32 │ int32 │\n├───────┼───────┤\n│     7 │     8 │\n"
    "│     8 │     9 │\n│     9 │     1 │\n├───────┴───────┤\n│ 3 rows 2 columns │\n└───────────────┘\n",
    "Polars": "shape: (3, 2)\n┌─────┬─────┐\n│ src ┆ dst │\n│ --- ┆ --- │\n│ i64 ┆ i64 │\n╞═════╪═════╡\n"
    "│ 7   ┆ 8   │\n│ 8   ┆ 9   │\n│ 9   ┆ 1   │\n└─────┴─────┘\n",
}


def edges(path):
    graph = malviz.read_graph(path)
    assert len(graph) == 4
    return sorted("".join(sorted(edge)) for edge in graph.edges)


@pytest.mark.parametrize("tool", PRINTED)
def test_a_printed_table_reads_like_its_file(tool, file):
    assert edges(file("x.txt", PRINTED[tool])) == ["19", "78", "89"]


@pytest.mark.parametrize(
    "text",
    [
        "from to\n7  8  5\n8  9  6\n9  1  4\n",
        "  from to\n7 8 0.1234567\n8 9 0.7654321\n9 1 0.5555555\n",
        "my ringlet\n7 8 10 20 30 4\n8 9 10 20 30 4\n9 1 10 20 30 4\n",
        "# add 2 more rows\n7 8\n8 9\n9 1\n",
        "  from to\n     7  8\n     8  9\n     9  1\n",
        "  1 7 8 9\n1 0 0 0 1\n7 0 0 1 0\n8 0 1 0 1\n9 1 0 1 0\n",
    ],
)
def test_a_first_column_of_vertices_is_kept(text, file):
    assert edges(file("x.txt", text)) == ["19", "78", "89"]


@pytest.mark.parametrize(
    "text",
    [
        str(pd.DataFrame({"source": range(100), "target": range(1, 101)})),
        PRINTED["tibble"] + "# ℹ 28 more rows\n",
        PRINTED["R"] + " [ reached 'max' / getOption(\"max.print\") -- omitted 20 rows ]\n",
        PRINTED["Polars"].replace("8   ┆ 9", "…   ┆ …"),
        "+---+---+\n|src|dst|\n+---+---+\n|  a|  b|\n+---+---+\nonly showing top 1 row\n",
        "a,b\nb,c\n...,...\nx,y\n",
    ],
)
def test_a_printout_that_leaves_rows_out_is_refused(text, file):
    with pytest.raises(malviz.MalvizError, match=r"Line \d+: .* stands for rows that were left out"):
        malviz.read_graph(file("x.txt", text))


@pytest.mark.parametrize("numbered", [True, False])
@pytest.mark.parametrize("order", ["source target time", "time source target"])
@pytest.mark.parametrize("zone", [None, "UTC"])
def test_the_blank_in_a_time_shifts_no_column(order, numbered, zone):
    times = pd.to_datetime(["2024-01-01 11:00", "2024-01-01 09:00", "2024-01-01 10:00"]).tz_localize(zone)
    text = FRAME.assign(time=times)[order.split()].to_string(index=numbered)
    rows = open_timetable(Source(text.encode()))[0].timetable.rows
    assert sorted(rows) == [("7", "8", 3), ("8", "9", 1), ("9", "1", 2)]


def test_bare_tags_are_no_line_of_types(file):
    arcs = "".join(f'<edge source="{u}" target="{v}"/>' for u, v in ("78", "89", "91"))
    text = f'<?xml version="1.0"?>\n<graphml><graph>\n{arcs}\n</graph></graphml>\n'
    assert edges(file("x.graphml", text)) == ["19", "78", "89"]


def test_a_format_with_a_mark_of_its_own_is_no_printout():
    text = "digraph {\n-- --\n7 -> 8\n(3 rows)\n}\n"
    assert Source(text.encode()).text == text
