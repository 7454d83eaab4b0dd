"""Each claim that a note in the gallery makes, and the generators."""

import itertools
from fractions import Fraction

import networkx as nx
import oracle
import pytest

import solver
from solver.algorithms.task import Task
from solver.core.limits import Limits
from solver.decomposition.treewidth import narrowest
from solver.drawings import reductions
from solver.drawings.generators import FAMILIES, generate
from solver.drawings.layouts import LAYOUTS, arranged
from solver.formats import read_file
from solver.questions.browsing import some_colorings
from solver.solving.result import run_task
from wimp_gui.assets import examples
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.routing.legible import placed
from wimp_gui.work import jobs


def example(word, *claims):
    drawing = read_file(next(path for path in examples() if word in path.stem)).drawing
    assert all(claim in drawing.about.note for claim in claims)
    return oracle.of_drawing(drawing), {name: vertex.color for name, vertex in drawing.vertices.items()}


def bound(graph, name):
    return next(each.value for each in solver.known_bounds(graph) if each.name == name)


def test_figure_1():
    graph, coloring = example("1-valid", "uses 3 colors", "2 suffice, in 14 ways")
    assert oracle.is_valid(graph, coloring) and len(set(coloring.values())) == 3
    assert (oracle.chi(graph), oracle.count(graph, 2)) == (2, 14)
    graph, coloring = example("overloaded", "At c", "0.7 + 0.3 = 1")
    assert {v: load for v, load in oracle.loads(graph, coloring).items() if load >= 1} == {"c": 1}


def test_the_prism_and_the_petersen_graph():
    prism, petersen = example("prism", "χw = 3", "900")[0], example("petersen", "χw = 3")[0]
    for graph, heavy in (prism, 2), (petersen, 1):
        assert oracle.chi(graph) == 3 and {degree for _, degree in graph.in_degree} == {3}
        assert all(sum(w == 1 for *_, w in graph.in_edges(v, data="weight")) == heavy for v in graph)
    assert solver.solve(prism, count=True).count == 900 and nx.is_isomorphic(nx.Graph(petersen), nx.petersen_graph())
    for three in itertools.combinations(range(5), 3):
        assert any({(v - step) % 5, v, (v + step) % 5} == set(three) for v in three for step in (1, 2))


def test_the_smallest_counterexample():
    graph = example("smallest", "χw = 3", "cd subdivided by e")[0]
    heavy = {u + v for u, v, w in graph.edges(data="weight") if w == 1}
    assert oracle.chi(graph) == 3 and heavy == {"ab", "ba"} and set(graph["e"]) == {"c", "d"}
    assert nx.is_isomorphic(nx.Graph(graph), nx.from_graph6_bytes(b"D]w"))


def test_the_in_neighbors_never_share_a_bag():
    graph = example("in-neighbors", "1.8")[0]
    assert not any({"u", "w"} <= set(bag) for bag in solver.decompose(graph).bags)
    loads = [oracle.loads(graph, dict.fromkeys(same, 1))["v"] for same in ("uv", "wv", "uvw")]
    assert loads == [Fraction("0.9"), Fraction("0.9"), Fraction("1.8")]


@pytest.mark.parametrize(("word", "numbers", "chi"), [("yes", [3, 1, 1, 2, 2, 1], 2), ("n-no", [2, 2, 2, 2, 2, 4], 3)])
def test_the_partition_examples(word, numbers, chi):
    graph = example(word, ", ".join(map(str, numbers)), f"χw = {chi}")[0]
    assert (
        nx.utils.graphs_equal(graph, oracle.of_drawing(reductions.partition_graph(numbers)))
        and oracle.chi(graph) == chi
    )
    tree = narrowest(oracle.inner(graph), Limits()).tree.centered()
    assert nx.is_isomorphic(nx.Graph(tree.edges), nx.path_graph(6)) and all(bag[:2] == (0, 1) for bag in tree.bags)


@pytest.mark.parametrize(
    ("word", "claim", "chi"), [("algorithm-1", "over a thousand times", 2), ("algorithm-2", "under a thousandth", 3)]
)
def test_each_algorithm_has_a_graph_on_which_it_wins_by_far(word, claim, chi):
    graph = oracle.inner(example(word, claim)[0])
    tree = narrowest(graph, Limits()).tree.centered()
    both = [run_task(Task(graph, decomposition=tree), name) for name in ("indegree", "precision")]
    easy, hard = both if chi == 2 else both[::-1]
    assert 1000 * easy.states < hard.states and easy.upper == hard.upper == chi and (chi == 3 or easy.states < 60)


def test_the_examples_about_bounds():
    tournament = example("tournament", "χw = 5", "Δ⁻ = 2")[0]
    assert oracle.chi(tournament) == bound(tournament, "max-indegree") == 5 and nx.is_tournament(tournament)
    triangle = example("triangle", "would say 2", "the bound is 1")[0]
    assert set(oracle.loads(triangle, dict.fromkeys(triangle, 1)).values()) == {Fraction("0.6")}
    assert bound(triangle, "chromatic") == 1 and bound(triangle.to_undirected(), "chromatic") == 2
    cube = example("subcubic", "2 colors suffice")[0]
    assert solver.solve(cube, algorithm="subcubic").upper == oracle.chi(cube) == 2


def test_the_wireless_schedule():
    graph, coloring = example("wireless", "8 links fit into 3 slots")
    assert len(graph) == 8 and oracle.is_valid(graph, coloring) and max(coloring.values()) == oracle.chi(graph) == 3


def assert_nothing_covered(drawing):
    shapes = Figure.of(drawing).shapes
    boxes = [*shapes.boxes.values(), *(line.label for line in shapes.lines.values())]
    assert not any(a.meets(b) for a, b in itertools.combinations(boxes, 2))


@pytest.mark.parametrize("path", examples(), ids=lambda path: path.stem)
def test_no_label_in_the_gallery_is_covered_in_any_layout(path):
    drawing = read_file(path).drawing
    assert_nothing_covered(drawing)
    for name in LAYOUTS:
        if name != "planar" or nx.is_planar(oracle.of_drawing(drawing)):
            assert_nothing_covered(arranged(drawing, jobs.lay_out(None, drawing, name)))


LARGER = {
    "named": {"graph": "cubical"},
    "path": {"n": "30", "power": "3"},
    "cycle": {"n": "30", "power": "3"},
    "cycle-clique": {"n": "6", "t": "5"},
    "grid": {"rows": "5", "columns": "6"},
    "knotted-ladder": {"n": "30"},
    "interval": {"n": "30", "degree": "6"},
    "k-tree": {"n": "30", "k": "4"},
    "random": {"n": "30", "arcs": "150"},
    "cubic": {"n": "30"},
    "circulant": {"n": "12", "jumps": "1, 6, 8, 4"},
    "complete": {"n": "7"},
    "multipartite": {"parts": "1 2 3"},
    "tournament": {"n": "7"},
    "hexagonal": {"rows": "4", "columns": "4"},
    "wireless": {"n": "30"},
    "partition": {"numbers": " ".join(map(str, range(100, 128)))},
}


@pytest.mark.parametrize("family", FAMILIES)
def test_no_label_in_a_generated_graph_is_covered(family):
    for seed, texts in enumerate([{}, {}, LARGER[family]]):
        assert_nothing_covered(placed(generate(family, texts, seed), always_spread=True))


def test_the_families_are_what_they_are_called():
    made = {name: nx.Graph(oracle.of_drawing(generate(name, texts, 3))) for name, texts in LARGER.items()}
    for name, truth in {
        "path": nx.power(nx.path_graph(30), 3),
        "cycle": nx.power(nx.cycle_graph(30), 3),
        "cycle-clique": nx.cartesian_product(nx.cycle_graph(6), nx.complete_graph(5)),
        "circulant": nx.circulant_graph(12, [1, 4, 6]),
        "complete": nx.complete_graph(7),
        "multipartite": nx.complete_multipartite_graph(1, 2, 3),
        "tournament": nx.complete_graph(7),
        "grid": nx.grid_2d_graph(5, 6),
    }.items():
        assert nx.vf2pp_is_isomorphic(made[name], truth)
    assert (
        nx.is_chordal(made["interval"])
        and nx.is_at_free(made["interval"])
        and max(dict(made["interval"].degree).values()) <= 6
    )
    assert solver.decompose(made["k-tree"]).width <= 4 and set(dict(made["cubic"].degree).values()) == {3}


def test_two_colors_of_a_partition_graph_are_exactly_the_even_splits():
    for numbers in itertools.combinations_with_replacement([1, 2, 3, 5, 11], 4):
        drawing = reductions.partition_graph(numbers)
        even = sum(
            2 * sum(itertools.compress(numbers, bits)) == sum(numbers) for bits in itertools.product([0, 1], repeat=4)
        )
        colorings = some_colorings(drawing.graph(), 2, 99, Limits())
        splits = [reductions.read_split(dict(zip(drawing.vertices, coloring))) for coloring in colorings]
        assert len(splits) == even and all(sum(a) == sum(b) for a, b in splits)


def test_the_defective_instance_and_the_completion():
    drawing = generate("random", {"n": "6", "arcs": "20"}, 1)
    graph, defective = oracle.of_drawing(drawing), oracle.of_drawing(reductions.defective(drawing, 1))
    full = oracle.of_drawing(reductions.completed(drawing))
    assert full.size() == 30
    for coloring in oracle.partitions(graph):
        alike = max(sum(coloring[u] == coloring[v] for u in nx.Graph(graph)[v]) for v in graph)
        assert oracle.is_valid(defective, coloring) == (alike <= 1) and oracle.loads(full, coloring) == oracle.loads(
            graph, coloring
        )
