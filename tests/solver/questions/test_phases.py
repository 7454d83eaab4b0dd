"""Formulas, phases, regions and what is critical, against solving each graph by enumeration."""

import json
import random
from fractions import Fraction
from itertools import pairwise, permutations, product

import networkx as nx
import pytest

import solver
from solver.core.errors import InputError
from solver.core.formulas import has_parameter, parse_formula
from solver.core.limits import Limits
from solver.drawings.drawing import About, Arc, Drawing, Vertex
from solver.formats import read_data, wimp
from solver.questions.critical import critical_of, shrunk
from solver.questions.phases import Family, phases_of
from solver.questions.regions import holds, regions_of

HALF = Fraction(1, 2)


def drawn(texts, edges=False):
    drawing = Drawing({v: Vertex(v) for ends in texts for v in ends}, about=About(parameters={"s": HALF, "t": HALF}))
    for (u, v), text in texts.items():
        for ends in [(u, v), (v, u)] if edges else [(u, v)]:
            drawing.arcs[ends] = Arc(HALF, undirected=edges, formula=parse_formula(text))
    return drawing.with_parameters({})


def sample(seed, texts=("t", "1 - t", "1/4 + t/2", "t/3", "1/2", "0.3", "1")):
    rng = random.Random(seed)
    return drawn({ends: rng.choice(texts) for ends in permutations("abcde", 2) if rng.random() < 0.7})


def valid(drawing, color):
    load = dict.fromkeys(color, 0)
    for (u, v), arc in drawing.arcs.items():
        if u in color and v in color and color[u] == color[v]:
            load[v] += arc.weight
    return all(value < 1 for value in load.values())


def chi(drawing, without=(), **values):
    drawing, names = drawing.with_parameters(values), [v for v in drawing.vertices if v not in without]
    drawing.arcs = {ends: arc for ends, arc in drawing.arcs.items() if ends not in without}
    return next(
        k for k in range(9) if any(valid(drawing, dict(zip(names, c))) for c in product(range(k), repeat=len(names)))
    )


@pytest.mark.parametrize(
    ("text", "value"), [("t", "1/3"), ("1 − t", "2/3"), ("1/4 + s/2", "1/2"), ("0.5t", "1/6"), ("(s + t)/2", "5/12")]
)
def test_a_formula_is_exact(text, value):
    assert has_parameter(text) and parse_formula(text).at({"s": HALF, "t": Fraction(1, 3)}) == Fraction(value)
    assert not any(map(has_parameter, ["5e-1", "half", "1/2", "70%"]))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        *((text, "not linear") for text in ("t*t", "s t", "t^2", "t**2", "1/t")),
        ("2t", "above 1 at t = 1"),
        ("s - t", "below 0 at s = 0 and t = 1"),
        ("t/0", "zero"),
        ("(t", "ends too soon"),
        ("sin(t)", "'sin'"),
        ("(" * 300, "limit"),
    ],
)
def test_a_bad_formula_is_refused_with_its_cause(text, words):
    with pytest.raises(InputError, match=words):
        parse_formula(text)


def test_formulas_are_saved_and_one_that_no_longer_fits_is_set_aside():
    drawing = drawn({"ab": "1 - t", "bc": "s"})
    text = wimp.write(drawing)
    assert read_data(text.encode()).drawing == drawing
    document = json.loads(text)
    document["arcs"][0]["weight"] = "0.1"  # as an earlier release would change it
    found = read_data(json.dumps(document).encode())
    assert [bool(arc.formula) for arc in found.drawing.arcs.values()] == [False, True] and "'1 - t'" in found.notes[0]


@pytest.mark.parametrize("seed", range(25))
def test_phases_agree_with_solving_at_each_end_and_between(seed):
    found = phases_of(Family.of(drawing := sample(seed), ["t"]), Limits())
    assert all(a.chi != b.chi and a.end == b.start for a, b in pairwise(found))
    ends = {value for each in found for value in (each.start, each.end)}
    nearby = {value + step for value in ends for step in (Fraction(-1, 1000), Fraction(1, 1000))}
    for t in {*ends, *nearby, *(Fraction(i, 7) for i in range(8))}:
        assert not 0 <= t <= 1 or [each.chi for each in found if t in each] == [chi(drawing, t=t)]
    for each in found:
        assert each.at in each and valid(drawing.with_parameters({"t": each.at}), each.coloring)
        assert len(set(each.coloring.values())) == each.chi


def test_the_regions_of_the_petersen_graph():
    rings = {(f"{ring}{i}", f"{ring}{(i + step) % 5}"): "t" for ring, step in (("a", 1), ("b", 2)) for i in range(5)}
    petersen = drawn(rings | {(f"a{i}", f"b{i}"): "s" for i in range(5)}, edges=True)
    faces, seams = regions_of(Family.of(petersen, ["s", "t"]), Limits())
    for s, t in product([Fraction(i, 11) for i in range(1, 11)], [Fraction(i, 13) for i in range(1, 13)]):
        assert {face.chi for face in faces if holds(face, (s, t))} == {1 if s + 2 * t < 1 else 2}
    assert {frozenset(seam.corners) for seam in seams if seam.chi == 3 and len(set(seam.corners)) > 1} == {
        frozenset({(1, HALF), (1, 1)}),
        frozenset({(0, 1), (1, 1)}),
    }


@pytest.mark.parametrize("seed", range(4))
def test_regions_agree_with_solving(seed):
    drawing, rng = sample(seed, ("t", "1 - s", "s/2 + t/2", "1/2")), random.Random(seed)
    faces = regions_of(Family.of(drawing, ["s", "t"]), Limits()).faces
    for _ in range(15):
        s, t = Fraction(rng.randint(1, 996), 997), Fraction(rng.randint(1, 1008), 1009)
        assert {face.chi for face in faces if holds(face, (s, t))} == {chi(drawing, s=s, t=t)}


@pytest.mark.parametrize("seed", range(12))
def test_what_is_critical_and_what_stays_after_shrinking(seed):
    found = critical_of(drawing := sample(seed), Limits())
    assert found.vertices == [v for v in drawing.vertices if chi(drawing, [v]) < found.chi]
    assert found.arcs == [ends for ends in drawing.arcs if chi(drawing, [ends]) < found.chi]
    kept = shrunk(drawing, Limits())
    gone = {*drawing.vertices, *drawing.arcs} - {*kept.vertices, *kept.arcs}
    assert chi(drawing, gone) == found.chi
    assert all(chi(drawing, {*gone, part}) < found.chi for part in (*kept.vertices, *kept.arcs))


def test_a_coloring_that_is_still_valid_is_not_searched_for_again(monkeypatch):
    graph, rng, solved = nx.gnp_random_graph(10, 0.9, seed=2), random.Random(2), []
    for edge in graph.edges:
        graph.edges[edge]["weight"] = rng.choice(["t", "1 - t", "1/4 + t/2", "t/3", "1/2", "2/3 - 2t/3"])

    def counted(family, points, limits, colors=None, solve=Family.solved):
        task = solve(family, points, limits, colors)
        if colors is None:
            loads = [list(family.loads(earlier.coloring)) for earlier in solved]
            assert not any(all(load.at(points[0]) < 1 for load in each) for each in loads)
            solved.append(task)
        return task

    monkeypatch.setattr(Family, "solved", counted)
    assert solver.phases(graph).intervals and solved
