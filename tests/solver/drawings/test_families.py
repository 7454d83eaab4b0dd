"""What sets the families apart: directions, weights, places and refusals."""

import itertools
from collections import Counter
from fractions import Fraction

import pytest

from solver.core.errors import InputError
from solver.drawings.generators import generate


@pytest.mark.parametrize(("kind", "wins"), [("transitive", [1, 2, 3, 4, 5, 6]), ("rotational", [3] * 7)])
def test_a_tournament_has_the_scores_of_its_kind(kind, wins):
    arcs = generate("tournament", {"n": "7", "kind": kind}).arcs
    assert sorted(Counter(u for u, _ in arcs).values()) == wins and not any((v, u) in arcs for u, v in arcs)


def test_a_random_tournament_follows_its_seed_and_not_its_weights():
    fixed, mixed, other = (
        generate("tournament", {"n": "8", "weight": weight}, seed).arcs
        for weight, seed in [("1/3", 1), ("random", 1), ("1/3", 2)]
    )
    assert fixed.keys() == mixed.keys() != other.keys() and len({arc.weight for arc in mixed.values()}) > 3


@pytest.mark.parametrize("alpha", [2, 3])
def test_the_weights_of_cells_follow_the_distances_in_the_picture(alpha):
    drawing = generate("hexagonal", {"rows": "4", "columns": "5", "reach": "2", "alpha": str(alpha), "weight": "1/3"})
    unit = abs(drawing.vertices["1"].at - drawing.vertices["2"].at)
    for u, v in itertools.permutations(drawing.vertices.values(), 2):
        distance, arc = abs(u.at - v.at) / unit, drawing.arcs.get((u.name, v.name))
        assert (arc.weight if arc else 0) == pytest.approx((distance < 2.1) / 3 / distance**alpha, rel=0.02)
    assert drawing.arcs["1", "3"].weight == Fraction(1, 3 * 2**alpha)


def test_intervals_lie_in_order_and_a_k_tree_grows_to_the_right():
    across = [vertex.at.real for vertex in generate("interval", {"n": "40"}).vertices.values()]
    assert across == sorted(set(across))
    tree = generate("k-tree", {"n": "40", "k": "3"})
    assert all(tree.vertices[u].at.real < tree.vertices[v].at.real for u, v, _ in tree.lines())


@pytest.mark.parametrize(
    ("family", "texts", "words"),
    [
        ("tournament", {"n": "6", "kind": "rotational"}, "n: .* odd"),
        ("tournament", {"kind": "round"}, "kind: .* transitive or rotational"),
        ("circulant", {"jumps": "1 8"}, "jumps: .* less than n"),
        ("multipartite", {"parts": ""}, "parts: "),
        ("complete", {"n": "20000"}, "limit"),
    ],
)
def test_bad_parameters_are_named(family, texts, words):
    with pytest.raises(InputError, match=words):
        generate(family, texts)
