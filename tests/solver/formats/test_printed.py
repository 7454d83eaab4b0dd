"""What other programs print: literals, consoles, LaTeX, adjacency lists and JSON."""

import networkx as nx
import pytest

from solver.core.errors import InputError
from solver.formats import read_data
from solver.formats.options import Ambiguous, ReadOptions


def told(text, options=None):
    """Such as 'a>b:1/2 b-c d', for an arc, an edge of weight 1 and a lone vertex."""
    drawing = read_data(text.encode(), options=options).drawing
    lines = [
        f"{u}{'-' if arc.undirected else '>'}{v}" + f":{arc.weight}" * (arc.weight != 1)
        for u, v, arc in drawing.lines()
    ]
    return " ".join(sorted([*lines, *set(drawing.vertices).difference(*drawing.arcs)]))


PAIR = "1>2:1/2 2>1:1/4"

READ = [
    ("Out[7]: EdgeView([(0, 1), (1, 2)])", "0-1 1-2"),
    (">>> G.edges(data=True)\nOutEdgeDataView([('a', 'b', {'weight': np.float64(0.5), 'at': (1, 2)})])", "a>b:1/2"),
    ("MultiEdgeView([(5, 6, 0), (5, 6, 1)])", "5-6"),
    ("[(0, 1), (1, 0)]", "0-1"),
    ("[(0, 1, 0), (1, 0, 1), (0, 1, 0)]", "1>2 2>1 2>3 3>2"),
    ("(1, 2, {'weight': 0.5})\n(2, 1, {'weight': 0.25})", PAIR),
    ("[(0, {1: {}}), (1, {0: {}}), (2, {})]", "0-1 2"),
    ("[array([0. , 0.5]), array([0.25, 0.  ])]", PAIR),
    ("[({1, 2}, {3, 4}, None)]", "{1, 2}>{3, 4}"),
    ("matrix(QQ, 3, 3, {(0,1):1/3})", "0>1:1/3 2"),
    ("0a:1b 0a:2c 0.5\n0a:2c 0a:1b 0.5", "0a:1b>0a:2c:1/2 0a:2c>0a:1b:1/2"),
    ("[((0, 0), (0, 1)), ((0, 1), (1, 1))]", "(0, 0)>(0, 1) (0, 1)>(1, 1)"),
    ("{(0, 0): [(0, 1)], (0, 1): [(0, 0)]}", "(0, 0)-(0, 1)"),
    ("{(0, 0): {(0, 1): {'weight': 0.5}}, (0, 1): {}}", "(0, 0)>(0, 1):1/2"),
    ("{('a', 'b'): 0.5, ('b', 'c'): Fraction(1, 3)}", "a>b:1/2 b>c:1/3"),
    ("{('a', 'b'): {'weight': 0.5}}", "a>b:1/2"),
    ("defaultdict(<class 'set'>, {1: {2}, 2: {1}, 3: set()})", "1-2 3"),
    ("AdjacencyView({1: {2: {'weight': 0.5}}, 2: {1: {'weight': 0.25}}})", PAIR),
    ('graph = {\n  "1": [("2", 0.5)],  # loud\n  "2": [("1", 1/4)],\n}', PAIR),
    ('{"1": {"2": 0.5}, "2": {"1": 0.25}}', PAIR),
    ('{"source": ["a"], "a": ["sink"]}', "a>sink source>a"),
    ("[[1, 2], [0], [0], []]", "0-1 0-2 3"),
    ("[[2, 3], [1], [1]]", "1-2 1-3"),
    ("import networkx as nx\nE = [(1, 2)]\nG = nx.Graph(E)\nG.add_node(3)\nnx.draw(G)\nplt.show()", "1-2 3"),
    ("G = nx.DiGraph()\nG.add_edge(1, 2, weight=0.5)\nG.add_edges_from([(2, 1)], weight=.25)", PAIR),
    ("G = nx.from_numpy_array(np.array([[0, .5], [.25, 0]]), create_using=nx.DiGraph)", PAIR),
    ("V = {a, b, c}\nE = {(a, b)}", "a>b c"),
    ("Weights of my graph:\n[[0.   0.5 ]\n [0.25 0.  ]]", PAIR),
    ("array([[0.  , 0.5 ],\n       [0.25, 0.  ]], dtype=float32)", PAIR),
    ("[[False  True]\n [False False]]", "1>2"),
    ("[['from', 'to', 'weight'], ['1', '2', 0.5], ['2', '1', 0.25]]", PAIR),
    ("[['', 'a', 'b'], ['a', 0, 1], ['b', 0, 0]]", "a>b"),
    ("sage: A\n[  0|1/2]\n[---+---]\n[1/4|  0]", PAIR),
    ("matrix(QQ, 2, 2, [0, 1/2, 1/4, 0])", PAIR),
    ("Graph({0: [1], 2: []})", "0-1 2"),
    ("DiGraph({1: {2: 1/2}, 2: {1: 1/4}}, weighted=True)", PAIR),
    ("Graph([[1, 2, 3], [(1, 2)]])", "1-2 3"),
    ("Out[3]= {{0, 5.*^-1}, {0.25`, 0}}", PAIR),
    ("m = {{0, 1/2}, (* loud *) {1/4, 0}} // MatrixForm", PAIR),
    (r'{1 \[UndirectedEdge] 2, 2 \[DirectedEdge] "x y", 3<->4, UndirectedEdge[4, 5]}', "1-2 2>x y 3-4 4-5"),
    ('Graph[{1 -> 2, 2 -> 1}, EdgeWeight -> {1/2, .25}, VertexLabels -> Placed["Name", Center]]', PAIR),
    ("Graph[{1 <-> 2, 2 <-> 3}, EdgeWeight -> {2 <-> 1 -> 0.5, (2 <-> 3) -> 1}]", "1-2:1/2 2-3"),
    ("Graph[{Annotation[a -> b, EdgeWeight -> 0.5]}, DirectedEdges -> False]", "a-b:1/2"),
    ("Graph[{a, b, c}, {Null, {{1, 3}}}, {EdgeWeight -> {0.5}}]", "a-c:1/2 b"),
    ("WeightedAdjacencyGraph[{a, b}, {{Infinity, 0.5}, {\\[Infinity], Infinity}}]", "a>b:1/2"),
    ("SparseArray[{{1, 2} -> 0.5, {2, 1} -> 1/4, {_, _} -> 0}, {3, 3}]", f"{PAIR} 3"),
    ("<|1 -> {2}, 2 -> {1}|>", "1-2"),
    ("% weights\nA = [0, ...\n .5; .25 0];", PAIR),
    ("[0 .5 % loud\n .25 0]", PAIR),
    ("s = [1 3]; t = [3 4]; w = [.5 1];\nG = graph(s, t, w);\nplot(G)", "1-3:1/2 2 3-4"),
    ("G = digraph([0 1; 0 0], {'a', 'b'})", "a>b"),
    (">> A\n\nA =\n\n   1.0e-02 *\n\n  Column 1\n\n    0\n   25.0000\n\n  Column 2\n\n   50.0000\n   0\n\n>> ", PAIR),
    ("ans =\n\n  2×2 logical array\n\n   0   1\n   0   0", "1>2"),
    ("S =\n  3×3 sparse double matrix (2 nonzeros)\n   (2,1)       0.2500\n   (1,2)       0.5000", f"{PAIR} 3"),
    ("S =\n\nCompressed Column Sparse (rows = 2, cols = 2, nnz = 1 [25%])\n\n  (1, 2) -> 0.5", "1>2:1/2"),
    ("2×2 Matrix{Float64}:\n 0.0   0.5\n 0.25  0.0", PAIR),
    (
        "<Compressed Sparse Row sparse array of dtype 'float64'\n\twith 1 stored elements and shape (3, 3)>\n"
        "  Coords\tValues\n  (0, 1)\t0.5",
        "0>1:1/2 2",
    ),
    ("> m\n     [,1]\n[1,] 0.00\n[2,] 0.25\n     [,2]\n[1,]  0.5\n[2,]  0.0", PAIR),
    ('     [,1] [,2]\n[1,] "a"  "b" \n[2,] "b"  "c d"', "a>b b>c d"),
    ("  [,1] [,2]\na    0    1\nb    0    0", "a>b"),
    ("     a b\n[1,] 0 1\n[2,] 0 0", "a>b"),
    (r"$$W = \begin{pmatrix} \cdot & \tfrac12 \\ 2{,}5 \cdot 10^{-1} & 0 \end{pmatrix}.$$", PAIR),
    (r"\[ A_{G} = \frac{1}{4} \left[\begin{array}{@{}rr@{}} 0 & 2 \\[2pt] 1 & 0 \\ \end{array}\right] \]", PAIR),
    (r"\bordermatrix{~ & v_1 & v_{2} \cr v_1 & 0 & \frac{1}{3} \cr v_2 & 0 & 0 \cr}", "v_1>v_2:1/3"),
    (
        "\\begin{table}[h]\\centering\\begin{tabular}{l|l|r}\\toprule\n\\textbf{From} & To & Weight \\\\ \\midrule\n"
        "1 & 2 & 50\\% \\\\ % loud\n2 & 1 & $\\nicefrac{1}{4}$ \\\\\n"
        "\\bottomrule\\end{tabular}\\caption{Arcs}\\end{table}",
        PAIR,
    ),
    ("1: 2\n2: 1\n3:\n\n1: 3\n2:\n3: 1\n", "1-2 3"),
    ('Neighbors\na: b, "c d"\nb: [a]\n', "a>b a>c d b>a"),
    ("Oslo: New York, Rome\nRome: Oslo", "Oslo>New York Oslo>Rome Rome>Oslo"),
    ("{1: {2: {0: {'weight': 0.5}}}, 2: {1: {0: {'weight': 0.25}}}}", PAIR),
    ("Graph[{1 -> 2, 2 -> 1}, EdgeLabels -> {(1 -> 2) -> 0.5, (2 -> 1) -> 1/4}]", PAIR),
    (r"\begin{tabular}{ccc} 1 & 2 & 1 \\ 2 & 3 & 1 \\ 3 & 1 & 1 \end{tabular}", "1>2 2>3 3>1"),
    ("1: 2(0.5)\n2: 1 (1/4)", PAIR),
    ("\nGraph 1, order 3.\n  0 : 1\n    2;\n  1 : 0;\n  2 : 0;\n\nGraph 2, order 1.\n  0 : ;\n", "0-1 0-2"),
    ("\nGraph 1, order 3.\n010\n100\n000\n", "0-1 2"),
    ("\nGraph 1, order 3.\n3 2\n0 2  2 1\n", "0>2 2>1"),
    ("#save.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n(0, 0) (0, 1)\n(0, 1)\nc\n", "(0, 0)>(0, 1) c"),
    ('{"vertices": [1, 2, 3], "edges": [[1, 2, 0.5], [2, 1, {"weight": "1/4"}]]}', f"{PAIR} 3"),
    ('{"labels": ["a", "b"], "matrix": [[0, 0.5], [null, 0]]}', "a>b:1/2"),
    ('{"nodes": [{"id": 7, "name": "a"}, {"id": 8, "name": "b"}], "links": [{"source": "a", "target": "b"}]}', "a>b"),
    ('{"edges": [{"from": 1, "to": 2, "arrows": "to, from"}, {"from": 2, "to": 3, "arrows": "from"}]}', "1-2 3>2"),
    ("[[None, 0.5], [0.25, None]]", PAIR),
    ('{"edges": [[1, 2], [2, 1]], "weights": [0.5, 0.25]}', PAIR),
    ('{"source": [1, 2], "target": [2, 1], "weight": [0.5, 0.25]}', PAIR),
    ("[{'from': 1, 'to': 2, 'weight': 0.5}, {'from': 2, 'to': 1, 'weight': Fraction(1, 4)}]", PAIR),
    ("{'directed': False, 'graph': {}, 'nodes': [{'id': 1}, {'id': 2}], 'edges': [{'source': 1, 'target': 2}]}", "1-2"),
    (
        '{"graphs": [{"directed": false, "nodes": {"a": {"label": "A"}, "b": {}},'
        '"edges": [{"source": "a", "target": "b", "metadata": {"weight": 0.5}}]}]}',
        "a-b:1/2",
    ),
    ('[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]', "a>b"),
    (
        '{"options": {"type": "mixed"}, "nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}], "edges":'
        '[{"source": "a", "target": "b", "undirected": true}, {"source": "b", "target": "c"}]}',
        "a-b b>c",
    ),
    ('{"nodes": [{"name": "2"}, {"name": "1"}], "links": [{"source": 0, "target": 1, "value": 0.5}]}', "2>1:1/2"),
    ('{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1}]}', "0>1"),
]


@pytest.mark.parametrize(("text", "graph"), READ, ids=range(len(READ)))
def test_what_a_program_prints_is_read_as_it_was_meant(text, graph):
    assert told(text) == graph


@pytest.mark.parametrize("title", ["Graph\n", "Edges:\n", "Exercise 3\n\n"])
@pytest.mark.parametrize("text", ["3 3\n1 2\n2 3\n3 1", "a,b,0.5", "a: b\nb: a", "a-b\nb-c", "Dhc"])
def test_a_caption_above_plain_lines_is_no_vertex(title, text):
    assert told(title + text) == told(text)


MARKED = [
    "digraph {a -> b}",
    "graph [ node [ id 1 ] ]",
    '<?xml version="1.0"?><graphml><graph edgedefault="directed"><node id="a"/></graph></graphml>',
    '{"edges": [[1, 2]]}',
    "*Vertices 2\n*Arcs\n1 2",
    "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2",
    "p edge 2 1\ne 1 2",
    "Graph 1, order 2.\n 0 : 1;\n 1 : 0;",
    "D~{",
    "[0 1]\n[0 0]",
    r"\[ \begin{pmatrix} 0 & 1 \\ 0 & 0 \end{pmatrix} \]",
]


@pytest.mark.parametrize("text", MARKED, ids=range(len(MARKED)))
def test_any_words_above_a_marked_format_are_its_title(text):
    titled = f"Masts, week 3\nby Ann\n\n{text}"
    assert told(titled) == told(text)
    assert "Line 2, 'by Ann', was taken as a title." in read_data(titled.encode()).notes


@pytest.mark.parametrize(
    ("text", "second"),
    [("1: 2\n2: 1\n\n1: 3\n2:\n3: 1", "1-3 2"), ("Graph 1, order 1.\n0 : ;\nGraph 2, order 2.\n01\n10", "0-1")],
)
def test_another_of_several_adjacency_lists_can_be_chosen(text, second):
    assert told(text, ReadOptions(sheet="2")) == second


ASKED = [
    ("{'a': ['x'], 'b': ['y']}", {"--format adjacency": "a>x b>y"}),
    ("Graph 1, order 3.\n3 2\n0 1  1 2\n", {"--assume undirected": "0-1 1-2", "--assume directed": "0>1 1>2"}),
]


@pytest.mark.parametrize(("text", "graphs"), ASKED, ids=range(len(ASKED)))
def test_where_the_text_leaves_it_open_each_reading_is_offered(text, graphs):
    with pytest.raises(Ambiguous) as asked:
        told(text)
    offered = {each.option: told(text, ReadOptions().following(each)) for each in asked.value.readings}
    assert offered.items() >= graphs.items()


REFUSED = [
    ("[[0. 1. ... 0.]\n ...\n [1. 0. ... 0.]]", "line 1.*left out"),
    ("[(1, 2),\n (2, open('x'))]", "line 2.*open.*not know"),
    ("G = nx.Graph([(1, 2)])\nG.remove_edge(1, 2)", "line 2.*remove_edge"),
    ("G = nx.Graph([(1, 2)])\nH = nx.Graph([(3, 4)])", "line 2.*second"),
    ("np.array([[0, 1], [0, 0]]).T", r"'\.T'"),
    ("np.array([[0, 5], [2, 0]]) / 10", "'/'"),
    ("A = [0 1; 0 0]'", "out of place"),
    ("{{0, 1}, {0, 0}} // Transpose", "'//'"),
    ("[(i, i+1) for i in range(5)]", "not evaluated"),
    ("[(New York, Boston)]", "name with spaces"),
    ("[(1, 2),\n (2, 3)", "line 1.*never closed"),
    ("[(1, 2],\n (2, 3)]", "line 1.*closes no bracket"),
    ("[[0, 5, 2, 7], [3, 0, 2, 7]]", "square"),
    ("[[0, 5, 2], [3, 0], [4, 4, 0]]", "line 1.*(square|values)"),
    ("A = [0 5 2 1\n3 0 2 1\n4 4 0\n1 1 1 0]", "line 3"),
    ("{'a': 3, 'b': 4}", "'3' stands where a list"),
    ("{1: [2],\n 1: [3]}", "line 2.*twice"),
    ("{'a': (0.5, 7.5), 'b': (2.5, 3)}", "'0.5' stands where a vertex"),
    ("{1 -> 2 -> 3}", "each pair on its own"),
    ("G = nx.Graph()\nH.add_edge(3, 4)", "line 2.*second graph"),
    ("[0 1 1]\n[1 0 1]", "square"),
    ("[[1, 1, 2, 3, 4], [2, 3, 4, 5, 5]]", "transpose"),
    ("[[1. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]\n [0. 0. 1.]]", "square"),
    ("2024 survey\n*Vertices 2\n*Arcs\n1 2", "line 1.*2024"),
    (r"\begin{pmatrix} 0 & 1\frac12 \\ 1 & 0 \end{pmatrix}", "not evaluated"),
    ("a: b 0.5, c 0.25\nb: c 1", "line 1.*'b 0.5'"),
    ("Graph[{1 -> 2}, EdgeWeight -> {5, 6}]", "2 weights for 1"),
    ("Graph([[1, 1], [1, 0]], format='incidence_matrix')", "incidence_matrix"),
    ("[" * 5000, "nested past the limit"),
    ("x = " + "f(" * 5000, "nested past the limit"),
    ("A =\n 1.0e+03 *\n 0 0.0000\n 1.0000 0", "line 3.*too small"),
    ("S =\n 3×3 sparse double matrix (2 nonzeros)\n (2,1)  0.2500", "2 nonzeros"),
    ("A =\n Columns 3 through 4\n 0 1\n 1 0", "line 2.*follow"),
    (r"\begin{pmatrix} 0 & \cdots \\ 1 & 0 \end{pmatrix}", "left out"),
    (r"\begin{pmatrix} 0 & \sqrt{2} \\ 1 & 0 \end{pmatrix}", "sqrt"),
    (r"\begin{pmatrix} 0 & 1 \\ 0 & 0 \end{pmatrix}^T", r"\^T"),
    ("a: b 0.5\nb: c 0.5", "line 1.*0.5"),
    ("a: b 5\nb: c 7", "line 1.*'5'"),
    ("Vertices: 2\n1: 2\n2: 1", "line 1.*title"),
    ("Graph 1, order 3.\n 0 : 1;\n 1 : 0;", "order is 3"),
    ('{"nodes": ["a"], "edges": [["a", "b"]]}', "link 1.*'b'"),
    ('{"edges": [{"from": 1, "to": 2, "weight": 1, "data": {"weight": 2}}]}', "twice"),
    ('{"graph": [[0, 5, 1], [5, 0, 1], [1, 1, 0]]}', "paste it alone"),
    ('{"data": [[0, 5], [7, 0]]}', "may be no graph"),
    ('{"name": "x", "version": 3}', "nor a graph"),
]


@pytest.mark.parametrize(("text", "message"), REFUSED, ids=range(len(REFUSED)))
def test_what_is_not_understood_is_refused_by_name_and_line(text, message):
    with pytest.raises(InputError, match=message) as refusal:
        told(text)
    assert "--scale" not in str(refusal.value)


@pytest.mark.parametrize("seed", range(20))
def test_printed_degrees_are_never_taken_for_arcs_in_silence(seed):
    graph = nx.gnp_random_graph(3 + seed // 2, 0.4, seed)
    named = str(nx.relabel_nodes(graph, "v{}".format).degree).encode()
    for printed in named, str(graph.degree).encode():
        assert "degrees" in " ".join(read_data(printed).notes)


@pytest.mark.parametrize("text", ["[(0, 1), (1, 2), (2, 0)]", "nx.DiGraph([('a', 1), ('b', 1), ('c', 0)])"])
def test_arcs_that_cannot_be_degrees_get_no_such_note(text):
    found = read_data(text.encode(), "")
    assert len(found.drawing.arcs) == 3 and "degrees" not in " ".join(found.notes)
