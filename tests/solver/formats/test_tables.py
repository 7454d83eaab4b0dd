"""Tables and typed text as people save them."""

import datetime
import io
import zipfile
from fractions import Fraction

import networkx as nx
import numpy
import openpyxl
import pytest
from workbooks import workbook

from solver.core.errors import InputError
from solver.formats import read_data
from solver.formats.options import ReadOptions

TRIANGLE = {("Süd", "Nord"): "7/10", ("Nord", "West"): "1/4", ("West", "Süd"): "1"}
NUMBERED = {("1", "2"): "7/10", ("2", "3"): "1/4", ("3", "1"): "1"}
CLEAN = "source,target,weight\nSüd,Nord,0.7\nNord,West,0.25\nWest,Süd,1\n"


def read(content, **options):
    return read_data(content.encode() if isinstance(content, str) else content, ".csv", ReadOptions(**options))


def brief(value):
    """A workbook holds the time of day, and the test processes must agree on the names of the tests."""
    return "workbook" if value[:2] == b"PK" else ascii(value[:20])


def arcs(content, **options):
    return {pair: str(arc.weight) for pair, arc in read(content, **options).drawing.arcs.items()}


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\n\r\n"),
        CLEAN.replace(",", " ,  "),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ",\t"),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " ").replace(".", ","),
        CLEAN.partition("\n")[2],
        CLEAN.partition("\n")[2].replace(",", " ").replace(".", ","),
        CLEAN.replace("Süd,1", "Su\u0308d,1"),
        f"```csv\n{CLEAN}```\n",
        f"# made by hand\n{CLEAN}# the end\n",
        f"Exercise 3, part b\n\n{CLEAN}",
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
        ";;;\n;Blatt 1;;\n;VON;Nach;Gewicht\n;Süd;Nord;0,7\n;;;\n;Nord;West;0,25\n;West;Süd;1\n",
        'Weight,Note,To,From\n70%,"a, b",Nord,Süd\n25 %,,West,Nord\n"1,0",c,Süd,West\n',
        "from,to,weight (%)\nSüd,Nord,70\nNord,West,25\nWest,Süd,100\n",
        ",source,target,weight\n0,Süd,Nord,0.7\n1,Nord,West,0.25\n2,West,Süd,1.0\n",
        ",ap,neighbor,overlap\n0,Süd,Nord,0.7\n1,Nord,West,0.25\n2,West,Süd,1.0\n",
        "source,target,interference\nSüd,Nord,0.7\nNord,West,0.25\nWest,Süd,1\n",
        "0.7,Süd,Nord\n0.25,Nord,West\n1,West,Süd\n",
        "| from | to | weight |\n|---|:-:|--|\n| Süd | Nord | 0.7 |\n| Nord | West | 1/4 |\n| West | Süd | 1 |\n",
        "Süd Nord\t0.7\nNord West\t0.25\nWest Süd\t1\n",
        "Süd\t\tNord\t0.7\nNord\tWest\t\t0.25\nWest\tSüd\t1\n",
        "Homework 2\nSüd->Nord: 0,7  # loud\nWest <- Nord (1 / 4)\nWest → Süd, 100 %;\n",
        "Süd Nord {'weight': 0.7}\nNord West {'color': 'red', 'weight': Fraction(1, 4)}\nWest Süd {'weight': 1}\n",
        "Süd,Nord,{'weight': 0.7}\nNord,West,{'weight': np.float64(0.25)}\nWest,Süd,{'weight': 1}\n",
        "[('Süd', 'Nord', 0.7), ('Nord', 'West', {'weight': 0.25}),\n ('West', 'Süd', 1)]",
        ",Süd,Nord,West\nWest,1,0,0\nSüd,0,0.7,\nNord,,,0.25\n,,,\n",
        "Overlap, measured\nfrom\\to;Süd;Nord;West\nsüd;-;0,7;0\nNORD;0;-;0,25\nWest;1;0;x\n",
        "      Süd  Nord  West\nSüd   0.0   0.7  0.00\nNord  0.0   0.0  0.25\nWest  1.0   0.0  0.00\n",
        "Süd,Nord,West\n0,0.7,0\n0,0,0.25\n1,0,0\n",
        "Süd,0,0.7,0\nNord,0,0,0.25\nWest,1,0,0\n",
        "Nord,,Süd,West,remark\n0.7,Süd,0,0,ok\n0,Nord,0,0.25,\n0,West,1,0,loud\n",
        workbook(
            [["Title"], [], ["To", "From", "Weight"], ["Nord", "Süd", 0.7], ["West", "Nord", "1/4"], ["Süd", "West", 1]]
        ),
        workbook(
            [["Read me"]],
            [
                [],
                [None, None, "Süd", "Nord", "West"],
                [None, "Süd", None, 0.7],
                [None, "Nord", 0, 0, 0.25],
                [None, "West", 1],
            ],
        ),
    ],
    ids=brief,
)
def test_a_file_as_people_save_it_is_the_clean_graph(content):
    assert arcs(content) == TRIANGLE and len(read(content).drawing.vertices) == 3


def savetxt(array):
    numpy.savetxt(out := io.StringIO(), array)
    return out.getvalue()


MATRIX = numpy.array([[0, 0.7, 0], [0, 0, 0.25], [1, 0, 0]])


@pytest.mark.parametrize(
    "content",
    [
        str(MATRIX),
        repr(MATRIX),
        str(MATRIX.tolist()),
        savetxt(MATRIX),
        ",0.7,\n,,0.25\n1,,\n",
        "1 2 0.7\n2 3 0.25\n3 1 1\n",
        "1,2,3\n0,0.7,0\n0,0,0.25\n1,0,0\n",
        ",1,2,3\n1,0,0.7,0\n2,0,0,0.25\n3,1,0,0\n",
        "1 -> 2 .7\n2 -> 3 .25\n3 -> 1 1\n",
    ],
)
def test_numbers_alone_are_told_apart_as_matrix_or_edge_list(content):
    assert arcs(content) == NUMBERED


def test_networkx_edge_lists_and_wide_numpy_output_come_back_whole():
    graph = nx.gnp_random_graph(25, 0.3, seed=1, directed=True)
    nx.set_edge_attributes(graph, {(u, v): (1 + (u + v) % 8) / 8 for u, v in graph.edges}, "weight")
    truth = {(u, v): str(Fraction(weight)) for u, v, weight in graph.edges(data="weight")}
    for data in True, ["weight"]:
        assert arcs("\n".join(nx.generate_edgelist(graph, data=data))) == {
            (str(u), str(v)): w for (u, v), w in truth.items()
        }
    assert arcs(str(nx.to_numpy_array(graph))) == {(str(u + 1), str(v + 1)): w for (u, v), w in truth.items()}


def test_names_stay_as_written_and_lone_vertices_are_kept():
    found = read("source,target,weight\nNA,007,0.5\n7,#1,0.5\n#1,a->b,1\nalone,,\n")
    assert list(found.drawing.vertices) == ["NA", "007", "7", "#1", "a->b", "alone"] and "'alone'" in found.notes[0]
    typed = read('Room 1 -> Room 2\nRoom 2 -- "a -> b"\nc\n')
    assert list(typed.drawing.vertices) == ["Room 1", "Room 2", "a -> b", "c"] and len(typed.drawing.arcs) == 3


@pytest.mark.parametrize(
    ("content", "options", "expected", "note"),
    [
        ("a,b\nb,c\n", {}, {"ab": "1", "bc": "1"}, "--defect"),
        ("a b\n", {"defect": 2}, {"ab": "1/3"}, ""),
        ("a,b,4\nb,c,1\n", {"scale": "max"}, {"ab": "1", "bc": "1/4"}, ""),
        ("a,b,4\nb,c,1\n", {"scale": Fraction(2), "transpose": True}, {"ba": "1", "cb": "1/2"}, "capped"),
        ("a,a,1\na,b,0.5\na,b,1/2\n", {}, {"ab": "1/2"}, "loop"),
        ("Source,Target,Type,Label\na,b,Undirected,0.5\n", {}, {"ab": "1/2", "ba": "1/2"}, "labels"),
        (",a,b\na,,\nb,0.5,\n", {}, {"ba": "1/2"}, "--undirected"),
        (",a,b,c\na\nb,0.5\nc,0,1\n", {"undirected": True}, {"ba": "1/2", "ab": "1/2", "cb": "1", "bc": "1"}, ""),
        ("a,b,0.3333333333333333\nb,c,0.333\n", {}, {"ab": "1/3", "bc": "333/1000"}, "rounding"),
        ("0 1\n1 0\n", {}, {"12": "1", "21": "1"}, "--format edges"),
        ("0 1 1\n1 0 1\n1 2 0\n", {"format": "edges"}, {"01": "1", "10": "1", "12": "0"}, ""),
        ("Да,b,1\n".encode("cp1251"), {"encoding": "cp1251"}, {"Даb": "1"}, ""),
    ],
)
def test_each_rule_gives_its_graph_and_its_note(content, options, expected, note):
    notes = " ".join(read(content, **options).notes)
    assert {u + v: weight for (u, v), weight in arcs(content, **options).items()} == expected
    assert note in notes and bool(note) == bool(notes)


def bomb():
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(201 * 2**20))
    return out.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("a,b,0.5\nb,c,2\n", ["line 2", "'2'", "--scale"]),
        ("a,b,0.5\nb,c,-0.5\n", ["line 2", "-0.5", "negative"]),
        ("a,b,0.5\nb,c,\nc,d,1\n", ["line 2", "empty"]),
        ("a b 0.5\nb c\n", ["line 2", "empty"]),
        ("a -> b 0.5\nb -> c\n", ["line 2", "missing"]),
        ("a -> b 0.5\nb -> a half\n", ["line 2", "half"]),
        ("a -> b 0.5\nand so on\n", ["line 2", "no arc"]),
        ("a,b,0.5\nb,c,1-Feb\n", ["line 2", "1-Feb", "date"]),
        ("a;b;0,5\nb;c;01.02.2024\n", ["line 2", "date"]),
        ("a,b,0.5\n\nb,c,1\na,b,0.6\n", ["line 1", "line 4"]),
        ("source,target,weight\na,b,0,5\n", ["line 2", "'0,5'"]),
        ("a,b,0,5\nb,c,0,25\n", ["line 1", "'0,5'"]),
        ("source,target,up,down\na,b,1,0\n", ["'up'", "'down'"]),
        ("target,weight\na,0.5\n", ["line 1", "source"]),
        ("a,0.5\nb,1\n", ["line 1", "missing"]),
        ('a,b,1\n"c,d,1\ne,f,1\n', ["line 2", "quotation"]),
        (",a,b,c\na,0,1,0\nb,1,0,x1\nc,0,0,0\n", ["line 3", "x1"]),
        (",a,b,c\na,0,1\nb,0,0,1\nc,1,0,0\n", ["line 2", "2 values"]),
        ("0 1 0 0\n0 0 1 0\n0 0 0 1\n", ["square"]),
        (str(numpy.zeros((40, 40))), ["savetxt"]),
        ("a,b,1e-999999999\n", ["line 1", "limit"]),
        ("ä,ö,1\nü,b,1\n".encode() + b"c\xe9,b,1\n", ["line 3", "stray"]),
        (" \n", ["empty"]),
        ("a,b,#N/A\nb,c,0.5\n", ["line 1", "#N/A"]),
        ("a,b,half\nb,c,0.5\n", ["line 1", "half"]),
        ("a -> b, c 0.5\n", ["line 1", "one name"]),
        ("a -> b 0.5 -> c 0.5\n", ["line 1", "one name"]),
        ("   a    b    c\na       0.5  0.2\nb  0.1       0.3\nc  0.4  0.6\n", ["line 2", "2 values"]),
        ("[[0,1],[1,2]]\n[[2,3]]", ["line 2", "second list"]),
        ("a,b\n" * 1_200_000, ["limit"]),
        (workbook([["a", "b", 0.5], ["b", "c", datetime.date(2025, 1, 2)]]), ["line 2", "date"]),
        (workbook([[None, "a", "b"], ["a", 0, "=1/3"], ["b", 1, 0]]), ["line 2", "never computed"]),
        (workbook([["a", "b", 1]])[:-200], ["damaged"]),
    ],
    ids=brief,
)
def test_what_cannot_be_read_for_sure_is_refused_with_cause_and_place(content, words):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert all(word in str(refusal.value) for word in words), refusal.value


def test_a_workbook_is_refused_by_its_unpacked_size():
    with pytest.raises(InputError, match="limit of 200 MB"):
        read(bomb())


def test_another_sheet_can_be_chosen():
    book = workbook([["a", "b", 1], ["b", "c", 1]], [["c", "d", 0.5]])
    assert read(book).choices == {"sheet"} and arcs(book, sheet="S1") == {("c", "d"): "1/2"}


def percent_workbook():
    book = openpyxl.load_workbook(
        io.BytesIO(workbook([["from", "to", "weight (%)"], ["a", "b", 0.5], [None, None, None, "ok"]]))
    )
    book["S0"]["C2"].number_format = "0%"
    book.save(out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (",u,v,w\nu,0,0.5,0\nv,0,0,0.5\nw,0,0,0\n", "u-v v-w"),
        (percent_workbook(), "a-b"),
        ('"from" "to" "weight"\n"1" 3 2 0.5\n"2" 1 3 0.5\n', "3-2 1-3"),
        ('"from" "to"\n"1" 2 1\n"2" 3 1\n', "2-1 3-1"),
        ("source,target\n1,2,0.5\n2,3,0.5\n", "1-2 2-3"),
        ('"","V1","V2"\n"1",0,0.5\n"2",0.5,0\n', "V1-V2 V2-V1"),
        ('"","V1","V2"\n"1","a","b"\n"2","b","c"\n"3","c","a"\n', "a-b b-c c-a"),
        ("     [,1] [,2]\n[1,]  0.0  0.5\n[2,]  0.5  0.0\n", "1-2 2-1"),
        ("a -> b 0.5; b -> c 0.5\nc -> a 0,5, a -> c 0,5\n", "a-b b-c c-a a-c"),
        ("- a -> b 0.5\n2. b -> c 0.5\n", "a-b b-c"),
        ("AP 2 -> AP 1\nAP 3 -> AP 1\n", "AP 2-AP 1,AP 3-AP 1"),
        ("a --0.5--> b\nb -(1/2)-> c\n", "a-b b-c"),
        ("a b: 0.5\nb c: 0.5\n", "a-b b-c"),
        ("  (0, 1)\t0.5\n  (1, 2)\t0.5\n", "0-1 1-2"),
        ("(a, b, 0.5)\n(b, c, 0.5)\n", "a-b b-c"),
        ("a,b 0.5\nb,c 0.5\n", "a-b b-c"),
        ("a b 0.5;\nb c 0.5;\n", "a-b b-c"),
        ("a: b\nb: c\n", "a-b b-c"),
        (",Ap1,Ap2\nap_1,0,0.5\nap 2,0.5,0\n", "Ap1-Ap2 Ap2-Ap1"),
        ("Person A,Person B\nAnn,Bo\nBo,Cy\n", "Ann-Bo Bo-Cy"),
        ("id_1,id_2\n0,1\n2,3\n", "0-1 2-3"),
        ("u,v\n1,2\n2,3\n", "1-2 2-3"),
        ("u,v\nv,w\n", "u-v v-w"),
        ("v1,v2\nv3,v4\n", "v1-v2 v3-v4"),
        ("No,AP,Neighbor,Weight\n1,a,b,0.5\n2,b,c,0.5\n", "a-b b-c"),
        ("v1,v2,w1\na,b,0.5\n", "a-b"),
        ("0,1,2\na,b,0.5\nb,c,0.5\n", "a-b b-c"),
        ("Wifi survey,2024\na,b,0.5\nb,c,0.5\n", "a-b b-c"),
        ("[[1. 2. 0.5]\n [2. 3. 0.5]\n [3. 1. 0.5]]", "1-2 2-3 3-1"),
        ("source,target,weight\n1,2.0,0.5\n2,3.0,0.5\n", "1-2 2-3"),
        ("#1 #2 0.5\n# no more\na #1 0.5\n", "#1-#2 a-#1"),
        ("source,target,cost,its weight,direction\na,b,1,0.5,<->\n", "a-b b-a"),
        ("[('a', 'b', {'capacity': 3, 'weight': 0.5})]", "a-b"),
    ],
    ids=brief,
)
def test_what_r_pandas_scipy_and_people_write(content, expected):
    pairs = {tuple(pair.split("-")) for pair in expected.split("," if "," in expected else None)}
    found = read(content)
    weight = "1" if any("No weights" in note for note in found.notes) else "1/2"
    assert arcs(content) == dict.fromkeys(pairs, weight) and set(found.drawing.vertices) == set().union(*pairs)
    assert (weight == "1/2") == (isinstance(content, bytes) or any(half in content for half in ("0.5", "0,5")))
