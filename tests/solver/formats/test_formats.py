"""The graph formats: other tools' dialects, round trips, limits and damage."""

import gzip
import random
from contextlib import suppress
from fractions import Fraction

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from workbooks import workbook

from solver.core.errors import InputError
from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.formats import WRITTEN, read_data, read_file, write_file
from solver.formats.tree_files import read_tree

YED = """<?xml version="1.0" encoding="ISO-8859-1"?>
<graphml xmlns:y="y"><key id="g" for="node"/><key id="h" for="edge"/><graph edgedefault="directed">
<node id="n0"><data key="g"><y:ShapeNode><y:Geometry x="0" y="10" width="30" height="20"/>
<y:NodeLabel>Süd<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
<node id="n1"><data key="g"><y:ShapeNode><y:NodeLabel>two
lines</y:NodeLabel></y:ShapeNode></data></node><node id="n2"/>
<edge source="n0" target="n1"><data key="h"><y:Edge><y:EdgeLabel>1/3</y:EdgeLabel></y:Edge></data></edge>
</graph></graphml>""".encode("latin-1")

DIALECTS = {
    '<graphml><graph><node id="1" mainText="a" positionX="1" positionY="2"/><node id="2" mainText="b"/>'
    '<edge vertex1="1" vertex2="2" isDirect="false" weight="0.5"/></graph></graphml>': "ab ba",
    '<graphml><key id="w" for="edge" attr.name="Weight"><default>0.5</default></key><key id="n" attr.name="name"/>'
    '<graph edgedefault="undirected"><node id="n0"><data key="n">a</data></node><node id="b"/>'
    '<edge source="n0" target="b" directed="true"/></graph></graphml>': "ab",
    'Creator "x" graph [ directed 1 node [ id 0 label "a" ] node [ id 1 LabelGraphics [ text "b" ] ]\n'
    'edge [ source 0 target 1 label "0.5" ] ]': "ab",
    '# GML\ngraph [ node [ id 0 label "&#97;" ] node [ id 1 label "b" ] edge [ source 0 target 1 '
    "value 5E-1 ] ]": "ab ba",
    '/* c */ strict digraph "G" { rankdir=LR; edge [weight="1/2"]; a:p:n -> {b; c} // x\n'
    "subgraph s {c -> b} }": "ab ac cb",
    'graph { 0 [label="a"]; 1 [label=<<b>b</b>>]; 0 -- 1 -- "c" + "" [label=.5] }': "ab ba bc cb",
    "digraph{b->a[dir=back,label=0.5]}": "ab",
    "digraph {edge [weight=0.5]; subgraph s {a b}; c -> subgraph s {}}": "ca cb",
    '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0, "weight": 0.5}]}': "ba",
    "1 a\n2 b\n#\n1 2 0.5\n": "ab",
    '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1.0, "value": 0.5}]}': "ab",
    "c x\np col 2 2\ne 1 2 0.5\ne 2 1 0.5\n": "12 21",
    "p sp 2 1\na 2 1 1/2\n": "21",
}


@pytest.mark.parametrize("suffix", ["", ".csv", ".gml"])
@pytest.mark.parametrize(("text", "pairs"), DIALECTS.items(), ids=range(len(DIALECTS)))
def test_each_dialect_is_known_by_its_content(text, pairs, suffix):
    arcs = read_data(text.encode(), suffix).drawing.arcs
    assert {u + v: arc.weight for (u, v), arc in arcs.items()} == dict.fromkeys(pairs.split(), Fraction(1, 2))


def test_yed_keeps_labels_centers_and_lone_vertices():
    found = read_data(YED)
    assert list(found.drawing.vertices) == ["Süd", "two lines", "n2"] and found.drawing.vertices["Süd"].at == 15 + 20j
    assert found.drawing.arcs == {("Süd", "two lines"): Arc(Fraction(1, 3))} and "labels" in found.notes[0]


def test_vertices_with_one_label_stay_apart():
    found = read_data(b"1 x\n2 x\n#\n1 2\n")
    assert list(found.drawing.arcs) == [("x (1)", "x (2)")] and "ids were added" in found.notes[0]


@pytest.mark.parametrize("order", [2, 4, 5, 8, 16, 63, 70])
def test_graph6_and_sparse6_agree_with_networkx(order):
    for seed in range(8):
        graph = nx.gnp_random_graph(order, 0.3, seed=seed)
        truth = {(str(u + 1), str(v + 1)) for u, v in graph.to_directed().edges}
        for data in nx.to_graph6_bytes(graph, header=seed % 2), nx.to_sparse6_bytes(graph, header=seed % 2):
            drawing = read_data(data).drawing
            assert set(drawing.arcs) == truth and len(drawing.vertices) == order


@pytest.mark.parametrize("order", [1, 2, 5, 62, 63, 70])
def test_graph6_and_digraph6_are_written_as_others_read_them(tmp_path, order):
    graph = nx.gnp_random_graph(order, 0.3, seed=order, directed=True)
    arcs = {(str(u + 1), str(v + 1)): Arc(Fraction(1)) for u, v in graph.edges}
    drawing = Drawing({str(v): Vertex(str(v)) for v in range(order, 0, -1)}, arcs)
    write_file(tmp_path / "g.g6", drawing)
    write_file(tmp_path / "g.d6", drawing)
    assert (tmp_path / "g.g6").read_bytes() == nx.to_graph6_bytes(graph.to_undirected(), header=False)
    assert set(read_file(tmp_path / "g.g6").drawing.arcs) == {*arcs, *((v, u) for u, v in arcs)}
    back = read_file(tmp_path / "g.d6").drawing
    assert back.arcs == arcs and len(back.vertices) == order


def test_digraph6_is_as_in_the_manual_of_nauty(tmp_path):
    arcs = {(u, v): Arc(Fraction(1)) for u, v in ["13", "15", "42", "45"]} | {("2", "3"): Arc(Fraction(0))}
    notes = write_file(tmp_path / "g.d6", Drawing({name: Vertex(name) for name in "12345"}, arcs))
    assert (tmp_path / "g.d6").read_text() == "&DI?AO?\n" and "arcs of weight 0" in notes[0]


@pytest.mark.parametrize("name", ["g.g6", "g.d6"])
def test_graph6_is_not_written_past_its_limit(tmp_path, name):
    with pytest.raises(InputError, match="limit of 5,000 vertices"):
        write_file(tmp_path / name, Drawing({str(v): Vertex(str(v)) for v in range(5001)}))
    assert not list(tmp_path.iterdir())


NAMES = st.one_of(
    st.sampled_from(
        [
            "<b>x</b>",
            "a_1 & 50%",
            "=1+1",
            "'=x",
            '"q"',
            "a\\",
            "\\N",
            "東京",
            "NA",
            "007",
            "a\nb",
            "&amp;",
            "# x",
            "-",
            "weight",
        ]
    ),
    st.text("ab1 ,;|\t\"'\\<>-&#{}=%/", min_size=1, max_size=6).map(str.strip).filter(bool),
)
WEIGHTS = st.fractions(0, 1, max_denominator=10**20) | st.sampled_from(
    [Fraction("0.3333333333333333"), Fraction(1, 10**400)]
)


@st.composite
def drawings(draw):
    names = draw(st.lists(NAMES, min_size=2, max_size=6, unique=True))
    places = st.builds(complex, st.integers(-999, 999), st.floats(-1e6, 1e6))
    drawing = Drawing({name: Vertex(name, draw(places), draw(st.integers(0, 15))) for name in names})
    for u, v, *_ in draw(st.lists(st.permutations(names), max_size=6)):
        if (v, u) not in drawing.arcs and draw(st.booleans()):
            drawing.join(u, v, draw(WEIGHTS))
        else:
            drawing.arcs.setdefault((u, v), Arc(draw(WEIGHTS)))
    return drawing


@pytest.mark.parametrize("suffix", [suffix for suffix in WRITTEN if suffix not in (".gr", ".g6", ".d6", ".lp")])
@settings(max_examples=50)
@given(drawing=drawings())
def test_names_places_colors_and_weights_come_back_exactly(tmp_path, suffix, drawing):
    write_file(path := tmp_path / f"g{suffix}", drawing)
    back = read_file(path).drawing
    assert list(back.vertices.items()) == list(drawing.vertices.items())
    assert {pair: arc.weight for pair, arc in back.arcs.items()} == {
        pair: arc.weight for pair, arc in drawing.arcs.items()
    }


ODD = Drawing(
    {name: Vertex(name, 99j * i, i + 1) for i, name in enumerate(["=1+1", 'a "b" \\'])},
    {("=1+1", 'a "b" \\'): Arc(Fraction(1, 3), 0.2)},
)


def test_an_edit_in_another_tool_beats_the_exact_weight():
    assert read_data(b'digraph {a -> b [weight=0.5, exact_weight="1/3"]}').drawing.arcs["a", "b"].weight == 0.5


def test_what_a_format_cannot_hold_is_said(tmp_path):
    assert "names, weights, directions, colors" in write_file(tmp_path / "g.gr", ODD)[0]
    assert set(read_file(tmp_path / "g.gr").drawing.arcs) == {("1", "2"), ("2", "1")}
    assert "names, weights, directions, colors" in write_file(tmp_path / "g.g6", ODD)[0]
    assert "names, weights, colors" in write_file(tmp_path / "g.d6", ODD)[0]
    assert "bends" in write_file(tmp_path / "g.csv", ODD)[0] and not write_file(tmp_path / "g.graphml", ODD)


@pytest.mark.parametrize(
    ("data", "word"),
    [
        (
            b'<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml><graph><node id="&b;"/></graph></graphml>',
            "entities",
        ),
        (b"<graphml>" + b"<a>" * 500, "limit"),
        (b"graph [" + b"a [" * 500, "limit"),
        (b"digraph {" + b"{" * 500, "limit"),
        (b'{"nodes":' + b"[" * 500, "limit"),
        (
            b"digraph {{"
            + b" ".join(b"a%d" % i for i in range(1100))
            + b"} -> {"
            + b" ".join(b"b%d" % i for i in range(1100))
            + b"}}",
            "limit",
        ),
        (b"<graphml>" + b"<edge " * 1_000_001, "limit of 1,000,000 arcs"),
        (b"p edge 999999999999 1\n", "limit"),
        (b":~~~~~~~~\n", "limit"),
        (b"p edge 2 1\n\ne 1 3\n", "line 3: there is no vertex '3'"),
        (
            b'<graphml><graph>\n<node id="a"/>\n<edge source="a" target="z"/></graph></graphml>',
            "line 3: there is no vertex 'z'",
        ),
        (b'digraph {\na -> b [label="x]\n}', "line 2"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "damaged or locked"),
        (gzip.compress(b"a,b", mtime=0), "unpack"),
        (b"s td 1 1 1\nb 1 1\n", "tree decomposition"),
    ],
    ids=lambda value: ascii(value[:14]),
)
def test_limits_and_foreign_formats_are_refused_by_name(data, word):
    with pytest.raises(InputError, match=word):
        read_data(data)


SAMPLES = [
    *(text.encode() for text in DIALECTS),
    YED,
    b">>sparse6<<:Fa@x^\n",
    b"source,target,weight,color,x,y\na,,,1,0,0\na,b,0.5\n",
    b",a,b\na,0,1\nb,0.5,0\n",
    b"[[0. 1.]\n [0.5 0.]]",
    b"a -> b 1/3\nb -- c 1\n",
    b"0 1 0\n0 0 1\n1 0 0\n",
    workbook([["a", "b", 0.5]]),
]


@pytest.mark.parametrize("number", range(len(SAMPLES)))
def test_a_damaged_file_gives_a_sound_graph_or_our_own_error(number):
    rng = random.Random(number)
    for _ in range(250):
        data = bytearray(SAMPLES[number])
        for _ in range(rng.randint(1, 3)):
            at, other = rng.randrange(len(data) + 1), rng.choice(SAMPLES[:-1])
            data[at : at + rng.choice([0, 1, 1, 4, 999])] = other[
                (start := rng.randrange(len(other))) : start + rng.randint(0, 4)
            ]
        with suppress(InputError):
            drawing = read_data(bytes(data)).drawing
            assert all(
                u != v and {u, v} <= drawing.vertices.keys() and 0 <= arc.weight <= 1
                for (u, v), arc in drawing.arcs.items()
            )


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("s td 1 2 3\nb 1 1 2\n", "every vertex.*'c'"),
        ("s td 2 2 3\nb 1 1 2\nb 2 3\n1 2\n", "share a bag.*'b' and 'c'"),
        ("s td 3 2 3\nb 1 1 2\nb 2 3\nb 3 2 3\n1 2\n2 3\n", "connected.*'b'"),
        ("s td 2 2 3\nb 1 1 2\nb 2 2 3\n", "tree"),
        ("s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n2 1\n", "cycle"),
        ("s td 1 3 4\nb 1 1 2 3\n", "for 4 vertices"),
        ("s td 1 3 3\nb 1 1 2 9\n", "line 2.*vertex 9"),
    ],
)
def test_an_invalid_decomposition_is_refused_with_the_property(tmp_path, text, word):
    (path := tmp_path / "t.td").write_text(text)
    with pytest.raises(InputError, match=word):
        read_tree(path, oracle.inner(oracle.digraph([("a", "b", 1), ("b", "c", 1)])))
