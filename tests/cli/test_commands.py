import json
from pathlib import Path

import networkx as nx
import pytest

from malviz.cli import main
from tests import naive

STAR = "from,to,km\nW,A,3\nW,B,4\nW,C,5\n"
BROKEN = "u,v,time\nW,A,6am\nW,B,7am\nW,C,6am\nW,C,8am\n"


@pytest.fixture
def run(capsys):
    def command(*words):
        status = main(list(map(str, words)))
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in words and out else out + err

    return command


def test_solve_and_verify(run, file, tmp_path):
    graph = file("star.csv", STAR)
    status, result = run("solve", graph, "--age", 3, "--json")
    assert (status, result["count"], result["lower_bound"], result["optimal"]) == (0, 5, 5, True)
    assert naive.feasible(nx.star_graph("WABC"), result["labels"], 3)
    assert run("verify", file("solved.json", json.dumps(result)), "--graph", graph, "--age", 3)[0] == 0
    for extension in ("csv", "xlsx", "graphml", "json"):
        assert run("solve", graph, "--age", 3, "-o", tmp_path / f"out.{extension}")[0] == 0
        assert run("verify", tmp_path / f"out.{extension}")[0] == 0
        assert run("verify", tmp_path / f"out.{extension}", "--age", 2)[0] == 1


def test_variants(run, file):
    graph = file("star.csv", STAR)
    assert run("solve", graph, "--terminals", "A,B", "--json")[1]["count"] == 3
    assert len(run("solve", graph, "--subgraph", "--age", 2, "--json")[1]["edges"]) == 3
    assert run("info", graph, "--directed", "--json")[1]["connected"] is False
    assert "Diameter 2" in run("info", graph)[1]


def test_verify_diagnoses_in_the_users_spelling(run, file):
    path = file("times.csv", BROKEN)
    status, text = run("verify", path, "--label", "C", "W", "8am")
    assert status == 1
    assert "2 of 12 pairs have no journey" in text
    assert "gets to W at 7am, but the last connection from W to A is at 6am already" in text
    assert "W–C at 8am is needed by 2 pairs: A→C and B→C" in text
    pair = run("verify", path, "--json", "--pair", "B", "A")[1]["pair"]
    assert (pair["missed"], pair["mend"]) == (["W", "A", "6am"], [["W", "A", "8am"]])
    assert run("verify", path, "--json", "--age", "7:30")[1]["late"] == 1


def test_verify_advises_a_small_move(run, file):
    path = file("times.csv", "from,to,time\na,b,500\nb,c,498\nb,c,101\n")
    assert "Moving a–b from 500 to 497 would mend it" in run("verify", path, "--pair", "a", "c")[1]
    pair = run("verify", path, "--json", "--pair", "a", "c")[1]["pair"]
    assert (pair["move"], pair["mend"]) == (["a", "b", "500", "497"], [["a", "b", "497"]])


def test_rows_off_the_graph_are_wanting(run, file):
    status, facts = run("verify", file("t.csv", "a,b,1\na,z,2\n"), "--graph", file("g.txt", "a b\n"), "--json")
    assert (status, facts["off_graph"], facts["failing_count"]) == (1, 1, 0)


def test_reduce(run, file, tmp_path):
    cover = file("cover.json", '{"sets": {"S1": [1, 2], "S2": [2, 3]}}')
    rep = file("rep.json", '{"left": [["a"]], "right": [["b"]], "edges": [["a", "b"]]}')
    for problem, path, diameter in [("set-cover", cover, 2), ("set-cover", cover, 5), ("min-rep", rep, 4)]:
        assert run("reduce", problem, path, "--diameter", diameter, "-o", tmp_path / "g.graphml")[0] == 0
        graph = nx.read_graphml(tmp_path / "g.graphml")
        assert nx.diameter(graph) == diameter
        assert all(role for *_, role in [*graph.nodes.data("role"), *graph.edges.data("role")])


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("solve star.csv --age 1", "smallest age that works is 2"),
        ("solve missing.csv --age 1", "Cannot read"),
        ("solve star.csv -o out.doc", "End the name in .csv"),
        ("solve star.csv -o nowhere/out.csv", "Cannot write"),
        ("solve star.csv -o star.csv", "is the input"),
        ("solve star.csv --terminals A Z", "“Z” is not a vertex"),
        ("info star.csv --columns from,nope", "no column “nope”"),
        ("verify star.csv --age 9am", "not a time like"),
        ("sweep star.csv --ages soon -o out.csv", "“soon” is not an age"),
        ("sweep other.csv -o star.csv", "left as it is"),
    ],
)
def test_bad_input_exits_with_2_and_loses_nothing(words, message, run, file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = file("star.csv", STAR)
    status, text = run(*words.split())
    assert status == 2
    assert message in text
    assert Path(path).read_text() == STAR


def test_a_label_after_the_age_is_a_fault_even_if_nobody_needs_it(run, file):
    status, facts = run("verify", file("t.csv", "a,b,1\na,b,9\n"), "--age", 2, "--json")
    assert (status, facts["late"], facts["failing_count"]) == (1, 1, 0)


def test_every_verdict_says_how_the_file_was_read(run, file):
    path = file(
        "t.csv", "Line,From,To,Type,Day,Time\n7,a,b,Directed,2025-03-03,16:00\n7,b,a,Directed,2025-03-04,8:30\n"
    )
    line = (
        "Read as a table; source = “From”, target = “To”, time = “Time”, date = “Day”, direction = “Type”, "
        "ignored “Line”; directed, as the file says; 2 vertices, 2 arcs, 2 labels."
    )
    assert line in run("verify", path)[1]
    assert run("verify", path, "--json")[1]["reading"] == line
    for command in ("info", "solve"):
        assert "source = “From”, target = “To”, direction = “Type”" in run(command, path)[1]
        assert "2 vertices, 2 arcs." in run(command, path, "--json")[1]["reading"]


@pytest.mark.parametrize("content", ["source,target,time\n", "a,a,1\n", '{"labels": []}', "graph { a -- b }"])
def test_a_file_without_contacts_is_never_connected(content, run, file):
    assert run("verify", file("t", content))[0] == 2
    assert run("verify", file("t", content), "--graph", file("g", "a b\n"))[0] == 1


def test_one_way_contacts_stay_one_way_on_an_undirected_graph(run, file):
    times = file("t.csv", "u,v,type,time\na,b,directed,1\n")
    assert run("verify", times, "--graph", file("g.txt", "a b\n"), "--json")[1]["failing_pairs"] == [["b", "a"]]


def test_labels_after_the_age_are_named_as_the_cause(run, file):
    text = run("verify", file("t.csv", "a,b,5\nb,c,6\na,b,7\n"), "--age", 3)[1]
    assert "All 3 labels after the age went unused. With an age of 7, every pair has a journey." in text
    assert "b reaches a only at 5, which is after the age." in text
    assert "would mend" not in text
    text = run("verify", file("t.csv", "a,b,5\nb,c,6\n"), "--age", 3, "--pair", "c", "a")[1]
    assert "With them, 1 pair would still have no journey" in text
    assert "Within the age, c never reaches a" in text


def test_times_from_0_are_not_taken_for_a_labeling(run, file):
    status, text = run("verify", file("t.csv", "a,b,0\nb,c,1\na,b,2\n"), "--age", 2)
    assert status == 0
    assert "0 to 2 are 3 steps: as a labeling, which begins at 1, that is age 3." in text
    assert "own times" not in run("verify", file("t.csv", "a,b,1\nb,c,2\na,b,3\n"), "--age", 3)[1]


def test_a_sweep_prints_the_causes_of_its_errors(run, file, tmp_path):
    file("star.csv", STAR)
    words = "sweep", tmp_path / "missing.csv", tmp_path / "st*.csv", "-o", tmp_path / "out.csv"
    status, text = run(*words)
    assert status == 0
    assert "missing.csv: Cannot read" in text
    assert "2 new, 1 with an error" in text
    assert run(*words, "--fail-on-error")[0] == 1
