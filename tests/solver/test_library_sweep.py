"""The library's `sweep`."""

import math
from fractions import Fraction

import networkx as nx
import pytest

import solver


def test_the_smallest_counterexample_comes_as_a_colored_graph(tmp_path):
    asked = {"weights": [0.5, 1], "where": "heavy_degree <= 1", "claim": "chi <= 2"}
    swept = solver.sweep("subcubic", vertices=range(3, 6), output=tmp_path, **asked)
    first = swept.examples[0]
    assert swept.complete and not swept.undecided and swept.found == len(list(tmp_path.glob("*.wimp")))
    assert len(first) == 5 and solver.solve(first).upper == 3 and solver.check(first, dict(first.nodes(data="color")))


def test_lines_and_files_give_the_same(tmp_path):
    lines = [nx.to_graph6_bytes(nx.complete_graph(n), header=False) for n in (3, 2, 3)]
    (path := tmp_path / "some.g6").write_bytes(b"".join(lines))
    for source in lines, (line.decode().strip() for line in lines), path, str(path):
        assert solver.sweep(source, tally="chi", jobs=1) == solver.Sweep(3, 0, {2: 1, 3: 2}, True, 0, [])


def test_tallied_values_are_exact():
    assert solver.sweep(["Bw", "Bg"], tally="girth").tally == {3: 1, math.inf: 1}
    assert solver.sweep(["Bw", "Bg"], tally="chi / 3").tally == {Fraction(2, 3): 1, 1: 1}
    assert solver.sweep(["Bw", "Bg"], tally="chi > 2").tally == {False: 1, True: 1}
    assert solver.sweep(["Bw", "Bg"], tally="1 / (chi - 2)", where="chi > 2").tally == {1: 1}


def test_a_hopeless_sweep_starts_only_anyway():
    clique = [nx.to_graph6_bytes(nx.complete_graph(10))]
    asked = {"weights": ["1/2", 1], "where": "heavy_degree >= 0", "tally": "1 / (n - 10)"}
    with pytest.raises(solver.InputError, match=r"line 1: this graph is hopeless.*anyway=True"):
        solver.sweep(clique, **asked)
    with pytest.raises(solver.InputError, match="divides by zero"):
        solver.sweep(clique, **asked, anyway=True)


@pytest.mark.parametrize(
    ("source", "more", "words"),
    [
        ("cubic", {}, "needs vertices"),
        ("no such file", {}, "the classes are"),
        (["Bw"], {"vertices": 3}, "goes with a class"),
        (["Bw", "B"], {}, "line 2"),
        ([nx.path_graph(2)], {}, "line 1.*no text"),
        (["Bw"], {"weights": "1/2"}, "a list"),
        (["Bw"], {"jobs": 0}, "jobs"),
        (["Bw"], {"claim": "chi < 3"}, "either"),
    ],
)
def test_bad_input_is_named(source, more, words):
    with pytest.raises(solver.InputError, match=words):
        solver.sweep(source, tally="chi", **more)
