"""Random graphs, written for other programs and as they print them, come back whole; damaged, they do no harm."""

import json
import random
import shutil
import subprocess
from contextlib import suppress
from fractions import Fraction

import networkx as nx
import numpy
import pytest

from solver.core.errors import InputError
from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.formats import read_data, sources
from solver.formats.options import ReadOptions

AWKWARD = ["it's", 'a "b"', "c\\", "007", "0.5", "Süd", "東", "😀", "#1", "%", "x & y", "(0, 1)", "a->b", "None", "_"]
AWKWARD += ["source", "target", "...", "{[", "$x^2$", "α", "\\[Rule]", "total", "-", "1", "\\end{array}", "\\\\", "A B"]
EXACT = [Fraction(1), Fraction(1, 3), Fraction(7, 10), Fraction(1, 10**30), Fraction(3333333333333333, 10**16)]


def drawn(seed):
    rng = random.Random(seed)
    size = rng.randint(1, 7)
    names = rng.choice([rng.sample(AWKWARD, size), [str(v + seed % 2) for v in range(size)]])
    drawing, edges = Drawing({name: Vertex(name) for name in names}), rng.choice([0, 0.5, 1])
    for _ in range(rng.randint(0, 2 * size - 2)):
        u, v = rng.sample(names, 2)
        if rng.random() < edges:
            drawing.join(u, v, rng.choice(EXACT))
        else:
            drawing.arcs.setdefault((u, v), Arc(rng.choice(EXACT)))
    return drawing


def weights(drawing):
    return {pair: arc.weight for pair, arc in drawing.arcs.items()}


@pytest.mark.parametrize("program", sources.WRITERS)
def test_what_is_copied_pastes_back_as_the_same_graph(program):
    for drawing in map(drawn, range(150)):
        source = sources.WRITERS[program](drawing)
        back = read_data(source.text.encode()).drawing
        assert list(back.vertices) == list(drawing.vertices) and weights(back) == weights(drawing), source.text
        if program == "mathematica" or (program != "latex" and all(arc.undirected for arc in drawing.arcs.values())):
            assert {ends: arc._replace(as_fraction=False) for ends, arc in back.arcs.items()} == drawing.arcs


def test_networkx_runs_its_source():
    for drawing in map(drawn, range(60)):
        exec(sources.networkx(drawing).text, scope := {})
        assert [*map(str, scope["G"])] == list(drawing.vertices)
        assert {(str(u), str(v)): w for u, v, w in scope["G"].to_directed().edges(data="weight")} == weights(drawing)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_sets_its_matrices(tmp_path):
    drawings = [*map(drawn, range(20)), Drawing({name: Vertex(name) for name in AWKWARD})]
    body = "".join(sources.latex_matrix(drawing).text for drawing in drawings)
    (tmp_path / "m.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}", "utf-8")
    done = subprocess.run(["pdflatex", "-halt-on-error", "m.tex"], cwd=tmp_path, capture_output=True, input=b"")
    assert done.returncode == 0, done.stdout[-600:]


def test_a_matrix_says_what_it_cannot_hold():
    drawing = Drawing({name: Vertex(name) for name in ("a  b", "c")}, {("a  b", "c"): Arc(Fraction(0))})
    spaces, zero = sources.latex_matrix(drawing).notes
    assert "'a  b'" in spaces and "weight 0" in zero
    with pytest.raises(InputError, match="at most 100 rows"):
        sources.latex_matrix(Drawing({str(v): Vertex(str(v)) for v in range(101)}))


def rows(graph, begin, gap, end, spell=str):
    return begin + gap[1].join(gap[0].join(map(spell, row)) for row in nx.to_numpy_array(graph).tolist()) + end


def in_blocks(graph):
    matrix, text = nx.to_numpy_array(graph), "A =\n\n   1.0e-01 *\n"
    for first in range(0, len(matrix), 3):
        text += f"\n  Columns {first + 1} through {min(first + 3, len(matrix))}\n\n"
        text += "".join(
            "".join(f"{10 * w:10.4f}" if w else "   0" for w in row[first : first + 3]) + "\n" for row in matrix
        )
    return text


def rules(graph):
    edges = ", ".join(rf"{u} \[DirectedEdge] {v}" for u, v in graph.edges)
    return f"Graph[{{{edges}}}, EdgeWeight -> {{{', '.join(str(w) for *_, w in graph.edges(data='weight'))}}}]"


WEIGHTED = {
    "edge view": lambda graph: repr(graph.edges(data=True)),
    "triples": lambda graph: str(list(graph.edges(data="weight"))),
    "adjacency view": lambda graph: repr(graph.adj),
    "attributes": lambda graph: str(nx.get_edge_attributes(graph, "weight")),
    "json dictionary": lambda graph: json.dumps(nx.to_dict_of_dicts(graph), indent=1),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph)),
    "printed node-link": lambda graph: str(nx.node_link_data(graph)),
    "adjacency data": lambda graph: json.dumps(nx.adjacency_data(graph)),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "numpy str": lambda graph: str(nx.to_numpy_array(graph)),
    "numpy repr": lambda graph: repr(nx.to_numpy_array(graph, dtype=numpy.float32)),
    "sage": lambda graph: rows(graph, "[", ("  ", "]\n["), "]", lambda w: str(Fraction(w))),
    "mathematica": lambda graph: rows(graph, "Out[2]= {{", (", ", "},\n {"), "}}"),
    "rules": rules,
    "matlab": lambda graph: rows(graph, "A = [", (" ", "; "), "];"),
    "matlab console": in_blocks,
    "latex": lambda graph: rows(graph, "\\begin{bmatrix}\n", (" & ", " \\\\\n"), "\n\\end{bmatrix}"),
}
PLAIN = {
    "pairs": lambda graph: str(graph.edges),
    "dictionary": lambda graph: str(nx.to_dict_of_lists(graph)),
    "colons": lambda graph: "".join(f"{u}: {' '.join(map(str, graph[u]))}\n" for u in graph),
    "showg": lambda graph: (
        f"\nGraph 1, order {len(graph)}.\n" + "".join(f"{u:3} : {' '.join(map(str, graph[u]))};\n" for u in graph)
    ),
    "adjlist": lambda graph: "\n".join(nx.generate_adjlist(graph)),
    "gephi": lambda graph: "\n".join(nx.generate_adjlist(graph, ";")),
}


def printed(syntax, seed):
    """The text, the options that it needs, and its arcs."""
    rng = random.Random(seed)
    graph = nx.convert_node_labels_to_integers(nx.gnp_random_graph(rng.randint(2, 14), 0.3, seed, directed=True), 1)
    graph.add_edge(2, 1)
    for u, v in graph.edges:
        graph[u][v]["weight"] = rng.randint(1, 8) / 8 if syntax in WEIGHTED else 1
    arcs = {(str(u), str(v)): Fraction(w) for u, v, w in graph.edges(data="weight")}
    options = ReadOptions("adjacency" if syntax in ("adjlist", "gephi") else None)
    return (WEIGHTED | PLAIN)[syntax](graph), options, arcs


@pytest.mark.parametrize("syntax", WEIGHTED | PLAIN)
def test_a_random_graph_is_read_as_it_was_printed(syntax):
    for seed in range(12):
        text, options, arcs = printed(syntax, seed)
        assert weights(read_data(text.encode(), options=options).drawing) == arcs, text


@pytest.mark.parametrize("syntax", [*WEIGHTED, *PLAIN, *(f"for {program}" for program in sources.WRITERS)])
def test_damaged_text_gives_a_sound_graph_or_our_own_error(syntax):
    rng, options = random.Random(syntax), None
    if syntax.startswith("for "):
        text = sources.WRITERS[syntax[4:]](drawn(9)).text
    else:
        text, options, _ = printed(syntax, 1)
    for _ in range(100):
        damaged = text
        for _ in range(rng.randint(1, 3)):
            at, start = rng.randrange(len(damaged) + 1), rng.randrange(len(text))
            piece = rng.choice(["", text[start : start + rng.randint(1, 9)], rng.choice("[](){},;:'\"\\&=-.0x\n")])
            damaged = damaged[:at] + piece + damaged[at + rng.choice([0, 1, 1, 5, 999]) :]
        with suppress(InputError):
            drawing = read_data(damaged.encode(), options=options).drawing
            assert all(u != v and {u, v} <= drawing.vertices.keys() for u, v in drawing.arcs)
            assert all(0 <= weight <= 1 for weight in weights(drawing).values())
