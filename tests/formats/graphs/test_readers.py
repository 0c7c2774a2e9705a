import gzip
import re

import networkx as nx
import pytest

import malviz
from malviz.formats.hints import AmbiguityError
from tests.formats.samples import GML, GRAPHML, SAMPLES, XML_EDGES, as_bytes, workbook, zipped


def check(graph, edges):
    expected = (nx.DiGraph if ">" in edges else nx.Graph)(re.split("[->]", edge) for edge in edges.split())
    assert graph.is_directed() == expected.is_directed()
    assert nx.to_dict_of_dicts(graph) == nx.to_dict_of_dicts(expected)


@pytest.mark.parametrize("name", SAMPLES)
def test_each_kind_of_file(name, file):
    content, edges = SAMPLES[name]
    check(malviz.read_graph(file(name, content)), edges)


@pytest.mark.parametrize("name", [name for name, (content, _) in SAMPLES.items() if isinstance(content, str)])
def test_without_its_name_packed_and_as_windows_saves_it(name, file):
    content, edges = SAMPLES[name]
    check(malviz.read_graph(file("upload", gzip.compress(content.replace("\n", "\r\n").encode("utf-16")))), edges)


def test_what_was_dropped_is_said(file):
    notes = " ".join(malviz.read_graph(file("x.csv", SAMPLES["extra-columns.csv"][0])).graph["notes"])
    assert "Dropped 1 loop and 1 repeated edge" in notes
    assert "“Ulm” and “ULM” look alike" in malviz.read_graph(file("y.csv", "from,to\nUlm,a\na,ULM\n")).graph["notes"][1]
    assert "ignored “line” and “time”" in notes


def test_labels_positions_and_terminals(file):
    gml = malviz.read_graph(file("x.gml", GML.format("", 'label "K&ouml;ln" Longitude 7 Latitude 51', "")))
    assert gml.nodes["1"] == {"label": "Köln", "pos": (7, 51)}
    shape = '<y:ShapeNode xmlns:y="urn:y"><y:Geometry x="1" y="2"/><y:NodeLabel>Home</y:NodeLabel></y:ShapeNode>'
    yed = GRAPHML.format(
        '<key id="d" for="node"/>', "undirected", f'<node id="a"><data key="d">{shape}</data></node>{XML_EDGES}'
    )
    assert malviz.read_graph(file("x.graphml", yed)).nodes["a"] == {"label": "Home", "pos": (1, -2)}
    assert malviz.read_graph(file("x", SAMPLES["steiner.stp"][0])).graph["terminals"] == ["1", "3"]


def test_corrections(file):
    path = file("x.csv", "p,q,r\nx,a,b\ny,b,c\n")
    check(malviz.read_graph(path, True, header=True, columns=["r", 2]), "b>a c>b")
    check(malviz.read_graph(file("y.csv", "source,target\ntarget,x\n"), header=False), "source-target target-x")
    check(malviz.read_graph(file("x.xlsx", workbook(one=[["a", "b"]], two=[["c", "d"]])), sheet="two"), "c-d")
    check(malviz.read_graph(file("z.csv", "Łódź,Kraków\n".encode("cp1250")), encoding="cp1250"), "Łódź-Kraków")
    check(malviz.read_graph(file("x.dot", "digraph { a -> b -> a }"), directed=False), "a-b")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        (",a,b,c\na,0,1,0\nB2,1,0,1\nc,0,1,0\n", "Line 3: this looks like an adjacency matrix.*“B2”"),
        ("a,b\nc,\nd,e\n", "Line 2: the target"),
        ("Bonn Ulm\nNew York Boston\n", "Line 2.*more words"),
        ('a,b\n"c,d\ne,f\ng,h\n', "Line 2: a quote"),
        ("p edge 2 1\ne 1 5\n", "Line 2: there is no vertex 5"),
        ("graph {\n a -- \n}", "Line 3: expected a name"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not text"),
        ('<!DOCTYPE g [<!ENTITY e "x">]><graphml><graph><node id="&e;"/></graph></graphml>', "(?i)entit"),
        ("p edge 999999999 1\ne 1 2\n", "Too many vertices"),
        ("*Vertices 999999999\n", "Too many vertices"),
        ("%%MatrixMarket matrix coordinate pattern general\n9 9 999999999\n", "Too many edges"),
        ("~~?@????\n", "Too many vertices"),
        ("".join(f"{i} {i + 1}\n" for i in range(20_001)), "Too many vertices"),
        ("1 2\n" * 1_100_000, "Too many lines"),
        (gzip.compress(b"\n" * 50_000_001, 1, mtime=0), "Too many bytes"),
        ("[" * 99_999, "nesting"),
        ("graph " + "{" * 99_999, "nesting"),
        ("graph [ " + "a [ " * 99_999, "nesting"),
        ("<graphml>" + "<a>" * 99_999, "nesting"),
        ("x = " + "(" * 99_999, "nesting"),
        (zipped({"a.csv": b"\n" * 50_000_001}), "Too many bytes"),
        (zipped({"content.xml": ""}), "OpenDocument"),
        ("dl n=999999999\ndata:\n", "Too many vertices"),
        (
            "graph LR\n" + " & ".join(f"a{i}" for i in range(700)) + " --> " + " & ".join(f"b{i}" for i in range(700)),
            "Too many edges",
        ),
        ("to,km\nUlm,3\nBonn,4\n", "“km” seems to be none"),
        (",a,b,c\n", "may hold vertices"),
        ("SUID,kind,name\n71,pp,a (pp) b\n72,pp,b (pp) c\n75,pp,c (pp) d\n", "No two columns"),
        ("LEDA.GRAPH\nstring\nint\n", "LEDA"),
        ("<!DOCTYPE html><html>", "web page"),
        (b"%PDF-1.7\n1 0 obj\n", "PDF"),
        ("Dear all, here is\nthe graph that we talked about today.\n", "Line"),
        ("a ~> b\nb ~> c\n", "no format|unclear"),
        ("from,to,type\na,b,directed\nb,c,directed\nc,d,undirectd\n", "Line 4: “undirectd”"),
    ],
    ids=lambda value: repr(value[:25]),
)
def test_refusals_name_their_cause(content, message, file):
    with pytest.raises(malviz.MalvizError, match=message):
        malviz.read_graph(file("upload", as_bytes(content)))


@pytest.mark.parametrize(
    ("content", "readings"),
    [
        ("4 3\n1 2\n1 3\n2 4\n", ["1-2 1-3 2-4", "4-3 1-2 1-3 2-4"]),
        ("Boss,Underling\nAnn,Bob\nBob,Cy\n", ["Ann-Bob Bob-Cy", "Boss-Underling Ann-Bob Bob-Cy"]),
        ("20 1 2\n40 2 3\n", ["1-2 2-3", "20-1 40-2"]),
        ("a b c\nb c d\n", ["a-b a-c b-c b-d", "a-b b-c"]),
        (zipped({"one.csv": "a,b\n", "two.csv": "c,d\n"}), ["a-b", "c-d"]),
        ("가,나\n".encode("cp949"), None),
    ],
)
def test_a_file_with_two_readings_is_refused_with_the_options_that_settle_it(content, readings, file):
    with pytest.raises(AmbiguityError, match=r"Use --.*, or --") as refusal:
        malviz.read_graph(path := file("upload", content))
    graphs = [malviz.read_graph(path, **hints) for hints in refusal.value.choices.values()]
    for graph, edges in zip(graphs, readings or (), strict=False):
        check(graph, edges)
    assert readings or any("가" in graph for graph in graphs)


def test_no_break_spaces_neither_split_nor_double_a_name(file):
    assert list(malviz.read_graph(file("x.txt", "Old\xa0Quay Mill\nMill Weir\n"))) == ["Old Quay", "Mill", "Weir"]
    assert len(malviz.read_graph(file("x.csv", "from,to\na,Old\xa0Quay\nOld Quay\u202f,b\n"))) == 3


def test_a_symmetric_matrix_opened_as_directed_has_each_arc_both_ways(file):
    for name in ("symmetric.mtx", "half.dl"):
        check(malviz.read_graph(file(name, SAMPLES[name][0]), directed=True), "1>2 2>1 2>3 3>2")


def test_a_position_too_far_out_to_draw_is_dropped(file):
    graph = malviz.read_graph(file("far.net", '*Vertices 2\n1 "a" 1e308 0\n2 "b" 1 2\n*Edges\n1 2\n'))
    assert ["pos" in data for _, data in graph.nodes.data()] == [False, True]
