import re

import highspy
import oracle
import pytest

from solver.formats import read_data, write_file


def drawing_of(graph):
    rows = [f"v{u},v{v},{weight}" for u, v, weight in graph.edges(data="weight")]
    return read_data("\n".join(["source,target,weight", *rows, *(f"v{v},," for v in graph)]).encode()).drawing


@pytest.mark.parametrize("seed", range(20))
def test_highs_finds_the_fewest_colors_from_the_integer_program(tmp_path, monkeypatch, seed):
    monkeypatch.chdir(tmp_path)  # on Windows, HiGHS opens no path with a letter like Á, as in a user's name
    graph, path = oracle.random_digraph(seed), tmp_path / "graph.lp"
    assert write_file(path, drawing_of(graph)) == []
    assert not re.search(r"\d[./e]", path.read_text())
    program = highspy.Highs()
    program.silent()
    assert program.readModel(path.name) == highspy.HighsStatus.kOk
    program.run()
    assert round(program.getObjectiveValue()) == oracle.chi(graph)


def test_large_coefficients_stay_exact_and_come_with_a_warning(tmp_path):
    graph = oracle.digraph([(1, 0, "1/2"), (2, 0, "0.500000000001")])
    assert "floats" in write_file(tmp_path / "graph.lp", drawing_of(graph))[0]
    assert " 500000000001 x_" in (tmp_path / "graph.lp").read_text()
