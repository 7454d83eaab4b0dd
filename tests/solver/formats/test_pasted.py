"""What GAP, Sage, plantri and Maple print, graphs on one line, and close calls that are read with a note."""

import pytest

from solver.core.errors import InputError
from solver.formats import read_data
from solver.formats.options import ReadOptions


def told(text, options=None):
    drawing = read_data(text.encode(), options=options).drawing
    lines = [
        (("-".join(sorted((u, v)))) if arc.undirected else f"{u}>{v}") + (f":{arc.weight}" if arc.weight != 1 else "")
        for u, v, arc in drawing.lines()
    ]
    return " ".join(sorted([*lines, *set(drawing.vertices).difference(*drawing.arcs)]))


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("[ [ 2 ], [ 1, 3 ], [ 2 ], [  ] ]", "1-2 2-3 4"),
        ("Graph('Bg')", "0-1 1-2"),
        ("sage: G = Graph(r'Bg', format='graph6')", "0-1 1-2"),
        ("sage: Graph('Bg')\nGraph on 3 vertices", "0-1 1-2"),
        ("Graph(':An')", "0-1"),
        ("DiGraph('AO')", "0>1"),
        ("3 bc,ac,ab\n3 b,ac,b\n", "a-b a-c b-c"),
        ("Graph(4, {{1,2},{2,3}})", "1-2 2-3 4"),
        ("with(GraphTheory):\nG := Graph([a,b,c], {[{a,b}, 0.5], [{b,c}, 1/4]}):", "a-b:1/2 b-c:1/4"),
        ("> with(GraphTheory):\n> E := {[1,2],[2,3]}:\n> G := Digraph(3, E);", "1>2 2>3"),
        ("Graph({[1,2],[2,3]})", "1>2 2>3"),
        ("a-b\nc-d", "a-b c-d"),
        ("a-b", "a-b"),
        ("a b 0.5", "a>b:1/2"),
        ("Room 1, Room 2", "Room 1>Room 2"),
        ("a: 1\nb: 1", "a>1 b>1"),
        ("[('a',1),('b',1),('c',2)]", "a>1 b>1 c>2"),
    ],
)
def test_it_is_read(text, graph):
    assert told(text) == graph


@pytest.mark.parametrize(
    ("text", "graph", "option"),
    [
        ("[ [ 2, 3 ], [ 1, 3 ], [ 1, 2 ] ]", "1-2 1-3 2-3", "--format edges"),
        ("[[2,5],[1,3],[2,4],[3,5],[1,4]]", "1-2 1-5 2-3 3-4 4-5", "--format edges"),
        ("[[1,2],[0,2],[0,1]]", "0>1 0>2 1>2", "--format adjacency"),
        ("[(0,1,0),(1,2,0)]", "0>1:0 1>2:0", "--defect 0"),
        ("[[1,1],[2,3]]", "1 2>3", None),
        ("a: b #c\nb: a\n", "a-b", "--assume name"),
        ("Bg 2", "Bg>2", "--format graph6"),
        *[(text, "0-4 1-4", "--assume directed") for text in ("0 4  1 4", "0 4, 1 4", "0,4 1,4", "(0,4) (1,4)")],
        ("0 1 1 0 1 2", "0>1 1>0 1>2", "--assume undirected"),
    ],
)
def test_a_close_call_is_read_with_a_note_whose_advice_works(text, graph, option):
    assert told(text) == graph
    if option:
        imported = read_data(text.encode())
        assert any(option in note for note in imported.notes)
        assert told(text, ReadOptions().following(imported.doubts[0].readings[1])) != graph


@pytest.mark.parametrize("text", ["AP-1\nAP-2", "Graph(2, {{1,3}})", "Graph('Bgg')", "3 bc,ac,ab\n3 bc,a"])
def test_it_is_refused(text):
    with pytest.raises(InputError):
        told(text)


def test_a_first_graph6_code_of_letters_is_no_title():
    assert read_data(b"Bg\nDhc\n" * 10 + b"C~\nBg\n").graphs == 22
