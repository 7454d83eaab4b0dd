import dataclasses
import json
import pickle
import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import pytest
from paths import MAIN

import solver


def texts(picture):
    return [each.text for each in ElementTree.fromstring(picture).findall(".//{*}text")]


def test_the_example_notebook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in json.loads((MAIN.parent / "docs/examples/phases.ipynb").read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            assert not cell["outputs"]
            exec("".join(cell["source"]), names)
    assert [(each.interval, each.chi) for each in names["found"].intervals] == [("[0, 1)", 2), ("{1}", 3)]
    assert "χw = 3 for t in {1}" in texts(names["found"]._repr_svg_())
    assert names["result"]._repr_svg_().count("<circle") == 6
    assert "1 − t" in texts((tmp_path / "prism.svg").read_text("utf-8"))
    assert [each.chi for each in solver.phases(solver.read("prism.wimp")).intervals] == [2, 3]


def test_a_picture_is_no_part_of_the_result():
    result = solver.solve(nx.DiGraph([("<a>&", "b\0", {"weight": "1/3"})]))
    assert {"<a>&", "1/3"} <= set(texts(result._repr_svg_()))
    assert vars(result) == dataclasses.asdict(result) and pickle.loads(pickle.dumps(result)) == result
    assert solver.solve(nx.path_graph(100))._repr_svg_() is None


def test_pictures_and_files_show_names_and_weights_as_given(tmp_path):
    given = {"v_1": "1/2", "$v_{23}$": Fraction(1, 4), "v₄": 0.75, "a_b_c": "0.35", "<b>": "1 - t"}
    graph = nx.DiGraph([(name, "hub", {"weight": weight}) for name, weight in given.items()], parameters={"t": 0.1})
    solver.write(graph, tmp_path / "g.wimp")
    back = solver.read(tmp_path / "g.wimp")
    assert repr(back["a_b_c"]["hub"]["weight"]) == "Fraction(7, 20)"
    solver.write(pickle.loads(pickle.dumps(back)), tmp_path / "g.svg")
    for picture in solver.solve(graph)._repr_svg_(), (tmp_path / "g.svg").read_text("utf-8"):
        assert {"1/2", "1/4", "0.75", "0.35", "1 − t", "v", "a_b_c", "<b>"} <= set(texts(picture))
        assert [each.text for each in ElementTree.fromstring(picture).findall(".//{*}tspan")] == ["1", "23", "4"]


def test_a_family_takes_its_weight_as_typed():
    for weight, shown in ("1/2", "1/2"), (Fraction(1, 2), "1/2"), (0.5, "0.5"), ("t/2", "t/2"):
        assert shown in texts(solver.solve(solver.generate("path", n=2, weight=weight))._repr_svg_())
    found = solver.phases(solver.generate("named", graph="petersen", weight="t"))
    assert [(each.interval, each.chi) for each in found.intervals] == [("[0, 1/3)", 1), ("[1/3, 1)", 2), ("{1}", 3)]
    with pytest.raises(solver.InputError, match="no formula"):
        solver.generate("hexagonal", weight="t")


@pytest.mark.parametrize("suffix", ["graphml", "gexf", "gml", "json"])
def test_exact_weights_survive_networkx(tmp_path, suffix):
    path = tmp_path / f"g.{suffix}"
    solver.write(nx.DiGraph([("a", "c", {"weight": "1/1009"}), ("b", "c", {"weight": "1008/1009"})]), path)
    assert solver.read(path)["a"]["c"]["weight"] == Fraction(1, 1009)
    if suffix == "json":
        data = json.loads(path.read_text())
        graph = nx.node_link_graph(data, edges="edges" if "edges" in data else "links")
    else:
        graph = getattr(nx, f"read_{suffix}")(path)
    assert solver.solve(graph).upper == 2
    nx.set_edge_attributes(graph, 0.25, "weight")
    assert solver.solve(graph).upper == 1


def test_notes_are_warnings(tmp_path):
    with pytest.warns(UserWarning, match="does not hold"):
        solver.write(solver.generate("cycle", n=5, weight=0.5), tmp_path / "c.gr")
    assert solver.read(tmp_path / "c.gr", defect=2)["1"]["2"]["weight"] == Fraction(1, 3)


def test_proofs_verdicts_and_what_is_critical():
    ring = nx.cycle_graph(5)
    proof = solver.prove(ring)
    assert proof.colors == 2 and solver.verify(ring, proof) and solver.verify(ring, proof.proof)
    assert not solver.verify(nx.path_graph(5), proof) and not solver.prove(ring, 3)
    assert not solver.check(ring, dict.fromkeys(ring, 1)) and solver.check(ring, solver.solve(ring).coloring)
    ring.add_edge(0, "tail")
    found = solver.critical(ring)
    assert (found.chi, sorted(found.vertices), len(found.arcs)) == (3, [0, 1, 2, 3, 4], 5)


def test_a_precoloring_is_kept():
    path, given = nx.path_graph(4), {0: 7, 3: 7}
    result = solver.solve(path, precoloring=given)
    assert (result.status, result.upper) == ("optimal", 3) and given.items() <= result.coloring.items()
    assert solver.solve(path, precoloring=given, colors=2).status == "infeasible"


def test_a_decomposition_is_used_or_noted(tmp_path):
    ring = nx.cycle_graph(5)
    own = solver.decompose(ring)
    for tree in own, own.tree(), nx.approximation.treewidth_min_degree(ring)[1]:
        assert solver.solve(ring, algorithm="precision", decomposition=tree, count=True).count == 30
    with pytest.warns(UserWarning, match="does not use") as caught:
        solver.solve(ring, decomposition=own)
    assert caught[0].filename == __file__
    with pytest.raises(solver.InputError):
        solver.solve(nx.complete_graph(5), decomposition=own)
    solver.write(nx.path_graph(2), tmp_path / "g.wimp")
    (tmp_path / "g.td").write_text("s td 1 2 2\nb 1 1 2\n")
    words = [sys.executable, MAIN, "solve", "g.wimp", "--decomposition", "g.td"]
    assert "does not use" in subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, check=True).stderr


def test_phases_of_parallel_arcs_with_a_fixed_parameter():
    graph = nx.MultiDiGraph([(0, 1, {"weight": "t"}), (0, 1, {"weight": "s"})])
    found = solver.phases(graph, parameters={"s": 0.75})
    assert [(each.interval, each.chi) for each in found.intervals] == [("[0, 1/4)", 1), ("[1/4, 1]", 2)]
    with pytest.raises(solver.InputError, match="no value"):
        solver.phases(graph, "t")


def test_the_version_is_the_projects():
    assert f'version = "{solver.__version__}"' in (MAIN.parent / "pyproject.toml").read_text("utf-8")
